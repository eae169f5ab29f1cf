import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { hiveFor, PARQUET, putPartition, putTable, storage, TEXT } from './fixtures.js';

const BATCH = { 'hive.metastore.batch.retrieve.max': 5 };

/** Twelve partitions of one row. */
async function salesFor(context) {
  const hive = await hiveFor(context, { settings: BATCH });
  await hive.sql(
    'CREATE TABLE sales (id INT, Day DATE, n INT, app STRING) PARTITIONED BY (day, n, app)',
    `INSERT INTO sales SELECT id, DATE'2024-01-01' + int(id), id, if(id = 3, 'a"b', if(id = 4, NULL, 'x')) FROM range(12)`,
    'SELECT * FROM sales WHERE false',
  );
  hive.fake.calls.length = 0;
  return hive;
}

const fetchedBy = (fake) =>
  fake.calls.filter(({ name }) => name.startsWith('get_partitions_by')).map(({ result }) => result?.length ?? 0);

test('the metastore picks the partitions, and a broken file in another does no harm', async (context) => {
  const { sql, fake, warehouse, spark } = await salesFor(context);
  writeFileSync(`${warehouse}/sales/Day=2024-01-01/n=0/app=x/broken.parquet`, 'not Parquet');
  assert.deepEqual(await sql("SELECT id FROM sales WHERE day >= '2024-01-06' AND n IN (5, 7) AND app = 'x'"), [
    '5',
    '7',
  ]);
  const [{ request }] = fake.callsOf('get_partitions_by_filter');
  assert.deepEqual(request.filter.split(' and ').sort(), ['(n = 5 or n = 7)', 'app = "x"', 'day >= 2024-01-06']);
  assert.deepEqual([fetchedBy(fake), fake.callsOf('get_partition_names')], [[2], []]);
  const query = await spark.compile('SELECT id FROM sales WHERE n = :n');
  assert.deepEqual([await query.run({ n: 2 }), await query.run({ n: 9 })], [[{ id: 2 }], [{ id: 9 }]]);
});

test('a test that the metastore cannot take is applied to the names', async (context) => {
  const { sql, fake } = await salesFor(context);
  assert.deepEqual(await sql(`SELECT id FROM sales WHERE app = 'a"b'`), ['3']);
  assert.deepEqual(await sql('SELECT id FROM sales WHERE app IS NULL'), ['4']);
  assert.deepEqual(await sql(`SELECT id FROM sales WHERE app = 'x" or app <> "x'`), []);
  assert.deepEqual(fake.callsOf('get_partitions_by_filter'), []);
  fake.fail('get_partitions_by_filter', 'refuse');
  assert.deepEqual(await sql('SELECT id FROM sales WHERE n = 8'), ['8']);
  assert.deepEqual(fetchedBy(fake), [1, 1, 0, 1]);
});

test('many partitions come in batches, each once', async (context) => {
  const { sql, fake } = await salesFor(context);
  assert.deepEqual(await sql('SELECT count(*), sum(id) FROM sales WHERE n > 0'), ['11 66']);
  assert.deepEqual(fetchedBy(fake), [5, 5, 1]);
});

test("a query and a cached table see another program's changes", async (context) => {
  const { sql, fake, spark, warehouse } = await salesFor(context);
  await sql('CREATE VIEW ids AS SELECT id FROM sales', 'CACHE TABLE ids', 'CACHE TABLE sales');
  const cached = spark.sql('SELECT id + 1 FROM sales').cache();
  const counts = async () => [
    await spark.table('sales').count(),
    await spark.table('ids').count(),
    await cached.count(),
  ];
  assert.deepEqual(await counts(), [12, 12, 12]);
  fake.table('sales').partitions.delete('day=2024-01-01/n=0/app=x');
  assert.deepEqual(await counts(), [11, 11, 11]);
  rmSync(`${warehouse}/sales/Day=2024-01-02`, { recursive: true });
  assert.deepEqual(await counts(), [10, 10, 10]);
  await sql("INSERT INTO sales VALUES (1, DATE'2024-01-03', 2, 'x')");
  assert.deepEqual(await counts(), [11, 11, 11]);
});

test('each partition is read from its own location, in its own format', async (context) => {
  const files = { 't/p=a/f': '1\x01one\n', 'elsewhere/f': '2;two\n' };
  const hive = await hiveFor(context, { files });
  const { sql, warehouse, fake } = hive;
  await hive.spark.sql("SELECT 'three' AS S, 3 AS ID").write.parquet(`${warehouse}/t/p=c`);
  putTable(hive, 't', { columns: { id: 'int', s: 'string' }, keys: { p: 'string' } });
  putPartition(hive, 't', ['a'], storage(`${warehouse}/t/p=a`));
  putPartition(hive, 't', ['b'], storage(`${warehouse}/elsewhere`, { options: { 'field.delim': ';' } }));
  putPartition(hive, 't', ['c'], storage(`${warehouse}/t/p=c`, { format: PARQUET }));
  putPartition(hive, 't', ['d'], storage(`${warehouse}/t/p=d`, { format: { ...TEXT, serde: { library: 'a.Odd' } } }));
  const known = ['1 one a', '2 two b', '3 three c'];
  assert.deepEqual(await sql("SELECT * FROM t WHERE p < 'd'"), known);
  await assert.rejects(sql('TABLE t'), /partition p=d of default\.t.*SerDe a\.Odd/);
  await assert.rejects(sql("INSERT INTO t VALUES (4, 'four', 'c')"), /p=c.*another format/);
  await assert.rejects(sql("OPTIMIZE t PARTITION (p = 'b')"), /p=b.*another format/);
  await sql(
    "ALTER TABLE t DROP PARTITION (p = 'd')",
    'ALTER TABLE t RENAME TO u',
    'ANALYZE TABLE u PARTITION (p) COMPUTE STATISTICS',
  );
  assert.deepEqual(await sql('TABLE u'), known);
  await sql("INSERT OVERWRITE u VALUES (5, 'five', 'b'), (6, 'six', 'c')");
  assert.deepEqual(await sql('TABLE u'), ['1 one a', '5 five b', '6 six c']);
  assert.equal(fake.table('u').partitions.get('p=b').storage.location, `file:${warehouse}/elsewhere`);
});

test("an overwrite keeps the other partitions of a table in Hive's format, and not of one in Spark's", async (context) => {
  const { sql } = await hiveFor(context);
  for (const [name, format, rows] of [
    ['h', 'STORED AS', ['2 b', '3 a']],
    ['s', 'USING', ['3 a']],
  ]) {
    await sql(`CREATE TABLE ${name} (a INT) ${format} PARQUET PARTITIONED BY (p STRING)`);
    await sql(
      `INSERT INTO ${name} VALUES (1, 'a'), (2, 'b')`,
      `INSERT OVERWRITE ${name} SELECT a + 2, p FROM ${name} WHERE p = 'a'`,
    );
    assert.deepEqual(await sql(`TABLE ${name}`), rows);
  }
});

test("a write or a truncation ends Hive's figures for the partition", async (context) => {
  const hive = await hiveFor(context, { files: { 't/p=a/f': '1\n', 't/p=b/f': '1\n', 't/p=c/f': '1\n' } });
  const figures = { numRows: '1', totalSize: '2', COLUMN_STATS_ACCURATE: 'true', theirs: 'x' };
  putTable(hive, 't', { columns: { a: 'int' }, keys: { p: 'string' } });
  for (const p of 'abc') putPartition(hive, 't', [p], storage(`${hive.warehouse}/t/p=${p}`), figures);
  await hive.sql("INSERT INTO t VALUES (2, 'a')", "TRUNCATE TABLE t PARTITION (p = 'b')");
  const stored = [...hive.fake.table('t').partitions.values()].map(({ parameters }) => Object.fromEntries(parameters));
  assert.deepEqual(stored, [{ theirs: 'x' }, { theirs: 'x' }, figures]);
});

test('a table of an old Spark has the partitions that its folders show', async (context) => {
  const { sql, fake } = await salesFor(context);
  fake.table('sales').partitions.clear();
  fake.table('sales').table.parameters.delete('spark.sql.partitionProvider');
  await sql("INSERT INTO sales VALUES (100, DATE'2025-01-01', 1, 'y')");
  assert.deepEqual(await sql('SELECT count(*), sum(id) FROM sales'), ['13 166']);
});
