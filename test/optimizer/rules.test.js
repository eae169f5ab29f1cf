import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BATCHES } from '../../dist/compiler/optimizer/batches.js';
import { nodesOf } from '../../dist/compiler/optimizer/analysis/plans.js';
import { catalogString } from '../../dist/compiler/types/data-type.js';
import { analyzed, contextWith, optimized, outline } from './plans.js';
import { OPTIONAL_RULES, REQUIRED_RULES } from './rule-cases.js';

const without = (names) => contextWith({ 'spark.sql.optimizer.excludedRules': names });

for (const [name, [fires, pattern, stays]] of Object.entries(OPTIONAL_RULES)) {
  test(`${name} fires`, () => {
    assert.match(outline(optimized(fires)), pattern);
    assert.notEqual(outline(optimized(fires), true), outline(optimized(fires, without(name)), true));
  });
  test(`${name} leaves alone what it must`, () => {
    assert.equal(outline(optimized(stays), true), outline(optimized(stays, without(name)), true));
  });
}

for (const [name, [fires, pattern, stays, kept]] of Object.entries(REQUIRED_RULES)) {
  const context = () =>
    contextWith({ 'spark.sql.optimizer.excludedRules': name, 'firesteel.optimizer.enabled': 'false' });
  test(`${name} fires whatever the settings`, () => {
    assert.doesNotMatch(outline(analyzed(fires)), pattern);
    assert.match(outline(optimized(fires, context())), pattern);
  });
  test(`${name} leaves alone what it must`, () => assert.match(outline(optimized(stays, context())), kept));
}

test('SchemaPruning reads only the named fields, unless the whole struct is used', () => {
  const typeRead = (sql) => catalogString(nodesOf(optimized(sql)).find(({ kind }) => kind === 'scan').output[0].type);
  assert.equal(typeRead('SELECT size.height FROM items'), 'struct<height:int>');
  assert.equal(typeRead('SELECT size.height, size FROM items'), 'struct<width:int,height:int>');
});

test('ReuseSubquery keeps apart subqueries that read different fields of one struct', () => {
  const plan = optimized('SELECT (SELECT size.width FROM items LIMIT 1), (SELECT size.height FROM items LIMIT 1)');
  assert.deepEqual(
    nodesOf(plan).flatMap((node) => (node.kind === 'scan' ? [catalogString(node.output[0].type)] : [])),
    ['struct<width:int>', 'struct<height:int>'],
  );
});

test("EstimateCTESizes sizes the readers of a CTE, but not those of a recursion's last round", () => {
  const sizes = (sql) =>
    nodesOf(optimized(sql)).flatMap((node) => (node.kind === 'cteScan' ? [node.statistics?.rowCount] : []));
  assert.deepEqual(sizes('WITH t AS (SELECT DISTINCT shop FROM sales) SELECT * FROM t a, t b'), [20, 20]);
  assert.deepEqual(
    sizes('WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 9) SELECT * FROM t'),
    [undefined],
  );
});

test('LimitPushDown does not pass a function that depends on where it runs', () => {
  assert.match(outline(optimized('SELECT input_file_name() FROM sales LIMIT 1')), /^GlobalLimit 1 \/ Project/);
});

test('every rule has its cases', () => {
  const names = new Set(BATCHES.flatMap(({ rules }) => rules.map(({ name }) => name)));
  assert.deepEqual(
    names,
    new Set([...Object.keys({ ...OPTIONAL_RULES, ...REQUIRED_RULES }), 'SchemaPruning', 'EstimateCTESizes']),
  );
});

test("a rule can be excluded by Spark's full name, among names that mean nothing here", () => {
  const context = without('some.OtherRule, org.apache.spark.sql.catalyst.optimizer.ConstantFolding');
  assert.match(outline(optimized('SELECT 2 * 3 AS a', context)), /\(2 \* 3\) AS a/);
});

test('a hint without a join gives a warning', () => {
  const context = contextWith();
  optimized('SELECT /*+ BROADCAST(shops) */ * FROM shops', context);
  assert.match(context.warnings.join(), /hint broadcast is ignored/);
});
