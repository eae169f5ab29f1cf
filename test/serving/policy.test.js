import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ServedSessions } from '../../dist/runtime/serving/index.js';
import { checkPath } from '../../dist/runtime/sources/confinement.js';
import { addressOf, checkAddress } from '../../dist/runtime/sources/jdbc/address.js';
import { folderWith, ROOT } from '../tools/fixtures.js';

const REFUSED = { errorClass: 'INSUFFICIENT_PERMISSIONS' };
const FIXED = { errorClass: 'CANNOT_MODIFY_STATIC_CONFIG' };

function serve(t, root, { settings, ...rules } = {}) {
  const sessions = new ServedSessions({
    settings: { 'spark.sql.warehouse.dir': `${root}/warehouse`, ...settings },
    ...rules,
  });
  t.after(() => sessions.close());
  return sessions;
}

const values = async (frame) => (await frame.collect()).flatMap(Object.values);

test('a confined caller stays inside its folders', async (t) => {
  const root = folderWith(t, {
    'open/plain/a.txt': 'open',
    'open/mixed/a.txt': 'open',
    'open/deep/a.txt': 'open',
    'open/parted/p=1/a.txt': 'open',
    'open-not/a.txt': 'hidden',
    'closed/a.txt': 'hidden',
  });
  const [open, closed] = [`${root}/open`, `${root}/closed`];
  symlinkSync(closed, `${open}/door`);
  symlinkSync(closed, `${open}/deep/door`);
  symlinkSync(closed, `${open}/parted/p=2`);
  symlinkSync(`${closed}/a.txt`, `${open}/mixed/b.txt`);
  symlinkSync(`${closed}/new`, `${open}/broken`);
  symlinkSync(`${open}/plain`, `${open}/inner`);
  const sessions = serve(t, root, { allowPaths: [open, 'jdbc:postgresql://127.0.0.1:1/sales'] });
  const { operator } = sessions;
  await operator.read.text(closed).createTempView('offered');
  await operator.sql(`CREATE TABLE outside (value STRING) USING text LOCATION '${closed}'`);
  await operator.sql(`CREATE VIEW through AS SELECT * FROM text.\`${closed}\``);
  await operator.sql(`CREATE FUNCTION peek() RETURN (SELECT max(value) FROM text.\`${closed}\`)`);
  await operator.sql(`CREATE DATABASE far LOCATION '${closed}/far'`);
  await operator.sql('CREATE TABLE far.managed (a INT) USING parquet');
  const before = readdirSync(closed, { recursive: true });
  const spark = sessions.open();

  await t.test('what is allowed works', async () => {
    for (const path of [
      `${open}/plain`,
      `${open}/inner`,
      `${open}/pl*/*.txt`,
      `${closed}/../open/plain`,
      `file:${open}/plain`,
    ]) {
      assert.deepEqual(await values(spark.read.text(path)), ['open'], path);
    }
    assert.deepEqual(await values(spark.table('offered')), ['hidden']);
    await spark.range(2).write.parquet(`${open}/new/rows`);
    await spark.sql(
      `CREATE TABLE kept USING parquet PARTITIONED BY (p) AS SELECT string(id) AS value, 1 AS p FROM parquet.\`${open}/new/rows\``,
    );
    assert.deepEqual(await values(spark.sql('SELECT count(*) FROM kept')), [2]);
  });

  await t.test('reads', async () => {
    const paths = [
      closed,
      `${closed}/missing`,
      `${root}/open-not`,
      `${open}/../closed`,
      `${root}/*/a.txt`,
      `${open}/{../closed,plain/x}/a.txt`,
      `${open}/d*r/a.txt`,
      ...['door', 'door/a.txt', 'mixed', 'mixed/*.txt', 'deep', 'broken'].map((name) => `${open}/${name}`),
      ...['file:', 'file://', 'FILE:'].map((scheme) => scheme + closed),
      `${root}/warehouse/_firesteel-catalog`,
      'package.json',
      'unknown://bucket/data',
    ];
    for (const path of paths) {
      await assert.rejects(spark.read.text(path).collect(), REFUSED, path);
      await assert.rejects(spark.sql(`SELECT * FROM text.\`${path}\``).collect(), REFUSED, path);
    }
    for (const query of ['TABLE outside', 'TABLE through', 'SELECT peek()']) {
      await assert.rejects(spark.sql(query).collect(), REFUSED, query);
    }
  });

  await t.test('writes and locations', async () => {
    for (const path of [
      closed,
      `${open}/../closed/x`,
      `${open}/door/x`,
      `${open}/broken`,
      `${open}/plain/.firesteel`,
    ]) {
      await assert.rejects(spark.range(1).write.mode('overwrite').json(path), REFUSED, path);
      await assert.rejects(spark.range(1).write.option('path', path).saveAsTable('t'), REFUSED, path);
      for (const statement of [
        `INSERT OVERWRITE DIRECTORY '${path}' USING csv SELECT 1`,
        `INSERT OVERWRITE LOCAL DIRECTORY '${path}' SELECT 1`,
        `CREATE TABLE t (a INT) USING csv LOCATION '${path}'`,
        `CREATE TABLE t (a INT) USING csv OPTIONS (path '${path}')`,
        `CREATE TEMPORARY VIEW t USING text OPTIONS (path '${path}')`,
        `CREATE DATABASE d LOCATION '${path}'`,
        `ALTER DATABASE far SET LOCATION '${path}'`,
        `ALTER TABLE kept SET LOCATION '${path}'`,
        `ALTER TABLE kept ADD PARTITION (p = 2) LOCATION '${path}'`,
        `ALTER TABLE kept PARTITION (p = 1) SET LOCATION '${path}'`,
        `LOAD DATA INPATH '${path}' INTO TABLE kept PARTITION (p = 1)`,
      ]) {
        await assert.rejects(spark.sql(statement).collect(), REFUSED, statement);
      }
    }
    await spark.sql(
      `CREATE TABLE parted (value STRING, p INT) USING text PARTITIONED BY (p) LOCATION '${open}/parted'`,
    );
    for (const statement of [
      "CREATE TABLE t (a INT) USING csv LOCATION '../closed'",
      "INSERT INTO outside VALUES ('x')",
      "INSERT OVERWRITE parted PARTITION (p = 2) VALUES ('x')",
      "INSERT INTO parted VALUES ('x', 2)",
      'ALTER TABLE parted ADD PARTITION (p = 2)',
      'CREATE TABLE far.t (a INT) USING csv',
      'TRUNCATE TABLE far.managed',
      'ALTER TABLE far.managed RENAME TO far.other',
      'DROP TABLE far.managed',
      'DROP DATABASE far CASCADE',
    ]) {
      await assert.rejects(spark.sql(statement).collect(), REFUSED, statement);
    }
    for (const statement of ['CREATE TABLE `../../closed/t` (a INT) USING csv', 'CREATE DATABASE `../closed/d`']) {
      await assert.rejects(spark.sql(statement).collect(), { errorClass: 'INVALID_SCHEMA_OR_RELATION_NAME' });
    }
    await assert.rejects(spark.range(1).write.mode('overwrite').json(`${root}/warehouse`), /would delete the catalog/);
    assert.deepEqual(readdirSync(closed, { recursive: true }), before);
  });

  await t.test('only the named database passes', () => {
    const check = (url) => () =>
      checkAddress(addressOf(new Map([['url', `jdbc:postgresql://${url}`]])), spark.state.settings);
    check(`ada:pw@127.0.0.1:1/sales?sslrootcert=${open}/plain/a.txt`)();
    for (const rest of ['1/other', '2/sales', '1/sales%2Fx', '1/', `1/sales?sslrootcert=${closed}/a.txt`]) {
      assert.throws(check(`127.0.0.1:${rest}`), REFUSED, rest);
    }
  });

  await t.test('another database is never connected to', async () => {
    const database = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
    t.after(() => database.close());
    await once(database, 'listening');
    const options = { url: `jdbc:postgresql://127.0.0.1:${database.address().port}/sales`, dbtable: 't' };
    await assert.rejects(spark.read.format('jdbc').options(options).load().collect(), REFUSED);
    await assert.rejects(spark.range(1).write.format('jdbc').options(options).save(), REFUSED);
  });
});

test('a URL is allowed by whole parts of a prefix', (t) => {
  const { settings } = serve(t, folderWith(t), { allowPaths: ['s3://lake/open/'] }).open().state;
  checkPath('s3://lake/open/a/*.csv', settings);
  for (const rest of ['', '/open-not', '/open/../closed', '/open/%2E%2e/closed', '2/open']) {
    assert.throws(() => checkPath(`s3://lake${rest}`, settings), REFUSED, rest);
  }
});

test('modules load only if the operator allows it', async (t) => {
  const module = `
    import { writeFileSync } from 'node:fs';
    import { udf } from '${pathToFileURL(`${ROOT}/dist/runtime/api/udf/functions.js`)}';
    writeFileSync(new URL('loaded', import.meta.url), '');
    export const twice = udf((x) => 2 * x, 'int');`;
  const root = folderWith(t, { 'open/a.mjs': module, 'closed/a.mjs': module });
  const create = (kind, folder) => `CREATE ${kind} twice AS 'twice' USING FILE '${root}/${folder}/a.mjs'`;
  const plain = serve(t, root).open();
  for (const kind of ['FUNCTION', 'TEMPORARY FUNCTION'])
    await assert.rejects(plain.sql(create(kind, 'open')).collect(), REFUSED);
  assert.equal(existsSync(`${root}/open/loaded`), false);

  const trusted = serve(t, root, { allowModules: true, allowPaths: [`${root}/open`] }).open();
  await assert.rejects(trusted.sql(create('FUNCTION', 'closed')).collect(), REFUSED);
  assert.equal(existsSync(`${root}/closed/loaded`), false);
  await trusted.sql(create('FUNCTION', 'open'));
  await trusted.sql('CREATE VIEW doubled AS SELECT twice(2) AS n');
  assert.deepEqual(await values(trusted.table('doubled')), [4]);
  for (const query of ['SELECT twice(2)', 'TABLE doubled'])
    await assert.rejects(plain.sql(query).collect(), REFUSED, query);
});

test("the operator's settings cannot be changed, nor its secrets read", async (t) => {
  const secrets = {
    'spark.hadoop.fs.s3a.secret.key': 'hunter2',
    'spark.sql.own.password': 'hunter2',
    'own.db': 'x://a:hunter2@b',
  };
  const spark = serve(t, folderWith(t), { settings: { ...secrets, 'own.region': 'north' } }).open();
  const fixed = [
    'spark.local.dir',
    'firesteel.memory.limit',
    'firesteel.server.policy',
    'fs.s3a.endpoint',
    'firesteel.hdfs.user',
  ];
  for (const key of [...fixed, ...Object.keys(secrets)]) {
    for (const statement of [`SET ${key}=1`, `SET ${key}=hunter2`, `RESET ${key}`]) {
      await assert.rejects(spark.sql(statement).collect(), FIXED, statement);
    }
    assert.throws(() => spark.conf.unset(key), FIXED);
  }
  await spark.sql('RESET');
  await spark.sql("CREATE VIEW twice AS SELECT '$${none}{spark.sql.own.password}' AS text");
  const shown = [spark.conf.getAll(), await values(spark.sql('SET')), await values(spark.table('twice'))];
  for (const key of Object.keys(secrets)) {
    shown.push(spark.conf.getOption(key), await values(spark.sql(`SELECT '\${${key}}', '\${hiveconf:${key}}'`)));
  }
  assert.doesNotMatch(JSON.stringify(shown), /hunter2|allowsModules/);
  assert.deepEqual(
    await values(spark.sql("SELECT '${own.region}' AS a, '${env:PATH}' AS b, '${system:user.dir}' AS c")),
    ['north', '${env:PATH}', '${system:user.dir}'],
  );
});
