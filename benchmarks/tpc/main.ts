// `npm run bench:tpch` and `npm run bench:tpcds`: the same queries over the same Parquet files, on several engines.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { parseByteSize } from '../../compiler/settings.js';
import { chosen, giveUp, positive } from '../options.js';
import { describeMachine } from '../table.js';
import { type EngineResult, measure } from './measure.js';
import { install, queryTexts, tableFiles } from './peers.js';
import { ENGINES } from './protocol.js';
import { report } from './report.js';

const USAGE = `Usage: npm run bench:tpch -- [options], or npm run bench:tpcds -- [options]

  --scale N           the scale factor; 1 by default
  --engines A,B       of ${ENGINES.join(', ')}; the first three by default
  --queries q1,q6     all by default
  --workers N         threads for each engine; one for each core by default
  --passes N          3 by default; a query's time is the median of the passes after the first
  --memory SIZE       such as 1g: Firesteel's and DuckDB's limit, and Spark's heap
  --seconds N         the time after which a query counts as failed; 600 by default
  --conf KEY=VALUE    a setting for Firesteel; may repeat
  --json FILE         keeps every time

Answers are checked against Spark's, or without Spark, against DuckDB's. It exits with 1 if Firesteel's differ.`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: 'string', default: '1' },
    engines: { type: 'string', default: 'firesteel,duckdb,spark' },
    queries: { type: 'string' },
    workers: { type: 'string', default: String(availableParallelism()) },
    passes: { type: 'string', default: '3' },
    memory: { type: 'string' },
    seconds: { type: 'string', default: '600' },
    conf: { type: 'string', multiple: true, default: [] },
    json: { type: 'string' },
    help: { type: 'boolean' },
  },
});
const [suite] = positionals;
if (options.help || (suite !== 'tpch' && suite !== 'tpcds')) giveUp(USAGE);
const scale = positive('scale', options.scale);
const engines = chosen('engines', options.engines, ENGINES);
const workers = Math.ceil(positive('workers', options.workers));
const passes = Math.ceil(positive('passes', options.passes));
const limitSeconds = positive('seconds', options.seconds);
const memoryBytes =
  options.memory === undefined
    ? undefined
    : (parseByteSize(options.memory) ?? giveUp('--memory takes a size such as 1g.'));
const settings = Object.fromEntries(options.conf.map((pair) => pair.split(/=(.*)/s, 2))) as Record<string, string>;

install(suite, engines);
const texts = queryTexts(suite);
const queries = new Map(chosen('queries', options.queries, Object.keys(texts)).map((name) => [name, texts[name]]));
const setup = { tables: tableFiles(suite, scale), workers, memoryBytes, settings };
const workload = { queries, passes, limitSeconds };

const referenceEngine = (['spark', 'duckdb'] as const).find((engine) => engines.includes(engine));
const reference = referenceEngine && (await measure({ ...setup, engine: referenceEngine }, workload, undefined));
const results: EngineResult[] = [];
for (const engine of engines) {
  results.push(reference?.engine === engine ? reference : await measure({ ...setup, engine }, workload, reference));
}

console.log(`\n${suite}, scale factor ${scale}. Threads: ${workers}. Passes: ${passes}. ${describeMachine()}.\n`);
report(results, reference);
if (options.json !== undefined) {
  const withoutRows = (key: string, value: unknown): unknown =>
    key === 'rows' ? undefined : value instanceof Map ? Object.fromEntries(value) : value;
  writeFileSync(options.json, JSON.stringify(results, withoutRows, 2));
}
const own = results.filter(({ engine }) => engine === 'firesteel').flatMap((result) => [...result.queries.values()]);
process.exitCode = own.some(({ error, difference }) => (error ?? difference) !== undefined) ? 1 : 0;
