// `npm run bench`: single operators in nanoseconds a row, fused and unfused, beside DuckDB.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { DuckDBConnection } from '@duckdb/node-api';
import Benchmark from 'benchmark';
import { SparkSession } from 'firesteel';
import { connectDuckDb, duckDbString } from './duckdb.js';
import { chosen, giveUp, positive } from './options.js';
import { describeMachine, median, printTable } from './table.js';

const { values: options } = parseArgs({
  options: {
    rows: { type: 'string', default: '2000000' },
    workers: { type: 'string', default: '1' },
    seconds: { type: 'string', default: '2' },
    cases: { type: 'string' },
  },
});
const rowCount = Math.ceil(positive('rows', options.rows));
const workers = Math.ceil(positive('workers', options.workers));
const keyCount = Math.ceil(rowCount / 20);

/** Each gives one number, so that making rows is not what is measured, and answers can be compared. */
const CASES = {
  filter: 'SELECT count(*) FROM facts WHERE quantity < 24 AND price > 300',
  sum: 'SELECT sum(price * quantity) FROM facts',
  grouped: 'SELECT max(total) FROM (SELECT item, sum(quantity) AS total FROM facts GROUP BY item) AS totals',
  join: 'SELECT sum(weight * quantity) FROM facts JOIN items USING (item)',
  sort: `SELECT price FROM facts ORDER BY price LIMIT 1 OFFSET ${rowCount - 1}`,
  parquet: 'SELECT sum(item) + sum(quantity) + sum(price) FROM facts_file',
};

/** Prices are quarters, whose sums are exact in any order. */
const TABLES = {
  facts: {
    schema: 'item INT, quantity INT, price DOUBLE',
    rows: `SELECT (hash(i) % ${keyCount})::INT AS item, (hash(i, 1) % 50)::INT AS quantity, (hash(i, 2) % 4000) / 4 AS price
      FROM range(${rowCount}) AS numbers(i)`,
  },
  items: {
    schema: 'item INT, weight INT',
    rows: `SELECT i::INT AS item, (hash(i) % 9)::INT AS weight FROM range(${keyCount}) AS numbers(i)`,
  },
};

type Run = () => Promise<number>;

async function loadTables(spark: SparkSession, duckDb: DuckDBConnection, folder: string): Promise<void> {
  for (const [name, { schema, rows }] of Object.entries(TABLES)) {
    const file = join(folder, `${name}.parquet`);
    await duckDb.run(`CREATE TABLE ${name} AS ${rows}; COPY ${name} TO ${duckDbString(file)}`);
    await duckDb.run(`CREATE VIEW ${name}_file AS FROM read_parquet(${duckDbString(file)})`);
    const stored = spark.read.parquet(file);
    await stored.createOrReplaceTempView(`${name}_file`);
    await spark.createDataFrame(await stored.collect(), schema).createOrReplaceTempView(name);
  }
}

async function compiled(spark: SparkSession, sql: string, fused: boolean): Promise<Run> {
  spark.conf.set('spark.sql.codegen.wholeStage', fused);
  const query = await spark.compile(sql);
  return async () => Number((await query.run(undefined, { arrays: true }))[0][0]);
}

/** The median time of a run, in seconds. */
function measure(run: Run): Promise<number> {
  return new Promise((resolve, reject) => {
    const benchmark: Benchmark = new Benchmark({
      defer: true,
      maxTime: positive('seconds', options.seconds),
      fn: (deferred: Benchmark.Deferred) => void run().then(() => deferred.resolve(), reject),
      onComplete: () => resolve(median(benchmark.stats.sample)),
    });
    benchmark.run();
  });
}

async function measureCase(name: keyof typeof CASES, spark: SparkSession, duckDb: DuckDBConnection): Promise<string[]> {
  const sql = CASES[name];
  const rival: Run = async () => Number((await duckDb.runAndReadAll(sql)).getRows()[0][0]);
  const expected = await rival();
  const cells: string[] = [name];
  for (const run of [await compiled(spark, sql, true), await compiled(spark, sql, false), rival]) {
    const answer = await run();
    if (answer !== expected) giveUp(`${name}: Firesteel answers ${answer}, and DuckDB ${expected}.`);
    cells.push((((await measure(run)) * 1e9) / rowCount).toFixed(1));
  }
  return cells;
}

const names = chosen('cases', options.cases, Object.keys(CASES) as (keyof typeof CASES)[]);
const folder = mkdtempSync(join(tmpdir(), 'firesteel-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const spark = SparkSession.builder().master(`local[${workers}]`).create();
const duckDb = await connectDuckDb(workers);
await loadTables(spark, duckDb, folder);

console.log(`Median nanoseconds a row, over ${rowCount} rows. Threads: ${workers}. ${describeMachine()}.\n`);
const results: string[][] = [];
for (const name of names) results.push(await measureCase(name, spark, duckDb));
printTable(['Case', 'Fused', 'Unfused', 'DuckDB'], results);
await spark.stop();
