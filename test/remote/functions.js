// JavaScript functions in a remote session. JavaScript itself is the reference: each is also called here, on every row.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { functions as F } from 'firesteel';
import { failure, remoteSessionFor } from './sessions.js';

const SCHEMA = 'id INT, x DOUBLE, n BIGINT, s STRING, flag BOOLEAN, p STRUCT<q: INT>';
const NUMBERS = [null, NaN, Infinity, -Infinity, 0, -0, 0.5, -0.5, -2.5, 0.49999999999999994, 7, 1e300];
const ROWS = NUMBERS.map((x, id) => ({
  id,
  x,
  n: [null, 0, -3, 2 ** 40, 7][id % 5],
  s: [null, '', ' Straße\u00a0', '😀a', 'ab', '5', "'\\${x}"][id % 7],
  flag: [true, false, null][id % 3],
  p: id % 4 === 0 ? null : { q: id % 2 === 0 ? null : id },
}));

const LIMIT = 2;
const SPECIAL = new Set([NaN, 0, '7']);
const options = { suffix: "'\\${x}" };
const square = (value) => value * value;

const TRANSLATED = {
  double: [
    (r) => r.x + r.n * 2 - 1,
    (r) => r.n / r.x,
    (r) => r.x % r.n,
    (r) => Math.round(r.x),
    (r) => Math.ceil(r.x) + Math.floor(r.x) * 3 + Math.trunc(r.x) * 9,
    (r) => Math.max(r.x, r.n, 1) + Math.min(r.x, 0.25),
    (r) => Math.sqrt(r.x) + Math.abs(-r.n),
    (r) => r.x || r.n,
    (r) => r.x && r.n,
    ({ x, n }) => x ?? square(n + LIMIT),
  ],
  int: [(r) => r.s?.length, (r) => r.p?.q ?? -1, (r) => (r.flag ? r.id : r.n % 5)],
  boolean: [
    (r) => r.x < r.n,
    (r) => r.x >= r.id,
    (r) => r.x === r.x,
    (r) => r.n !== r.x,
    (r) => !r.s || !r.x,
    (r) => r.s < '6',
    (r) => r.s != null && r.s.startsWith('a'),
    (r) => r.flag && r.n > LIMIT,
    (r) => Number.isNaN(r.x),
    (r) => ['ab', 5, null].includes(r.s),
    (r) => SPECIAL.has(r.x),
  ],
  string: [
    (r) => `${r.s}/${r.n}/${r.flag}` + options.suffix,
    (r) => r.s?.trim()?.toUpperCase(),
    function (r) {
      const size = r.n * 2;
      if (size > 10) return 'large';
      if (r.s === '') {
        const size = 'empty';
        return size;
      }
      return String(size);
    },
  ],
};

export function testFunctions(addressOf) {
  const open = (context) => remoteSessionFor(context, addressOf());
  const rowsIn = (spark) => spark.createDataFrame(ROWS, SCHEMA);

  for (const [type, bodies] of Object.entries(TRANSLATED)) {
    test(`those that give ${type} agree with JavaScript on null, NaN, zero and Unicode`, async (context) => {
      const row = F.call_function('named_struct', ...Object.keys(ROWS[0]).flatMap((name) => [F.lit(name), name]));
      const calls = bodies.map((body) => F.udf(body, type)(row));
      const found = await rowsIn(open(context)).select(calls).collect({ arrays: true });
      const normal = (value) => (type === 'int' && value === 0 ? 0 : (value ?? null));
      bodies.forEach((body, at) =>
        assert.deepStrictEqual(
          found.map((cells) => cells[at]),
          ROWS.map((one) => normal(body(one))),
          String(body),
        ),
      );
    });
  }

  test('filter, map and groupByKey take lambdas', async (context) => {
    const frame = rowsIn(open(context));
    const isWanted = (r) => r.id > LIMIT && r.x && r.n + 1 > 0;
    const change = (r) => ({ ...r, id: r.id * 2, label: `#${r.id}` });
    const expected = ROWS.filter(isWanted)
      .map(change)
      .map(({ id, s, label }) => ({ id, s, label }));
    assert.deepEqual(await frame.filter(isWanted).map(change, 'id INT, s STRING, label STRING').collect(), expected);
    const counts = frame.groupByKey((r) => r.id % 2, 'int').count();
    assert.deepEqual(await counts.orderBy('key').collect({ arrays: true }), [
      [0, 6],
      [1, 6],
    ]);
  });

  test('a registered function works in SQL text and in columns', async (context) => {
    const spark = open(context);
    const twice = spark.udf.register('twice', (n) => n * 2, 'bigint');
    spark.udf.register('shout', (s, n) => s.toUpperCase() + options.suffix + (n > 1 ? '!' : ''), 'string');
    assert.deepEqual(await spark.sql("SELECT twice(id) AS n, shout('a', id) AS s FROM range(2, 3)").collect(), [
      { n: 4, s: `A${options.suffix}!` },
    ]);
    const frame = spark
      .range(3)
      .groupBy(twice('id'))
      .agg(twice(twice(F.max('id'))).as('n'))
      .filter('twice(n) = 16');
    assert.deepEqual(await frame.collect(), [{ 'twice(id)': 4, n: 8 }]);
    await spark.sql('DROP TEMPORARY FUNCTION twice');
    await assert.rejects(spark.sql('SELECT twice(1)').collect(), failure('UNRESOLVED_ROUTINE'));
  });

  test('a function fails where it would fail locally', async (context) => {
    const frame = rowsIn(open(context));
    const run = (body, type, argument) => frame.select(F.udf(body, type)(argument)).collect();
    await assert.rejects(
      run((s) => s.length, 'int', 's'),
      failure('FAILED_EXECUTE_UDF', /length of null/),
    );
    await assert.rejects(
      run((id) => id / 2, 'int', 'id'),
      failure('INVALID_EXTERNAL_TYPE', /must give INT/),
    );
    await assert.rejects(
      run((n) => n % 10, 'int', F.lit(2n ** 53n + 1n)),
      failure('CAST_OVERFLOW'),
    );
  });

  test('any other is refused before anything starts, with the reason', async (context) => {
    const spark = open(context);
    const frame = rowsIn(spark);
    const refused = (work, reason) => assert.rejects(work, failure('UNSUPPORTED_FEATURE', reason));
    await refused(
      frame.filter((r) => /a/.test(r.s)).write.saveAsTable('refused'),
      /filter has code that SQL cannot state: \/a\//,
    );
    assert.equal(await spark.catalog.tableExists('refused'), false);
    await refused(frame.map((r) => `${r.x}`, 'string').collect(), /may have a fraction/);
    await refused(frame.map((r) => Math.sin(r.x), 'double').collect(), /calls sin/);
    await refused(frame.map((r) => r.s * 2, 'double').collect(), /uses a string as a number/);
    await refused(frame.map((r) => r.id).collect(), /map without an encoding/);
    await refused(frame.flatMap((r) => [r.id], 'int').collect(), /any number of rows/);
    await refused(
      frame.reduce((one) => one),
      /combines rows/,
    );
    spark.udf.register('either', (value) => (value ? 1 : 0), 'int');
    await refused(spark.sql('SELECT either(1)').collect(), /either does not show whether its parameters/);
    assert.deepEqual(await spark.range(1).select(F.call_function('either', 'id')).collect(), [{ 'either(id)': 0 }]);
  });
}
