// What a new user gets wrong, and what they are told.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { Column, DataFrame, Decimal, FiresteelError, functions as F, SparkSession } from 'firesteel';
import { folderWith, sessionFor } from '../tools/fixtures.js';

test('a wrong argument is refused by name, and never ignored', async (t) => {
  const spark = sessionFor(t);
  const folder = folderWith(t, { 'a.csv': 'id\n1\n' });
  const [file, out] = [join(folder, 'a.csv'), join(folder, 'out')];
  const frame = spark.range(3);
  const cases = [
    [() => new SparkSession(), /not made with new. Use SparkSession.builder/],
    [() => new DataFrame([]), /not made with new/],
    [() => new Column('id'), /Use functions.col/],
    [() => SparkSession.builder().config(), /Settings are an object/],
    [() => SparkSession.builder().master('yarn').create(), /UNSUPPORTED_FEATURE.*remote/],
    [() => SparkSession.builder().master(4).create(), /4 is no master/],
    [() => spark.range('3'), /range takes whole numbers, but got '3'/],
    [() => spark.table(), /A name is a string/],
    [() => spark.createDataset(3, 'int'), /values are an array/],
    [() => spark.createDataFrame([{ a: 1 }], ['b']), /No row has a property 'b'.*toDF/],
    [() => spark.catalog.createTable('t'), /options are an object/],
    [() => spark.catalog.listDatabases(3), /A pattern is a string/],
    [() => spark.read.csv().count(), /Give the path of the csv files/],
    [() => spark.read.csv(file).select('id').count(), /header=true/],
    [() => spark.read.csv(file, { schema: 'id INT' }), /spark.read.schema/],
    [() => spark.read.csv(file, { header: undefined }), /header takes a string/],
    [() => frame.write.csv(out, 'overwrite'), /Options are an object, but got 'overwrite'/],
    [() => frame.write.csv(out, { mode: 'overwrite' }), /df.write.mode\('overwrite'\)/],
    [() => frame.write.parquet(out, { partitionBy: 'id' }), /df.write.partitionBy\('id'\)/],
    [() => frame.write.save(out, { format: 'csv' }), /df.write.format\('csv'\)/],
    [() => frame.createTempView(), /A view's name is a string/],
    [() => F.sum('id').over({ partitionBy: 'id' }), /over takes a window/],
    [() => F.broadcast('t'), /broadcast takes a DataFrame/],
    [() => frame.filter(F.col('id') === 1), /equalTo/],
    [() => frame.agg('sum(id)'), /agg takes columns/],
    [() => frame.groupBy().pivot('id', 1), /values are an array/],
    [() => frame.coalesce('1'), /a number of partitions/],
    [() => frame.collect(2), /options are an object, but got 2/],
    [() => frame.count({ signal: new AbortController() }), /signal is an AbortSignal/],
    [() => frame.explain(1), /mode of explain/],
    [() => frame.foreach(), /foreach takes a function/],
    [() => frame.stat.approxQuantile('id', 0.5, 0), /probabilities are an array/],
  ];
  for (const [call, message] of cases)
    await assert.rejects(async () => void (await call()), { name: 'FiresteelError', message }, String(call));
  assert.deepEqual(readdirSync(folder), ['a.csv']);
  assert.deepEqual(await frame.select(F.lit(1).as('one')).first(), { one: 1 });
});

test('every action takes a signal, alone or among its options', async (t) => {
  const frame = sessionFor(t).range(3);
  const folder = folderWith(t);
  const actions = [
    ...['csv', 'json', 'orc', 'parquet', 'save'].map((name) => (last) => frame.write[name](join(folder, name), last)),
    ...['explain', 'explainString', 'printSchema'].map((name) => (last) => frame[name](last)),
    (last) => frame.stat.approxQuantile('id', [0.5], 0, last),
    (last) => frame.stat.cov('id', 'id', last),
    (last) => frame.stat.corr('id', 'id', 'pearson', last),
    (last) => frame.stat.countMinSketch('id', 2, 8, 1, last),
    (last) => frame.stat.bloomFilter('id', 10, 0.1, last),
  ];
  const signal = AbortSignal.abort();
  for (const action of actions)
    for (const last of [signal, { signal }]) await assert.rejects(action(last), { name: 'AbortError' }, String(action));
  assert.deepEqual(readdirSync(folder), []);
});

test('save takes the options of its format beside a signal', async (t) => {
  const spark = sessionFor(t);
  const path = join(folderWith(t), 'out');
  await spark.range(1).write.format('csv').save(path, { header: true, signal: new AbortController().signal });
  assert.deepEqual(await spark.read.text(path).collect(), [{ value: 'id' }, { value: '0' }]);
});

test('a function that reads a misspelt column gets a warning', async (t) => {
  const warned = once(process, 'warning');
  const frame = sessionFor(t).createDataFrame([{ quantity: 2 }]);
  assert.equal(await frame.filter((row) => row.quantty > 1).count(), 0);
  assert.match((await warned)[0].message, /quantty, which is no column.*: quantity/);
});

test("an error's stack leads to the line of the action, and logging it shows no secret", async (t) => {
  const spark = sessionFor(t);
  async function report() {
    await spark.sql("SELECT nothing, password = 'hunter22' FROM range(1)").showString();
  }
  const error = await report().catch((failure) => failure);
  assert.ok(error instanceof FiresteelError);
  assert.match(error.stack, /at async report .*mistakes\.test\.js/);
  assert.doesNotMatch(inspect(error) + JSON.stringify(error), /hunter22/);
});

test('logging a DataFrame says how to see its rows', (t) => {
  assert.match(inspect(sessionFor(t).range(1)), /^DataFrame .*show\(\)/);
});

test('decimals compare by their values', () => {
  assert.ok(new Decimal('9.5') < new Decimal('10.5'));
  assert.equal(`${new Decimal('9.50')}`, '9.50');
});
