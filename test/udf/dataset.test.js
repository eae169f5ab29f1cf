import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { DuckDBInstance } from '@duckdb/node-api';
import { Encoders, functions as F, SparkSession } from 'firesteel';
import { folderWith } from '../tools/fixtures.js';

const spark = SparkSession.builder().master('local[2]').config('firesteel.pool.always', true).create();
after(() => spark.stop());

const values = async (frame) => (await frame.collect({ arrays: true })).flat();
const people = spark.createDataset(
  [
    ['a', 20],
    ['b', 30],
    ['a', 45],
  ],
  'name STRING, age INT',
);

test('a translated filter keeps the rows that JavaScript keeps', async () => {
  const numbers = [null, NaN, -0, 1, -1, 2.5, Infinity];
  const texts = [null, '', 'a', '\uffff', '😀', '1', 'b'];
  const data = numbers.map((d, at) => ({
    d,
    s: texts[at],
    i: at === 2 ? null : at - 3,
    b: [true, false, null][at % 3],
  }));
  const frame = spark.createDataFrame(data, 'd DOUBLE, s STRING, i INT, b BOOLEAN');
  const operands = [
    ['d', '0'],
    ['d', '1'],
    ['i', '0'],
    ['i', '0.5'],
    ['s', "''"],
    ['s', "'\\uffff'"],
    ['b', 'true'],
    ['i', 'null'],
    ['s', '1'],
  ];
  const comparisons = operands.flatMap(([column, value]) =>
    ['<', '>=', '==', '!=='].flatMap((operator) => [
      `p.${column} ${operator} ${value}`,
      `!(${value} ${operator} p.${column})`,
    ]),
  );
  spark.conf.set('firesteel.pool.always', false);
  for (const text of [...comparisons, '!p.b || p.d > 1', '!(p.b && p.i > -2)', 'p.i > -3 && p.i % 2']) {
    const keep = new Function('p', `return ${text}`);
    assert.deepEqual(await frame.filter(keep).collect(), data.filter(keep), text);
  }
  spark.conf.set('firesteel.pool.always', true);
});

test('a lambda over Parquet skips the row groups that SQL skips, and reads only its columns', async (t) => {
  const file = join(folderWith(t), 'people.parquet');
  const duckDb = await (await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })).connect();
  await duckDb.run(
    `COPY (SELECT i::INT AS age, 'x' || i AS note FROM range(20480) t(i)) TO '${file}' (ROW_GROUP_SIZE 2048)`,
  );
  duckDb.closeSync();
  const frame = spark.read.parquet(file);
  const splitsRead = async (filtered) => {
    let plan = (await filtered.query.analyze()).optimized;
    while (plan.child) plan = plan.child;
    const planned = t.mock.method(plan.table, 'planSplits');
    await filtered.collect();
    planned.mock.restore();
    return (await planned.mock.calls[0].result).length;
  };
  for (const [lambda, sql, groups] of [
    [(p) => p.age > 18000, 'age > 18000', 2],
    [({ age }) => age < 100, 'age < 100', 1],
    [(p) => p.age < 100 && p.age % 2 === 0, 'age < 100 AND age % 2 = 0', 1],
  ]) {
    assert.deepEqual(
      [await splitsRead(frame.filter(lambda)), await splitsRead(frame.filter(sql))],
      [groups, groups],
      sql,
    );
  }
  assert.doesNotMatch(await frame.map((p) => p.age * 2, 'int').explainString(), /note/);
});

test('map, flatMap, mapPartitions and reduce', async () => {
  assert.deepEqual(await values(people.map((p) => ({ ...p, age: p.age + 1 }), 'age INT')), [21, 31, 46]);
  assert.deepEqual(await people.map((p) => ({ half: p.age / 2 })).collect(), [
    { half: 10 },
    { half: 15 },
    { half: 22.5 },
  ]);
  assert.deepEqual(await values(people.map(() => 1, 'int')), [1, 1, 1]);
  assert.deepEqual(await values(people.flatMap((p) => (p.age > 25 ? [p.name, '-'] : []), Encoders.STRING)), [
    'b',
    '-',
    'a',
    '-',
  ]);
  assert.deepEqual(
    await values(spark.range(0, 5, 1, 2).mapPartitions((rows) => [rows.map((row) => row.id).join()], 'string')),
    ['0,1', '2,3,4'],
  );
  assert.deepEqual(await people.reduce((one, other) => (one.age > other.age ? one : other)), { name: 'a', age: 45 });
  await assert.rejects(
    people.limit(0).reduce((one) => one),
    { errorClass: 'EMPTY_COLLECTION' },
  );
  await assert.rejects(people.flatMap((p) => p.age, 'int').collect(), /must return an array/);
});

test('groups by a key function', async () => {
  const byName = people.groupByKey((p) => p.name);
  assert.deepEqual(await values(byName.agg(F.max('age')).orderBy('key')), ['a', 45, 'b', 30]);
  assert.deepEqual(
    await values(
      byName
        .reduceGroups((one, other) => ({ ...one, age: one.age + other.age }))
        .select('value.age')
        .orderBy('age'),
    ),
    [30, 65],
  );
  const byParity = people.groupByKey((p) => ({ odd: p.age % 2 }));
  assert.deepEqual(
    await values(byParity.mapGroups((key, rows) => `${key.odd}:${rows.length}`, 'string').orderBy('value')),
    ['0:2', '1:1'],
  );
  assert.deepEqual(
    await values(
      people
        .groupByKey((p) => p.age % 2, 'int')
        .count()
        .orderBy('key'),
    ),
    [0, 2, 1, 1],
  );
  await assert.rejects(byParity.count().collect(), { errorClass: 'ENCODER_NOT_FOUND' });
});

test('rows can be instances of a class', async () => {
  class Person {
    get isOld() {
      return this.age > 25;
    }
  }
  const [first] = await people
    .as(Encoders.bean(Person, 'age INT'))
    .filter((p) => p.isOld)
    .orderBy('age')
    .take(1);
  assert.deepEqual([first instanceof Person, first.age], [true, 30]);
});

test('RDDs hold any plain values', async () => {
  const { sparkContext } = spark;
  const odd = [undefined, NaN, -0, 2n ** 70n, new Map([[1, new Date(5)]]), { a: ['array'] }];
  assert.deepEqual(
    await sparkContext
      .parallelize(odd)
      .map((item) => item)
      .collect(),
    odd,
  );
  const counts = sparkContext
    .parallelize(['a b', 'a'], 2)
    .flatMap((line) => line.split(' '))
    .map((word) => [word, 1])
    .reduceByKey((one, other) => one + other);
  assert.deepEqual(await values(counts.toDF('word STRING, n INT').orderBy('word')), ['a', 2, 'b', 1]);
  assert.equal(
    await people.rdd
      .filter((p) => p.age > 25)
      .mapPartitions((rows) => [rows.length])
      .reduce((one, other) => one + other),
    2,
  );
  assert.throws(() => sparkContext.parallelize([/x/]), { errorClass: 'CANNOT_SERIALIZE_VALUE' });
});

test('repeated column names, bad pairs and bad functions', async () => {
  const twins = spark.sql('SELECT 1 AS a, 2 AS a');
  assert.deepEqual(await twins.filter((row) => row.a === 1 && row.a_1 === 2).collect(), [{ a: 1, a_1: 2 }]);
  assert.deepEqual(await values(twins.map((row) => row.a * 10, 'int')), [10]);
  await assert.rejects(
    spark.sparkContext
      .parallelize([1])
      .reduceByKey((one) => one)
      .collect(),
    /must be a pair/,
  );
  assert.throws(() => people.map('age', 'int'), { errorClass: 'NOT_CALLABLE' });
});
