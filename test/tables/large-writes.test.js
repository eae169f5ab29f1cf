// Writes whose rows the workers encode in portions, and the packing of many files into tasks.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync, inflateSync } from 'node:zlib';
import { folderWith, sessionFor } from '../tools/fixtures.js';
import { askDuckDb } from '../writing/duckdb.js';

const dataFiles = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.includes('part-'))
    .sort()
    .map((name) => join(folder, name));

test('the portions of a text file join up, under one header and one mark', async (t) => {
  const spark = sessionFor(t, { 'firesteel.pool.always': 'true' });
  const count = 70_000;
  const expected = `id\n${Array.from({ length: count }, (_, id) => `${id}\n`).join('')}`;
  const cases = [
    [{ compression: 'gzip' }, (bytes) => String(gunzipSync(bytes))],
    [{ compression: 'deflate' }, (bytes) => String(inflateSync(bytes))],
    [
      { encoding: 'UTF-16' },
      (bytes) =>
        bytes
          .swap16()
          .toString('utf16le')
          .replace(/^\ufeff/, ''),
    ],
  ];
  for (const [options, decode] of cases) {
    const folder = join(folderWith(t), 'out');
    await spark.range(count).write.csv(folder, { header: true, ...options });
    const texts = dataFiles(folder).map((path) => decode(readFileSync(path)));
    assert.ok(texts.length === 1 && texts[0] === expected, JSON.stringify(options));
  }
});

test('row groups and stripes from several tasks make one file, in order and with their statistics', async (t) => {
  // With no memory to hold rows, a portion ends at a megabyte.
  const spark = sessionFor(t, { 'firesteel.pool.always': 'true', 'firesteel.spill.always': 'true' });
  const rows = spark.sql("SELECT id, lpad(id, 200, '-') AS wide, array(id % 3) AS list FROM range(12000)");
  const folder = folderWith(t);
  for (const format of ['parquet', 'orc']) {
    await rows.write.format(format).save(join(folder, format));
    assert.equal(dataFiles(join(folder, format)).length, 1);
    const written = spark.read.format(format).load(join(folder, format));
    assert.deepEqual(await written.where('id = 11999').collect(), [
      { id: 11999, wide: '11999'.padStart(200, '-'), list: [2] },
    ]);
    const ids = await written.select('id').collect();
    assert.ok(ids.length === 12000 && ids.every(({ id }, index) => id === index));
  }
  const [path] = dataFiles(join(folder, 'parquet'));
  const check = `SELECT sum(id)::INT, sum(list[1])::INT, (SELECT max(row_group_id) > 0 FROM parquet_metadata('${path}'))
    FROM '${path}' WHERE ltrim(wide, '-') = id::VARCHAR`;
  assert.deepEqual(await askDuckDb(check), [[71_994_000, 12_000, true]]);
});

test('each partition starts its count of rows anew, and a failure in a worker leaves nothing', async (t) => {
  const spark = sessionFor(t, { 'firesteel.pool.always': 'true' });
  const folder = folderWith(t);
  const rows = spark.sql("SELECT if(id = 6, 'ł', 'a') AS value, id DIV 7 AS p FROM range(11)");
  const writer = () => rows.write.partitionBy('p').option('maxRecordsPerFile', 3);
  await writer().csv(join(folder, 'out'));
  const lineCounts = dataFiles(folder).map((path) => readFileSync(path, 'utf8').split('\n').length - 1);
  assert.deepEqual(lineCounts, [3, 3, 1, 3, 1]);
  await assert.rejects(writer().csv(join(folder, 'latin'), { encoding: 'ISO-8859-1' }), {
    errorClass: 'MALFORMED_CHARACTER_CODING',
  });
  assert.deepEqual(readdirSync(folder), ['out']);
});

test('the cost of opening a file limits how many share a task', async (t) => {
  const folder = folderWith(
    t,
    Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`${index}.txt`, 'x\n'.repeat(2000)])),
  );
  const taskCount = (settings) =>
    sessionFor(t, settings).read.text(folder).selectExpr('spark_partition_id()').distinct().count();
  const [free, costly] = [
    await taskCount({ 'spark.sql.files.openCostInBytes': '0' }),
    await taskCount({ 'spark.sql.files.openCostInBytes': '64m' }),
  ];
  assert.ok(free < 10, `${free} tasks`);
  assert.equal(costly, 20);
});
