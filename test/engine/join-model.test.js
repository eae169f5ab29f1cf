// Every join strategy and type, in memory and spilled, against nested loops over arrays.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sessionFor } from '../tools/fixtures.js';
import { KEY_VALUES, rankOf, seeded, sortedText } from './random.js';

const STRATEGIES = {
  broadcast: 'BroadcastHashJoin',
  shuffleHash: 'ShuffledHashJoin',
  merge: 'SortMergeJoin',
  nestedLoop: 'BroadcastNestedLoopJoin',
  cartesian: 'CartesianProduct',
};

const equal = (left, right) => left.rank !== null && left.rank === right.rank;
const CONDITIONS = {
  'l.key = r.key': equal,
  'l.key <=> r.key': (left, right) => left.rank === right.rank,
  'l.key = r.key AND l.extra < r.extra': (left, right) =>
    equal(left, right) && left.extra !== null && right.extra !== null && left.extra < right.extra,
  'l.key = r.key AND l.extra <=> r.extra': (left, right) => equal(left, right) && left.extra === right.extra,
  'l.key = r.key OR l.extra = r.extra': (left, right) =>
    equal(left, right) || (left.extra !== null && left.extra === right.extra),
};

function expectedByQuery(lefts, rights, condition) {
  const matches = CONDITIONS[condition];
  const pairs = lefts.flatMap((left) =>
    rights.filter((right) => matches(left, right)).map((right) => [left.id, right.id]),
  );
  const hasMatch = (left) => pairs.some(([id]) => id === left.id);
  const leftOnly = lefts.filter((left) => !hasMatch(left)).map(({ id }) => [id, null]);
  const rightOnly = rights.filter((right) => !pairs.some(([, id]) => id === right.id)).map(({ id }) => [null, id]);
  const ids = (rows) => rows.map(({ id }) => [id]);
  return {
    [`SELECT l.id, r.id FROM l JOIN r ON ${condition}`]: pairs,
    [`SELECT l.id, r.id FROM l LEFT JOIN r ON ${condition}`]: [...pairs, ...leftOnly],
    [`SELECT l.id, r.id FROM l RIGHT JOIN r ON ${condition}`]: [...pairs, ...rightOnly],
    [`SELECT l.id, r.id FROM l FULL JOIN r ON ${condition}`]: [...pairs, ...leftOnly, ...rightOnly],
    [`SELECT l.id FROM l SEMI JOIN r ON ${condition}`]: ids(lefts.filter(hasMatch)),
    [`SELECT l.id FROM l ANTI JOIN r ON ${condition}`]: ids(lefts.filter((left) => !hasMatch(left))),
    [`SELECT l.id, EXISTS (SELECT 1 FROM r WHERE ${condition}) FROM l`]: lefts.map((left) => [left.id, hasMatch(left)]),
    'SELECT l.id, r.id FROM l CROSS JOIN r': lefts.flatMap((left) => rights.map((right) => [left.id, right.id])),
    'SELECT id FROM l WHERE key NOT IN (SELECT key FROM r)': ids(
      lefts.filter((left) =>
        rights.every((right) => left.rank !== null && right.rank !== null && left.rank !== right.rank),
      ),
    ),
  };
}

/** An empty side is made by a filter that the optimizer cannot see through, so the join still runs. */
async function makeSide(spark, name, type, count, random) {
  const rows = Array.from({ length: count + 1 }, (_, id) => ({
    id,
    key: random.pick([null, ...KEY_VALUES[type]]),
    extra: random.pick([null, 1, 2, 3]),
  }));
  await spark.createDataFrame(rows, `id INT, key ${type}, extra INT`).createOrReplaceTempView(`all_${name}`);
  await spark.sql(`CREATE OR REPLACE TEMP VIEW ${name} AS SELECT * FROM all_${name} WHERE abs(id) < ${count}`);
  return rows.slice(0, count).map((row) => ({ ...row, rank: rankOf(type, row.key) }));
}

const SIZES = [
  [25, 9],
  [8, 30],
  [0, 6],
  [7, 0],
  [16, 16],
  [0, 0],
  [1, 12],
];
const PLACES = {
  'in memory': {},
  spilled: { 'firesteel.spill.always': true, 'spark.sql.shuffle.partitions': 2 },
  'spilled on the pool': {
    'firesteel.spill.always': true,
    'firesteel.pool.always': true,
    'spark.sql.shuffle.partitions': 3,
    'spark.shuffle.compress': true,
  },
};

let seed = 0;
for (const [strategy, operator] of Object.entries(STRATEGIES)) {
  for (const [place, settings] of Object.entries(PLACES)) {
    const firstSeed = (seed += 100);
    test(`${strategy} joins agree with the model ${place}`, async (t) => {
      const spark = sessionFor(t, { ...settings, 'firesteel.join.strategy': strategy });
      for (const [round, type] of Object.keys(KEY_VALUES).entries()) {
        const random = seeded(firstSeed + round);
        const [leftCount, rightCount] = SIZES[(round + firstSeed / 100) % SIZES.length];
        const lefts = await makeSide(spark, 'l', type, leftCount, random);
        const rights = await makeSide(spark, 'r', type, rightCount, random);
        for (const [sql, expected] of Object.entries(
          expectedByQuery(lefts, rights, random.pick(Object.keys(CONDITIONS))),
        )) {
          const actual = await spark.sql(sql).collect({ arrays: true });
          assert.deepEqual(
            sortedText(actual),
            sortedText(expected),
            `${sql}, with ${type} keys and seed ${firstSeed + round}`,
          );
        }
      }
      assert.match(
        await spark.sql('SELECT * FROM all_l l JOIN all_r r ON l.key = r.key').explainString(),
        new RegExp(operator),
      );
    });
  }
}

for (const strategy of ['shuffleHash', 'merge']) {
  test(`a ${strategy} join in which one key outgrows the memory limit`, async (t) => {
    const spark = sessionFor(t, { 'firesteel.join.strategy': strategy, 'firesteel.memory.limit': '2m' });
    const rows = await spark
      .sql(
        `SELECT /*+ SHUFFLE_HASH(r) */ count(*) AS pairs, count(l.id) AS lefts, count(r.id) AS rights, sum(r.id) AS total
         FROM (SELECT id, id AS key FROM range(200000)) l
         FULL JOIN (SELECT id, CASE WHEN id < 90000 THEN 7 ELSE id * 2 END AS key FROM range(120000)) r ON l.key = r.key`,
      )
      .collect();
    // Key 7 and 10,000 even keys match, 20,000 right rows do not, and neither do the other left rows.
    assert.deepEqual(rows, [
      { pairs: 120_000 + 189_999, lefts: 100_000 + 189_999, rights: 120_000, total: (119_999 * 120_000) / 2 },
    ]);
  });
}
