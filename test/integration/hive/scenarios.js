// What ../hive.test.js runs inside the namespace. `theirs` is Spark, and `ours` is Firesteel.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { SparkSession } from 'firesteel';
import { MetastoreClient } from '../../../dist/runtime/catalog/hive/client/client.js';
import * as methods from '../../../dist/runtime/catalog/hive/client/methods.js';
import { metastoreOptions } from '../../../dist/runtime/catalog/hive/client/options.js';
import { storeFormat } from '../../../dist/runtime/catalog/hive/mapping/formats.js';
import { metastoreFilter } from '../../../dist/runtime/catalog/hive/partition-filter.js';
import { sqlOf } from '../../hive/fixtures.js';
import { startMetastore, startSpark } from './servers.js';

const folder = mkdtempSync(join(tmpdir(), 'firesteel-hive-'));
const metastore = await startMetastore(folder);
const settings = {
  'spark.hadoop.hive.metastore.uris': metastore.uri,
  'spark.sql.warehouse.dir': `${folder}/warehouse`,
};
const spark = startSpark(folder, settings);
const firesteel = SparkSession.builder().master('local[2]').config(settings).enableHiveSupport().create();
const ours = sqlOf(firesteel);
// From a text table, Spark prints the name of the partition for NULL in place of NULL.
const theirs = async (...statements) =>
  (await spark.sql(...statements)).map((row) => row.replace(/ __HIVE_DEFAULT_PARTITION__$/, ' NULL'));
const client = new MetastoreClient(metastoreOptions(metastore.uri, new Map()));
after(async () => {
  await Promise.all([firesteel.stop(), spark.stop()]);
  await metastore.stop();
  rmSync(folder, { recursive: true });
});

async function agree(query, count) {
  const expected = await theirs(query);
  assert.deepEqual(await ours(query), expected, query);
  assert.equal(expected.length, count, query);
}

const FORMATS = {
  hive_text: "ROW FORMAT DELIMITED FIELDS TERMINATED BY ',' ESCAPED BY '\\\\' COLLECTION ITEMS TERMINATED BY '|'",
  hive_parquet: 'STORED AS PARQUET',
  hive_orc: 'STORED AS ORC',
  spark_parquet: 'USING parquet',
  spark_orc: 'USING orc',
  spark_json: 'USING json',
  spark_csv: "USING csv OPTIONS (header 'true', sep ';')",
};

for (const [name, format] of Object.entries(FORMATS)) {
  const isFlat = name === 'spark_csv';
  const columns = `Id BIGINT, Name STRING, price DECIMAL(9,2), at TIMESTAMP${isFlat ? '' : ', Tags ARRAY<STRING>'}`;
  const create = (table) => `CREATE TABLE ${table} (${columns}) ${format} PARTITIONED BY (Part STRING)`;
  const row = (id) =>
    `${id}, 'a,b;é', ${id}.25, TIMESTAMP'2024-01-02 03:04:05.678'${isFlat ? '' : ", array('x|y', NULL)"}`;

  test(`${name}: Firesteel reads Spark's table, adds a partition and overwrites another`, async () => {
    await theirs(create(name), `INSERT INTO ${name} VALUES (${row(1)}, 'a'), (${row(2)}, 'b:/ %'), (${row(3)}, NULL)`);
    await agree(`SELECT * FROM ${name}`, 3);
    await ours(
      `INSERT INTO ${name} PARTITION (part = 'new') VALUES (${row(4)})`,
      `INSERT OVERWRITE ${name} PARTITION (PART = 'b:/ %') VALUES (${row(5)})`,
    );
    assert.deepEqual(await theirs(`SELECT id, part FROM ${name}`), ['1 a', '3 NULL', '4 new', '5 b:/ %']);
    await agree(`SELECT * FROM ${name}`, 4);
    await agree(`SHOW PARTITIONS ${name}`, 4);
  });

  test(`${name}: Spark reads and writes Firesteel's table`, async () => {
    const table = `our_${name}`;
    await ours(create(table), `INSERT INTO ${table} SELECT * FROM ${name}`);
    assert.deepEqual(await theirs(`TABLE ${table}`), await ours(`TABLE ${name}`));
    await theirs(`INSERT OVERWRITE ${table} VALUES (${row(6)}, 'a')`);
    await ours(`INSERT OVERWRITE ${name} VALUES (${row(6)}, 'a')`);
    assert.deepEqual(await ours(`TABLE ${table}`), await ours(`TABLE ${name}`));
    await agree(`DESCRIBE ${table}`, isFlat ? 8 : 9);
  });
}

test('the metastore takes our filters, and a broken file in a partition that they leave out does no harm', async () => {
  await ours(
    'CREATE TABLE days (id INT, Day DATE, n INT, s STRING) PARTITIONED BY (day, n, s)',
    "INSERT INTO days SELECT id, DATE'2024-01-01' + int(id), id - 5, concat('2024-', id % 3) FROM range(12)",
  );
  const keys = [
    { name: 'day', type: 'date' },
    { name: 'n', type: 'int' },
    { name: 's', type: 'string' },
  ];
  const cases = [
    [{ column: 0, operator: '>', value: Date.UTC(2024, 0, 10) / 86_400_000 }, 2],
    [{ column: 1, operator: 'in', values: [-5, 2, 77] }, 2],
    [{ column: 2, operator: '<', value: '2024-1' }, 4],
  ];
  for (const [predicate, count] of cases) {
    const request = { database: 'default', name: 'days', filter: metastoreFilter(keys, [predicate]), limit: 100 };
    assert.equal((await client.read(methods.GET_FILTERED_PARTITIONS, request, 'days')).length, count, request.filter);
  }
  writeFileSync(`${folder}/warehouse/days/Day=2024-01-01/n=-5/s=2024-0/broken.parquet`, 'not Parquet');
  for (const [condition, count] of [
    ["day > '2024-01-10'", 2],
    ['n BETWEEN -4 AND 0', 5],
    ["s = '2024-1' AND n < 3", 3],
  ]) {
    await agree(`SELECT * FROM days WHERE ${condition}`, count);
  }
});

test('partitions with their own location and format, and a schema that differs from the files', async () => {
  await theirs(
    'CREATE TABLE mixed (Id INT, s STRING) STORED AS TEXTFILE PARTITIONED BY (p INT)',
    `ALTER TABLE mixed ADD PARTITION (p = 1) LOCATION '${folder}/else where' PARTITION (p = 2)`,
    "INSERT INTO mixed VALUES (1, 'one', 1)",
  );
  // Hive's ALTER TABLE SET FILEFORMAT, which Spark lacks.
  const mixed = { database: 'default', name: 'mixed' };
  const [text] = await client.read(methods.GET_NAMED_PARTITIONS, { ...mixed, names: ['p=2'] }, 'mixed');
  const partitions = [{ ...text, storage: { ...text.storage, ...storeFormat('parquet', new Map()) } }];
  await client.change(methods.ALTER_PARTITIONS, { ...mixed, partitions, context: methods.KEEP_STATISTICS }, 'mixed');
  await firesteel.sql("SELECT 'two' AS s, 2 AS id").write.mode('append').parquet(`${folder}/warehouse/mixed/p=2`);
  await agree('TABLE mixed', 2);
  await ours('ALTER TABLE mixed ADD COLUMNS (More INT)', "INSERT INTO mixed VALUES (3, 'three', 30, 1)");
  await ours("INSERT OVERWRITE mixed VALUES (4, 'four', 40, 2)");
  assert.deepEqual(await theirs('TABLE mixed'), ['1 one NULL 1', '3 three 30 1', '4 four 40 2']);

  await firesteel.sql("SELECT 7 AS _col0, 'seven' AS _col1").write.orc(`${folder}/old`);
  await theirs(`CREATE EXTERNAL TABLE old (Id BIGINT, Name STRING, added INT) STORED AS ORC LOCATION '${folder}/old'`);
  await agree('SELECT name, ID, added FROM old', 1);
});

test('long schemas, types that Hive lacks, buckets and defaults pass both ways', async () => {
  const names = Array.from({ length: 100 }, (_, index) => `Column${index}`);
  const columns = `${names.map((name) => `${name} INT COMMENT 'é'`)}, Clock TIMESTAMP_NTZ, s STRUCT<A: CHAR(2)>, d INT DEFAULT 4 + 1`;
  for (const [table, maker, other] of [
    ['wide1', theirs, ours],
    ['wide2', ours, theirs],
  ]) {
    await maker(
      `CREATE TABLE ${table} (${columns}) USING parquet CLUSTERED BY (column1) SORTED BY (column2) INTO 3 BUCKETS`,
    );
    await other(
      `INSERT INTO ${table} (column1, clock, s) SELECT id, TIMESTAMP_NTZ'2024-01-01', struct('a') FROM range(9)`,
    );
    await agree(`SELECT * FROM ${table} WHERE column1 IN (2, 7)`, 2);
    await agree(`SHOW CREATE TABLE ${table}`, 1);
  }
  await theirs("ALTER TABLE wide1 ADD COLUMNS (late STRING DEFAULT 'before')");
  await ours('INSERT INTO wide1 (column1, late) VALUES (20, NULL)');
  await agree('SELECT column1, late FROM wide1', 10);
});

test('databases, views and functions pass both ways', async () => {
  for (const [database, maker, other] of [
    ['one', theirs, ours],
    ['two', ours, theirs],
  ]) {
    await maker(
      `CREATE DATABASE ${database} COMMENT 'c' WITH DBPROPERTIES (a = 'b')`,
      `USE ${database}`,
      'CREATE TABLE t AS SELECT 1 AS Id',
      "CREATE FUNCTION f(x INT, y STRING DEFAULT 'it\\'s') RETURN concat(x, y)",
      'CREATE FUNCTION g(x INT) RETURNS TABLE RETURN SELECT id + x AS Total FROM t',
      // Spark looks for a scalar function's tables in the caller's database.
      `CREATE FUNCTION h() RETURNS INT RETURN SELECT max(id) FROM ${database}.t`,
      "CREATE VIEW v (X COMMENT 'x', Span) AS SELECT Id, INTERVAL 1 DAY AS i FROM t",
      'SET spark.sql.ansi.enabled = false',
      "CREATE VIEW lenient AS SELECT CAST('x' AS INT) AS n",
      'SET spark.sql.ansi.enabled = true',
    );
    await other(`USE ${database}`);
    await agree('SELECT * FROM g(2)', 1);
    for (const engine of [maker, other]) await engine('USE default');
    await agree(`SELECT *, ${database}.f(1), ${database}.h() FROM ${database}.v, ${database}.lenient`, 1);
    await agree(`DESCRIBE ${database}.v`, 2);
    await other(
      `ALTER VIEW ${database}.v AS SELECT 'text' AS Y`,
      `ALTER DATABASE ${database} SET DBPROPERTIES (c = 'd')`,
    );
    await agree(`SELECT y FROM ${database}.v`, 1);
    await agree(`SHOW VIEWS IN ${database}`, 2);
    // On this metastore Spark reports an error after such a drop, even of a database that it alone has touched.
    await ours(`DROP DATABASE ${database} CASCADE`);
    assert.equal(existsSync(`${folder}/warehouse/${database}.db`), false);
  }
  await agree('SHOW DATABASES', 1);
});

test("Spark sees what Firesteel's table commands did", async () => {
  for (const [table, format] of [
    ['c1', 'STORED AS ORC'],
    ['c2', 'USING csv'],
  ]) {
    const moved = `${table}_moved`;
    await theirs(
      `CREATE TABLE ${table} (a INT) ${format} PARTITIONED BY (P INT)`,
      `INSERT INTO ${table} SELECT id, id FROM range(5)`,
    );
    await ours(
      `ALTER TABLE ${table} RENAME TO ${moved}`,
      `ALTER TABLE ${moved} PARTITION (p = 0) RENAME TO PARTITION (p = 10)`,
      `ALTER TABLE ${moved} DROP PARTITION (p = 1)`,
      `TRUNCATE TABLE ${moved} PARTITION (p = 2)`,
      `INSERT INTO ${moved} VALUES (40, 4)`,
      `OPTIMIZE ${moved}`,
      `ALTER TABLE ${moved} ADD COLUMNS (B STRING COMMENT 'new')`,
      `ALTER TABLE ${moved} SET TBLPROPERTIES (k = 'v', comment = 'about')`,
      `INSERT INTO ${moved} VALUES (30, 'b', 3)`,
    );
    mkdirSync(`${folder}/warehouse/${moved}/p=7`);
    await ours(`MSCK REPAIR TABLE ${moved}`);
    assert.deepEqual(await theirs(`SELECT a, b, p FROM ${moved}`), [
      '0 NULL 10',
      '3 NULL 3',
      '30 b 3',
      '4 NULL 4',
      '40 NULL 4',
    ]);
    assert.deepEqual(await theirs(`SHOW PARTITIONS ${moved}`), ['P=10', 'P=2', 'P=3', 'P=4', 'P=7']);
    await agree(`SHOW TBLPROPERTIES ${moved} (k)`, 1);
    await ours(`DROP TABLE ${moved}`);
    assert.deepEqual(
      [table, moved].filter((name) => existsSync(`${folder}/warehouse/${name}`)),
      [],
    );
  }
  writeFileSync(`${folder}/single.csv`, '1\n');
  await ours(`CREATE TABLE single (a INT) USING csv LOCATION '${folder}/single.csv'`);
  await agree('TABLE single', 1);
  await firesteel.range(3).write.mode('overwrite').saveAsTable('old');
  await agree('TABLE old', 3);
});

test("Spark still sees the partitions of a table of Hive's to which Firesteel adds a column", async () => {
  const columns = [{ name: 'a', type: 'int' }];
  const storage = { ...storeFormat('hive', new Map()), columns };
  const partitionKeys = [{ name: 'p', type: 'string' }];
  const created = { database: 'default', name: 'plain', type: 'MANAGED_TABLE', storage, partitionKeys };
  await client.change(methods.CREATE_TABLE, { created }, 'plain');
  await ours('ALTER TABLE plain ADD COLUMNS (B INT)', "INSERT INTO plain VALUES (1, 2, 'x')");
  assert.deepEqual(await theirs("SELECT * FROM plain WHERE p = 'x'"), ['1 2 x']);
});

test('statistics pass both ways, and a write ends them', async () => {
  const figures = async (engine, table) =>
    (await engine(`DESCRIBE EXTENDED ${table}`)).filter((line) => line.startsWith('Statistics'));
  for (const [table, maker] of [
    ['s1', theirs],
    ['s2', ours],
  ]) {
    await ours(`CREATE TABLE ${table} AS SELECT id AS Id, timestamp_seconds(id) AS at FROM range(5)`);
    await maker(`ANALYZE TABLE ${table} COMPUTE STATISTICS FOR ALL COLUMNS`);
    assert.match((await figures(theirs, table))[0], /bytes, 5 rows/);
    assert.deepEqual(await figures(ours, table), await figures(theirs, table));
    await agree(`DESCRIBE EXTENDED ${table} Id`, 10);
    assert.ok((await theirs(`DESCRIBE EXTENDED ${table} at`)).some((line) => line.startsWith('max 1970-01-01')));
    await ours(`INSERT INTO ${table} VALUES (9, NULL)`);
    assert.deepEqual(await figures(theirs, table), []);
  }
});

test('transactional tables and unknown SerDes are refused by name', async () => {
  await theirs(
    "CREATE TABLE acid (a INT) CLUSTERED BY (a) INTO 2 BUCKETS STORED AS ORC TBLPROPERTIES ('transactional' = 'true')",
    "CREATE TABLE quoted (a STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde' STORED AS TEXTFILE",
  );
  await assert.rejects(ours('TABLE acid'), /UNSUPPORTED_FEATURE.*default\.acid.*transactional/);
  await assert.rejects(ours("INSERT INTO quoted VALUES ('a')"), /UNSUPPORTED_FEATURE.*OpenCSVSerde/);
  await assert.rejects(ours('TABLE missing'), { errorClass: 'TABLE_OR_VIEW_NOT_FOUND' });
  await assert.rejects(ours('TABLE nowhere.missing'), { errorClass: 'TABLE_OR_VIEW_NOT_FOUND' });
  await assert.rejects(ours('SELECT missing(1)'), { errorClass: 'UNRESOLVED_ROUTINE' });
  assert.deepEqual(await ours('SHOW TABLES'), await theirs('SHOW TABLES'));
});
