// What PySpark cannot answer: calls that it lacks, JavaScript's own mistakes, and costs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { functions as F, SparkSession, Window } from 'firesteel';

const spark = SparkSession.builder().config('spark.sql.planChangeValidation', true).create();
const rowsOf = (frame) => frame.collect({ arrays: true });
const chain = (length, step) => Array.from({ length }, (_, at) => at).reduce(step, spark.range(3));

test('a long chain of withColumn means what its steps mean one by one', async () => {
  const steps = [
    (at) => [`c${at % 7}`, F.col('id').multiply(at)],
    () => ['ID', F.col('id').plus(F.col('c0')).mod(11)],
    () => ['two', F.lit(2)],
    () => ['scaled', F.expr('1.5 * two')],
    (at) => [`pair${at % 2}`, F.struct('two', 'id')],
    (at) => ['total', at % 4 === 0 ? F.sum('id').over(Window.orderBy('id')) : F.lit(0)],
    () => ['noise', F.rand(1)],
    () => ['none', F.col('noise').minus(F.col('noise'))],
    () => ['field', F.col('pair0.id')],
  ];
  const step = (frame, at) => frame.withColumn(...steps[at % steps.length](at));
  const [together, apart] = [chain(63, step), chain(63, (frame, at) => step(frame, at).select('*'))];
  assert.equal((await together.schema()).toDDL(), (await apart.schema()).toDDL());
  assert.deepEqual(await rowsOf(together), await rowsOf(apart));
  await assert.rejects(together.withColumn('x', F.col('scald')).collect(), /scaled/);
});

test('the plan of a chain of withColumn grows in step with it', async () => {
  const planLength = async (length) => {
    const text = await chain(length, (frame, at) =>
      frame.withColumn(`c${1000 + at}`, F.col('id').plus(at)),
    ).explainString('extended');
    return text.slice(text.indexOf('== Analyzed')).split('\n').length;
  };
  assert.equal(await planLength(500), await planLength(50));
  const counted = chain(500, (frame, at) => frame.withColumn(`c${at + 1}`, F.col(at === 0 ? 'id' : `c${at}`).plus(1)));
  assert.deepEqual(await rowsOf(counted.select('c1', 'c500')), [
    [1, 500],
    [2, 501],
    [3, 502],
  ]);
});

test('a chain that is too deep to analyze says so', async () => {
  await assert.rejects(chain(50_000, (frame) => frame.limit(1)).collect(), {
    errorClass: 'FAILED_TO_PARSE_TOO_COMPLEX',
  });
});

test('a column of a DataFrame tells it from a filtered copy of itself', async () => {
  const all = spark.range(3);
  const last = all.filter('id = 2');
  const pairs = all
    .join(last, all.col('id').lt(last.col('id')))
    .select(all.col('id'), last.col('id'))
    .orderBy(all.col('id'));
  assert.deepEqual(await rowsOf(pairs), [
    [0, 2],
    [1, 2],
  ]);
  await assert.rejects(all.select(spark.range(1).col('id')).collect(), {
    errorClass: 'CANNOT_RESOLVE_DATAFRAME_COLUMN',
  });
});

test('random columns and splits without a seed are the same at each action', async () => {
  const noisy = spark.range(200).withColumn('noise', F.rand());
  const parts = await Promise.all(noisy.randomSplit([1, 1, 2]).map(rowsOf));
  assert.deepEqual(
    parts.flat().sort(([one], [other]) => one - other),
    await rowsOf(noisy),
  );
});

test('sketches never miss what they were given', async () => {
  const words = spark.range(1000).selectExpr('id', "concat('w', id % 10) AS word");
  const counts = await words.stat.countMinSketch('word', 5, 2000, 1);
  assert.deepEqual([counts.depth, counts.width, counts.totalCount], [5, 2000, 1000]);
  assert.deepEqual([counts.estimateCount('w3'), counts.estimateCount('other')], [100, 0]);
  assert.equal((await words.stat.countMinSketch('id', 0.0001, 0.99, 1)).estimateCount(7), 1);
  const filter = await words.stat.bloomFilter('id', 1000, 0.01);
  const claimed = Array.from({ length: 11_000 }, (_, id) => filter.mightContain(id));
  assert.ok(claimed.slice(0, 1000).every(Boolean));
  assert.ok(claimed.slice(1000).filter(Boolean).length < 200);
});

test('foreach waits for each call', async () => {
  const seen = [];
  await spark
    .range(3)
    .foreach(async ({ id }) => seen.push(await new Promise((resolve) => setTimeout(resolve, 3 - id, id))));
  assert.deepEqual(seen, [0, 1, 2]);
});

test('sessions share global views and the cache, and keep their settings and other views apart', async () => {
  const other = spark.newSession();
  other.conf.set('spark.sql.ansi.enabled', false);
  other.range(2).selectExpr('uuid()').cache().createGlobalTempView('keys');
  other.range(1).createTempView('own');
  assert.deepEqual(await rowsOf(spark.table('global_temp.keys')), await rowsOf(other.table('global_temp.keys')));
  assert.deepEqual([spark.conf.get('spark.sql.ansi.enabled'), await spark.catalog.tableExists('own')], ['true', false]);
  spark.catalog.dropGlobalTempView('keys');
  assert.deepEqual(await other.catalog.tableExists('global_temp.keys'), false);
});

test('a wrong argument is refused where it is passed', () => {
  const frame = spark.range(1);
  for (const [attempt, message] of [
    [() => frame.withColumn('a', 1), /not a Column/],
    [() => frame.filter(F.col('id') > 1), /operators do not work/],
    [() => frame.filter(true), /column or its name/],
    [() => frame.select(F.desc('id')), /sort direction/],
    [() => frame.union([]), /DataFrame is needed/],
    [() => frame.sample(2), /from 0 to 1/],
    [() => frame.randomSplit([0]), /weights/],
    [() => frame.na.replace('id', new Map([[1, 'one']])), /all numbers/],
    [() => frame.rollup('id').pivot('id'), /not rollup/],
    [() => F.col('id').otherwise(1), /must follow/],
    [() => F.lit(undefined), /null for NULL/],
  ]) {
    assert.throws(attempt, { name: 'FiresteelError', message });
  }
});
