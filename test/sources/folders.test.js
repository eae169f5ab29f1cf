import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { INT, STRING, structField, structType } from '../../dist/compiler/types/data-type.js';
import { openPartitions } from '../../dist/runtime/sources/index.js';
import { folderOf, open, rowsOf } from './scan.js';

test('partitions are pruned before their files are opened', async () => {
  const folder = folderOf({ 'n=1/k=a%2Fb/x': 'one', 'n=2/k=c/x': 'two', _SUCCESS: '', '.x.crc': '?' });
  const table = await open('text', folder);
  assert.equal(table.schema, 'struct<value:string,n:int,k:string>');
  rmSync(join(folder, 'n=2'), { recursive: true });
  assert.deepEqual(await table.rows({ predicates: [{ column: 1, operator: '<', value: 2 }] }), [['one', 1, 'a/b']]);
});

test('folders that disagree about their columns are refused', async () => {
  await assert.rejects(open('text', folderOf({ 'a=1/x': '1', 'b=1/x': '2' })), {
    errorClass: 'CONFLICTING_PARTITION_COLUMN_NAMES',
  });
});

test('a file that is gone fails the scan, unless it may be skipped', async () => {
  const folder = folderOf({ a: '1', b: '2' });
  const [strict, lenient] = [
    await open('text', folder),
    await open('text', folder, { options: { ignoreMissingFiles: 'true' } }),
  ];
  rmSync(join(folder, 'a'));
  await assert.rejects(strict.rows(), { errorClass: 'FAILED_READ_FILE.FILE_NOT_EXIST' });
  assert.deepEqual(await lenient.rows(), [['2']]);
});

test('a changed file fails an old plan, and a refresh finds it', async () => {
  const folder = folderOf({ a: '1' });
  const table = await open('text', folder);
  assert.equal(await table.source.refresh(), table.source);
  writeFileSync(join(folder, 'a'), '22');
  await assert.rejects(table.rows(), /changed after the query was planned/);
  table.source = await table.source.refresh();
  assert.deepEqual(await table.rows(), [['22']]);
});

test('a name with the characters of a pattern is first taken as it is', async () => {
  const folder = folderOf({ 'a[1]': 'literal', a1: 'matched', 'b/c': 'deep' });
  assert.deepEqual(await rowsOf('text', join(folder, 'a[1]')), [['literal']]);
  assert.deepEqual(await rowsOf('text', join(folder, '{a[0-9],b/c}')), [['matched'], ['deep']]);
});

test('a catalog can list the partitions itself', async () => {
  const folder = folderOf({ 'here/x': 'one' });
  const table = await open('text', join(folder, 'absent'), { partitionFields: [] });
  assert.deepEqual(await table.rows(), []);
  table.source = await openPartitions({
    format: 'text',
    name: 'listed',
    options: {},
    settings: table.settings,
    schema: structType([structField('line', STRING)]),
    partitionFields: [structField('n', INT)],
    partitions: [
      { path: join(folder, 'here'), values: [7] },
      { path: join(folder, 'absent'), values: [8] },
    ],
  });
  assert.deepEqual(await table.rows(), [['one', 7]]);
});
