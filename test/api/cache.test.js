import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { functions as F, SparkSession } from 'firesteel';

function sessionFor(context, settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'cache-test-'));
  const spark = SparkSession.builder()
    .master('local[2]')
    .config({ 'spark.local.dir': folder, 'spark.sql.warehouse.dir': join(folder, 'warehouse'), ...settings })
    .create();
  context.after(async () => {
    await spark.stop();
    rmSync(folder, { recursive: true });
  });
  return { spark, spillFolders: () => readdirSync(folder).filter((name) => name.startsWith('firesteel-')) };
}

const rowsOf = (frame) => frame.collect({ arrays: true });
const readsCache = async (frame) => /\bcache\b/.test(await frame.explainString());

/** Three pieces. `late` outgrows its dictionary in the second, and `huge` passes 2^53. */
const MIXED = `SELECT id, if(id % 7 = 0, NULL, concat('k', id % 5)) AS kind, concat('s', if(id < 70000, id % 3, id)) AS late,
  if(id = 100000, double('NaN'), id / 4) AS ratio, id * 60000000000000 AS huge, id % 2 = 0 AS even, NULL AS nothing,
  date_add(DATE'2020-01-01', int(id % 900)) AS day, if(id < 66000, NULL, 'x') AS rare, array(id, NULL) AS list,
  named_struct('n', id % 3) AS nested, binary(string(id % 2)) AS bytes FROM range(140000)`;

const QUERIES = [
  'SELECT kind, late < "s3", count(*), sum(id), max(huge), min(day), count(rare) FROM t GROUP BY 1, 2 ORDER BY 1, 2',
  'SELECT kind, rare, bytes, count(*) FROM t WHERE id % 3 = 0 GROUP BY ALL ORDER BY ALL',
  'SELECT * FROM t WHERE id IN (0, 65535, 65536, 139999) ORDER BY id',
  'SELECT count(*) FROM t WHERE kind IS NULL AND late = "s1"',
  'SELECT id FROM t WHERE ratio > 1e9 OR late = "s139998" ORDER BY 1',
  'SELECT id FROM t WHERE ratio > 1e9',
  'SELECT count(*) FROM t WHERE huge >= 8399940000000000000',
  'SELECT count(*) FROM t WHERE rare IS NULL',
  'SELECT count(*), (SELECT max(late) FROM t) FROM t a JOIN t b ON a.id = b.id + 139000 AND a.kind = b.kind',
  'SELECT id FROM t LIMIT 2',
];

let expected;

for (const [place, settings, spills] of [
  ['in shared memory', {}, false],
  ['on disk past the budget', { 'firesteel.memory.limit': '24m' }, true],
]) {
  test(`a cache ${place} gives the answers of the query that it holds`, async (context) => {
    const { spark, spillFolders } = sessionFor(context, settings);
    await spark.sql(MIXED).createOrReplaceTempView('t');
    const answers = async () => {
      const all = [];
      for (const text of QUERIES) all.push(await rowsOf(spark.sql(text)));
      return all;
    };
    expected ??= await answers();
    await spark.sql('CACHE TABLE t');
    assert.ok(await readsCache(spark.sql(QUERIES[0])));
    assert.equal(spillFolders().length, Number(spills));
    assert.deepEqual(await answers(), expected);
    await spark.sql('UNCACHE TABLE t');
    assert.deepEqual(spillFolders(), []);
    assert.ok(!(await readsCache(spark.sql(QUERIES[0]))));
  });
}

test('a cached DataFrame is computed once, for its views and the DataFrames made from it too', async (context) => {
  const { spark } = sessionFor(context);
  const ids = spark.range(3).withColumn('key', F.expr('uuid()')).cache();
  ids.createOrReplaceTempView('ids');
  const [first, second] = await Promise.all([rowsOf(ids), rowsOf(spark.sql('SELECT * FROM ids'))]);
  assert.deepEqual(second, first);
  assert.equal(await ids.join(ids.select('key'), 'key').count(), 3);
  assert.equal(await spark.table('ids').storageLevel(), 'MEMORY_AND_DISK');
  assert.notDeepEqual(await rowsOf(ids.unpersist().select('*')), first);
  assert.equal(await ids.storageLevel(), 'NONE');
});

test('a filter still reaches a column that a cached DataFrame left out', async (context) => {
  const { spark } = sessionFor(context);
  const doubled = spark.range(4).selectExpr('id * 2 AS twice').cache();
  assert.equal(await doubled.count(), 4);
  assert.deepEqual(await rowsOf(doubled.filter('id > 2')), [[6]]);
});

test('writing a table empties the caches over it, and dropping it ends its own', async (context) => {
  const { spark, spillFolders } = sessionFor(context);
  await spark.sql('CREATE TABLE t USING parquet AS SELECT 1 AS n');
  await spark.sql("CACHE TABLE t OPTIONS ('storageLevel' 'DISK_ONLY')");
  const total = spark.table('t').agg(F.sum('n')).cache();
  assert.deepEqual(await rowsOf(total), [[1]]);
  assert.equal(spillFolders().length, 1);
  await spark.sql('INSERT INTO t VALUES (2)');
  assert.equal(spillFolders().length, 0);
  assert.deepEqual(await rowsOf(total), [[3]]);
  assert.ok(await readsCache(total));
  await spark.sql('DROP TABLE t');
  await spark.sql('CREATE TABLE t USING parquet AS SELECT 5 AS n');
  assert.equal(await spark.table('t').storageLevel(), 'NONE');
  assert.deepEqual(await rowsOf(total), [[5]]);
});

test('a cached view follows the views that it names', async (context) => {
  const { spark } = sessionFor(context);
  spark.sql('CREATE TEMP VIEW inner_view AS SELECT 1 AS n');
  spark.sql('CACHE TABLE outer_view AS SELECT n + 1 FROM inner_view');
  spark.sql('CREATE OR REPLACE TEMP VIEW inner_view AS SELECT 10 AS n');
  assert.deepEqual(await rowsOf(spark.table('outer_view')), [[11]]);
  spark.sql('CLEAR CACHE');
  assert.equal(await spark.table('outer_view').storageLevel(), 'NONE');
});

test('rows that are being read outlast unpersist', async (context) => {
  const { spark } = sessionFor(context);
  const ids = spark.range(150_000).cache();
  let total = 0;
  for await (const { id } of ids) {
    if (id === 0) {
      ids.unpersist();
      await spark.range(150_000).selectExpr('-id').cache().count();
    }
    total += id;
  }
  assert.equal(total, (150_000 * 149_999) / 2);
});

test('bad input is refused, and a failed fill leaves nothing', async (context) => {
  const { spark, spillFolders } = sessionFor(context);
  assert.throws(() => spark.range(1).persist('FLOPPY'), /FLOPPY.* no storage level/);
  await assert.rejects(spark.sql('CACHE TABLE absent').then(), { errorClass: 'TABLE_OR_VIEW_NOT_FOUND' });
  await spark.sql('UNCACHE TABLE IF EXISTS absent');
  const failing = spark.range(200_000).selectExpr('1 / (id - 199999)').persist('DISK_ONLY');
  await assert.rejects(failing.count(), { errorClass: 'DIVIDE_BY_ZERO' });
  assert.deepEqual(spillFolders(), []);
});
