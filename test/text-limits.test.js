// Text and array functions whose answer differs from Spark's on purpose, or that SQL tests cannot hold.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { SparkSession } from 'firesteel';

const spark = SparkSession.builder().create();
after(() => spark.stop());

const valueOf = async (expression) => (await spark.sql(`SELECT ${expression} AS value`).collect())[0].value;

for (const [expression, errorClass] of [
  ['space(2000000000)', 'EXCEED_LIMIT_LENGTH'],
  ["lpad('a', 2000000000, 'b')", 'EXCEED_LIMIT_LENGTH'],
  ["format_string('%2000000000s', 'a')", 'EXCEED_LIMIT_LENGTH'],
  ['sequence(1, 1000000000)', 'COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION'],
  [
    "sequence(TIMESTAMP'2000-01-01', TIMESTAMP'2020-01-01', INTERVAL 1 SECOND)",
    'COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION',
  ],
  ['array_repeat(1, 1000000000)', 'COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION'],
  ["format_string('%tY', 1L)", 'UNSUPPORTED_FEATURE'],
  ["format_string('%s', array(1))", 'UNSUPPORTED_FEATURE'],
]) {
  test(`${expression} fails with ${errorClass}`, () => assert.rejects(valueOf(expression), { errorClass }));
}

test('a long repeat keeps every copy whole', async () => {
  assert.equal(await valueOf("repeat('aé€', 1001)"), 'aé€'.repeat(1001));
});

test('an empty match never cuts a character in two', async () => {
  assert.equal(await valueOf("regexp_replace('a😀', '', '-')"), '-a-😀-');
});

test('each row is encrypted with its own initialization vector', async () => {
  const query = "SELECT count(DISTINCT aes_encrypt(string(id * 0), '0123456789abcdef')) AS n FROM range(5)";
  assert.deepEqual(await spark.sql(query).collect(), [{ n: 5 }]);
});
