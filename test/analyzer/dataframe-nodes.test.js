import assert from 'node:assert/strict';
import { test } from 'node:test';
import { expression, query, run } from './plans.js';

const pairs = query('SELECT * FROM VALUES (1, 10), (2, 20) AS t(a, b)');
const identified = (planId, child) => ({ kind: 'identified', planId, child });
const columnOf = (planId, name) => ({ kind: 'name', parts: [name], planId });
const project = (child, ...items) => ({ kind: 'project', child, items });
const filter = (child, text) => ({ kind: 'filter', child, condition: expression(text) });
const withColumns = (child, columns) => ({
  kind: 'withColumns',
  child,
  columns: Object.entries(columns).map(([name, text]) => ({ name, expression: expression(text) })),
});
const unionByName = (left, right, allowMissingColumns) => ({
  kind: 'setOperation',
  operator: 'union',
  all: true,
  byName: true,
  allowMissingColumns,
  children: [query(left), query(right)],
});

test('withColumns replaces in place, adds at the end, and reads the old values', async () => {
  assert.deepEqual(await run(withColumns(pairs, { c: 'a + b', A: 'b * 2' })), {
    schema: 'struct<A:int,b:int,c:int>',
    rows: [
      [20, 10, 11],
      [40, 20, 22],
    ],
  });
  await assert.rejects(run(withColumns(pairs, { c: '1', C: '2' })), { errorClass: 'COLUMN_ALREADY_EXISTS' });
});

test('drop and rename ignore what matches no column', async () => {
  const dropped = { kind: 'drop', child: pairs, columns: ['A', 'missing', expression('t.b + 1')] };
  const renamed = {
    kind: 'rename',
    child: dropped,
    renames: [
      ['b', 'c'],
      ['missing', 'x'],
      ['c', 'd'],
    ],
  };
  assert.deepEqual(await run(renamed), { schema: 'struct<d:int>', rows: [[10], [20]] });
});

test('toDF needs a name for each column', async () => {
  assert.equal((await run({ kind: 'toDF', child: pairs, columns: ['x', 'y'] })).schema, 'struct<x:int,y:int>');
  await assert.rejects(run({ kind: 'toDF', child: pairs, columns: ['x'] }), {
    errorClass: 'ASSIGNMENT_ARITY_MISMATCH',
  });
});

test('a filter can name a column that earlier projections dropped', async () => {
  const narrowed = project(project(pairs, expression('a + 1 AS c')), expression('c * 2 AS d'));
  assert.deepEqual(await run(filter(narrowed, 'b = 20 AND c = 3')), { schema: 'struct<d:int>', rows: [[6]] });
});

test('a filter right above an aggregate can call further aggregate functions', async () => {
  const grouped = { kind: 'aggregate', child: pairs, groupBy: [expression('a')], items: [expression('a')] };
  assert.deepEqual((await run(filter(grouped, 'max(b) = 10'))).rows, [[1]]);
});

test('in a self-join, a column belongs to the DataFrame that it came from most directly', async () => {
  const left = identified(1, pairs);
  const right = identified(2, filter(left, 'a = 2'));
  const condition = { kind: 'call', name: ['<'], builtIn: true, args: [columnOf(1, 'a'), columnOf(2, 'a')] };
  const join = { kind: 'join', type: 'inner', left, right, condition };
  assert.deepEqual((await run(project(join, columnOf(2, 'b'), columnOf(1, 'b')))).rows, [[20, 10]]);
  assert.deepEqual((await run(project(join, { kind: 'star', qualifier: [], planId: 1 }))).rows, [[1, 10]]);
  assert.deepEqual((await run({ kind: 'drop', child: join, columns: [columnOf(2, 'a')] })).rows, [[1, 10, 20]]);
  await assert.rejects(run({ ...join, right: left }), { errorClass: 'AMBIGUOUS_COLUMN_REFERENCE' });
  await assert.rejects(run(project(left, columnOf(2, 'a'))), { errorClass: 'CANNOT_RESOLVE_DATAFRAME_COLUMN' });
});

test('dropDuplicates keeps one whole row for each value of its columns', async () => {
  const child = query("VALUES (1, 'x', NULL), (1, 'x', NULL), (1, 'y', 5)");
  const { rows } = await run({ kind: 'distinct', child, columns: ['col2'] });
  assert.deepEqual(rows.sort(), [
    [1, 'x', null],
    [1, 'y', 5],
  ]);
});

test('unionByName matches columns and nested fields by name', async () => {
  const left = "SELECT 1 AS a, array(named_struct('x', 2, 'y', 3)) AS s";
  assert.deepEqual(await run(unionByName(left, "SELECT array(named_struct('y', 6, 'x', 5L)) AS S, 4 AS a")), {
    schema: 'struct<a:int,s:array<struct<x:bigint,y:int>>>',
    rows: [
      [1, [[2, 3]]],
      [4, [[5, 6]]],
    ],
  });
  const partial = "SELECT array(named_struct('z', 7), NULL) AS s, 8 AS b";
  assert.deepEqual(await run(unionByName(left, partial, true)), {
    schema: 'struct<a:int,s:array<struct<x:int,y:int,z:int>>,b:int>',
    rows: [
      [1, [[2, 3, null]], null],
      [null, [[null, null, 7], null], 8],
    ],
  });
  await assert.rejects(run(unionByName(left, partial)), /allowMissingColumns/);
});

test('unpivot without value columns takes all but the ids', async () => {
  const child = query("SELECT 'k' AS id, 1 AS a, CAST(NULL AS BIGINT) AS b");
  const unpivot = { kind: 'unpivot', child, ids: [expression('id')], nameColumn: 'n', valueColumns: ['v'] };
  assert.deepEqual(await run({ ...unpivot, includeNulls: true }), {
    schema: 'struct<id:string,n:string,v:bigint>',
    rows: [
      ['k', 'a', 1],
      ['k', 'b', null],
    ],
  });
});
