import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { DuckDBInstance } from '@duckdb/node-api';
import { readValue } from '../../dist/codegen/layout/read.js';
import { fileOf, folderOf, open, rowsOf } from './scan.js';

const duckdb = await (
  await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false', threads: '1' })
).connect();

async function written(query, options = '', path = join(folderOf(), 'data.parquet')) {
  await duckdb.run(`COPY (${query}) TO '${path}' (FORMAT parquet ${options && `, ${options}`})`);
  return path;
}

const ROW_COUNT = 14000;
const unless = (isNull, value) => (isNull ? null : value);
const wide = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

/** Each column in SQL, and the value that it must have in row `i`. */
const COLUMNS = [
  ['i::INT', (i) => i],
  ['CASE WHEN i % 7 > 0 THEN (i * 31 % 300 - 150)::INT END', (i) => unless(i % 7 === 0, ((i * 31) % 300) - 150)],
  ['CASE WHEN i // 900 % 2 > 0 THEN i // 50 END', (i) => unless(Math.floor(i / 900) % 2 === 0, Math.floor(i / 50))],
  ['(i - 7000) * 1234567890123457', (i) => wide(BigInt(i - 7000) * 1234567890123457n)],
  [
    'CASE WHEN i % 5 > 0 THEN (i % 3 - 1) * 9223372036854775807 END',
    (i) => unless(i % 5 === 0, wide(BigInt((i % 3) - 1) * (2n ** 63n - 1n))),
  ],
  ['CASE WHEN i % 11 > 0 THEN i / 8 END', (i) => unless(i % 11 === 0, i / 8)],
  ['(i / 3)::FLOAT', (i) => Math.fround(i / 3)],
  ['CASE WHEN i % 13 > 0 THEN i % 3 = 0 END', (i) => unless(i % 13 === 0, i % 3 === 0)],
  ["CASE WHEN i % 4 > 0 THEN 'é' || i END", (i) => unless(i % 4 === 0, `é${i}`)],
  ["repeat('ab', i % 40)", (i) => 'ab'.repeat(i % 40)],
  ['NULL::VARCHAR', () => null],
  ['((i % 100 - 50) / 4)::DECIMAL(7, 2)', (i) => ((i % 100) - 50) * 25],
  ['((i - 9)::HUGEINT * 100000000000000000001)::DECIMAL(38, 0)', (i) => wide(BigInt(i - 9) * 100000000000000000001n)],
  ["DATE '1970-01-01' + i::INT", (i) => i],
  ['epoch_ms(i - 5)::TIMESTAMP_MS', (i) => (i - 5) * 1000],
  ['(4294967295 - i)::UINTEGER', (i) => 4294967295 - i],
  ['CASE WHEN i % 9 > 0 THEN range(i % 4) END', (i) => unless(i % 9 === 0, [0, 1, 2].slice(0, i % 4))],
  [
    "CASE WHEN i % 6 > 0 THEN {'a': nullif(i % 3, 0), 'b': [[i], [], NULL]} END",
    (i) => unless(i % 6 === 0, [i % 3 || null, [[i], [], null]]),
  ],
  ["MAP {'k' || i % 2: nullif(i % 5, 0)}", (i) => ({ keys: [`k${i % 2}`], values: [i % 5 || null] })],
];
const QUERY = `SELECT ${COLUMNS.map(([sql], index) => `${sql} AS c${index}`).join()} FROM range(${ROW_COUNT}) t(i)`;
const EXPECTED = Array.from({ length: ROW_COUNT }, (_, i) => COLUMNS.map(([, valueAt]) => valueAt(i)));

function assertRows(actual, expected) {
  assert.equal(actual.length, expected.length);
  actual.forEach((row, index) => assert.deepEqual(row, expected[index]));
}

for (const options of ['uncompressed', 'snappy, PARQUET_VERSION v2']) {
  test(`reads every type with compression ${options}`, async () => {
    assertRows(await rowsOf('parquet', await written(QUERY, `ROW_GROUP_SIZE 10240, COMPRESSION ${options}`)), EXPECTED);
  });
}

for (const codec of ['gzip', 'zstd', 'brotli', 'lz4_raw']) {
  test(`decompresses ${codec}`, async () => {
    assertRows(
      await rowsOf('parquet', await written(`${QUERY} LIMIT 300`, `COMPRESSION ${codec}`)),
      EXPECTED.slice(0, 300),
    );
  });
}

const usual = await written(QUERY);

test('reads only the selected rows, whether few, many or in late chunks alone', async () => {
  const table = await open('parquet', usual);
  for (const keeps of [(row) => row % 53 === 7, (row) => row % 3 > 0, (row) => row > 12400 && row % 20 === 0]) {
    assertRows(
      await table.rows({ keeps }),
      EXPECTED.filter((_, row) => keeps(row)),
    );
  }
});

test('gives dictionary codes, and the same column again in any order', async () => {
  const table = await open('parquet', usual);
  const { type } = table.source.schema.fields[1];
  let first = 0;
  for await (const chunk of table.chunks({ columns: ['c1'] })) {
    for (const row of [chunk.rowCount - 1, 1]) {
      assert.equal(readValue(chunk.column(0, Int32Array.of(row)), type, 0), EXPECTED[first + row][1]);
    }
    const { dictionary, codes } = chunk.encoded(0);
    const values = Array.from(codes, (code) => (code === dictionary.length ? null : dictionary.values[code]));
    assert.deepEqual(
      values,
      EXPECTED.slice(first, (first += chunk.rowCount)).map((row) => row[1]),
    );
  }
  assert.equal(first, ROW_COUNT);
});

test('skips row groups by their statistics', async () => {
  const query = 'SELECT i, i::DOUBLE AS d, (i * 500000)::UINTEGER AS u FROM range(8192) t(i)';
  const table = await open('parquet', await written(query, 'ROW_GROUP_SIZE 2048'));
  const groups = async (predicate) => (await table.splits({ predicates: [predicate] })).length;
  assert.equal(await groups({ column: 0, operator: '<', value: 2048 }), 1);
  assert.equal(await groups({ column: 0, operator: '<=', value: 2048 }), 2);
  assert.equal(await groups({ column: 0, operator: 'in', values: [1, 8191, 9000] }), 2);
  assert.equal(await groups({ column: 0, operator: 'isNull' }), 0);
  assert.equal(await groups({ column: 2, operator: '>', value: 4e9 }), 1);
  assert.equal(await groups({ column: 1, operator: '<', value: 1 }), 1);
  // Bounds leave NaN out, and it is greater than any number.
  assert.equal(await groups({ column: 1, operator: '>', value: 1e9 }), 4);
});

test('gives bounds, null counts and distinct counts', async () => {
  const { columns, rowCount } = (await open('parquet', await written(QUERY, 'ROW_GROUP_SIZE 4096'))).source.statistics;
  assert.equal(rowCount, ROW_COUNT);
  assert.deepEqual(columns[0], { min: 0, max: 13999, nullCount: 0, distinctCount: 14000 });
  assert.deepEqual(columns[1], { min: -150, max: 149, nullCount: 2000, distinctCount: 300 });
  assert.equal(columns[9].distinctCount, 40);
});

test('follows a declared schema: other case, wider types, missing and pruned fields', async () => {
  const path = await written(
    "SELECT 7::INT AS n, 1.5::DECIMAL(4, 1) AS d, s FROM (VALUES ({'a': 1, 'b': 2}), (NULL)) t(s)",
  );
  const schema = 'N bigint, d decimal(30, 20), absent string, s struct<other: int, B: double>';
  assert.deepEqual(await rowsOf('parquet', path, { schema }), [
    [7, 15n * 10n ** 19n, null, [null, 2]],
    [7, 15n * 10n ** 19n, null, null],
  ]);
  assert.deepEqual(await rowsOf('parquet', path, { schema: 's struct<other: int>' }), [[[null]], [null]]);
  await assert.rejects(rowsOf('parquet', path, { schema: 'n string' }), {
    errorClass: 'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
    message: /data\.parquet.*n is stored as INT32.*STRING/,
  });
});

test('merges schemas when asked to', async () => {
  const folder = folderOf();
  await written('SELECT 1 AS a', '', join(folder, '1.parquet'));
  await written("SELECT 'x' AS b, 2 AS a", '', join(folder, '2.parquet'));
  assert.deepEqual(await rowsOf('parquet', folder), [[1], [2]]);
  assert.deepEqual(await rowsOf('parquet', folder, { options: { mergeSchema: 'true' } }), [
    [1, null],
    [2, 'x'],
  ]);
  await written("SELECT 'x' AS a", '', join(folder, '3.parquet'));
  await assert.rejects(open('parquet', folder, { options: { mergeSchema: 'true' } }), {
    errorClass: 'CANNOT_MERGE_SCHEMAS',
  });
});

test('rebases the Julian calendar as the option says', async () => {
  const path = await written("SELECT DATE '1582-10-14' AS d");
  const read = (datetimeRebaseMode) => rowsOf('parquet', path, { options: { datetimeRebaseMode } });
  assert.deepEqual(await read('CORRECTED'), [[-141428]]);
  assert.deepEqual(await read('LEGACY'), [[-141438]]);
  await assert.rejects(read('EXCEPTION'), { errorClass: /^INCONSISTENT_BEHAVIOR_CROSS_VERSION/ });
});

test('names the file and the place of damage', async () => {
  const bytes = readFileSync(usual);
  await assert.rejects(rowsOf('parquet', fileOf(bytes.subarray(0, 5000), 'cut.parquet')), /cut\.parquet.*cut short/);
  const damaged = fileOf(Buffer.from(bytes).fill(0xff, 40, 400), 'bad.parquet');
  await assert.rejects(rowsOf('parquet', damaged), /bad\.parquet \(column c0, page at byte 4\)/);
  assert.deepEqual(await rowsOf('parquet', damaged, { options: { ignoreCorruptFiles: 'true' } }), []);
});

test('survives a change to any byte with an error that has a class, or with rows', async () => {
  const bytes = readFileSync(await written(`${QUERY} LIMIT 40`, 'PARQUET_VERSION v2'));
  let failures = 0;
  for (let at = 0; at < bytes.length; at += 41) {
    const damaged = Buffer.from(bytes);
    damaged[at] ^= 0xff >> (at % 8);
    await rowsOf('parquet', fileOf(damaged)).catch((error) => {
      assert.ok(error.errorClass, error.stack);
      failures++;
    });
  }
  assert.ok(failures > 20);
});
