import { againstRivals } from '../figures/figure.js';
import { runContest } from '../harness/contest.js';
import type { EngineName } from '../harness/protocol.js';
import type { Outcome } from '../harness/run.js';
import type { RunOptions } from '../harness/run-options.js';
import { tpcTables } from '../tpc/inputs.js';

const LIMIT_BYTES = 512 * 2 ** 20;
const ORDER = 'ORDER BY l_shipdate, l_partkey, l_orderkey, l_linenumber';

/** A number made of all sixteen columns, so that the sort must carry them all. */
const ROW_DIGEST = `l_orderkey + l_partkey + l_suppkey + l_linenumber
  + CAST((l_quantity + l_extendedprice + l_discount + l_tax) * 100 AS BIGINT)
  + day(l_shipdate) + day(l_commitdate) + day(l_receiptdate)
  + ascii(l_returnflag) + ascii(l_linestatus) + length(l_shipinstruct) + length(l_shipmode) + length(l_comment)`;

/** DuckDB can number sorted rows as they stream by, which costs it less than a window. */
function sort(engine: EngineName): string {
  const numbered =
    engine === 'duckdb'
      ? `SELECT *, row_number() OVER () AS place FROM (FROM lineitem ${ORDER})`
      : `SELECT *, row_number() OVER (${ORDER}) AS place FROM lineitem`;
  return `SELECT count(*), sum((${ROW_DIGEST} + place) % 1009 * (place % 1013)) FROM (${numbered}) AS numbered`;
}

const GROUP = `SELECT count(*), sum(lines * lines * length(l_comment)), sum(first_order % 1009 * lines) FROM (
  SELECT l_comment, count(*) AS lines, min(l_orderkey) AS first_order FROM lineitem GROUP BY l_comment) AS comments`;

/** Each query has processes of its own, so that the peak memory is that query's. */
export async function memory(options: RunOptions): Promise<Outcome> {
  const scale = Number((10 * options.scale).toPrecision(6));
  const { lineitem } = await tpcTables('tpch', scale);
  const limited = { ...options, memoryBytes: options.memoryBytes ?? LIMIT_BYTES };
  const works = [
    { title: `Sort of lineitem, scale factor ${scale}`, queries: { query: sort } },
    { title: `Group-by on l_comment, scale factor ${scale}`, queries: { query: GROUP } },
  ];
  const contests = [];
  for (const work of works) {
    contests.push(await runContest({ ...work, tables: { lineitem }, engines: ['firesteel', 'duckdb'] }, limited));
  }
  return { contests, figures: contests.flatMap((contest) => againstRivals(contest, {})) };
}
