// The short cuts that only large input takes, against plain JavaScript.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sessionFor } from '../tools/fixtures.js';
import { sortedText } from './random.js';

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
  'descending integers': ['-(id div 2)', (id) => Math.floor(id / 2)],
  'sorted integers that start again': ['nullif(id % 150000, 70000)', (id) => id % 150_000],
  'close integers, and later far ones': [
    'id % 30000 * if(id < 300000, 1, 999)',
    (id) => (id % 30_000) * (id < 300_000 ? 1 : 999),
  ],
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
  'values that crowd at one end': [`pow(1.0007, ${SCATTERED})`, scattered],
  'many infinities and NaNs': [
    `element_at(array(double('-inf'), double(id), double('inf'), double('nan')), int(id % 4 + 1))`,
    (id) => [-1, id, PRIME, PRIME + 1][id % 4],
  ],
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
    ['city, id div 2, length(brand), brand', (id) => `${(id % 13) % 5} ${id >> 1} ${brandOf(id)}`],
  ]) {
    const sql = `SELECT count(*), sum(n * last) FROM (
      SELECT count(*) n, max(id) last FROM facts LEFT JOIN items USING (item) JOIN shops USING (shop) GROUP BY ${keys})`;
    assert.deepEqual(await rowsOf(spark, sql), fingerprint(ids, keyOf), keys);
  }
});

test('keys from a joined table keep their values when the groups outgrow the memory', async (t) => {
  const sql = `SELECT /*+ BROADCAST(items) */ id % 2, name, count(*)
    FROM range(60000) LEFT JOIN (SELECT id AS item, repeat(id div 2, 40) AS name FROM range(9000)) items
    ON id % 10000 = item GROUP BY 1, 2`;
  const named = ids.slice(0, 9000).map((item) => [item % 2, String(item >> 1).repeat(40), 6]);
  const expected = sortedText([...named, [0, null, 3000], [1, null, 3000]]);
  for (const settings of [{}, { 'firesteel.spill.always': true }]) {
    const spark = sessionFor(t, settings);
    for (const text of [sql, sql.replace('range(60000)', '(SELECT /*+ COALESCE(1) */ * FROM range(60000))')])
      assert.deepEqual(sortedText(await rowsOf(spark, text)), expected);
  }
});

test('a table that is put in the order of its keys keeps each row whole', async (t) => {
  const spark = sessionFor(t);
  const count = 140_000;
  await spark.sql(`CREATE TEMP VIEW items AS SELECT key, nullif(key % 11, 0) AS small, key % 2 = 0 AS is_even,
    if(key = 5, 9223372036854775807, key) AS large FROM (SELECT id * 11 % ${count} AS key FROM range(${count}))`);
  const sql = `SELECT /*+ BROADCAST(items) */ id, small, is_even, large
    FROM range(-2, ${count + 2}) LEFT JOIN items ON id = key ORDER BY id`;
  const rowFor = (id) =>
    id < 0 || id >= count
      ? [id, null, null, null]
      : [id, id % 11 || null, id % 2 === 0, id === 5 ? 2n ** 63n - 1n : id];
  assert.deepEqual(
    await rowsOf(spark, sql),
    ids.slice(0, count + 4).map((id) => rowFor(id - 2)),
  );
});

const CACHED_INTEGERS = {
  byte: ['int(id % 256 - 100)', (id) => (id % 256) - 100],
  short: ['nullif(id % 65536, 9)', (id) => (id % 65_536 === 9 ? null : id % 65_536)],
  'just past a short': ['id * 7 % 65537', (id) => (id * 7) % 65_537],
  lowest: ['int(-2147483648 + id % 3 * 1073741823)', (id) => -(2 ** 31) + (id % 3) * (2 ** 30 - 1)],
  'all of int': ['int(if(id % 2 = 0, -2147483648, 2147483647))', (id) => (id % 2 === 0 ? -(2 ** 31) : 2 ** 31 - 1)],
  'last safe': ['9007199254740991 - id', (id) => 2 ** 53 - 1 - id],
  'late values': ['if(id < 70000, NULL, -id)', (id) => (id < 70_000 ? null : -id)],
  text: ["nullif(string(id % 300), '7')", (id) => (id % 300 === 7 ? null : String(id % 300))],
};

for (const level of ['MEMORY_ONLY', 'DISK_ONLY']) {
  test(`cached integers come back under filters of every selectivity, from ${level}`, async (t) => {
    const spark = sessionFor(t);
    const some = ids.slice(0, 140_001);
    const columns = Object.entries(CACHED_INTEGERS).map(([name, [sql]]) => `${sql} AS \`${name}\``);
    await spark.sql(`CACHE TABLE t OPTIONS ('storageLevel' '${level}') AS
      SELECT ${SCATTERED} % 1000 AS lot, ${columns} FROM range(${some.length})`);
    for (const bound of [1, 300, 990]) {
      const expected = some
        .filter((id) => scattered(id) % 1000 < bound)
        .map((id) => Object.values(CACHED_INTEGERS).map(([, valueOf]) => valueOf(id)));
      const rows = await rowsOf(spark, `SELECT * EXCEPT (lot) FROM t WHERE lot < ${bound}`);
      assert.equal(JSON.stringify(rows), JSON.stringify(expected), `${bound} in 1000`);
    }
  });
}

test("a join's keys filter the scan without losing a row, wherever their range lies", async (t) => {
  const spark = sessionFor(t);
  const count = 100_003;
  for (const [lowest, factType, keyType] of [
    [-(2 ** 31), 'INT', 'INT'],
    [2 ** 31 - count, 'INT', 'BIGINT'],
    [-50_000, 'BIGINT', 'INT'],
    [2 ** 53 - count, 'BIGINT', 'BIGINT'],
  ]) {
    await spark.sql(
      `CACHE TABLE facts AS SELECT id, CAST(${lowest} + nullif(id, 96) AS ${factType}) AS key FROM range(${count})`,
    );
    for (const [first, last, step] of [
      [0, count - 1, 1],
      [64, 127, 1],
      [1, count - 1, 3],
    ]) {
      const keys = `SELECT CAST(${lowest} + id AS ${keyType}) AS key FROM range(${first}, ${last + 1}, ${step})`;
      const matches = ids.filter((id) => id >= first && id <= last && (id - first) % step === 0 && id !== 96);
      assert.deepEqual(
        await rowsOf(spark, `SELECT /*+ BROADCAST(k) */ count(*), sum(id) FROM facts JOIN (${keys}) k USING (key)`),
        [[matches.length, matches.reduce((sum, id) => sum + id)]],
        `${lowest} + ${first} to ${last}`,
      );
    }
    await spark.sql('DROP VIEW facts');
  }
});
