import assert from 'node:assert/strict';
import { test } from 'node:test';
import { difference } from '../dist/benchmarks/tpc/answers.js';

test('against Spark, decimals agree to the last digit and doubles nearly', () => {
  assert.equal(
    difference(
      [
        ['a', '1.50', 0.1 + 0.2],
        ['b', null, 1],
      ],
      [
        ['b', null, 1],
        ['a', '1.50', 0.3],
      ],
      true,
    ),
    undefined,
  );
  assert.match(difference([['1.50']], [['1.51']], true), /lacks \["1.50"\]/);
  assert.match(difference([[10_000_000_000]], [[10_000_000_001]], true), /lacks/);
  assert.match(difference([[1], [1], [2]], [[1], [2], [2]], true), /lacks/);
  assert.match(difference([[0]], [[null]], true), /lacks/);
  assert.match(difference([[1]], [], true), /0 rows/);
});

test('against DuckDB, a quotient may be rounded, but a sum may not', () => {
  assert.equal(difference([[1 / 3, '7']], [['0.333333', 7]], false), undefined);
  assert.match(difference([[1 / 3]], [['0.333335']], false), /lacks/);
  assert.match(difference([['1.50']], [['1.51']], false), /lacks/);
  assert.match(difference([['elm']], [['ash']], false), /lacks/);
});
