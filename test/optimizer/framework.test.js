import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nodesOf } from '../../dist/compiler/optimizer/analysis/plans.js';
import { runBatches } from '../../dist/compiler/optimizer/executor.js';
import { optimize } from '../../dist/compiler/optimizer/index.js';
import { nodeRule } from '../../dist/compiler/optimizer/rule.js';
import { estimate } from '../../dist/compiler/optimizer/statistics.js';
import { printLogicalPlan } from '../../dist/compiler/plan/print-logical.js';
import { analyzed, contextWith, optimized, outline } from './plans.js';

const list = (count, item, separator = ', ') =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

test('the validator names a rule that loses a column', () => {
  const broken = nodeRule('Broken', ['filter'], (plan) => ({
    ...plan,
    child: { kind: 'local', output: [], rows: [] },
  }));
  const run = () =>
    runBatches(
      analyzed('SELECT * FROM shops WHERE id > 1'),
      [{ name: 'Test', maxPasses: 1, rules: [broken] }],
      contextWith(),
    );
  assert.throws(run, { errorClass: 'PLAN_VALIDATION_FAILED_RULE_IN_BATCH', message: /The rule Broken/ });
});

test('a plan with nothing left to improve keeps its identity', () => {
  const scan = optimized('SELECT id FROM sales WHERE amount > 5');
  assert.equal(optimize(scan, contextWith()), scan);
});

test('estimates follow ranges, keys and groups', () => {
  const rows = (sql) => Math.round(estimate(optimized(sql)).rowCount);
  assert.equal(rows('SELECT * FROM sales WHERE amount BETWEEN 11 AND 30'), 200_000);
  assert.equal(rows('SELECT * FROM sales JOIN items ON item = items.id WHERE price <= 50'), 100_000);
  assert.equal(rows('SELECT item, shop FROM sales WHERE shop IN (1, 2) GROUP BY item, shop'), 2000);
  assert.match(
    printLogicalPlan(optimized('SELECT id FROM shops'), { costs: true }),
    /sizeInBytes=80.0 B, rowCount=20\)$/,
  );
});

test('NOT IN on nullable columns compares all rows only by hashing', () => {
  const joins = nodesOf(
    optimized('SELECT id FROM sales WHERE (item, shop) NOT IN (SELECT amount, item FROM sales)'),
  ).filter(({ kind }) => kind === 'join');
  const looped = joins.filter((join) => !/^[^/]* = /.test(outline(join)));
  assert.equal(joins.length, 4);
  assert.deepEqual(
    looped.map(({ right }) => estimate(right).rowCount),
    [4],
  );
});

test('forty tables are joined without a Cartesian product', () => {
  const sql = `SELECT count(*) FROM ${list(40, (n) => `items t${n}`)} WHERE ${list(39, (n) => `t${(n * 7) % 40}.price = t${(n * 7 + 7) % 40}.id`, ' AND ')}`;
  const joins = nodesOf(optimized(sql)).filter(({ kind }) => kind === 'join');
  assert.equal(joins.filter(({ condition }) => condition).length, 39);
});

test('stacked projections and CTEs that each read the last twice do not double the plan', () => {
  const stacked = `WITH t0 AS (SELECT amount AS a FROM sales), ${list(60, (n) => `t${n + 1} AS (SELECT a + a AS a FROM t${n})`)} SELECT * FROM t60 WHERE a > 1`;
  const doubled = `WITH t0 AS (SELECT id FROM shops), ${list(30, (n) => `t${n + 1} AS (SELECT * FROM t${n} UNION ALL SELECT * FROM t${n})`)} SELECT * FROM t30`;
  for (const sql of [stacked, doubled]) assert.ok(outline(optimized(sql)).length < 20_000);
});
