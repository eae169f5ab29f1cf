import assert from 'node:assert/strict';
import { test } from 'node:test';
import { functions as F } from 'firesteel';
import { SHAPES, totalOf } from '../../dist/benchmarks/sizes/shapes.js';
import { folderWith, sessionFor } from '../tools/fixtures.js';

/** To keep the suite quick, the others run at a tenth of their size. `npm run bench:sizes` runs all in full. */
const IN_FULL = ['columns', 'in', 'values', 'unions', 'withColumn', 'joins', 'files', 'plus'];
const TOO_COMPLEX = { errorClass: 'FAILED_TO_PARSE_TOO_COMPLEX' };

const repeat = (count, first, step) =>
  Array.from({ length: count }).reduce((last, _, index) => step(last, index), first);

for (const [name, shape] of Object.entries(SHAPES)) {
  const size = IN_FULL.includes(name) ? shape.size : shape.size / 10;
  test(`${shape.title}: ${size}`, async (t) => {
    const trial = { spark: sessionFor(t), size, folder: folderWith(t) };
    shape.prepare?.(trial);
    assert.equal(totalOf(await (await shape.query(trial)).collect()), shape.total(size));
  });
}

test('a chain of thousands of calls over a file costs no stack', async (t) => {
  const file = sessionFor(t)
    .read.schema('n INT')
    .csv(folderWith(t, { 'a.csv': '1\n2\n' }));
  assert.deepEqual(await repeat(4000, file, (frame) => frame.filter(F.col('n').gt(1))).collect(), [{ n: 2 }]);
});

test('a long chain still sees the columns that its steps dropped or renamed', async (t) => {
  const rows = sessionFor(t).sql('SELECT id AS a, id * 2 AS b, 0 AS c FROM range(4)');
  const long = repeat(20, rows, (frame) => frame.drop('absent'));
  const dropped = long.drop('b').filter('a >= 0').filter('b > 0').filter('a < 3');
  assert.deepEqual(await dropped.withColumnRenamed('a', 'x').withColumnRenamed('x', 'y').filter('x > 1').collect(), [
    { y: 2, c: 0 },
  ]);
  const swapped = long.withColumnRenamed('a', 't').withColumnRenamed('B', 'a').withColumnRenamed('c', 'b');
  assert.deepEqual(await swapped.filter('t = 3').collect(), [{ t: 3, a: 6, b: 0 }]);
});

test('chained unions widen from the left, and fill missing columns', async (t) => {
  const spark = sessionFor(t);
  const [a, b, c] = ['1 AS x', '2.5D AS y, 2 AS x', '3.5D AS x'].map((items) => spark.sql(`SELECT ${items}`));
  assert.deepEqual(await [a, b, b, c].reduce((all, next) => all.unionByName(next, true)).collect(), [
    { x: 1, y: null },
    { x: 2, y: 2.5 },
    { x: 2, y: 2.5 },
    { x: 3.5, y: null },
  ]);
  assert.deepEqual(await a.union(a).union(c).hiveResultString(), ['1.0', '1.0', '3.5']);
});

test('a long list of rows of several shapes keeps its values, and the places of its errors', async (t) => {
  const spark = sessionFor(t);
  const rows = Array.from({ length: 200 }, (_, n) => [`(${n}, 'a')`, `(-(-${n}), NULL)`, `(${n}, upper('b'))`][n % 3]);
  const listed = (list) => spark.sql(`VALUES ${list.join(',\n')}`).collect({ arrays: true });
  assert.deepEqual(
    await listed(rows),
    rows.map((_, n) => [n, ['a', null, 'B'][n % 3]]),
  );
  await assert.rejects(listed(rows.with(150, '(1 2)')), /PARSE_SYNTAX_ERROR.*At line 151, column 4/s);
  await assert.rejects(listed(rows.with(152, "(1, unknown('b'))")), /UNRESOLVED_ROUTINE.*At line 153, column 5/s);
  await spark.sql('CREATE TABLE t (n INT, s STRING) USING csv');
  await spark.sql(`INSERT INTO t VALUES ${rows}`);
  assert.deepEqual(await spark.sql('SELECT sum(n), count(s) FROM t').hiveResultString(), ['19900\t133']);
});

test('a statement that would fill the heap is refused', async (t) => {
  await assert.rejects(
    sessionFor(t)
      .sql(`SELECT 1 IN (${'1,'.repeat(250_000)}1)`)
      .collect(),
    /more than 500,000 words/,
  );
});

test('what doubles at each step is refused', async (t) => {
  const spark = sessionFor(t);
  assert.throws(() => repeat(60, F.col('id'), (column) => column.plus(column)), TOO_COMPLEX);
  await assert.rejects(repeat(60, spark.range(1), (frame) => frame.union(frame)).count(), TOO_COMPLEX);
  const nested = repeat(60, 'id', (inner, index) => `nullif(${inner}, ${index})`);
  await assert.rejects(spark.sql(`SELECT ${nested} FROM range(1)`).collect(), TOO_COMPLEX);
});

test('more partitions than tasks could ever serve are refused', async (t) => {
  const spark = sessionFor(t);
  const tooMany = /2,147,483,647 partitions are more than the limit of 100,000/;
  await assert.rejects(spark.sql('SELECT * FROM range(0, 5, 1, 2147483647)').collect(), tooMany);
  await assert.rejects(
    spark.sql('SELECT /*+ REPARTITION_BY_RANGE(2147483647, id) */ * FROM range(5)').collect(),
    tooMany,
  );
  await assert.rejects(
    spark
      .range(5)
      .repartition(2 ** 31 - 1)
      .collect(),
    tooMany,
  );
  assert.throws(() => spark.conf.set('spark.sql.shuffle.partitions', 100_001), /from 1 to 100000/);
  assert.equal(
    await spark
      .range(5)
      .coalesce(2 ** 31 - 1)
      .count(),
    5,
  );
});

test('windows that pass on too many columns are refused', async (t) => {
  const columns = Array.from({ length: 5000 }, (_, n) => `c${n} INT`).join();
  const wide = sessionFor(t)
    .read.schema(columns)
    .csv(folderWith(t, { 'a.csv': '1' }));
  const windows = Array.from({ length: 110 }, (_, n) => `max(c0) OVER (PARTITION BY c${n})`);
  await assert.rejects(wide.selectExpr('*', ...windows).collect(), /pass on more than 500,000 columns/);
});

test('a long statement goes to a worker once, and its errors keep their place', async (t) => {
  // A copy for each of the calls would take 6 GB.
  const calls = Array.from({ length: 1000 }, (_, n) => `id + ${n}`);
  const query = `SELECT ${calls} /* ${'x'.repeat(6_000_000)} */,\n1 div id FROM range(3)`;
  const spark = sessionFor(t, { 'firesteel.pool.always': 'true' });
  await assert.rejects(spark.sql(query).collect(), /DIVIDE_BY_ZERO.*At line 2, column 1/s);
});

test('DISTINCT aggregates of one type share a column, and not their values', async (t) => {
  const query = sessionFor(t)
    .sql(`SELECT count(DISTINCT a), count(DISTINCT b), count(DISTINCT a, b), count(DISTINCT b, c),
    sum(DISTINCT c) FILTER (WHERE a = 1), count(DISTINCT s), sum(b)
    FROM VALUES (1, 1, 5, 'x'), (1, 2, 5, 'x'), (2, 1, 7, NULL), (NULL, 3, 1, 'y'), (1, 2, 6, 'z') t(a, b, c, s)`);
  assert.deepEqual(await query.collect({ arrays: true }), [[2, 3, 3, 5, 11, 3, 9]]);
});

test('what outgrows the stack is refused, and the session goes on', async (t) => {
  const spark = sessionFor(t);
  await assert.rejects(
    spark
      .range(1)
      .select(repeat(20_000, F.col('id'), (sum) => sum.plus(1)))
      .collect(),
    TOO_COMPLEX,
  );
  await assert.rejects(repeat(20_000, spark.range(1), (frame) => frame.select('id')).explainString(), TOO_COMPLEX);
  await assert.rejects(spark.sql(`SELECT ${'('.repeat(251)}1${')'.repeat(251)}`).collect(), TOO_COMPLEX);
  assert.equal(await spark.range(3).count(), 3);
});

test('a regular expression that backtracks without end can be cancelled', async (t) => {
  const spark = sessionFor(t);
  const query = "SELECT repeat('a', 60 + id) || '!' RLIKE '^(a+)+$' AS found FROM range(2)";
  await assert.rejects(spark.sql(query).collect(AbortSignal.timeout(500)), { name: 'TimeoutError' });
  await assert.rejects(spark.sql("VALUES (repeat('a', 60) || '!' RLIKE '^(a+)+$')").collect(), /has run for 2 seconds/);
  assert.deepEqual(await spark.sql(query.replace('60', '3').replace('!', 'a')).collect(), [
    { found: true },
    { found: true },
  ]);
});
