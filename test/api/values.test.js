import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Decimal } from 'firesteel';
import { sessionFor } from '../tools/fixtures.js';

const EVERY_KIND = `SELECT 1L AS small, 9007199254740993 AS large, -0.50 AS amount, DATE'2024-02-29' AS day,
  TIMESTAMP'1969-12-31 23:59:59.999999' AS instant, map('k', 2L) AS pairs, X'00FF' AS bytes,
  array(named_struct('n', double('NaN'))) AS nested, NULL AS nothing`;

test('values come in three styles', async (t) => {
  const frame = sessionFor(t).sql(EVERY_KIND);
  const natural = {
    small: 1,
    large: 9007199254740993n,
    amount: new Decimal('-0.50'),
    day: '2024-02-29',
    instant: new Date(-1),
    pairs: new Map([['k', 2]]),
    bytes: Uint8Array.of(0, 255),
    nested: [{ n: NaN }],
    nothing: null,
  };
  const instant = '1969-12-31T23:59:59.999999Z';
  assert.deepEqual(await frame.collect(), [natural]);
  assert.deepEqual(await frame.collect({ values: 'lossless' }), [
    { ...natural, small: 1n, instant, pairs: new Map([['k', 2n]]) },
  ]);
  assert.deepEqual(await frame.collect({ values: 'json' }), [
    {
      ...natural,
      large: '9007199254740993',
      amount: '-0.50',
      instant,
      pairs: { k: 2 },
      bytes: 'AP8=',
      nested: [{ n: 'NaN' }],
    },
  ]);
  await assert.rejects(frame.collect({ values: 'exact' }), /natural, lossless, json/);
});

test('JSON.stringify works on rows that hold a bigint or a Map, at any depth', async (t) => {
  const frame = sessionFor(t).sql(
    "SELECT array(9007199254740993) AS a, map(DATE'2024-01-01', 1.5) AS m, map(array(1), 2) AS k",
  );
  assert.equal(
    JSON.stringify(await frame.collect()),
    '[{"a":["9007199254740993"],"m":{"2024-01-01":"1.5"},"k":[[[1],2]]}]',
  );
  assert.equal(
    JSON.stringify(await frame.collect({ arrays: true })),
    '[[["9007199254740993"],{"2024-01-01":"1.5"},[[[1],2]]]]',
  );
});

test('a repeated name gets a free suffix, and any name is an own property', async (t) => {
  const spark = sessionFor(t);
  assert.deepEqual(await spark.sql('SELECT 1 AS id, 2 AS id, 3 AS id_1').collect(), [{ id: 1, id_2: 2, id_1: 3 }]);
  const [row] = await spark.sql("SELECT named_struct('__proto__', 1) AS __proto__, 2 AS `\"});\n\\`").collect();
  assert.deepEqual(row, { ['__proto__']: { ['__proto__']: 1 }, '"});\n\\': 2 });
});

test('Decimal is exact', () => {
  assert.equal(new Decimal('12345678901234567890.0100').toString(), '12345678901234567890.0100');
  assert.deepEqual(
    [new Decimal(-5n, 3).toJSON(), new Decimal('1.5e3').toJSON(), new Decimal(1e-7).toJSON()],
    ['-0.005', '1500', '0.0000001'],
  );
  assert.equal(new Decimal('.25').toNumber(), 0.25);
  assert.throws(() => new Decimal('1,5'), { errorClass: 'CAST_INVALID_INPUT' });
});

test('createDataFrame infers from every row, and copies them', async (t) => {
  const rows = [
    { id: 1, score: 2, tags: [], price: 3 },
    { id: 2n ** 62n, score: 2.5, tags: ['x'], price: new Decimal('0.25'), at: new Date(0), constructor: { on: true } },
  ];
  const frame = sessionFor(t).createDataFrame(rows);
  const expected = [{ ...rows[0], price: new Decimal('3.00'), at: null, constructor: null }, { ...rows[1] }];
  rows[1].score = 0;
  assert.equal(
    (await frame.schema()).catalogString,
    'struct<id:bigint,score:double,tags:array<string>,price:decimal(38,2),at:timestamp,constructor:struct<on:boolean>>',
  );
  assert.deepEqual(await frame.collect(), expected);
});

test('createDataFrame takes a schema or names, and takes back what collect gives', async (t) => {
  const spark = sessionFor(t);
  assert.deepEqual(
    await spark.createDataFrame([[1, '2024-01-31', 1.005]], 'a TINYINT, d DATE, p DECIMAL(3,2)').hiveResultString(),
    ['1\t2024-01-31\t1.01'],
  );
  assert.deepEqual(await spark.createDataFrame([['x', 1]], ['k', 'v']).collect(), [{ k: 'x', v: 1 }]);
  assert.equal(await spark.createDataFrame([], 'a INT').count(), 0);
  const original = spark.sql(EVERY_KIND);
  const copy = spark.createDataFrame(await original.collect({ values: 'lossless' }), await original.schema());
  assert.deepEqual(await copy.hiveResultString(), await original.hiveResultString());
});

test('createDataFrame keeps many rows in order', async (t) => {
  const rows = Array.from({ length: 40_000 }, (_, id) => ({ id, name: id % 3 ? `é${id}` : null }));
  assert.deepEqual(await sessionFor(t).createDataFrame(rows).collect(), rows);
});

test('createDataFrame names the row and the column that it cannot take', (t) => {
  const spark = sessionFor(t);
  const refusals = [
    [[{ a: 1 }, { a: 'x' }], undefined, /a holds both 1 and 'x'/],
    [[{ a: { b: new Set() } }], undefined, /a\.b holds Set/],
    [[{ a: 1 }, { a: 128 }], 'a TINYINT', /Row 1, column a: 128 is no value of the type TINYINT/],
    [[{ a: 1.5 }], 'a BIGINT', /Row 0, column a: 1\.5/],
    [[{ a: new Date(NaN) }], undefined, /Row 0, column a: Invalid Date/],
    [[{}], 'a INT NOT NULL', /Row 0, column a: .*NOT NULL/],
    [[[1, 2]], 'a INT', /Row 0 .* array of 1 values/],
    [[{ a: 1 }, null], undefined, /Row 1 is null/],
    [[], undefined, /no rows to infer/],
  ];
  for (const [rows, schema, message] of refusals) assert.throws(() => spark.createDataFrame(rows, schema), message);
});

test('createDataFrame minds what only the last of many rows holds', async (t) => {
  const spark = sessionFor(t);
  const odd = 'a"]; //';
  const first = { whole: -0, half: 1, large: 1, flag: true, [odd]: 'é', late: null, constructor: 'x' };
  const rows = [...Array(20_000).fill(first), { whole: null, half: 0.5, large: 2n ** 60n + 1n, late: '', extra: 1 }];
  const frame = spark.createDataFrame(rows);
  assert.deepEqual(
    (await frame.schema()).fields.map(({ type }) => type.kind),
    ['long', 'double', 'long', 'boolean', 'string', 'string', 'string', 'long'],
  );
  assert.deepEqual((await frame.collect({ arrays: true })).slice(-2), [
    [0, 1, 1, true, 'é', null, 'x', null],
    [null, 0.5, 2n ** 60n + 1n, null, null, '', null, 1],
  ]);
  const endingWith = (last, schema) => spark.createDataFrame([...Array(20_000).fill([-7]), [last]], schema);
  assert.deepEqual((await endingWith(null, 'a INT').collect()).slice(-2), [{ a: -7 }, { a: null }]);
  for (const [last, schema, message] of [
    [2 ** 31, 'a INT', /Row 20000, column a: 2147483648/],
    [0.5, 'a BIGINT', /Row 20000, column a: 0\.5/],
    [null, 'a DOUBLE NOT NULL', /Row 20000, column a: .*NOT NULL/],
    ['x', undefined, /_1 holds both -7 and 'x'/],
  ])
    assert.throws(() => endingWith(last, schema), message);
});
