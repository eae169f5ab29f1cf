import assert from 'node:assert/strict';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { FiresteelError, SparkSession } from 'firesteel';
import { folderWith, runModule, sessionFor } from '../tools/fixtures.js';

test('getOrCreate shares a session until it is stopped, and create never does', async () => {
  const first = SparkSession.builder().getOrCreate();
  assert.equal(SparkSession.builder().config('spark.some.key', 1).getOrCreate(), first);
  assert.equal(first.conf.get('spark.some.key'), '1');
  await first.sql('CREATE TEMP VIEW mine AS SELECT 1 AS a');
  const other = SparkSession.builder().create();
  await assert.rejects(other.sql('TABLE mine'), { errorClass: 'TABLE_OR_VIEW_NOT_FOUND' });
  await Promise.all([first.stop(), other.stop()]);
  await assert.rejects(first.range(1).collect(), /has been stopped/);
  const next = SparkSession.builder().getOrCreate();
  assert.notEqual(next, first);
  await next.stop();
});

test('a master is local', () => {
  assert.throws(() => SparkSession.builder().master('yarn').create(), { errorClass: 'UNSUPPORTED_FEATURE' });
  assert.throws(() => SparkSession.builder().master('local[0]').create(), { errorClass: 'INVALID_CONF_VALUE' });
});

test('known settings are checked, and others accepted', async (t) => {
  const { conf } = sessionFor(t);
  assert.equal(conf.get('spark.sql.ansi.enabled'), 'true');
  assert.throws(() => conf.set('spark.sql.ansi.enabled', 'yes'), /spark\.sql\.ansi\.enabled.*true or false/);
  assert.throws(() => conf.set('firesteel.memory.limit', 'lots'), { errorClass: 'INVALID_CONF_VALUE' });
  assert.throws(() => conf.set('spark.other', undefined), { errorClass: 'INVALID_CONF_VALUE' });
  conf.set('spark.other', true);
  assert.equal(conf.get('spark.other'), 'true');
  conf.unset('spark.other');
  assert.equal(conf.get('spark.other', 'none'), 'none');
  assert.throws(() => conf.get('spark.other'), { errorClass: 'SQL_CONF_NOT_FOUND' });
  conf.set('firesteel.pool.allways', true);
  assert.match((await once(process, 'warning'))[0].message, /no setting firesteel\.pool\.allways/);
});

test('commands take effect in call order without being awaited', async (t) => {
  const spark = sessionFor(t);
  spark.sql('CREATE DATABASE shop');
  spark.sql('USE shop');
  spark.sql('SET start=7');
  spark.sql('CREATE TABLE numbers AS SELECT ${start} AS n');
  const before = spark.table('numbers').count();
  spark.sql('INSERT INTO numbers VALUES (?)', [8]);
  assert.deepEqual(await spark.sql('SELECT sum(n) AS total FROM shop.numbers').collect(), [{ total: 15 }]);
  assert.equal(await before, 1);
});

test('a command runs once, however often its result is read', async (t) => {
  const spark = sessionFor(t);
  spark.sql('CREATE TABLE numbers (n INT)');
  const insert = spark.sql('INSERT INTO numbers VALUES (1)');
  assert.deepEqual([await insert.collect(), await (await insert).collect()], [[], []]);
  assert.equal(await spark.table('numbers').count(), 1);
  assert.deepEqual(await spark.sql('SHOW TABLES').selectExpr('tableName').collect(), [{ tableName: 'numbers' }]);
});

test('the error of a command that nobody awaited fails the next action, once', async (t) => {
  const spark = sessionFor(t);
  const failing = [
    [() => spark.sql('DROP TABLE missing'), 'TABLE_OR_VIEW_NOT_FOUND'],
    [() => spark.sql('CREAT TABLE t (a INT)'), 'PARSE_SYNTAX_ERROR'],
    [() => spark.sql('SET spark.sql.ansi.enabled=2'), 'INVALID_CONF_VALUE'],
    [() => spark.read.parquet(join(folderWith(t), 'missing')).createOrReplaceTempView('v'), 'PATH_NOT_FOUND'],
  ];
  for (const [start, errorClass] of failing) {
    start();
    await assert.rejects(spark.range(1).count(), { errorClass });
    assert.equal(await spark.range(1).count(), 1);
    await assert.rejects(start(), { errorClass });
    assert.equal(await spark.range(1).count(), 1);
    start();
    await assert.rejects(spark.sql('CREATE TABLE never (a INT)'), { errorClass });
  }
});

test('a failure that no action follows is told when the process ends', () => {
  const { status, stderr } = runModule(`import { SparkSession } from 'firesteel';
    SparkSession.builder().create().sql('DROP VIEW missing');`);
  assert.equal(status, 1);
  assert.match(stderr, /nobody awaited.*TABLE_OR_VIEW_NOT_FOUND/);
});

test('an idle session lets the process end, also after it has used the pool', () => {
  const result = runModule(`import { SparkSession } from 'firesteel';
    const spark = SparkSession.builder().config('firesteel.pool.always', true).create();
    console.log(String(await spark.range(100).filter('id % 2 = 0').count()));`);
  assert.deepEqual(result, { status: 0, stdout: '50\n', stderr: '' });
});

test('a DataFrame keeps the views and settings that held when it was made', async (t) => {
  const spark = sessionFor(t);
  spark.range(10).createOrReplaceTempView('t');
  const old = spark.table('t');
  spark.table('t').filter('id < 3').createOrReplaceTempView('t');
  assert.deepEqual([await old.count(), await spark.table('t').count()], [10, 3]);

  const strict = spark.sql('SELECT 1 / id AS ratio FROM range(1)');
  spark.conf.set('spark.sql.ansi.enabled', false);
  await assert.rejects(strict.collect(), { errorClass: 'DIVIDE_BY_ZERO' });
  assert.deepEqual(await spark.sql('SELECT 1 / id AS ratio FROM range(1)').collect(), [{ ratio: null }]);
});

test('temporary views refuse a name that is taken, and global ones lie in global_temp', async (t) => {
  const spark = sessionFor(t);
  await spark.range(1).createTempView('v');
  await assert.rejects(spark.range(1).createTempView('V'), { errorClass: 'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS' });
  await spark.range(2).createGlobalTempView('v');
  assert.deepEqual([await spark.table('v').count(), await spark.table('global_temp.v').count()], [1, 2]);
});

test('awaiting a query analyzes it, and an error shows its place', async (t) => {
  const spark = sessionFor(t);
  const error = await spark.sql('SELECT id,\n  nme FROM range(1)').catch((caught) => caught);
  assert.ok(error instanceof FiresteelError);
  assert.match(error.errorClass, /^UNRESOLVED_COLUMN/);
  assert.match(error.message, /line 2, column 3:\n {4}nme FROM range\(1\)\n {4}\^\^\^$/);
  const frame = await spark.sql('SELECT 1 / 0');
  assert.equal(frame.then, undefined);
  await assert.rejects(frame.collect(), { errorClass: 'DIVIDE_BY_ZERO' });
});

test('views and tables over files see the files as they are now', async (t) => {
  const spark = sessionFor(t);
  const folder = folderWith(t, { 'part=1/a.csv': '1\n2\n' });
  spark.read.schema('n INT').format('csv').load(folder).createOrReplaceTempView('files');
  spark.conf.set('folder', folder);
  spark.sql("CREATE TABLE stored (n INT, part INT) USING csv PARTITIONED BY (part) LOCATION '${folder}'");
  spark.sql('MSCK REPAIR TABLE stored');
  const query = await spark.compile('SELECT (SELECT sum(n) FROM files) AS a, (SELECT sum(n * part) FROM stored) AS b');
  assert.deepEqual(await query.run(), [{ a: 3, b: 3 }]);
  writeFileSync(join(folder, 'part=1/b.csv'), '10\n');
  assert.deepEqual(await query.run(), [{ a: 13, b: 13 }]);
  await spark.sql('DROP TABLE stored');
  assert.equal(await spark.table('files').count(), 3);
});

test('the same SQL text sees changed views, tables and settings, and draws new random numbers', async (t) => {
  const spark = sessionFor(t);
  const valueOf = async (sql) => (await spark.sql(sql).collect({ arrays: true }))[0][0];
  await spark.sql('CREATE TABLE stock USING parquet AS SELECT 1 AS n');
  await spark.sql('CREATE TEMP VIEW extra AS SELECT 10 AS n');
  const total = 'SELECT sum(n) FROM (TABLE stock UNION ALL TABLE extra)';
  assert.deepEqual([await valueOf(total), await valueOf(total)], [11, 11]);
  await spark.sql('INSERT INTO stock VALUES (2)');
  assert.equal(await valueOf(total), 13);
  await spark.sql('CREATE OR REPLACE TEMP VIEW extra AS SELECT 20 AS n');
  assert.equal(await valueOf(total), 23);

  await assert.rejects(valueOf("SELECT int('x')"), { errorClass: 'CAST_INVALID_INPUT' });
  spark.conf.set('spark.sql.ansi.enabled', false);
  assert.equal(await valueOf("SELECT int('x')"), null);
  assert.notEqual(await valueOf('SELECT uuid()'), await valueOf('SELECT uuid()'));
});

test('SET -v has the columns of Spark', async (t) => {
  const rows = await sessionFor(t).sql('SET -v').collect();
  assert.deepEqual(
    rows.find(({ key }) => key === 'spark.sql.ansi.enabled'),
    { key: 'spark.sql.ansi.enabled', value: 'true', meaning: 'Takes true or false.', 'Since version': '' },
  );
});
