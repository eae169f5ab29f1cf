import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, sessionFor } from '../tools/fixtures.js';
import { killOverwrites, overwrite, runWriter, tableToOverwrite, wholeGeneration } from './crash.js';

test('a killed overwrite leaves the old rows or the new', async (t) => {
  const counts = await killOverwrites(t, [3, 13, 18, 60]);
  assert.ok(counts.journal > 0 && counts.old > 0 && counts.new > 0, JSON.stringify(counts));
});

test('two writers at once lose no append and mix no overwrite', async (t) => {
  const { warehouse, spark } = await tableToOverwrite(t);
  await spark.sql('CREATE TABLE log (n INT, part INT) USING parquet PARTITIONED BY (part)');
  const work = (first) =>
    [0, 1, 2, 3, 4].flatMap((n) => [overwrite(first + n), `INSERT INTO log VALUES (${n}, ${first + n})`]);
  assert.deepEqual(await Promise.all([runWriter(warehouse, work(10)), runWriter(warehouse, work(21))]), [0, 0]);
  assert.ok([14, 25].includes(await wholeGeneration(spark, 't')));
  assert.equal(await spark.table('log').count(), 10);
});

test('a query that fails, or a file that cannot be placed, changes nothing', async (t) => {
  const { warehouse, spark } = await tableToOverwrite(t);
  await assert.rejects(spark.sql('INSERT OVERWRITE t SELECT id, 1 DIV (id - 5), 1 FROM range(9)').collect(), {
    errorClass: 'DIVIDE_BY_ZERO',
  });
  const tooLong = 'x'.repeat(300);
  const folder = join(warehouse, 'out');
  await spark.sql("SELECT 1 AS n, 'a' AS p").write.partitionBy('p').json(folder);
  const rows = spark.sql(`VALUES (2, 'a'), (3, '${tooLong}') AS v(n, p)`);
  await assert.rejects(rows.write.mode('overwrite').partitionBy('p').json(folder), { errorClass: 'TASK_WRITE_FAILED' });
  assert.deepEqual(await spark.read.json(folder).collect(), [{ n: 1, p: 'a' }]);
  assert.equal(await wholeGeneration(spark, 't'), 0);
  assert.deepEqual(readdirSync(join(folder, '.firesteel')), ['stamp']);
});

test('an overwrite never empties the catalog, a file or a remote path', async (t) => {
  const { warehouse, spark } = await tableToOverwrite(t);
  const overwriteAt = (path) => spark.range(1).write.mode('overwrite').parquet(path);
  writeFileSync(join(warehouse, 'file'), 'kept');
  await assert.rejects(overwriteAt(warehouse), { errorClass: 'UNSUPPORTED_OVERWRITE.PATH' });
  await assert.rejects(overwriteAt(join(warehouse, 'file')), { errorClass: 'PATH_ALREADY_EXISTS' });
  await assert.rejects(overwriteAt('nowhere://bucket/out'), { errorClass: 'UNSUPPORTED_FEATURE' });
  assert.equal(await wholeGeneration(spark, 't'), 0);
});

test('a session that stores nothing creates no folder', async (t) => {
  const warehouse = join(folderWith(t), 'warehouse');
  const spark = sessionFor(t, { 'spark.sql.warehouse.dir': warehouse });
  for (const sql of ['SHOW TABLES', 'DROP TABLE IF EXISTS t', 'CREATE DATABASE IF NOT EXISTS default'])
    await spark.sql(sql);
  await assert.rejects(spark.sql('CREATE TABLE t AS SELECT 1 / id AS n FROM range(1)').collect(), {
    errorClass: 'DIVIDE_BY_ZERO',
  });
  assert.equal(existsSync(warehouse), false);
});
