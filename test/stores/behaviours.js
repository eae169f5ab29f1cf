// What every store must do. The same tests run against the fakes and against the real servers.
// `open(t)` gives a server of servers/http.js with `root`, `settings`, `put`, `remove`, `names`, `uploadCount` and `isRead`.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, sessionFor } from '../tools/fixtures.js';

/** Two attempts in all, between which there is no pause. */
export const IMPATIENT = { 'fs.s3a.attempts.maximum': '1', 'dfs.http.client.retry.max.attempts': '1' };

export async function column(spark, sql) {
  return (await spark.sql(sql).collect()).map((row) => Object.values(row).join(' ')).sort();
}

export async function namesUnder(store, folder) {
  return (await store.names()).filter((name) => name.startsWith(`${folder}/`));
}

/** Of Firesteel's own files, a folder keeps one record. */
export async function assertNothingLeft(store, folder) {
  const own = (await namesUnder(store, folder)).filter((name) => name.includes('/.firesteel/'));
  const folders = own.map((name) => name.replace(/log-\d+$/, ''));
  assert.deepEqual(
    folders,
    [...new Set(folders)].filter((name) => name.endsWith('/.firesteel/')),
  );
  assert.equal(await store.uploadCount(), 0);
}

export function testBehaviours(kind, open, catalogs = ['local', 'remote']) {
  const check = (title, body) =>
    test(`${kind}: ${title}`, async (t) => {
      const store = await open(t);
      await body({ t, store, root: store.root, spark: sessionFor(t, store.settings) });
    });

  check('every format is read back, with odd characters in names', async ({ spark, store, root }) => {
    const keys = ['a b', 'c+d', '50%', 'é/ü', 'x&y=<z>', "q?#;'"];
    const rows = spark.createDataFrame(keys.map((key, index) => ({ value: `v${index}`, key })));
    const expected = keys.map((key, index) => `v${index} ${key}`);
    for (const format of ['parquet', 'orc', 'csv', 'json', 'text']) {
      const path = `${root}/formats/a+b %41 é/${format}`;
      await rows.write.partitionBy('key').format(format).save(path);
      assert.deepEqual(await column(spark, `SELECT * FROM ${format}.\`${path}\``), expected, format);
    }
    const [file] = await column(spark, `SELECT input_file_name() FROM json.\`${root}/formats/*/js?n/key=a b\``);
    assert.ok(file.startsWith(`${root}/formats/a+b%20%2541%20%C3%A9/json/key=a%20b/part-`), file);
    assert.ok((await store.names()).includes('formats/a+b %41 é/csv/_SUCCESS'));
    await assertNothingLeft(store, 'formats');
  });

  check('the save modes', async ({ spark, store, root }) => {
    const path = `${root}/modes/out`;
    const write = (id, mode) =>
      spark
        .range(id, id + 1)
        .write.mode(mode)
        .csv(path, { compression: 'gzip' });
    const read = () => column(spark, `SELECT * FROM csv.\`${path}\``);
    await assert.rejects(read(), { errorClass: 'PATH_NOT_FOUND' });
    await write(1, 'errorifexists');
    await assert.rejects(write(2, 'errorifexists'), { errorClass: 'PATH_ALREADY_EXISTS' });
    await write(3, 'ignore');
    await write(4, 'append');
    assert.deepEqual(await read(), ['1', '4']);
    await spark.read.csv(path).where('_c0 > 1').write.mode('overwrite').csv(path);
    assert.deepEqual(await read(), ['4']);
    await spark.range(0).write.mode('overwrite').csv(path);
    assert.equal(await spark.read.schema('n INT').csv(path).count(), 0);
    await store.put('modes/file', 'kept');
    const overwrite = (target) => spark.range(1).write.mode('overwrite').json(target);
    await assert.rejects(overwrite(`${root}/modes/file`), { errorClass: 'PATH_ALREADY_EXISTS' });
    await assert.rejects(overwrite(`${root}/modes/..`), { errorClass: 'UNSUPPORTED_OVERWRITE.PATH' });
    await assertNothingLeft(store, 'modes');
  });

  for (const catalog of catalogs) {
    check(`the commands on tables, with a ${catalog} catalog`, async ({ t, store, root }) => {
      const folder = `${catalog}-tables`;
      const warehouse = catalog === 'local' ? folderWith(t) : `${root}/${folder}`;
      const settings = { ...store.settings, 'spark.sql.warehouse.dir': warehouse };
      const spark = sessionFor(t, settings);
      const after = async (statement, table, expected) => {
        await spark.sql(statement);
        assert.deepEqual(await column(spark, `SELECT * FROM ${table}`), expected, statement);
      };
      await spark.sql(`CREATE DATABASE d LOCATION '${root}/${folder}/d'`);
      await after("CREATE TABLE d.t USING csv PARTITIONED BY (p) AS SELECT 1 AS n, 'a' AS p", 'd.t', ['1 a']);
      await after("INSERT INTO d.t VALUES (2, 'a'), (3, 'b')", 'd.t', ['1 a', '2 a', '3 b']);
      assert.deepEqual(await column(spark, 'OPTIMIZE d.t'), ['2 1']);
      await after("INSERT OVERWRITE d.t PARTITION (p = 'b') SELECT max(n) + 1 FROM d.t", 'd.t', ['1 a', '2 a', '4 b']);
      await after("ALTER TABLE d.t PARTITION (p = 'a') RENAME TO PARTITION (p = 'c')", 'd.t', ['1 c', '2 c', '4 b']);
      await after('ALTER TABLE d.t RENAME TO u', 'd.u', ['1 c', '2 c', '4 b']);
      assert.deepEqual(await namesUnder(store, `${folder}/d/t`), []);
      await after("ALTER TABLE d.u DROP PARTITION (p = 'c')", 'd.u', ['4 b']);
      await store.put(`${folder}/d/u/p=m/by-hand.csv`, '5\n');
      await after('MSCK REPAIR TABLE d.u', 'd.u', ['4 b', '5 m']);
      await store.put(`${folder}/incoming/new.csv`, '6\n');
      await after(`LOAD DATA INPATH '${root}/${folder}/incoming' INTO TABLE d.u PARTITION (p = 'm')`, 'd.u', [
        '4 b',
        '5 m',
        '6 m',
      ]);
      assert.ok(!(await store.names()).includes(`${folder}/incoming/new.csv`));
      const local = join(folderWith(t, { 'local.csv': '7\n' }), 'local.csv');
      await after(`LOAD DATA LOCAL INPATH '${local}' OVERWRITE INTO TABLE d.u PARTITION (p = 'm')`, 'd.u', [
        '4 b',
        '7 m',
      ]);
      await after('ALTER TABLE d.u ADD COLUMN k INT DEFAULT 9', 'd.u', ['4 9 b', '7 9 m']);
      await spark.sql('ANALYZE TABLE d.u COMPUTE STATISTICS');
      await after("TRUNCATE TABLE d.u PARTITION (p = 'b')", 'd.u', ['7 9 m']);
      await spark.sql('MSCK REPAIR TABLE d.u SYNC PARTITIONS');
      assert.deepEqual(await column(sessionFor(t, settings), 'SHOW PARTITIONS d.u'), ['p=b', 'p=m']);
      await after(`CREATE TABLE outside USING orc LOCATION '${root}/${folder}/outside' AS SELECT 1 AS n`, 'outside', [
        '1',
      ]);
      await after('FROM range(2, 3) INSERT OVERWRITE outside SELECT id INSERT INTO d.u SELECT id, id, id', 'outside', [
        '2',
      ]);
      await after('DROP TABLE outside', `orc.\`${root}/${folder}/outside\``, ['2']);
      await assertNothingLeft(store, folder);
      await spark.sql('DROP DATABASE d CASCADE');
      assert.deepEqual(await namesUnder(store, `${folder}/d`), []);
    });
  }

  check('a large file is written in pieces, read on the workers, and only where needed', async ({ t, store, root }) => {
    const spark = sessionFor(t, { ...store.settings, 'firesteel.pool.always': 'true', 'fs.s3a.multipart.size': '5m' });
    const rows = spark.sql("SELECT id, id % 7 AS small, concat(id, repeat('x', 400)) AS wide FROM range(30000)");
    await rows.write.parquet(`${root}/large/parquet`, { compression: 'none' });
    await rows.write.csv(`${root}/large/csv`);
    const fetched = async (sql, expected) => {
      store.requests.length = 0;
      assert.deepEqual(await column(spark, sql), [expected]);
      const reads = store.requests.filter(store.isRead);
      return { count: reads.length, bytes: reads.reduce((sum, { sentBytes }) => sum + sentBytes, 0) };
    };
    const narrow = await fetched(`SELECT sum(small) FROM parquet.\`${root}/large/parquet\``, '89995');
    assert.ok(narrow.bytes < 200_000, `${narrow.bytes} of 12 MB`);
    await fetched(`SELECT sum(length(wide)) FROM parquet.\`${root}/large/parquet\``, '12138890');
    const text = await fetched(`SELECT count(*), sum(int(_c0)) FROM csv.\`${root}/large/csv\``, '30000 449985000');
    assert.ok(text.count < 20 && text.bytes < 14_000_000, JSON.stringify(text));
    await assertNothingLeft(store, 'large');
  });

  check('a read that is cut goes on where it stopped, or fails clearly', async ({ t, store, root }) => {
    const spark = sessionFor(t, { ...store.settings, ...IMPATIENT, 'spark.sql.files.ignoreCorruptFiles': 'true' });
    const text = Array.from({ length: 50_000 }, (_, index) => `${index}\n`).join('');
    await store.put('cut/numbers.txt', text);
    const sum = spark.read.text(`${root}/cut`).selectExpr('sum(bigint(value)) AS total');
    await sum.schema();
    store.requests.length = 0;
    let cuts = 0;
    store.fault = (request) => (store.isRead(request) && ++cuts <= 4 ? 'cut' : undefined);
    assert.deepEqual(await sum.collect(), [{ total: 1_249_975_000 }]);
    const bytes = store.requests.filter(store.isRead).reduce((total, { sentBytes }) => total + sentBytes, 0);
    assert.ok(cuts > 4 && bytes < 1.2 * text.length, `${cuts} reads, ${bytes} of ${text.length} bytes`);
    store.fault = (request) => (store.isRead(request) ? 'drop' : undefined);
    await assert.rejects(sum.collect(), {
      errorClass: 'FAILED_READ_FILE.NO_HINT',
      message: /cut\/numbers.txt in 2 attempts/,
    });
  });

  check('a file that changes or goes in mid-read is noticed', async ({ t, spark, store, root }) => {
    const during = (change) => {
      store.fault = async (request) => {
        if (!store.isRead(request)) return;
        store.fault = undefined;
        await change();
      };
    };
    await store.put('changing/file.txt', 'old\n');
    const rows = spark.read.text(`${root}/changing`);
    const tolerant = sessionFor(t, store.settings).read.option('ignoreMissingFiles', true).text(`${root}/changing`);
    await rows.schema();
    during(() => store.put('changing/file.txt', 'new\n'));
    await assert.rejects(rows.collect(), { message: /file.txt changed after the query was planned/ });
    assert.deepEqual(await rows.collect(), [{ value: 'new' }]);
    await tolerant.schema();
    during(() => store.remove('changing/file.txt'));
    assert.deepEqual(await tolerant.collect(), []);
  });

  check('writers at once lose no append and mix no overwrite', async ({ t, spark, store, root }) => {
    const generation = (session, number) =>
      session
        .sql(`SELECT ${number} AS n, id AS p FROM range(3)`)
        .write.mode('overwrite')
        .partitionBy('p')
        .json(`${root}/race/whole`);
    await generation(spark, 0);
    const writers = [1, 2, 3].map(async (number) => {
      const session = sessionFor(t, store.settings);
      await session
        .range(number, number + 1)
        .write.mode('append')
        .json(`${root}/race/log`);
      await generation(session, number);
    });
    await Promise.all(writers);
    assert.deepEqual(await column(spark, `SELECT * FROM json.\`${root}/race/log\``), ['1', '2', '3']);
    assert.match(
      String(await column(spark, `SELECT n, count(*) FROM json.\`${root}/race/whole\` GROUP BY n`)),
      /^[123] 3$/,
    );
    await assertNothingLeft(store, 'race');
  });

  check('a query that fails leaves no trace', async ({ spark, store, root }) => {
    await store.put('failing/old/data.json', '{"n":1}\n');
    const before = await namesUnder(store, 'failing');
    const rows = spark.sql('SELECT 1 DIV (40000 - id) AS n FROM range(0, 50000, 1, 8)');
    for (const folder of ['old', 'new']) {
      const writer = rows.write.mode('overwrite').option('maxRecordsPerFile', 10_000);
      await assert.rejects(writer.json(`${root}/failing/${folder}`), { errorClass: 'DIVIDE_BY_ZERO' });
    }
    assert.deepEqual(await namesUnder(store, 'failing'), before);
    assert.equal(await store.uploadCount(), 0);
  });
}
