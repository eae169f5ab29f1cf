import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { fileOf, open, rowsOf } from './scan.js';

// ORC's timestamps follow the machine's zone. The files were written in this one.
process.env.TZ = 'America/Los_Angeles';

const fixture = (name) => fileURLToPath(new URL(`../data/files/${name}`, import.meta.url));

test('ORC gives the rows that Spark also wrote as Parquet, ancient timestamps included', async () => {
  const expected = await rowsOf('parquet', fixture('spark-v2.parquet'));
  assert.equal(expected.length, 240);
  for (const name of ['spark.orc', 'spark-0.11.orc']) assert.deepEqual(await rowsOf('orc', fixture(name)), expected);
});

test('stripes are skipped by their statistics, and chunks that nobody asks for are passed', async () => {
  const table = await open('orc', fixture('stripes.orc'));
  assert.equal((await table.splits()).length, 2);
  assert.equal((await table.splits({ predicates: [{ column: 0, operator: '>=', value: 4500 }] })).length, 1);
  assert.equal((await table.splits({ predicates: [{ column: 1, operator: '=', value: 'w3' }] })).length, 0);
  assert.deepEqual(await table.rows({ keeps: (row) => row > 8996 }), [
    [8997, 'w2'],
    [8998, null],
    [8999, null],
  ]);
});

test('follows a declared schema: other case, casts, missing and pruned fields', async () => {
  const schema = 'ID string, tiny bigint, money double, absent int, struct struct<b: array<int>, c: int>';
  assert.deepEqual((await rowsOf('orc', fixture('spark.orc'), { schema })).slice(5, 7), [
    ['5', -123, -7.75, null, [[1], null]],
    ['6', -122, -7.5, null, null],
  ]);
});

test('a file that is cut short is named', async () => {
  const cut = fileOf(readFileSync(fixture('spark.orc')).subarray(0, 900), 'cut.orc');
  await assert.rejects(rowsOf('orc', cut), { errorClass: /^FAILED_READ_FILE/, message: /cut\.orc/ });
});

test('a change to any byte gives an error that has a class, or rows', async () => {
  const bytes = readFileSync(fixture('spark-0.11.orc'));
  let failures = 0;
  for (let at = 0; at < bytes.length; at += 127) {
    const damaged = Buffer.from(bytes);
    damaged[at] ^= 0xff >> (at % 8);
    await rowsOf('orc', fileOf(damaged)).catch((error) => {
      assert.ok(error.errorClass, error.stack);
      failures++;
    });
  }
  assert.ok(failures > 10);
});
