import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { sessionFor } from '../tools/fixtures.js';

const planOf = (spark, sql) => spark.sql(sql).explainString();
const count = (text, pattern) => text.match(new RegExp(pattern, 'g'))?.length ?? 0;
const JOIN = 'FROM range(1000) small JOIN range(90000) large ON small.id = large.id';

test("hints choose the join with Spark's precedence", async (t) => {
  const spark = sessionFor(t);
  const expectations = {
    'BROADCAST(large)': /BroadcastHashJoin .* BuildRight/,
    'MAPJOIN(large)': /BroadcastHashJoin .* BuildRight/,
    'BROADCASTJOIN(small, large)': /BroadcastHashJoin .* BuildLeft/,
    'SHUFFLE_MERGE(small)': /SortMergeJoin/,
    'MERGEJOIN(large), SHUFFLE_HASH(small)': /SortMergeJoin/,
    'MERGE(small), BROADCAST(large)': /BroadcastHashJoin .* BuildRight/,
    'SHUFFLE_REPLICATE_NL(small), SHUFFLE_HASH(large)': /ShuffledHashJoin .* BuildRight/,
    'SHUFFLE_REPLICATE_NL(small)': /CartesianProduct/,
  };
  for (const [hints, operator] of Object.entries(expectations)) {
    assert.match(await planOf(spark, `SELECT /*+ ${hints} */ * ${JOIN}`), operator, hints);
  }
});

test('a hint that cannot apply gives a warning', async (t) => {
  const warned = once(process, 'warning');
  assert.match(
    await planOf(sessionFor(t), 'SELECT /*+ MERGE(a) */ * FROM range(5) a JOIN range(5) b ON a.id < b.id'),
    /NestedLoop/,
  );
  assert.match((await warned)[0].message, /merge was ignored.*no equality/);
});

test("Spark's join settings are obeyed once they are set", async (t) => {
  const spark = sessionFor(t);
  assert.match(await planOf(spark, `SELECT * ${JOIN}`), /BroadcastHashJoin .* BuildLeft/);
  spark.conf.set('spark.sql.autoBroadcastJoinThreshold', -1);
  assert.match(await planOf(spark, `SELECT * ${JOIN}`), /SortMergeJoin/);
  spark.conf.set('spark.sql.join.preferSortMergeJoin', false);
  assert.match(await planOf(spark, `SELECT * ${JOIN}`), /ShuffledHashJoin/);
});

test('a large product is warned of, or refused', async (t) => {
  const spark = sessionFor(t);
  await spark.sql('CREATE TABLE numbers USING parquet AS SELECT id AS n FROM range(40000)');
  const sql = 'SELECT * FROM numbers, range(50000)';
  const warned = once(process, 'warning');
  await planOf(spark, sql);
  assert.match((await warned)[0].message, /numbers with a range .* pairs of rows/);
  spark.conf.set('spark.sql.crossJoin.enabled', false);
  await assert.rejects(planOf(spark, sql), { errorClass: 'CARTESIAN_PRODUCT_DISABLED' });
});

test('rows that are already in place are not exchanged or sorted again', async (t) => {
  const spark = sessionFor(t, { 'firesteel.join.strategy': 'shuffleHash' });
  const grouped = await planOf(spark, `SELECT large.id, count(*) ${JOIN} GROUP BY large.id`);
  assert.equal(count(grouped, 'Exchange'), 2);
  const windowed = await planOf(
    spark,
    'SELECT sum(id) OVER (PARTITION BY key) FROM (SELECT id, id % 7 AS key FROM range(90000) CLUSTER BY key)',
  );
  assert.deepEqual([count(windowed, 'Exchange'), count(windowed, 'Sort')], [1, 1]);
});

test('partitioning hints and settings decide the partitions', async (t) => {
  const spark = sessionFor(t);
  const partitions = async (inner) =>
    (
      await spark
        .sql(`SELECT count(DISTINCT part) AS n FROM (SELECT spark_partition_id() AS part FROM (${inner}))`)
        .collect()
    )[0].n;
  assert.equal(await partitions('SELECT /*+ REPARTITION(5) */ * FROM range(1000)'), 5);
  assert.equal(await partitions('SELECT /*+ REPARTITION(3, id) */ * FROM range(1000)'), 3);
  assert.equal(await partitions('SELECT /*+ REPARTITION_BY_RANGE(4, id) */ * FROM range(1000)'), 4);
  assert.equal(await partitions('SELECT /*+ COALESCE(2) */ * FROM range(0, 1000, 1, 8)'), 2);
});

test('equal parts of a query run once', async (t) => {
  const side = 'SELECT id % 1000 AS key, count(*) AS n FROM range(200000) GROUP BY 1';
  const plan = await sessionFor(t)
    .sql(`SELECT sum(a.n * b.n) FROM (${side}) a JOIN (${side}) b ON a.key > b.key`)
    .explainString('analyze');
  assert.equal(count(plan, 'partial_count.*\\{rows'), 1);
});

// The optimizer cannot know how many rows these filters keep.
const keeping = (rows, share) =>
  `(SELECT id FROM range(${rows}) WHERE ${share === 'all' ? 'id % 1 = 0 AND id DIV 9999999 = 0 AND sign(id + 1) = 1' : 'id % 1000 < 1'})`;

test('a build side that proves large changes places with the other', async (t) => {
  const query = sessionFor(t).sql(
    `SELECT count(*) AS n FROM ${keeping(600_000, 'all')} a JOIN range(60000) b ON a.id = b.id`,
  );
  assert.deepEqual(await query.collect(), [{ n: 60_000 }]);
  assert.match(await query.explainString('analyze'), /Final Plan[^]*BuildRight[^]*Initial Plan[^]*BuildLeft/);
});

test('a broadcast that proves too large becomes a shuffle, and a shuffle that proves small a broadcast', async (t) => {
  const spark = sessionFor(t, { 'spark.sql.autoBroadcastJoinThreshold': '200k' });
  const grown = spark.sql(`SELECT count(*) AS n FROM ${keeping(90_000, 'all')} a JOIN range(200000) b ON a.id = b.id`);
  assert.deepEqual(await grown.collect(), [{ n: 90_000 }]);
  assert.match(
    await grown.explainString('analyze'),
    /Final Plan[^]*SortMergeJoin[^]*Initial Plan[^]*BroadcastHashJoin/,
  );
  const shrunk = spark.sql(
    `SELECT count(*) AS n FROM ${keeping(300_000, 'few')} a JOIN range(400000) b ON a.id = b.id`,
  );
  assert.deepEqual(await shrunk.collect(), [{ n: 300 }]);
  assert.match(
    await shrunk.explainString('analyze'),
    /Final Plan[^]*BroadcastHashJoin[^]*Initial Plan[^]*SortMergeJoin/,
  );
});

test('EXPLAIN ANALYZE gives rows, time and spill', async (t) => {
  const [{ plan }] = await sessionFor(t, { 'firesteel.spill.always': true })
    .sql('EXPLAIN ANALYZE SELECT id % 10, count(*) FROM range(1000) GROUP BY 1')
    .collect();
  assert.match(plan, /HashAggregate.*\{rows: 10, tasks: 1, time: [\d.]+ ms, spill: [1-9]\d* bytes\}/);
});
