import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Decimal } from 'firesteel';
import { sessionFor } from '../tools/fixtures.js';

test('parameters have the types of literals, and stay values', async (t) => {
  const spark = sessionFor(t);
  const frame = spark.sql('SELECT ? AS a, ? AS b, ? AS c, ? AS d, ? AS e', [
    1,
    2 ** 40,
    0.5,
    new Decimal('1.20'),
    null,
  ]);
  assert.equal((await frame.schema()).catalogString, 'struct<a:int,b:bigint,c:double,d:decimal(3,2),e:void>');
  const text = "'; DROP TABLE t; -- ${x} `";
  assert.deepEqual(await spark.sql('SELECT :text AS text', { text }).collect(), [{ text }]);
  await assert.rejects(spark.sql('SELECT :a', { b: 1 }), { errorClass: 'UNBOUND_SQL_PARAMETER' });
  await assert.rejects(spark.sql('SELECT :a', { a: undefined }), /parameter a is undefined/);
  await assert.rejects(spark.sql('SELECT :a', { a: () => 1 }), { errorClass: 'INVALID_SQL_ARG' });
});

test('a compiled query has code before it runs, and the same code for every value of a type', async (t) => {
  const query = await sessionFor(t).compile('SELECT count(*) AS n FROM range(10) WHERE id > :least');
  assert.match(query.code, /function /);
  assert.deepEqual(await query.run({ least: 6 }), [{ n: 3 }]);
  const { code } = query;
  assert.deepEqual(await Promise.all([query.run({ least: 0 }), query.run({ least: 8 })]), [[{ n: 9 }], [{ n: 1 }]]);
  assert.equal(query.code, code);
  assert.deepEqual(await query.run({ least: -0.5 }), [{ n: 10 }]);
  assert.deepEqual(await query.run({ least: null }, { arrays: true }), [[0]]);
  await assert.rejects(query.run({}), { errorClass: 'UNBOUND_SQL_PARAMETER' });
});

test('a compiled query takes parameters where Spark needs constants', async (t) => {
  const spark = sessionFor(t);
  const limited = await spark.compile('SELECT round(1.255, :digits) AS r FROM range(9) LIMIT :count');
  assert.deepEqual(await limited.run({ digits: 1, count: 1 }), [{ r: new Decimal('1.3') }]);
  assert.deepEqual(await limited.run({ digits: 2, count: 2 }), Array(2).fill({ r: new Decimal('1.26') }));
  const named = await spark.compile('SELECT IDENTIFIER(:name) FROM VALUES (1, 2) t(a, b)');
  assert.deepEqual([await named.run({ name: 'a' }), await named.run({ name: 'b' })], [[{ a: 1 }], [{ b: 2 }]]);
});

test('compiling reports what no value can cure', async (t) => {
  const spark = sessionFor(t);
  await assert.rejects(spark.compile('SELEC 1'), { errorClass: 'PARSE_SYNTAX_ERROR' });
  await assert.rejects(spark.compile('SELECT :a FROM missing'), { errorClass: 'TABLE_OR_VIEW_NOT_FOUND' });
  await assert.rejects(spark.compile('SELECT array(1) + 1'), /DATATYPE_MISMATCH/);
});

test('a compiled query follows its tables and the clock', async (t) => {
  const spark = sessionFor(t);
  spark.sql('CREATE TABLE log (n INT)');
  const insert = await spark.compile('INSERT INTO log VALUES (?)');
  const total = await spark.compile('SELECT sum(n) AS total FROM log');
  assert.deepEqual(await total.run(), [{ total: null }]);
  await insert.run([2]);
  await insert.run([3]);
  assert.deepEqual(await total.run(), [{ total: 5 }]);

  const clock = await spark.compile('SELECT now() AS at');
  const [first] = await clock.run();
  await sleep(5);
  assert.ok((await clock.run())[0].at > first.at);
});
