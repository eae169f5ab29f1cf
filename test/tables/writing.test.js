import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, ROOT, sessionFor } from '../tools/fixtures.js';

const rowsOf = (spark, sql) => spark.sql(sql).collect({ arrays: true });
const partsIn = (folder) => readdirSync(folder).filter((name) => name.startsWith('part-'));

test('the four save modes, on a path and on a table', async (t) => {
  const spark = sessionFor(t);
  const path = join(folderWith(t), 'out');
  const targets = [
    [(writer) => writer.parquet(path), `parquet.\`${path}\``, 'PATH_ALREADY_EXISTS'],
    [(writer) => writer.saveAsTable('t'), 't', 'TABLE_OR_VIEW_ALREADY_EXISTS'],
  ];
  for (const [save, relation, errorClass] of targets) {
    await save(spark.range(2).write);
    await assert.rejects(save(spark.range(9).write), { errorClass });
    await save(spark.range(9).write.mode('ignore'));
    await save(spark.range(5, 6).write.mode('append'));
    await save(spark.sql(`SELECT id * 2 AS twice FROM ${relation}`).write.mode('overwrite'));
    assert.deepEqual(await rowsOf(spark, `SELECT twice FROM ${relation}`), [[0], [2], [10]]);
  }
  assert.throws(() => spark.range(1).write.mode('merge'), { errorClass: 'INVALID_SAVE_MODE' });
});

test('partitions keep the order of the query, and a dynamic overwrite spares the others', async (t) => {
  const spark = sessionFor(t, { 'firesteel.pool.always': true });
  const path = join(folderWith(t), 'out');
  const rows = spark.sql('SELECT id, id % 2 AS p FROM range(8) ORDER BY id DESC');
  await rows.write.partitionBy('p').option('maxRecordsPerFile', 3).orc(path);
  assert.equal(partsIn(join(path, 'p=0')).length, 2);
  await spark
    .sql('SELECT 99L AS id, 1 AS p')
    .write.mode('overwrite')
    .partitionBy('p')
    .orc(path, { partitionOverwriteMode: 'dynamic' });
  assert.deepEqual((await rowsOf(spark, `SELECT id FROM orc.\`${path}\``)).flat(), [6, 4, 2, 0, 99]);
});

test('OPTIMIZE merges small files, and ANALYZE feeds the optimizer', async (t) => {
  const spark = sessionFor(t);
  await spark.sql('CREATE TABLE t (n INT, p INT) USING parquet PARTITIONED BY (p)');
  for (const values of ['(1, 1)', '(2, 1)', '(3, 1), (4, 2)']) await spark.sql(`INSERT INTO t VALUES ${values}`);
  assert.deepEqual(await rowsOf(spark, 'OPTIMIZE t'), [[3, 1]]);
  assert.deepEqual((await rowsOf(spark, 'SELECT n FROM t')).flat(), [1, 2, 3, 4]);
  await spark.sql("CREATE TABLE c USING csv OPTIONS (compression 'gzip') AS SELECT 7 AS n FROM range(777)");
  await spark.sql('ANALYZE TABLE c COMPUTE STATISTICS');
  assert.match(await spark.table('c').explainString('cost'), /rowCount=777/);
});

test("Hive's text is loaded, read and written, and never corrupted by a delimiter", async (t) => {
  const spark = sessionFor(t);
  const file = join(folderWith(t, { 'in.txt': 'head\n1,,a|b\nx,\\N\n' }), 'in.txt');
  await spark.sql(`CREATE TABLE h (n INT, s STRING, a ARRAY<STRING>) ROW FORMAT DELIMITED FIELDS TERMINATED BY ','
    COLLECTION ITEMS TERMINATED BY '|' TBLPROPERTIES ('skip.header.line.count' = '1')`);
  await spark.sql(`LOAD DATA INPATH '${file}' INTO TABLE h`);
  assert.equal(existsSync(file), false);
  await spark.sql("INSERT INTO h VALUES (2, ' y ', array())");
  await assert.rejects(spark.sql("INSERT INTO h VALUES (3, 'a,b', NULL)").collect(), /delimiter/);
  assert.deepEqual(await rowsOf(spark, 'SELECT * FROM h'), [
    [1, '', ['a', 'b']],
    [null, null, null],
    [2, ' y ', []],
  ]);
});

test('a warehouse of format version 1 opens anywhere, and a newer one is refused', async (t) => {
  const warehouse = folderWith(t);
  cpSync(join(ROOT, 'test/data/warehouse-v1'), warehouse, { recursive: true });
  const spark = sessionFor(t, { 'spark.sql.warehouse.dir': warehouse });
  await spark.sql("INSERT INTO shop.sales (item, day) VALUES ('oat', 2)");
  assert.deepEqual(await rowsOf(spark, 'SELECT * FROM shop.recent ORDER BY 1'), [
    ['nut', '2.50', ['dry']],
    ['oat', '1.00', null],
  ]);
  writeFileSync(join(warehouse, '_firesteel-catalog/format.json'), '{"version":2}');
  await assert.rejects(rowsOf(spark, 'SELECT * FROM shop.sales'), { errorClass: 'UNSUPPORTED_CATALOG_VERSION' });
});

test("a table's document that lacks its partition columns is named as damaged", async (t) => {
  const warehouse = folderWith(t);
  cpSync(join(ROOT, 'test/data/warehouse-v1'), warehouse, { recursive: true });
  const document = join(warehouse, '_firesteel-catalog/databases/shop/tables/sales.json');
  writeFileSync(document, JSON.stringify({ ...JSON.parse(readFileSync(document, 'utf8')), columns: [] }));
  const spark = sessionFor(t, { 'spark.sql.warehouse.dir': warehouse });
  await assert.rejects(
    rowsOf(spark, 'SELECT * FROM shop.sales'),
    /sales\.json.*\$\.columns is not a list of 1 or more/,
  );
});

// Spark's catalog in memory loses such partitions at a rename, so this is not among its recorded answers.
test('partitions with escaped names survive a rename, a repair and the drop of an external table', async (t) => {
  const warehouse = folderWith(t);
  const spark = sessionFor(t, { 'spark.sql.warehouse.dir': warehouse });
  const rows = [
    [1, '../x=y%'],
    [2, null],
  ];
  await spark.sql("CREATE TABLE t PARTITIONED BY (p) AS VALUES (1, '../x=y%'), (2, '') AS v(n, p)");
  await spark.sql('ALTER TABLE t RENAME TO u');
  await spark.sql(`CREATE TABLE outside USING parquet LOCATION '${join(warehouse, 'u')}'`);
  await spark.sql('MSCK REPAIR TABLE outside');
  assert.deepEqual(await rowsOf(spark, 'SELECT * FROM outside ORDER BY n'), rows);
  await spark.sql('DROP TABLE outside');
  assert.deepEqual(await rowsOf(spark, 'SELECT * FROM u ORDER BY n'), rows);
  await spark.sql('DROP TABLE u');
  assert.deepEqual(readdirSync(warehouse), ['_firesteel-catalog']);
});

test('an overwrite of a STORED AS table keeps the partitions that get no rows', async (t) => {
  const spark = sessionFor(t);
  await spark.sql('CREATE TABLE t (n INT) PARTITIONED BY (day INT) STORED AS PARQUET');
  await spark.sql('INSERT INTO t VALUES (1, 1), (2, 2)');
  await spark.sql('INSERT OVERWRITE t VALUES (20, 2)');
  assert.deepEqual(await rowsOf(spark, 'SELECT n FROM t ORDER BY day'), [[1], [20]]);
});
