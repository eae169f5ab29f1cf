// Work that a query shares, skips or repeats must not change its rows.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sessionFor } from '../tools/fixtures.js';

for (const onPool of [false, true]) {
  test(`a recursion leaves a CTE to its other readers (pool: ${onPool})`, async (t) => {
    const spark = sessionFor(t, { 'firesteel.pool.always': onPool, 'firesteel.join.strategy': 'broadcast' });
    const [keyCount, lastLevel] = [30_000, 5];
    const rows = await spark
      .sql(
        `WITH RECURSIVE
           keys AS (SELECT coalesce(a.id, b.id) AS key FROM range(${keyCount}) a FULL JOIN range(50) b ON a.id = b.id),
           walk(n) AS (SELECT 0L UNION ALL SELECT key + 1 FROM walk JOIN keys ON n = key WHERE n < ${lastLevel})
         SELECT count(*) AS n FROM (SELECT n FROM walk UNION ALL SELECT key FROM keys)`,
      )
      .collect();
    assert.deepEqual(rows, [{ n: keyCount + lastLevel + 1 }]);
  });
}

test('each round of a recursion marks a table afresh', async (t) => {
  const spark = sessionFor(t, { 'firesteel.pool.always': true });
  const rows = await spark
    .sql(
      `WITH RECURSIVE walk(n) AS (
         SELECT 0L UNION ALL
         SELECT /*+ BROADCAST(a) */ n + 1 FROM walk a LEFT JOIN range(3) b ON n = b.id WHERE n < 5)
       SELECT n FROM walk ORDER BY n`,
    )
    .collect();
  assert.deepEqual(
    rows,
    [0, 1, 2, 3, 4, 5].map((n) => ({ n })),
  );
});

test("a join's runtime filter does not renumber the rows below it", async (t) => {
  const spark = sessionFor(t, { 'firesteel.pool.always': true });
  await spark.sql('CREATE TABLE numbers USING parquet AS SELECT id FROM range(100)');
  const numbered = 'SELECT id, monotonically_increasing_id() AS position FROM numbers';
  const expected = (await spark.sql(numbered).collect()).filter(({ id }) => id === 7);
  const joined = `SELECT /*+ BROADCAST(b) */ a.* FROM (${numbered}) a JOIN range(7, 8) b ON a.id = b.id`;
  assert.deepEqual(await spark.sql(joined).collect(), expected);
});
