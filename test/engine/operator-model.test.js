// Sorts, groups and windows over several batches, in memory and spilled, against plain JavaScript.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sessionFor } from '../tools/fixtures.js';
import { KEY_VALUES, rankOf, seeded, sortedText } from './random.js';

const PLACES = {
  'in memory': {},
  spilled: { 'firesteel.spill.always': true },
  'on the pool under a small limit': { 'firesteel.pool.always': true, 'firesteel.memory.limit': '1m' },
};
const ROW_COUNT = 9000;

async function makeRows(spark, type, random) {
  const rows = Array.from({ length: ROW_COUNT }, (_, id) => ({
    id,
    key: random.pick([null, ...KEY_VALUES[type]]),
    bucket: random.below(300),
    amount: random.below(10) === 0 ? null : random.below(1000),
  }));
  await spark.createDataFrame(rows, `id INT, key ${type}, bucket INT, amount INT`).createOrReplaceTempView('t');
  return rows.map((row) => ({ ...row, rank: rankOf(type, row.key) }));
}

function groupsOf(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) (groups.get(keyOf(row)) ?? groups.set(keyOf(row), []).get(keyOf(row))).push(row);
  return [...groups.values()];
}

const amountsOf = (rows) => rows.map((row) => row.amount).filter((amount) => amount !== null);
const sumOf = (rows) => amountsOf(rows).reduce((sum, amount) => sum + amount, null);
const maxOf = (rows) => amountsOf(rows).reduce((best, amount) => Math.max(best, amount), null);

for (const [place, settings] of Object.entries(PLACES)) {
  test(`sorts and top rows of every key type agree with the model ${place}`, async (t) => {
    const spark = sessionFor(t, settings);
    for (const [seed, type] of Object.keys(KEY_VALUES).entries()) {
      const random = seeded(seed + place.length);
      const rows = await makeRows(spark, type, random);
      const [sign, nulls] = [random.pick([1, -1]), random.pick(['FIRST', 'LAST'])];
      const position = ({ rank }) => (rank === null ? (nulls === 'FIRST' ? -100 : 100) : sign * rank);
      const expected = rows
        .toSorted((one, other) => position(one) - position(other) || other.bucket - one.bucket || one.id - other.id)
        .map(({ id }) => [id]);
      const sql = `SELECT id FROM t ORDER BY key ${sign > 0 ? 'ASC' : 'DESC'} NULLS ${nulls}, bucket DESC, id`;
      assert.deepEqual(await spark.sql(sql).collect({ arrays: true }), expected, `${sql} over ${type}`);
      assert.deepEqual(
        await spark.sql(`${sql} LIMIT 40 OFFSET 3`).collect({ arrays: true }),
        expected.slice(3, 43),
        `the top of ${sql} over ${type}`,
      );
    }
  });

  test(`groups of every key type agree with the model ${place}`, async (t) => {
    const spark = sessionFor(t, settings);
    for (const [seed, type] of Object.keys(KEY_VALUES).entries()) {
      const rows = await makeRows(spark, type, seeded(seed));
      const expected = groupsOf(rows, ({ rank, bucket }) => `${rank} ${bucket}`).map((group) => [
        group[0].id,
        group.length,
        sumOf(group),
        maxOf(group),
        amountsOf(group).sort((one, other) => one - other),
      ]);
      const sql =
        'SELECT min(id), count(*), sum(amount), max(amount), sort_array(collect_list(amount)) FROM t GROUP BY key, bucket';
      assert.deepEqual(sortedText(await spark.sql(sql).collect({ arrays: true })), sortedText(expected), type);
    }
  });

  test(`window frames over partitions of several pages agree with the model ${place}`, async (t) => {
    const spark = sessionFor(t, settings);
    const rows = await makeRows(spark, 'BOOLEAN', seeded(5));
    const expected = groupsOf(rows, ({ id }) => id < 8500).flatMap((partition) => {
      const sorted = partition.toSorted((one, other) => one.bucket - other.bucket || one.id - other.id);
      const byBucket = Array.from({ length: 300 }, (_, bucket) =>
        sumOf(sorted.filter((row) => row.bucket >= bucket - 2 && row.bucket <= bucket + 1)),
      );
      return sorted.map((row, at) => [
        row.id,
        at + 1,
        maxOf(sorted.slice(Math.max(0, at - 30), at + 5)),
        sorted.length - at,
        sorted[at + 5000]?.id ?? null,
        byBucket[row.bucket],
      ]);
    });
    const sql = `
      SELECT id, row_number() OVER w,
        max(amount) OVER (PARTITION BY id < 8500 ORDER BY bucket, id ROWS BETWEEN 30 PRECEDING AND 4 FOLLOWING),
        count(*) OVER (PARTITION BY id < 8500 ORDER BY bucket, id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING),
        lead(id, 5000) OVER w,
        sum(amount) OVER (PARTITION BY id < 8500 ORDER BY bucket RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING)
      FROM t WINDOW w AS (PARTITION BY id < 8500 ORDER BY bucket, id)`;
    assert.deepEqual(sortedText(await spark.sql(sql).collect({ arrays: true })), sortedText(expected));
  });
}

test('a sort merges more runs than one pass takes', async (t) => {
  const spark = sessionFor(t, { 'firesteel.spill.always': true });
  const rows = await spark.sql('SELECT id * 7919 % 150001 AS n FROM range(0, 150001, 1, 1) ORDER BY n DESC').collect();
  assert.equal(rows.length, 150_001);
  assert.ok(rows.every(({ n }, at) => n === 150_000 - at));
});

test('a filter on a rank keeps only the first rows of each group before the exchange', async (t) => {
  const query = sessionFor(t).sql(`
    SELECT id FROM (SELECT id, rank() OVER (PARTITION BY id % 3 ORDER BY id DIV 6 DESC) AS place FROM range(300000))
    WHERE place <= 1 ORDER BY id`);
  assert.deepEqual(await query.collect({ arrays: true }), [[299994], [299995], [299996], [299997], [299998], [299999]]);
  assert.match(await query.explainString('analyze'), /WindowGroupLimit.*\{rows: \d\d?\}/);
});

test('sums and extremes stay exact past 2^53', async (t) => {
  const spark = sessionFor(t, { 'firesteel.pool.always': true });
  const rows = await spark
    .sql(
      'SELECT sum(n) AS total, min(n) AS least, max(n) AS most, min(-n) AS lowest FROM (SELECT 9007199254740900 + id AS n FROM range(201))',
    )
    .collect();
  assert.deepEqual(rows, [
    { total: 201n * 9007199254741000n, least: 9007199254740900, most: 9007199254741100n, lowest: -9007199254741100n },
  ]);
});
