import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, rowsOf } from '../sources/scan.js';
import { askDuckDb } from './duckdb.js';
import { FLAT, NESTED, numbered, sampleRows, schemaText, write, writerFor } from './samples.js';

const ALL = `${FLAT}, ${NESTED}`;
const SMALL_PIECES = { 'parquet.page.row.count.limit': 100, 'parquet.block.row.count.limit': 450 };

for (const [name, spec] of Object.entries({
  'by default': {},
  'in small pages and groups': { options: SMALL_PIECES, batchRows: 70 },
  'without dictionaries': { options: { 'parquet.enable.dictionary': false } },
  'when dictionaries fill up': { options: { ...SMALL_PIECES, 'parquet.dictionary.page.size': 1 }, batchRows: 70 },
  'in the legacy layout': { conf: { 'spark.sql.parquet.writeLegacyFormat': 'true' } },
  'with microsecond timestamps': { conf: { 'spark.sql.parquet.outputTimestampType': 'TIMESTAMP_MICROS' } },
})) {
  test(`every type comes back ${name}`, async () => {
    const rows = sampleRows(ALL, 600);
    const table = await open('parquet', await write('parquet', ALL, rows, spec));
    assert.equal(table.schema, schemaText(ALL));
    assert.deepEqual(await table.rows(), rows);
  });
}

for (const [compression, ending] of Object.entries({
  none: '',
  SNAPPY: '.snappy',
  gzip: '.gz',
  brotli: '.br',
  zstd: '.zstd',
  lz4: '.lz4hadoop',
  lz4_raw: '.lz4raw',
})) {
  test(`the compression ${compression}`, async () => {
    const rows = numbered(20_000, (index) => [index, `row ${index * index}`]);
    const path = await write('parquet', 'n int, s string', rows, { options: { compression } });
    assert.ok(path.endsWith(`part-0${ending}.parquet`));
    assert.deepEqual(await rowsOf('parquet', path), rows);
    // DuckDB does not read LZ4 in Hadoop's framing.
    if (compression === 'lz4') return;
    const sql = "SELECT count(*) FROM read_parquet(?) WHERE s = 'row ' || n::BIGINT * n";
    assert.deepEqual(await askDuckDb(sql, path), [['20000']]);
  });
}

test('DuckDB reads the values that were meant', async () => {
  const ddl = `a tinyint, b bigint, c decimal(9,2), d decimal(38,1), e date, f timestamp, g timestamp_ntz, h boolean,
    i array<array<int>>, j map<string,double>, k struct<x:string,y:float>`;
  const row = [-3, -(2n ** 63n), -150, 1n - 10n ** 38n, -1, -1, 1e6, true];
  const nested = [[[1, null], [], null], { keys: ['k'], values: [0.5] }, ['é', null]];
  const path = await write('parquet', ddl, [[...row, ...nested], Array(11).fill(null)]);
  assert.deepEqual(await askDuckDb('SELECT COLUMNS(*)::VARCHAR FROM read_parquet(?)', path), [
    [
      ...['-3', '-9223372036854775808', '-1.50', `-${'9'.repeat(37)}.9`, '1969-12-31', '1969-12-31 23:59:59.999999'],
      ...['1970-01-01 00:00:01', 'true', '[[1, NULL], [], NULL]', '{k=0.5}', "{'x': é, 'y': NULL}"],
    ],
    Array(11).fill(null),
  ]);
});

test('statistics cover dictionary pages and plain pages', async () => {
  const ddl = 'i int, l bigint, d decimal(20,0), s string, zero double, nan double, long string';
  const rows = numbered(3000, (index) => {
    const n = index < 700 ? index % 5 : index - 1500;
    const long = 'x'.repeat(index === 9 ? 2000 : 1);
    return [index === 1 ? null : n, n * 2 ** 31, n * 2 ** 40, index === 3 ? 'é' : `s${n}`, 0, n === 99 ? NaN : n, long];
  });
  const options = { 'parquet.page.row.count.limit': 700, 'parquet.dictionary.page.size': 1 };
  const sql = 'SELECT stats_min_value, stats_max_value, stats_null_count, encodings FROM parquet_metadata(?)';
  const chunks = await askDuckDb(sql, await write('parquet', ddl, rows, { options }));
  assert.equal(chunks[0][3], 'RLE, PLAIN_DICTIONARY, PLAIN');
  assert.deepEqual(
    chunks.map((chunk) => chunk.slice(0, 3)),
    [
      ['-800', '1499', '1'],
      [String(-800 * 2 ** 31), String(1499 * 2 ** 31), '0'],
      [String(-800 * 2 ** 40), String(1499 * 2 ** 40), '0'],
      ['s-1', 'é', '0'],
      ['-0.0', '0.0', '0'],
      [null, null, '0'],
      [null, null, '0'],
    ],
  );
});

test('codes of every width, and runs among them', async () => {
  for (const distinct of [1, 2, 3, 200, 300, 5000]) {
    const rows = numbered(12_000, (index) => [index % 1000 < 100 ? 0 : (index * 7) % distinct]);
    const path = await write('parquet', 'n bigint', rows);
    assert.deepEqual(await rowsOf('parquet', path), rows);
    const sum = rows.reduce((total, [n], index) => total + n * index, 0);
    const sql = 'SELECT sum(n * file_row_number)::VARCHAR FROM read_parquet(?, file_row_number = true)';
    assert.deepEqual(await askDuckDb(sql, path), [[String(sum)]]);
  }
});

test('millisecond timestamps round toward the past', async () => {
  const conf = { 'spark.sql.parquet.outputTimestampType': 'TIMESTAMP_MILLIS' };
  const path = await write('parquet', 't timestamp', [[-1], [1999]], { conf });
  assert.deepEqual(await rowsOf('parquet', path), [[-1000], [1000]]);
});

test('no rows, only nulls, and columns without a type or with a limit', async () => {
  const empty = await open('parquet', await write('parquet', 'a int, b char(3)', []));
  assert.deepEqual([empty.schema, await empty.rows()], ['struct<a:int,b:string>', []]);
  const nulls = numbered(30, () => [null, null, null]);
  assert.deepEqual(await rowsOf('parquet', await write('parquet', 'a void, b string, c array<int>', nulls)), nulls);
});

test('a row group ends at its size, which bounds the memory', async () => {
  const { writer, batchOf } = await writerFor('parquet', 's string', { options: { 'parquet.block.size': '100k' } });
  const batch = batchOf(numbered(1000, (index) => [`value ${index}`]));
  const sizes = numbered(50, () => (writer.add(batch), writer.bufferedBytes));
  assert.ok(Math.max(...sizes) < 102_400 && sizes.includes(0));
});
