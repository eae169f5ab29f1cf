import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gunzipSync, inflateSync } from 'node:zlib';
import { rowsOf } from '../sources/scan.js';
import { askDuckDb } from './duckdb.js';
import { bytesOf, FLAT, numbered, sampleRows, write, writerFor } from './samples.js';

const MICROSECONDS = {
  timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
  timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
};
const UNTRIMMED = { ignoreLeadingWhiteSpace: false, ignoreTrailingWhiteSpace: false };

async function textOf(format, ddl, rows, options) {
  return (await bytesOf(format, ddl, rows, { options })).bytes.toString();
}

test('every type comes back from JSON', async () => {
  const schema = `${FLAT}, lists array<array<string>>, pairs map<string,struct<a:int,b:date>>, nothing void`;
  const rows = sampleRows(schema, 300);
  const path = await write('json', schema, rows, { options: MICROSECONDS });
  assert.deepEqual(await rowsOf('json', path, { schema, options: MICROSECONDS }), rows);
});

test('every flat type but BINARY comes back from CSV', async () => {
  const schema = FLAT.replace('raw binary,', '');
  const options = { ...MICROSECONDS, ...UNTRIMMED, multiLine: true, nullValue: 'NULL', header: true };
  const rows = sampleRows(schema, 300);
  assert.deepEqual(await rowsOf('csv', await write('csv', schema, rows, { options }), { schema, options }), rows);
});

test('numbers are spelt alike with and without quotes', async () => {
  const ddl = 'a bigint, b decimal(18,2), c decimal(18,6), d decimal(18,8)';
  const rows = [0, 1, -9, 10, 99, -100, 1e6, 10 ** 15, 2 ** 53 - 1, 2n ** 53n].map((value) => Array(4).fill(value));
  const plain = await textOf('csv', ddl, rows);
  assert.ok(plain.startsWith('0,0.00,0.000000,0E-8\n1,0.01,0.000001,1E-8\n-9,-0.09,-0.000009,-9E-8\n'));
  assert.equal((await textOf('csv', ddl, rows, { quoteAll: true })).replaceAll('"', ''), plain);
});

test('CSV quotes and trims as Spark does', async () => {
  const rows = [
    ['#a', '#b'],
    [' a ', 'a,b'],
    ['', null],
    ['a"b', 'c\\d'],
    ['a|b', 'two\nlines'],
  ];
  assert.equal(
    await textOf('csv', 'x string, `y,z` string', rows, { header: true }),
    'x,"y,z"\n"#a",#b\na,"a,b"\n"",\n"a\\"b",c\\d\na|b,"two\nlines"\n',
  );
  assert.equal(await textOf('csv', 'x string, y int', [['a|b', -1]], { lineSep: '|', sep: '-' }), '"a|b"-"-1"|');
  assert.equal(await textOf('csv', 'x binary', [[Uint8Array.of(0, 255)]]), '[00 FF]\n');
  assert.equal(await textOf('csv', 'x int', [], { header: true }), 'x\n');
});

test('escapeFormulas guards text and titles, and leaves numbers alone', async () => {
  const rows = ['=1+1', ' +a', '-a', '@a', '＝a', 'a=b', null].map((text) => [text, -1]);
  assert.equal(
    await textOf('csv', '`=t` string, n int', rows, { escapeFormulas: true, header: true }),
    "'=t,n\n'=1+1,-1\n'+a,-1\n'-a,-1\n'@a,-1\n'＝a,-1\na=b,-1\n,-1\n",
  );
  assert.equal(
    await textOf('csv', 't string', [['\tx'], [' =1']], { escapeFormulas: true, ...UNTRIMMED }),
    "'\tx\n' =1\n",
  );
  assert.equal(await textOf('csv', 't string', [['=1']]), '=1\n');
});

test('JSON escapes text, and leaves out nulls unless asked', async () => {
  const rows = [
    [null, 'a"\n\u0001é'],
    [1, null],
  ];
  assert.equal(await textOf('json', 'a int, `b"` string', rows), '{"b\\"":"a\\"\\n\\u0001é"}\n{"a":1}\n');
  assert.equal(await textOf('json', 'a int', [[null]], { ignoreNullFields: false }), '{"a":null}\n');
  assert.equal(await textOf('json', 'a int', [[1]], { pretty: true }), '{\n  "a" : 1\n}\n');
});

test('DuckDB reads CSV and JSON, also from a file of several gzip members', async () => {
  const rows = numbered(30_000, (index) => [index, `${'a "quoted", text '.repeat(2)}${index}`]);
  const options = { compression: 'gzip', header: true, escape: '"' };
  for (const format of ['csv', 'json']) {
    const sql = `SELECT count(*) FROM read_${format}(?) WHERE s = repeat('a "quoted", text ', 2) || n`;
    assert.deepEqual(await askDuckDb(sql, await write(format, 'n int, s string', rows, { options })), [['30000']]);
  }
});

const ENDINGS = { none: '', gzip: '.gz', deflate: '.deflate', snappy: '.snappy', lz4: '.lz4', zstd: '.zst' };
for (const [compression, ending] of Object.entries(ENDINGS)) {
  test(`text with the compression ${compression}`, async () => {
    for (const count of [0, 3000]) {
      const rows = numbered(count, (index) => [`${index} `.repeat(100)]);
      const path = await write('text', 'value string', rows, { options: { compression } });
      assert.ok(path.endsWith(`.txt${ending}`));
      assert.deepEqual(await rowsOf('text', path), rows);
    }
  });
}

test('zlib accepts the checksums, and a null is an empty line', async () => {
  for (const [compression, decompress] of [
    ['gzip', gunzipSync],
    ['deflate', inflateSync],
  ]) {
    const { bytes } = await bytesOf('text', 'v string', [['é'], [null], ['b']], { options: { compression } });
    assert.equal(decompress(bytes).toString(), 'é\n\nb\n');
  }
});

test('other encodings, which never lose a character silently', async () => {
  const hexOf = async (encoding, text) =>
    (await bytesOf('csv', 's string', [[text]], { options: { encoding } })).bytes.toString('hex');
  assert.equal(await hexOf('ISO-8859-1', 'é'), 'e90a');
  assert.equal(await hexOf('UTF-16', 'é'), 'feff00e9000a');
  assert.equal(await hexOf('UTF-16LE', 'é'), 'e9000a00');
  await assert.rejects(hexOf('ISO-8859-1', 'a€'), { errorClass: 'MALFORMED_CHARACTER_CODING', message: /'€'/ });
});

test('what a format cannot write is refused before any row', async () => {
  const TYPE = 'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE';
  const CODEC = 'CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION';
  for (const [format, ddl, options, errorClass, message] of [
    ['csv', 'a array<int>', {}, TYPE, /column a of type ARRAY<INT>/],
    ['csv', 'a void', {}, TYPE, /VOID/],
    ['orc', 'a array<void>', {}, TYPE, /ARRAY<VOID>/],
    ['parquet', 'a struct<b:interval>', {}, TYPE, /INTERVAL/],
    ['json', 'a interval', {}, TYPE, /INTERVAL/],
    ['text', 'a int', {}, TYPE, /INT/],
    ['text', 'a string, b string', {}, TYPE, /not 2/],
    ['parquet', 'a array<struct<>>', {}, 'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE', /field/],
    ['json', 'a int, A int', {}, 'COLUMN_ALREADY_EXISTS', /named A/],
    ['parquet', 'a int', { compression: 'lzo' }, CODEC, /snappy/],
    ['orc', 'a int', { compression: 'gzip' }, CODEC, /zlib/],
    ['csv', 'a int', { compression: 'constructor' }, CODEC, /gzip/],
    ['csv', 'a int', { extension: '../' }, 'INVALID_OPTIONS', /three letters/],
    ['csv', 'a int', { encoding: 'runes' }, 'INVALID_OPTIONS', /runes/],
    ['parquet', 'a int', { 'parquet.block.size': '0' }, 'INVALID_OPTIONS', /parquet.block.size/],
  ]) {
    await assert.rejects(writerFor(format, ddl, { options }), { errorClass, message }, `${format} ${ddl}`);
  }
});
