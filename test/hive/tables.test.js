// Databases, tables, views and functions in a metastore. test/integration/hive.test.js checks them against Spark.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { sessionFor } from '../tools/fixtures.js';
import { hiveFor, hiveSettings, PARQUET, putTable, sqlOf, TEXT } from './fixtures.js';

const field = (name, type, metadata = {}) => ({ name, type, nullable: true, metadata });
const schemaOf = (...fields) => JSON.stringify({ type: 'struct', fields });

test('databases, tables, views and functions come and go, and the metastore deletes no file', async (context) => {
  const { sql, fake, warehouse } = await hiveFor(context);
  await sql(
    "CREATE DATABASE Shop COMMENT 'ours'",
    'CREATE TABLE shop.Items (Id INT, Code CHAR(3), n INT DEFAULT 7)',
    "INSERT INTO SHOP.ITEMS (ID, code) VALUES (1, 'a')",
    'CREATE FUNCTION shop.twice(x INT DEFAULT 4) RETURN x * 2',
    'CREATE FUNCTION shop.upto(n INT) RETURNS TABLE RETURN SELECT n AS last',
    'CREATE VIEW shop.v (Doubled) AS SELECT shop.twice(n) AS d FROM shop.items',
  );
  assert.deepEqual(await sql('SELECT id, length(code), n FROM shop.items'), ['1 3 7']);
  assert.deepEqual(await sql('SELECT *, shop.twice() FROM shop.v, shop.upto(3)'), ['14 3 8']);
  assert.deepEqual(await sql('SHOW COLUMNS IN shop.items'), ['Code', 'Id', 'n']);
  assert.deepEqual(await sql('SHOW TABLES IN shop'), ['items', 'v']);
  assert.deepEqual(await sql('SHOW VIEWS IN shop'), ['v']);
  await assert.rejects(sql('CREATE TABLE shop.items (a INT)'), { errorClass: 'TABLE_OR_VIEW_ALREADY_EXISTS' });
  await assert.rejects(sql('DROP DATABASE shop'), { errorClass: 'SCHEMA_NOT_EMPTY' });
  await assert.rejects(sql('SHOW TABLES IN nowhere'), { errorClass: 'SCHEMA_NOT_FOUND' });
  assert.deepEqual(await sql('DROP DATABASE shop CASCADE', 'SHOW DATABASES'), ['default']);
  assert.equal(existsSync(`${warehouse}/shop.db`), false);
  const drops = [...fake.callsOf('drop_table'), ...fake.callsOf('drop_database')];
  assert.deepEqual(
    drops.map(({ request }) => request.deleteData),
    [false, false, false],
  );
});

test('a long schema is stored in parts, and buckets that Hive would misread are hidden from it', async (context) => {
  const { sql, fake, spark } = await hiveFor(context);
  const names = Array.from({ length: 150 }, (_, index) => `Column${index}`);
  await sql(`CREATE TABLE wide (${names.map((name) => `${name} INT`)}) CLUSTERED BY (column1) INTO 4 BUCKETS`);
  const { parameters, storage } = fake.table('wide').table;
  assert.equal(parameters.get('spark.sql.sources.schema.numParts'), '3');
  assert.equal(parameters.get('spark.sql.sources.schema.bucketCol.0'), 'Column1');
  assert.deepEqual([storage.bucketCount, storage.columns], [-1, [{ name: 'col', type: 'array<string>' }]]);
  assert.deepEqual(await spark.table('wide').columns(), names);
});

test("the metastore's columns win over the files', and over Spark's when Hive has changed them", async (context) => {
  const hive = await hiveFor(context);
  await hive.spark.sql("SELECT 'x' AS Extra, 1 AS ID").write.parquet(`${hive.warehouse}/t`);
  const parameters = { 'spark.sql.sources.schema': schemaOf(field('Id', 'integer')) };
  putTable(hive, 't', { format: PARQUET, columns: { id: 'bigint', added: 'string' }, parameters });
  assert.equal((await hive.spark.table('t').schema()).catalogString, 'struct<id:bigint,added:string>');
  assert.deepEqual(await hive.sql('SELECT * FROM t'), ['1 NULL']);
});

test('files from before Spark added a column give its default', async (context) => {
  const hive = await hiveFor(context);
  const schema = schemaOf(field('a', 'integer'), field('b', 'date', { EXISTS_DEFAULT: "DATE '2020-01-02'" }));
  for (const format of ['parquet', 'orc']) {
    await hive.spark.sql('SELECT 1 AS a').write.format(format).save(`${hive.warehouse}/${format}`);
    putTable(hive, format, {
      parameters: { 'spark.sql.sources.provider': format, 'spark.sql.sources.schema': schema },
    });
    await hive.sql(`INSERT INTO ${format} VALUES (2, NULL), (3, DATE'2021-01-01')`);
    await assert.rejects(hive.sql(`OPTIMIZE ${format}`), /may lack b and its default/);
    assert.deepEqual(await hive.sql(`SELECT * FROM ${format}`), ['1 2020-01-02', '2 NULL', '3 2021-01-01']);
    assert.deepEqual(await hive.sql(`SELECT a FROM ${format} WHERE b < DATE'2020-06-01'`), ['1']);
    assert.deepEqual(await hive.sql(`SELECT a FROM ${format} WHERE b IS NULL`), ['2']);
  }
});

test("Hive's views match by position, and are read without ANSI mode", async (context) => {
  const hive = await hiveFor(context);
  const table = { type: 'VIRTUAL_VIEW', originalText: 'unexpanded', expandedText: "SELECT 1 + 1, CAST('x' AS INT)" };
  putTable(hive, 'v', { columns: { _c0: 'int', _c1: 'int' }, table });
  assert.deepEqual(await hive.spark.table('v').collect(), [{ _c0: 2, _c1: null }]);
});

test('a change keeps all that Firesteel does not know of a table, and a write ends its statistics', async (context) => {
  const hive = await hiveFor(context, { files: { 't/f': '1\n' } });
  const figures = { numRows: '1', totalSize: '2', COLUMN_STATS_ACCURATE: '{"BASIC_STATS":"true"}' };
  const skew = { names: ['a'], values: [['1']] };
  putTable(hive, 't', {
    columns: { a: 'int' },
    skew,
    parameters: { theirs: 'x', ...figures },
    table: { owner: 'etl' },
  });
  assert.ok((await hive.sql('DESCRIBE EXTENDED t')).some((line) => /Statistics +2 bytes, 1 rows/.test(line)));
  await hive.sql("ALTER TABLE t SET TBLPROPERTIES (ours = 'y')", 'INSERT INTO t VALUES (2)');
  const { owner, storage, parameters } = hive.fake.table('t').table;
  assert.deepEqual([owner, storage.skew, Object.fromEntries(parameters)], ['etl', skew, { theirs: 'x', ours: 'y' }]);
});

test("when a table of Hive's gets Spark's schema, it gets Spark's partition columns too", async (context) => {
  const hive = await hiveFor(context);
  putTable(hive, 't', { columns: { a: 'int' }, keys: { p: 'string' } });
  await hive.sql('ALTER TABLE t ADD COLUMNS (B INT)');
  const { parameters } = hive.fake.table('t').table;
  assert.equal(
    parameters.get('spark.sql.sources.schema'),
    schemaOf(field('a', 'integer'), field('B', 'integer'), field('p', 'string')),
  );
  assert.equal(parameters.get('spark.sql.sources.schema.partCol.0'), 'p');
});

test('of sessions that create and fill a table at once, none fails and no row is lost', async (context) => {
  const { fake, sql, warehouse } = await hiveFor(context);
  const settings = { ...hiveSettings(fake.uri), 'spark.sql.warehouse.dir': warehouse };
  const job = (id) =>
    sqlOf(sessionFor(context, settings))(
      'CREATE DATABASE IF NOT EXISTS d',
      'CREATE TABLE IF NOT EXISTS d.t (a INT, p INT) PARTITIONED BY (p)',
      `INSERT INTO d.t VALUES (${id}, 0), (${id}, ${id})`,
    );
  await Promise.all([1, 2, 3].map(job));
  assert.deepEqual(await sql('TABLE d.t'), ['1 0', '1 1', '2 0', '2 2', '3 0', '3 3']);
});

test('what cannot be read is refused by name, and can still be listed', async (context) => {
  const hive = await hiveFor(context);
  const columns = { a: 'int' };
  const spark = (provider, ...fields) => ({
    parameters: { 'spark.sql.sources.provider': provider, 'spark.sql.sources.schema': schemaOf(...fields) },
  });
  const cases = {
    acid: [{ columns, parameters: { transactional: 'TRUE' } }, /transactional/],
    handled: [{ columns, parameters: { storage_handler: 'a.HBaseStorageHandler' } }, /a\.HBaseStorageHandler/],
    iceberg: [{ columns, parameters: { table_type: 'ICEBERG' } }, /ICEBERG/],
    avro: [{ columns, format: { ...TEXT, serde: { library: 'a.AvroSerDe' } } }, /SerDe a\.AvroSerDe/],
    links: [{ columns, format: { ...PARQUET, inputFormat: 'a.SymlinkTextInputFormat' } }, /SymlinkTextInputFormat/],
    unions: [{ columns: { a: 'uniontype<int,string>' } }, /uniontype<int,string>/],
    delta: [spark('delta', field('a', 'integer')), /data source delta/],
    collated: [spark('parquet', field('a', 'string', { __COLLATIONS: { a: 'spark.UTF8_LCASE' } })), /collation/],
  };
  for (const [name, [table, cause]] of Object.entries(cases)) {
    putTable(hive, name, table);
    const isRefusal = ({ errorClass, message }) =>
      errorClass === 'UNSUPPORTED_FEATURE' && cause.test(message) && message.includes(`default.${name}`);
    for (const statement of [
      'TABLE #',
      'INSERT INTO # VALUES (1)',
      'TRUNCATE TABLE #',
      'ALTER TABLE # RENAME TO other',
    ]) {
      await assert.rejects(hive.sql(statement.replace('#', name)), isRefusal, `${statement} for ${name}`);
    }
  }
  assert.deepEqual(await hive.sql('SHOW TABLES'), Object.keys(cases).sort());
  await assert.rejects(hive.sql('DROP TABLE acid'), /transactional/);
  assert.equal((await hive.sql('DROP TABLE avro', 'SHOW TABLES')).includes('avro'), false);
  await assert.rejects(hive.sql("CREATE TABLE t (a INT) TBLPROPERTIES (transactional = 'true')"), /transactional/);
  await assert.rejects(hive.sql("CREATE TABLE t (a INT) TBLPROPERTIES (EXTERNAL = 'TRUE')"), /property EXTERNAL/);
});

test("a table with Hive's buckets is read, and not written to", async (context) => {
  const hive = await hiveFor(context, { files: { 't/000000_0': '1\n' } });
  putTable(hive, 't', { columns: { a: 'int' }, bucketCount: 2, bucketColumns: ['a'] });
  assert.deepEqual(await hive.sql('TABLE t'), ['1']);
  await assert.rejects(hive.sql('INSERT INTO t VALUES (2)'), /Hive's buckets/);
});
