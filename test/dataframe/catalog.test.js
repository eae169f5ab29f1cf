import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { SparkSession } from 'firesteel';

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
