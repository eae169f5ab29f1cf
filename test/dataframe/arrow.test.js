import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as arrow from 'apache-arrow';
import { SparkSession } from 'firesteel';

const spark = SparkSession.builder().config('spark.sql.session.timeZone', 'UTC').create();
const rowsOf = (frame) => frame.collect({ arrays: true, values: 'lossless' });

const EVERY_TYPE = `SELECT if(id % 3 = 1, NULL, row) AS row, row.* FROM (SELECT id, if(id % 5 = 2, NULL, named_struct(
  'flag', id % 2 = 0, 'tiny', tinyint(id % 100 - 50), 'small', smallint(id), 'whole', int(id), 'big', -9223372036854775807 + id,
  'single', float(id / 8), 'real', id / 3, 'exact', -12345678901234567890123.456 + id, 'text', repeat('é', id % 4), 'bytes', binary(string(id)),
  'day', DATE'1969-12-30' + int(id), 'instant', timestamp_micros(id - 2), 'clock', TIMESTAMP_NTZ'2024-01-01 00:00:00.000001',
  'months', make_ym_interval(0, int(id)), 'span', make_dt_interval(int(-id)), 'nothing', NULL,
  'list', array(id, NULL), 'dict', map(string(id), array('x')))) AS row FROM range(5000))`;

test('every type comes back from Arrow as it went, also through the stream format and from a slice', async () => {
  const frame = spark.sql(EVERY_TYPE);
  const expected = await rowsOf(frame);
  const table = arrow.tableFromIPC(arrow.tableToIPC(await frame.toArrow()));
  assert.deepEqual(await spark.createDataFrame(table).dtypes(), await frame.dtypes());
  assert.deepEqual(await rowsOf(spark.createDataFrame(table)), expected);
  assert.deepEqual(await rowsOf(spark.createDataFrame(table.slice(3, 21))), expected.slice(3, 21));
});

test('Arrow reads the values that the query gave', async () => {
  const table = await spark
    .sql("SELECT -5L AS n, 'é' AS text, array(true, NULL) AS list, -1.50 AS price, DATE'1970-01-02' AS day")
    .toArrow();
  const { n, text, list, price, day } = table.get(0);
  assert.deepEqual([n, text, [...list], String(price), day], [-5n, 'é', [true, null], '-150', 86_400_000]);
  assert.equal((await spark.range(0).toArrow()).schema.fields[0].name, 'id');
});

test('types that only Arrow has take the nearest SQL type', async () => {
  const pair = new arrow.FixedSizeList(2, new arrow.Field('item', new arrow.Int32()));
  const table = new arrow.Table({
    coded: arrow.vectorFromArray(['a', null, 'b']),
    unsigned: arrow.makeVector(BigUint64Array.of(0n, 1n, 2n ** 64n - 1n)),
    half: arrow.vectorFromArray([0, 1, -1.5], new arrow.Float16()),
    large: arrow.vectorFromArray(['', 'x', 'yz'], new arrow.LargeUtf8()),
    viewed: arrow.vectorFromArray(['', 'short', 'longer than twelve bytes'], new arrow.Utf8View()),
    instant: arrow.vectorFromArray([0, 0, 1500], new arrow.TimestampMillisecond('UTC')),
    pair: arrow.vectorFromArray(
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
      pair,
    ),
  });
  assert.deepEqual(await spark.createDataFrame(table.slice(1)).hiveResultString(), [
    'NULL\t1\t1.0\tx\tshort\t1970-01-01 00:00:00\t[3,4]',
    'b\t18446744073709551615\t-1.5\tyz\tlonger than twelve bytes\t1970-01-01 00:00:01.5\t[5,6]',
  ]);
});

test('what has no counterpart is refused by name', async () => {
  const times = new arrow.Table({ at: arrow.vectorFromArray([1], new arrow.TimeSecond()) });
  assert.throws(() => spark.createDataFrame(times), { errorClass: 'UNSUPPORTED_ARROWTYPE', message: /Column at/ });
  await assert.rejects(spark.sql('SELECT 1 AS a, 2D AS a').toArrow(), { errorClass: 'COLUMN_ALREADY_EXISTS' });
});
