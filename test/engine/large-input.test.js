// The short cuts that only large input takes, against plain JavaScript.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sessionFor } from '../tools/fixtures.js';

const ROW_COUNT = 450_000;
const PRIME = 1_000_003;
const SCATTERED = `(id * 7919 % ${PRIME})`;
const scattered = (id) => (id * 7919) % PRIME;
const ids = Array.from({ length: ROW_COUNT }, (_, id) => id);
const rowsOf = (spark, sql) => spark.sql(sql).collect({ arrays: true });

/** The number of groups, and a sum that changes if any row is counted in another group. */
function fingerprint(rows, keyOf) {
  const groups = new Map();
  for (const id of rows) {
    const group = groups.get(keyOf(id)) ?? groups.set(keyOf(id), { count: 0, last: 0 }).get(keyOf(id));
    group.count++;
    group.last = id;
  }
  return [[groups.size, [...groups.values()].reduce((sum, { count, last }) => sum + count * last, 0)]];
}

const GROUP_KEYS = {
  'integers that lie close, with nulls': ['nullif(int(id % 977) - 500, 3)', (id) => id % 977],
  'sorted integers': ['id div 3', (id) => Math.floor(id / 3)],
  'a range that widens both ways': ['(id div 50) * (id % 3 - 1)', (id) => Math.floor(id / 50) * ((id % 3) - 1) + 0],
  'the last safe integers': ['9007199254740991 - id % 40', (id) => id % 40],
  'safe integers, and later others': ['9007199254740980 + id div 20000', (id) => Math.floor(id / 20000)],
  'keys that hardly repeat': [`${SCATTERED} % 400000`, (id) => scattered(id) % 400_000],
  'strings that hardly repeat': [`concat('key-', ${SCATTERED} % 400000)`, (id) => scattered(id) % 400_000],
};

test('groups agree with the model, also behind a filter that rejects few rows', async (t) => {
  const spark = sessionFor(t);
  const columns = Object.values(GROUP_KEYS).map(([sql], index) => `${sql} AS key${index}`);
  await spark.sql(`CACHE TABLE t AS SELECT id, id % 101 AS rare, id % 7 AS day, ${columns} FROM range(${ROW_COUNT})`);
  const kept = ids.filter((id) => id % 101 !== 0);
  const totals = (keys, filter) =>
    rowsOf(
      spark,
      `SELECT count(*), sum(n * last) FROM (SELECT count(*) n, max(id) last FROM t WHERE ${filter} GROUP BY ${keys})`,
    );
  for (const [index, [name, [, keyOf]]] of Object.entries(GROUP_KEYS).entries()) {
    assert.deepEqual(await totals(`key${index}`, 'rare <> 0'), fingerprint(kept, keyOf), name);
  }
  const pairs = fingerprint(ids, (id) => 7 * (id % 977) + (id % 7));
  assert.deepEqual(await totals('key0, day', 'true'), pairs);
  const distinct = 'SELECT sum(n) FROM (SELECT count(DISTINCT day) n FROM t GROUP BY key1)';
  assert.deepEqual(await rowsOf(spark, distinct), [[ROW_COUNT]]);
  // A rejected row must not reach the division.
  assert.deepEqual(await rowsOf(spark, 'SELECT sum(100 div rare) FROM t WHERE rare <> 0'), [
    [kept.reduce((sum, id) => sum + Math.floor(100 / (id % 101)), 0)],
  ]);
});

test('joins with tables past the cache agree with the model', async (t) => {
  const spark = sessionFor(t, { 'spark.master': 'local[1]' });
  const keys = (number) =>
    `${number} AS dense, ${number} * 4000000000007 AS sparse, concat('item-', ${number}) AS text`;
  await spark.sql(`CACHE TABLE facts AS SELECT id, ${keys(`${SCATTERED} % 250000`)} FROM range(${ROW_COUNT})`);
  await spark.sql(`CACHE TABLE items AS SELECT id % 9 AS weight, ${keys('(id * 7 % 200000)')} FROM range(200000)`);
  const matches = ids.map((id) => scattered(id) % 250_000).filter((key) => key < 200_000);
  const weights = new Map(ids.slice(0, 200_000).map((id) => [(id * 7) % 200_000, id % 9]));
  const expected = [[matches.length, matches.reduce((sum, key) => sum + weights.get(key), 0)]];
  for (const key of ['dense', 'sparse', 'text']) {
    const sql = `SELECT /*+ BROADCAST(items) */ count(*), sum(weight) FROM facts JOIN items USING (${key})`;
    assert.deepEqual(await rowsOf(spark, sql), expected, key);
  }
});

const SORT_KEYS = {
  'text with a common start': [`concat('same start ', ${SCATTERED} % 90000)`, (id) => `${scattered(id) % 90_000}`],
  'text of which some starts otherwise': [
    `concat(if(id % 50000 = 0, 'a', if(id % 50000 = 1, 'z', 'middle')), ${SCATTERED} % 500)`,
    (id) => `${['a', 'z'][id % 50_000] ?? 'middle'}${scattered(id) % 500}`,
  ],
  'ids that share their nearest double': [`4611686018427387904 + ${SCATTERED} % 5000`, (id) => scattered(id) % 5000],
  'doubles of both signs': [`double(${SCATTERED} - 500000) / 7`, scattered],
};

test('sorts over several ranges agree with the model', async (t) => {
  const spark = sessionFor(t);
  const some = ids.slice(0, 220_000);
  for (const [index, [name, [sql, keyOf]]] of Object.entries(SORT_KEYS).entries()) {
    const sign = index % 2 === 0 ? 1 : -1;
    const keys = some.map(keyOf);
    const expected = some.toSorted((one, other) => sign * ((keys[one] > keys[other]) - (keys[one] < keys[other])));
    const order = `${sql} ${sign > 0 ? 'ASC' : 'DESC'}, id`;
    const rows = await rowsOf(spark, `SELECT id FROM range(${some.length}) ORDER BY ${order}`);
    assert.equal(rows.join(), expected.join(), name);
  }
});

test('groups by the columns of joined tables agree with the model', async (t) => {
  const spark = sessionFor(t);
  await spark.sql(`CREATE TEMP VIEW facts AS SELECT id, id % 700 AS item, id % 13 AS shop FROM range(${ROW_COUNT})`);
  await spark.sql("CREATE TEMP VIEW items AS SELECT id AS item, concat('brand ', id % 45) AS brand FROM range(600)");
  await spark.sql("CREATE TEMP VIEW shops AS SELECT id AS shop, concat('city ', id % 5) AS city FROM range(13)");
  const brandOf = (id) => (id % 700 < 600 ? (id % 700) % 45 : null);
  for (const [keys, keyOf] of [
    ['brand', brandOf],
    ['upper(city), brand', (id) => `${(id % 13) % 5} ${brandOf(id)}`],
    ['brand, id % 2', (id) => `${id % 2} ${brandOf(id)}`],
  ]) {
    const sql = `SELECT count(*), sum(n * last) FROM (
      SELECT count(*) n, max(id) last FROM facts LEFT JOIN items USING (item) JOIN shops USING (shop) GROUP BY ${keys})`;
    assert.deepEqual(await rowsOf(spark, sql), fingerprint(ids, keyOf), keys);
  }
});
