// Finding the metastore, and what happens when it fails.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { SparkSession } from 'firesteel';
import { folderWith, ROOT, sessionFor } from '../tools/fixtures.js';
import { FakeMetastore } from './fake-metastore.js';
import { hiveFor, hiveSettings, sqlOf } from './fixtures.js';

const PARTITIONED = ['CREATE TABLE t (a INT, p INT) PARTITIONED BY (p)', 'INSERT INTO t VALUES (1, 1), (2, 2)'];

test('hive-site.xml names the metastore, and an idle connection keeps no process alive', async (context) => {
  const { fake, sql } = await hiveFor(context);
  await sql('CREATE DATABASE there');
  const site = `<configuration><property><name>hive.metastore.uris</name><value>${fake.uri}</value></property></configuration>`;
  const program = `import { SparkSession } from 'firesteel';
    const spark = SparkSession.builder().enableHiveSupport().getOrCreate();
    console.log((await spark.sql('SHOW DATABASES').hiveResultString()).join());
    await new Promise(setImmediate);
    console.log(process.getActiveResourcesInfo().filter((name) => /TCP|Timeout/.test(name)).length);`;
  const env = { ...process.env, HIVE_CONF_DIR: folderWith(context, { 'hive-site.xml': site }) };
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], {
    cwd: ROOT,
    env,
  });
  assert.equal(stdout, 'default,there\n0\n');
});

test('the warehouse stays the catalog without a URI, or without Hive support', async (context) => {
  const { fake } = await hiveFor(context);
  for (const builder of [
    SparkSession.builder().enableHiveSupport(),
    SparkSession.builder().config('hive.metastore.uris', fake.uri),
  ]) {
    const warehouse = folderWith(context);
    const spark = builder.config('spark.sql.warehouse.dir', warehouse).create();
    await spark.sql('CREATE TABLE t (a INT)');
    assert.ok(existsSync(`${warehouse}/_firesteel-catalog`));
    const change = () => Object.entries(hiveSettings(fake.uri)).forEach(([key, value]) => spark.conf.set(key, value));
    assert.throws(change, { errorClass: 'CANNOT_MODIFY_STATIC_CONFIG' });
    await spark.stop();
  }
  assert.deepEqual(fake.calls, []);
});

test('the next URI takes over when a metastore goes, and all are named when none answers', async (context) => {
  const warehouse = folderWith(context);
  const [first, second] = [await FakeMetastore.start(warehouse), await FakeMetastore.start(warehouse)];
  context.after(() => Promise.all([first.stop(), second.stop()]));
  second.store = first.store;
  const sql = sqlOf(sessionFor(context, hiveSettings(`${first.uri}, ${second.uri}`)));
  await sql(...PARTITIONED);
  assert.deepEqual(second.calls, []);
  await first.stop();
  assert.deepEqual(await sql('TABLE t'), ['1 1', '2 2']);
  await second.stop();
  await assert.rejects(sql('TABLE t'), ({ errorClass, message }) => {
    return (
      errorClass === 'METASTORE_UNAVAILABLE' &&
      [first, second].every(({ uri }) => message.includes(`${uri}: ECONNREFUSED`))
    );
  });
});

test('frames, and a metastore without the newer methods', async (context) => {
  const settings = { 'hive.metastore.thrift.framed.transport.enabled': true };
  const { sql, fake } = await hiveFor(context, { framed: true, settings });
  for (const name of ['get_table_req', 'get_tables_by_type', 'get_num_partitions_by_filter']) {
    fake.fail(name, 'unknown', { times: Infinity });
  }
  assert.deepEqual(await sql(...PARTITIONED, 'CREATE VIEW v AS TABLE t', 'TABLE v'), ['1 1', '2 2']);
  assert.deepEqual(await sql('SHOW VIEWS'), ['v']);
});

test('Kerberos and bad settings are refused by name', async (context) => {
  for (const [settings, reason] of [
    [{ 'hive.metastore.sasl.enabled': true }, /UNSUPPORTED_FEATURE.*Kerberos/],
    [{ 'hive.metastore.uris': '127.0.0.1:9083' }, /"127.0.0.1:9083" is no value for hive.metastore.uris/],
    [{ 'hive.metastore.client.socket.timeout': 'soon' }, /"soon" is no value for hive.metastore.client.socket.timeout/],
  ]) {
    const { sql, fake } = await hiveFor(context, { settings });
    await assert.rejects(sql('SHOW TABLES'), reason);
    assert.deepEqual(fake.calls, []);
  }
});

test('a read is made again, but not for ever', async (context) => {
  const { sql, fake } = await hiveFor(context);
  fake.fail('get_all_databases', 'cutAfter', { times: 2 });
  assert.deepEqual(await sql('SHOW DATABASES'), ['default']);
  fake.fail('get_all_databases', 'cutBefore', { times: Infinity });
  await assert.rejects(sql('SHOW DATABASES'), { errorClass: 'METASTORE_UNAVAILABLE' });
  assert.equal(fake.callsOf('get_all_databases').length, 6);
});

for (const [how, sent] of [
  ['cutAfter', 1],
  ['cutBefore', 2],
]) {
  test(`a change whose answer is lost is sent again only if it was not made: ${how}`, async (context) => {
    const { sql, fake } = await hiveFor(context);
    const changes = [
      ['create_database', "CREATE DATABASE d COMMENT 'c'"],
      ['create_table', PARTITIONED[0]],
      ['add_partitions_req', PARTITIONED[1]],
      ['alter_partitions_with_environment_context', 'ANALYZE TABLE t PARTITION (p) COMPUTE STATISTICS'],
      ['drop_partitions_req', 'ALTER TABLE t DROP PARTITION (p = 1)'],
      ['alter_table_with_environment_context', 'ALTER TABLE t RENAME TO u'],
      ['create_function', 'CREATE FUNCTION f() RETURN 5'],
      ['drop_database', 'DROP DATABASE d'],
    ];
    for (const [name, statement] of changes) {
      fake.fail(name, how);
      await sql(statement);
      assert.equal(fake.callsOf(name).length, sent, name);
    }
    assert.deepEqual(await sql('SELECT *, f() FROM u'), ['2 2 5']);
  });
}

test('a change that times out is not sent again, and the old rows stay', async (context) => {
  const { sql, fake } = await hiveFor(context, { settings: { 'hive.metastore.client.socket.timeout': '2s' } });
  await sql(...PARTITIONED);
  fake.fail('drop_table', 'hang');
  await assert.rejects(
    sql('DROP TABLE t'),
    /METASTORE_OUTCOME_UNKNOWN.*drop_table for the table default\.t: no answer within 2 s/,
  );
  assert.equal(fake.callsOf('drop_table').length, 1);
  assert.deepEqual(await sql('TABLE t'), ['1 1', '2 2']);
});

test('when the metastore refuses a step, the earlier steps and the files are taken back', async (context) => {
  const { sql, fake, spark } = await hiveFor(context, { settings: { 'hive.metastore.batch.retrieve.max': 1 } });
  await sql(...PARTITIONED);
  const overwrite = () => sql('INSERT OVERWRITE t VALUES (7, 1), (8, 3), (9, 4)');
  const cases = [
    ['add_partitions_req', { skip: 1 }, overwrite],
    ['drop_partitions_req', {}, overwrite],
    ['alter_partitions_with_environment_context', { skip: 1 }, () => sql('ALTER TABLE t RENAME TO u')],
    ['create_table', {}, () => spark.range(3).write.mode('overwrite').saveAsTable('t')],
  ];
  for (const [name, when, work] of cases) {
    fake.fail(name, 'refuse', when);
    await assert.rejects(work(), new RegExp(`METASTORE_REQUEST_FAILED.*${name}.*not today`));
    assert.deepEqual(
      [await sql('TABLE t'), await sql('SHOW PARTITIONS t')],
      [
        ['1 1', '2 2'],
        ['p=1', 'p=2'],
      ],
      name,
    );
  }
});
