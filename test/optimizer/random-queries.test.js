import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DuckDBInstance } from '@duckdb/node-api';
import { SparkSession } from 'firesteel';
import { QueryMaker, TABLES } from './random-queries.js';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEEDS = Number(process.env.SEEDS ?? 1);
const QUERIES_PER_SEED = 40;

const spell = (rows) => rows.map((row) => row.map(String).join()).sort();

async function sessionWith(views, optimizes) {
  const spark = SparkSession.builder()
    .config('spark.sql.planChangeValidation', 'true')
    .config('firesteel.optimizer.enabled', String(optimizes))
    .create();
  for (const view of views) await spark.sql(view);
  return spark;
}

for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
  test(`nested subqueries agree with DuckDB, seed ${seed}`, async () => {
    const maker = new QueryMaker(seed * 7919);
    const views = TABLES.map((table) => `CREATE TEMPORARY VIEW ${table} AS ${maker.tableRows(table)}`);
    const options = { autoinstall_known_extensions: 'false', threads: '1' };
    const duckdb = await (await DuckDBInstance.create(':memory:', options)).connect();
    for (const view of views) await duckdb.run(view);
    const sessions = [await sessionWith(views, true), await sessionWith(views, false)];
    for (let count = 0; count < QUERIES_PER_SEED; count++) {
      const sql = maker.relation([], 2 + (count % 2));
      const expected = spell((await duckdb.runAndReadAll(sql)).getRows());
      for (const spark of sessions) {
        const rows = await spark.sql(sql).collect();
        assert.deepEqual(spell(rows.map(Object.values)), expected, [...views, sql].join(';\n'));
      }
    }
    duckdb.closeSync();
    for (const spark of sessions) await spark.stop();
  });
}
