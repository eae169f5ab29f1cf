import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sessionFor } from '../tools/fixtures.js';

const ENDLESS = 10n ** 15n;

test('range takes a start, an end and a step', async (t) => {
  const spark = sessionFor(t);
  assert.deepEqual(await spark.range(2).collect(), [{ id: 0 }, { id: 1 }]);
  assert.deepEqual(await spark.range(5, 0, -2, 3).collect({ arrays: true }), [[5], [3], [1]]);
  assert.throws(() => spark.range(1.5), /range takes whole numbers, but got 1\.5/);
});

test('the schema has the spelling of Spark', async (t) => {
  const schema = await sessionFor(t).sql("SELECT k, sum(v) FROM VALUES ('a', 1) t(k, v) GROUP BY k").schema();
  assert.equal(schema.catalogString, 'struct<k:string,sum(v):bigint>');
  assert.equal(schema.toDDL(), 'k STRING NOT NULL,`sum(v)` BIGINT');
});

test('show lays out a table, cuts long cells and says when there are more rows', async (t) => {
  const frame = sessionFor(t).sql(
    "VALUES ('漢字', array(1, NULL)), ('a\\nlong piece of text, cut', NULL), ('x', NULL)",
  );
  assert.equal(
    await frame.showString({ rows: 2 }),
    `+--------------------+---------+
|                col1|     col2|
+--------------------+---------+
|                漢字|[1, NULL]|
|a\\nlong piece of ...|     NULL|
+--------------------+---------+
only showing top 2 rows
`,
  );
  const log = t.mock.method(console, 'log', () => {});
  await frame.limit(1).show(5, false, true);
  assert.deepEqual(log.mock.calls[0].arguments, ['-RECORD 0---------\n col1 | 漢字      \n col2 | [1, NULL] \n']);
  await assert.rejects(frame.show(-1), { errorClass: 'INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE' });
});

test('every mode of explain answers, through the method and through SQL alike', async (t) => {
  const spark = sessionFor(t);
  const sql = 'SELECT id + 1 AS next FROM range(9) WHERE id > 2';
  const expected = {
    simple: /^== Physical Plan ==\n\*\(\d\) Project/,
    extended: /Parsed Logical Plan ==\n'Project \[\('id \+ 1\) AS next\].*Analyzed.*next: bigint.*Optimized.*Physical/s,
    formatted: /^\(\d\) Range/m,
    cost: /Statistics\(sizeInBytes/,
    codegen: /function /,
  };
  for (const [mode, pattern] of Object.entries(expected)) {
    assert.match(await spark.sql(sql).explainString(mode), pattern);
    assert.match((await spark.sql(`EXPLAIN ${mode === 'simple' ? '' : mode} ${sql}`).collect())[0].plan, pattern);
  }
  await assert.rejects(spark.sql(sql).explainString('fancy'), /simple, extended/);
});

test('explaining a command does not run it', async (t) => {
  const spark = sessionFor(t);
  assert.match((await spark.sql('EXPLAIN CREATE TABLE t AS SELECT * FROM range(2)').collect())[0].plan, /Range/);
  assert.deepEqual(await spark.sql('SHOW TABLES').collect(), []);
});

test('streaming ends the query when the reader leaves', async (t) => {
  const ids = [];
  for await (const { id } of sessionFor(t).range(ENDLESS)) if (ids.push(id) === 3) break;
  assert.deepEqual(ids, [0, 1, 2]);
});

test('a signal aborts an action, and the session goes on', async (t) => {
  const spark = sessionFor(t);
  const frame = spark.range(ENDLESS).filter('hash(id) = 0 AND id % 7 = 9');
  for (const action of ['collect', 'count', 'show', 'schema', 'hiveResultString']) {
    await assert.rejects(frame[action](AbortSignal.abort()), { name: 'AbortError' });
  }
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 300);
  await assert.rejects(frame.count({ signal: controller.signal }), { name: 'AbortError' });
  assert.equal(await spark.range(3).count(), 3);
});
