import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze, parametersOf } from '../../dist/compiler/analyzer/index.js';
import { outputOf, planChildren } from '../../dist/compiler/plan/logical-tree.js';
import { catalogString } from '../../dist/compiler/types/data-type.js';
import { analyzed, contextWith, expression, query } from './plans.js';

const ORDERS = "VALUES (1, 2.50, DATE'2024-01-01', 'x') AS orders(id, total, day, note)";
const nodesOf = (plan) => [plan, ...planChildren(plan).flatMap(nodesOf)];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test('a misspelt name is shown in its place, with the nearest names', () => {
  assert.throws(
    () => analyzed(query(`SELECT id,\n  totl + 1 FROM ${ORDERS}`)),
    /no column named `totl`.*nearest names are: `total`.*\nAt line 2, column 3:\n.*\n {4}\^{4}$/,
  );
  const relationNames = () => ['customers', 'orders'];
  assert.throws(() => analyzed(query('FROM ordres SELECT 1'), { relationNames }), /nearest names are: orders/);
  assert.throws(() => analyzed(query('SELECT * FROM explod(array(1))')), /nearest names are: explode/);
  assert.throws(() => analyzed(query("SELECT named_struct('price', 1).prize")), /nearest names are: price/);
});

test('one attempt reports all the tables that need fetching, and no CTE', () => {
  const findRelation = ({ name }) => ({ kind: 'unfetched', name: name[0] });
  const plan = query('WITH c AS (SELECT * FROM a) SELECT * FROM c JOIN b');
  const { unfetched } = analyze(plan, contextWith({ findRelation }));
  assert.deepEqual(
    unfetched.map(({ name }) => name),
    ['a', 'b'],
  );
});

test('an open parameter takes its type from its place', () => {
  const sql = `SELECT repeat(note, :copies), CAST(:rate AS DOUBLE), day + :days FROM ${ORDERS}
    WHERE :enabled AND :least < total AND day BETWEEN :first AND day AND note IN (:note, 'y')`;
  const types = parametersOf(analyzed(query(sql), { parameters: 'open' }));
  assert.deepEqual(Object.fromEntries([...types].map(([name, type]) => [name, catalogString(type)])), {
    copies: 'int',
    rate: 'double',
    days: 'int',
    enabled: 'boolean',
    least: 'decimal(3,2)',
    first: 'date',
    note: 'string',
  });
  assert.throws(() => analyzed(query('SELECT :alone'), { parameters: 'open' }), /CAST/);
  assert.throws(() => analyzed(query('SELECT :missing')), { errorClass: 'UNBOUND_SQL_PARAMETER' });
});

test('a join hint goes to the table that it names, and warns if there is none', () => {
  const warnings = [];
  const sql = 'SELECT /*+ MERGE(b, c), TURBO */ * FROM range(1) a JOIN range(2) b';
  const join = nodesOf(analyzed(query(sql), { warn: (text) => warnings.push(text) })).find(
    ({ kind }) => kind === 'join',
  );
  assert.deepEqual([join.left.kind, join.right.kind, join.right.hint], ['range', 'hint', 'merge']);
  assert.equal(warnings.length, 2);
  assert.match(warnings.join(), /MERGE is ignored for `c`.*TURBO is unknown/);
});

test('window calls with one partitioning and order share a node', () => {
  const sql = `SELECT rank() OVER w, sum(total) OVER (), max(id) OVER w, rank() OVER w FROM ${ORDERS} WINDOW w AS (ORDER BY id)`;
  const windows = nodesOf(analyzed(query(sql))).filter(({ kind }) => kind === 'window');
  assert.deepEqual(
    windows.map(({ functions }) => functions.length),
    [1, 2],
  );
});

test('a column is nullable wherever a join, a set or a generator can make it NULL', () => {
  const nullable = (sql) => outputOf(analyzed(query(sql))).map((column) => column.nullable);
  assert.deepEqual(nullable('SELECT a.id, b.id + 1 FROM range(1) a LEFT JOIN range(1) b'), [false, true]);
  assert.deepEqual(nullable('SELECT coalesce(id, 0) + 1, count(*) FROM range(1) GROUP BY CUBE(coalesce(id, 0))'), [
    true,
    false,
  ]);
  assert.deepEqual(nullable('SELECT 1, 1 UNION ALL SELECT 2, NULL'), [false, true]);
  assert.deepEqual(nullable('SELECT explode(array(1)), explode_outer(array(1))'), [false, true]);
});

test('large plans are analyzed quickly', () => {
  const one = query('SELECT 1 AS c0');
  const wide = {
    kind: 'project',
    child: one,
    items: times(2000, (index) => ({ kind: 'alias', child: expression('c0'), names: [`c${index}`] })),
  };
  const names = times(2000, (index) => ({ kind: 'name', parts: [`c${index}`] }));
  const row = [expression('1 + 1'), expression("'text'")];
  const added = expression('c0 + 1');
  const plans = [
    [{ kind: 'aggregate', child: wide, groupBy: names, items: names }, 2000],
    [{ kind: 'values', rows: times(10_000, () => row) }, 2],
    [{ kind: 'setOperation', operator: 'union', all: true, children: times(500, () => one) }, 1],
    [
      times(500, (index) => `d${index}`).reduce(
        (child, name) => ({ kind: 'withColumns', child, columns: [{ name, expression: added }] }),
        one,
      ),
      501,
    ],
  ];
  for (const [plan, width] of plans) {
    const before = process.cpuUsage();
    assert.equal(outputOf(analyzed(plan)).length, width);
    assert.ok(process.cpuUsage(before).user < 2_000_000, `${plan.kind} took more than two seconds`);
  }
});
