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
      const rival = await duckdb.runAndReadAll(sql).catch((error) => assert.match(error.message, /^Not implemented/));
      const answers = [];
      for (const spark of sessions) answers.push(spell((await spark.sql(sql).collect()).map(Object.values)));
      // Where DuckDB cannot run a query, the plans with and without optimization still check each other.
      const expected = rival ? spell(rival.getRows()) : answers[1];
      assert.deepEqual(answers, [expected, expected], [...views, sql].join(';\n'));
    }
    duckdb.closeSync();
    for (const spark of sessions) await spark.stop();
  });
}
