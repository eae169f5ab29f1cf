import assert from 'node:assert/strict';
import { test } from 'node:test';
import { drawChart } from '../dist/benchmarks/figures/chart.js';
import { againstRivals, ratioOf, worstQuery } from '../dist/benchmarks/figures/figure.js';
import { mergeFigures } from '../dist/benchmarks/figures/store.js';
import { figureTable } from '../dist/benchmarks/figures/text.js';
import { difference } from '../dist/benchmarks/harness/answers.js';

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

const contest = {
  title: 'Sums',
  results: [
    {
      engine: 'firesteel',
      peakBytes: 0,
      queries: { few: { seconds: [9, 1, 3] }, many: { seconds: [9, 6, 6] }, wide: { seconds: [9, 50, 50] } },
    },
    {
      engine: 'duckdb',
      peakBytes: 0,
      queries: { few: { seconds: [1, 4, 4] }, many: { seconds: [1, 1, 1] }, wide: { seconds: [], error: 'No memory' } },
    },
  ],
};

test('a ratio covers the warm passes of the queries that both engines finish, and says so', () => {
  const [total] = againstRivals(contest, { duckdb: 1.5 });
  assert.equal(ratioOf(total), 8 / 5);
  assert.equal(total.ours.firstSeconds, 18);
  assert.match(figureTable([total]), /the 2 of 3 that both finish.*1\.60.*missed/);
  assert.match(figureTable(worstQuery(contest, 6)), /\(many\).*6\.00.*met/);
});

test('a recorded figure replaces only the one for the same work and rival', () => {
  const figure = (rival, note) => ({ work: 'Sums', rival, note });
  assert.deepEqual(mergeFigures([figure('DuckDB', 'old'), figure('Spark', 'old')], [figure('DuckDB', 'new')]), [
    figure('DuckDB', 'new'),
    figure('Spark', 'old'),
  ]);
});

test('the chart draws a loss as long as an equal win, and keeps labels as text', () => {
  const figure = (seconds) => ({ work: 'a < b', rival: 'DuckDB', ours: { seconds }, theirs: { seconds: 4 } });
  const chart = drawChart([figure(1), figure(16)]);
  const [win, loss] = [...chart.matchAll(/<rect x="([\d.]+)" y="[\d.]+" width="([\d.]+)"/g)];
  assert.equal(win[2], loss[2]);
  assert.ok(Number(win[1]) < Number(loss[1]));
  assert.match(chart, /a &#60; b/);
});
