import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { SparkSession } from 'firesteel';
import { sessionFor } from '../tools/fixtures.js';

test('createTable over files makes an external table, whose cache follows the files', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'catalog-test-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const { catalog } = SparkSession.builder().config('spark.sql.warehouse.dir', join(folder, 'warehouse')).create();
  const path = join(folder, 'logs');
  mkdirSync(path);
  writeFileSync(join(path, 'first.csv'), '1;oak\n');
  const options = { path, source: 'csv', schema: 'id INT, wood STRING', options: { sep: ';' }, description: 'Logs' };
  const logs = await catalog.createTable('logs', options);
  const { tableType, description } = await catalog.getTable('default', 'logs');
  assert.deepEqual([tableType, description], ['EXTERNAL', 'Logs']);
  assert.deepEqual(await logs.cache().collect(), [{ id: 1, wood: 'oak' }]);
  assert.equal(await catalog.isCached('logs'), true);
  writeFileSync(join(path, 'second.csv'), '2;elm\n');
  await catalog.refreshByPath(path);
  assert.equal(await logs.count(), 2);
  await assert.rejects(catalog.createTable('logs', options), { errorClass: 'TABLE_OR_VIEW_ALREADY_EXISTS' });
});

test("SHOW TABLE EXTENDED ends with the schema's tree, as Spark prints it", async (context) => {
  const spark = sessionFor(context);
  await spark.sql('CREATE TABLE t (n INT, s STRUCT<a: BIGINT>, c CHAR(3)) USING parquet');
  const { information } = await spark.sql("SHOW TABLE EXTENDED LIKE 't'").first();
  assert.deepEqual(information.split('Schema: ')[1].split('\n'), [
    'root',
    ' |-- n: integer (nullable = true)',
    ' |-- s: struct (nullable = true)',
    ' |    |-- a: long (nullable = true)',
    ' |-- c: string (nullable = true)',
    '',
    '',
  ]);
});
