// Input on which a careless regular expression of ours would run for hours.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folderWith, sessionFor } from '../tools/fixtures.js';

const STARS = '*a'.repeat(25);
const LONG_NAME = 'a'.repeat(100);

test('a path with many stars finds its files', async (t) => {
  const names = [LONG_NAME, `${LONG_NAME}b`, 'ab', 'xabcabd', 'xabde'];
  const folder = folderWith(t, Object.fromEntries(names.map((name) => [name, name])));
  const read = async (glob) => (await sessionFor(t).read.text(`${folder}/${glob}`).hiveResultString()).sort();
  assert.deepEqual(await read(`${STARS}*b`), [`${LONG_NAME}b`]);
  assert.deepEqual(await read('*a?*[c-d]**d'), ['xabcabd']);
  assert.deepEqual(await read('*{abc,a}*bc*d'), ['xabcabd']);
});

test('the pattern of a SHOW command gets two seconds', async (t) => {
  const spark = sessionFor(t);
  await spark.sql(`CREATE TEMP VIEW ${LONG_NAME} AS SELECT 1`);
  await assert.rejects(async () => spark.sql(`SHOW TABLES LIKE '${STARS}b'`), /has run for 2 seconds/);
  assert.equal(await spark.sql(`SHOW TABLES LIKE '*a*a*a*a'`).count(), 1);
});

test('a million blanks inside a value are passed once', async (t) => {
  const blanks = ' '.repeat(1_000_000);
  const query = "SELECT try_cast(:span AS INTERVAL DAY) AS span, from_json(:json, 'b BINARY').b AS bytes";
  const rows = await sessionFor(t)
    .sql(query, { span: `1${blanks}x`, json: `{"b": "${blanks}!"}` })
    .collect();
  assert.deepEqual(rows, [{ span: null, bytes: null }]);
});
