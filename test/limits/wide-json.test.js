import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folderWith, sessionFor } from '../tools/fixtures.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const key = (index) => `k${String(index).padStart(4, '0')}`;
const jsonIn = (t, records) => folderWith(t, { 'a.json': records.map((record) => JSON.stringify(record)).join('\n') });

for (const count of [100, 3000]) {
  test(`${count} keys that turn up one by one all get their widest types`, async (t) => {
    const records = [
      ...times(count, (index) => ({ [key(index)]: 1, nested: [{ [key(index)]: true }] })),
      { [key(0)]: 0.5 },
      { [key(count - 1)]: {}, nested: [{ [key(1)]: 1 }] },
    ];
    const outer = times(count, (index) => `${key(index)}:${{ 0: 'double', [count - 1]: 'string' }[index] ?? 'bigint'}`);
    const inner = times(count, (index) => `${key(index)}:${index === 1 ? 'string' : 'boolean'}`);
    const schema = await sessionFor(t).read.json(jsonIn(t, records)).schema();
    assert.equal(schema.catalogString, `struct<${outer},nested:array<struct<${inner}>>>`);
  });
}

test('many keys are found in any order, among keys that are not wanted', async (t) => {
  const members = (step) => Object.fromEntries(times(101, (at) => [`é${(at * step) % 101}`, (at * step) % 101]));
  const records = [1, 37, 100].map((step) => ({ ...members(step), nested: members(step) }));
  const wanted = times(50, (index) => `\`é${2 * index}\` INT`);
  const values = Object.fromEntries(times(50, (index) => [`é${2 * index}`, 2 * index]));
  const rows = await sessionFor(t)
    .read.schema(`${wanted}, nested STRUCT<${wanted}>`)
    .json(jsonIn(t, records))
    .collect();
  assert.deepEqual(
    rows,
    times(3, () => ({ ...values, nested: values })),
  );
});
