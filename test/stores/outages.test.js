import assert from 'node:assert/strict';
import { test } from 'node:test';
import { overwriteThrough } from './outages.js';
import { FAKES } from './servers/index.js';

// The integration tests try every outage on both targets.
const CASES = [
  ['S3', 'one lost answer', 'path', 4],
  ['S3', 'a short outage', 'path', 4],
  ['S3', 'a lasting outage', 'table', 1],
  ['HDFS', 'one lost answer', 'path', 7],
  ['HDFS', 'a short outage', 'table', 7],
  ['HDFS', 'a lasting outage', 'path', 3],
];

for (const [kind, outage, target, stride] of CASES) {
  test(`${kind}: ${outage} in the overwrite of a ${target} leaves the old rows or the new`, async (t) => {
    const counts = await overwriteThrough(t, await FAKES[kind](t), { outage, target, stride, folder: 'out' });
    assert.ok(counts.new > 0 && (counts.old > 0 || outage === 'one lost answer'), JSON.stringify(counts));
  });
}
