import '../tools/pacific-clock.js';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, rowsOf } from '../sources/scan.js';
import { FLAT, NESTED, numbered, sampleRows, schemaText, write, writerFor } from './samples.js';

const ALL = `${FLAT}, ${NESTED}`;

for (const [name, options] of Object.entries({
  'by default': {},
  'in small stripes and blocks': { 'orc.stripe.row.count': 250, 'orc.compress.size': 1000, compression: 'snappy' },
  'without dictionaries': { 'orc.dictionary.key.threshold': 0 },
})) {
  test(`every type comes back ${name}`, async () => {
    const rows = sampleRows(ALL, 600);
    const table = await open('orc', await write('orc', ALL, rows, { options }));
    assert.equal(table.schema, schemaText(ALL));
    assert.deepEqual(await table.rows(), rows);
  });
}

for (const compression of ['none', 'zlib', 'snappy', 'lz4', 'zstd', 'brotli']) {
  test(`the compression ${compression}`, async () => {
    const rows = numbered(12_000, (index) => [index, `row ${index * index}`]);
    const path = await write('orc', 'n int, s string', rows, { options: { compression } });
    assert.ok(path.endsWith(compression === 'none' ? 'part-0.orc' : `.${compression}.orc`));
    assert.deepEqual(await rowsOf('orc', path), rows);
  });
}

test('runs and literals of every length', async () => {
  const steps = [0, 1, -127, 128, 2 ** 40];
  const rows = numbered(140, (length) => numbered(length, (index) => [length + index * steps[length % 5]])).flat();
  assert.deepEqual(await rowsOf('orc', await write('orc', 'n bigint', rows)), rows);
});

test('times around 1970 and in the repeated hour of autumn', async () => {
  const autumn = Date.UTC(2024, 10, 3, 8, 30) * 1000;
  const rows = [-1e6 - 1, -1e6, -999_001, -999_000, -500_000, -1, 0, 500_000, autumn, autumn + 3600e6].map((t) => [t]);
  assert.deepEqual(await rowsOf('orc', await write('orc', 't timestamp', rows)), rows);
});

test('stripes are skipped by their statistics', async () => {
  const rows = numbered(300, (index) => [index - 150, `s${100 + index}`, index * 101, index, index / 2]);
  const options = { 'orc.stripe.row.count': 100 };
  const table = await open(
    'orc',
    await write('orc', 'n int, s string, m decimal(9,2), d date, x double', rows, { options }),
  );
  for (const column of [0, 1, 2, 3, 4]) {
    const stripesUpTo = async (row) =>
      (await table.splits({ predicates: [{ column, operator: '<=', value: rows[row][column] }] })).length;
    assert.deepEqual([await stripesUpTo(99), await stripesUpTo(100), await stripesUpTo(200)], [1, 2, 3]);
  }
});

test('no rows, only nulls, and strings with a limit', async () => {
  const empty = await open('orc', await write('orc', 'a int, b varchar(3)', []));
  assert.deepEqual([empty.schema, await empty.rows()], ['struct<a:int,b:string>', []]);
  const nulls = numbered(30, () => [null, null, null]);
  assert.deepEqual(await rowsOf('orc', await write('orc', 'a double, b string, c array<int>', nulls)), nulls);
});

test('a stripe ends at its size, which bounds the memory', async () => {
  const { writer, batchOf } = await writerFor('orc', 's string', { options: { 'orc.stripe.size': '100k' } });
  const batch = batchOf(numbered(1000, (index) => [`value ${index}`]));
  const sizes = numbered(30, () => (writer.add(batch), writer.bufferedBytes));
  assert.ok(Math.max(...sizes) < 102_400 && sizes.includes(0));
});
