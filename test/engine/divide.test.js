import assert from 'node:assert/strict';
import { test } from 'node:test';
import { divideStored } from '../../dist/runtime/scheduler/divide.js';

const SIZING = { workers: 2, minRows: 1000, maxRows: 1e6, maxBytes: Infinity };

/** A stage's output with these numbers of rows in its partitions, in batches of at most 50,000. */
function outputOf(sizes) {
  const batchesOf = (size, partition) =>
    Array.from({ length: Math.ceil(size / 50_000) }, () => ({
      partition,
      rowCount: Math.min(size, 50_000),
      firstRow: 0,
      byteLength: 8,
    }));
  return { partitions: sizes.length, batches: sizes.flatMap(batchesOf) };
}

const rowsOf = (batches) => batches.reduce((sum, batch) => sum + batch.rowCount, 0);
const shapeOf = (stream, build, splits) =>
  divideStored(outputOf(stream), [outputOf(build)], 'partitions', splits, SIZING)
    .flat()
    .map(({ batches, builds }) => [rowsOf(batches), rowsOf(builds[0])]);

test('small partitions are taken together', () => {
  assert.deepEqual(shapeOf([10, 0, 20, 30], [1, 2, 0, 3], 'both'), [[60, 6]]);
});

test('a skewed partition is split only on a side where the join allows it', () => {
  const [skewed, even] = [
    [10, 400_000, 10],
    [5, 5, 5],
  ];
  const assertSplit = (pieces, side) => {
    assert.ok(pieces.length > 1 && pieces.every((piece) => piece[1 - side] === 5));
    assert.equal(
      pieces.reduce((sum, piece) => sum + piece[side], 0),
      400_000,
    );
  };
  assertSplit(shapeOf(skewed, even, 'stream').slice(1, -1), 0);
  assertSplit(shapeOf(even, skewed, 'both').slice(1, -1), 1);
  assert.deepEqual(shapeOf(even, skewed, 'stream')[1], [5, 400_000]);
  assert.deepEqual(shapeOf(skewed, even, 'nothing')[1], [400_000, 5]);
});

test('a task takes several large partitions one after the other, in their order', () => {
  const sizes = Array.from({ length: 40 }, () => 50_000);
  const tasks = divideStored(outputOf(sizes), [], 'partitions', 'nothing', SIZING);
  assert.ok(tasks.length > 2 && tasks.length < 10);
  assert.deepEqual(
    tasks.flat().map(({ batches }) => batches.map((batch) => batch.partition)),
    sizes.map((_, partition) => [partition]),
  );
});
