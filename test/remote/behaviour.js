// What a remote session does on any server: ours under `npm test`, and Spark under `npm run test:integration`.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { Decimal, functions as F } from 'firesteel';
import { folderWith, sessionFor } from '../tools/fixtures.js';
import { failure, remoteSessionFor } from './sessions.js';

const EVERY_TYPE = `SELECT true AS flag, 1Y AS tiny, 2S AS small, 3 AS n, 9223372036854775807 AS big, 1.1F AS single,
  double('NaN') AS nan, -12345678901234567890.123456789 AS exact, 'é😀' AS text, CAST('a' AS CHAR(3)) AS padded, X'00FF' AS bytes,
  DATE'1582-10-10' AS day, TIMESTAMP'2024-03-10 03:30:00.123456' AS instant, TIMESTAMP_NTZ'1969-12-31 23:59:59.999999' AS clock,
  INTERVAL '-1-2' YEAR TO MONTH AS months, INTERVAL '3' HOUR AS hours, make_interval(0, 1, 0, 2, 0, 0, 3.5) AS mixed, NULL AS nothing,
  array(1, NULL) AS list, map('k', array(DATE'2024-02-29')) AS dict, named_struct('a', 1, 'a', 'x') AS twins, 'again' AS n`;

/** It has no exchange: Spark can miss a cancellation while it submits the stage before one. */
const ENDLESS = 'SELECT id FROM range(1000000000000000) WHERE xxhash64(id) = 0';

const column = async (frame) => (await frame.collect({ arrays: true })).flat();

export function testBehaviour(addressOf) {
  const open = (context, settings) => remoteSessionFor(context, addressOf(), settings);
  /** Runs the program locally and remotely. */
  const same = async (context, program, settings) => {
    const expected = await program(sessionFor(context, settings));
    assert.deepStrictEqual(await program(open(context, settings)), expected);
  };

  test('values of every type arrive and print as they do locally', (context) =>
    same(
      context,
      async (spark) => {
        const frame = spark.sql(EVERY_TYPE);
        const answers = [
          await frame.dtypes(),
          await frame.hiveResultString(),
          await frame.showString({ truncate: false }),
        ];
        for (const options of [{}, { values: 'lossless' }, { values: 'json', arrays: true }])
          answers.push(await frame.collect(options));
        return [...answers, await frame.limit(0).collect(), await frame.select().collect()];
      },
      { 'spark.sql.session.timeZone': 'America/Los_Angeles' },
    ));

  test('parameters stay values', async (context) => {
    const spark = open(context);
    const text = "'; DROP TABLE t; -- \\ :other ?";
    const values = { text, big: 2n ** 62n, price: new Decimal('1.50'), at: new Date(1e12), list: [1, 2], none: null };
    const selection = Object.keys(values).map((name) => `:${name} AS ${name}`);
    assert.deepStrictEqual(await spark.sql(`SELECT ${selection}`, values).collect(), [values]);
    assert.deepEqual(await spark.sql('SELECT ? + ? AS n', [1, 2]).collect(), [{ n: 3 }]);
    const query = await spark.compile('SELECT count(*) AS n FROM range(9) WHERE id > :least');
    assert.deepEqual([await query.run({ least: 2 }), await query.run({ least: 7 })], [[{ n: 6 }], [{ n: 1 }]]);
    await assert.rejects(spark.compile('SELECT absent FROM range(1)'), failure('UNRESOLVED_COLUMN'));
  });

  test('local rows keep their values and their schema', (context) =>
    same(context, async (spark) => {
      const schema =
        'id BIGINT NOT NULL, `a.b` STRING, price DECIMAL(5,2), at TIMESTAMP, tags MAP<STRING, ARRAY<INT>>, p STRUCT<x: DOUBLE>';
      const rows = [
        [2n ** 60n, 'é', '1.25', new Date(5), new Map([['k', [1, null]]]), { x: -0.5 }],
        [1, null, null, null, null, null],
      ];
      const [full, empty] = [rows, []].map((some) => spark.createDataFrame(some, schema));
      const copied = spark.createDataFrame(await full.toArrow());
      return [
        await full.collect(),
        (await full.schema()).toDDL(),
        await empty.collect(),
        await empty.dtypes(),
        await copied.collect(),
      ];
    }));

  test('many local rows are uploaded, and stream back in order', async (context) => {
    const rows = Array.from({ length: 40_000 }, (_, id) => ({ id, text: `${id}`.padEnd(60, '.') }));
    const frame = open(context).createDataFrame(rows);
    let count = 0;
    for await (const { id, text } of frame) assert.ok(id === count && text === rows[count++].text);
    assert.deepEqual([count, await frame.count()], [rows.length, rows.length]);
  });

  test('commands take effect in call order, and an unseen failure fails the next action', async (context) => {
    const spark = open(context);
    spark.sql('CREATE TABLE ordered (n INT) USING parquet');
    spark.sql('INSERT INTO ordered VALUES (?)', [1]);
    spark.range(2, 3).write.insertInto('ordered');
    assert.deepEqual(await column(spark.table('ordered').orderBy('n')), [1, 2]);
    assert.deepEqual(await spark.sql("SHOW TABLES LIKE 'ordered'").hiveResultString(), ['ordered']);
    assert.deepEqual(await column(spark.sql('DESCRIBE ordered').select('data_type')), ['int']);
    spark.sql('DROP TABLE ordered');
    spark.sql('DROP TABLE ordered');
    await assert.rejects(spark.range(1).count(), failure('TABLE_OR_VIEW_NOT_FOUND'));
    assert.equal(await spark.range(1).count(), 1);
  });

  test('a DataFrame keeps the views that held when it was made', (context) =>
    same(context, async (spark) => {
      spark.range(5).createOrReplaceTempView('t');
      spark.sql('CREATE TEMPORARY VIEW doubled (n) AS SELECT id * 2 FROM t');
      const text =
        'WITH c AS (SELECT id FROM t) SELECT id FROM c WHERE id >= :least AND id IN (SELECT n FROM doubled); -- end';
      const frames = [spark.table('t').select('t.id'), spark.sql(text, { least: 1 }), spark.table('doubled')];
      spark.table('t').filter('id > 2').createOrReplaceTempView('t');
      frames.push(spark.table('doubled'), spark.sql('SELECT * FROM t').union(frames[0]));
      spark.catalog.dropTempView('t');
      const answers = [];
      for (const frame of frames) answers.push((await column(frame)).sort());
      return [answers, await spark.sql('SHOW VIEWS').hiveResultString()];
    }));

  test('a DataFrame keeps its database and its settings', async (context) => {
    const spark = open(context);
    spark.sql('CREATE DATABASE kept');
    spark.sql('CREATE VIEW kept.v AS SELECT 1 AS n');
    spark.sql('USE kept');
    spark.sql('SET spark.sql.ansi.enabled=false');
    const lenient = spark.sql("SELECT n, int('x') FROM v");
    spark.catalog.setCurrentDatabase('default');
    spark.conf.unset('spark.sql.ansi.enabled');
    const strict = assert.rejects(spark.sql("SELECT int('x')").collect(), failure('CAST_INVALID_INPUT'));
    assert.deepEqual(await column(lenient), [1, null]);
    await strict;
    spark.conf.set('my.key', 'value');
    assert.deepEqual(await column(spark.sql('SET my.key')), ['my.key', 'value']);
    await spark.sql('DROP DATABASE kept CASCADE');
  });

  test('writers and readers pass their options', (context) =>
    same(context, async (spark) => {
      const folder = folderWith(context);
      const frame = spark.sql("SELECT id, id % 2 AS part, 'a;b' AS text FROM range(0, 3, 1, 1)");
      await frame.write.partitionBy('part').parquet(join(folder, 'p'));
      await assert.rejects(frame.write.parquet(join(folder, 'p')), failure('PATH_ALREADY_EXISTS'));
      await frame.write.mode('overwrite').csv(join(folder, 'c'), { sep: ';', header: true });
      await frame.write.bucketBy(2, 'id').sortBy('text').option('path', join(folder, 't')).saveAsTable('bucketed');
      const frames = [
        spark.read.option('path', join(folder, 'p')).load(),
        spark.read.schema('id INT, part STRING, text STRING').csv(join(folder, 'c'), { sep: ';', header: true }),
        spark.table('bucketed'),
        await spark.catalog.createTable('created', join(folder, 't'), 'parquet'),
      ];
      const answers = [await spark.catalog.listColumns('bucketed')];
      for (const read of frames) answers.push(await read.orderBy('id').collect());
      for (const name of ['bucketed', 'created']) await spark.sql(`DROP TABLE ${name}`);
      return answers;
    }));

  test('the cache and the plans are those of the server', async (context) => {
    const frame = open(context).range(7).filter('id > 2');
    assert.equal(await frame.persist('DISK_ONLY').storageLevel(), 'DISK_ONLY');
    assert.equal(await frame.unpersist().storageLevel(), 'NONE');
    assert.match(await frame.explainString(true), /== Analyzed Logical Plan ==[^]*== Physical Plan ==[^]*Filter/);
    await assert.rejects(frame.explainString('analyze'), failure('UNSUPPORTED_FEATURE'));
  });

  test('less common steps give what they give locally', (context) =>
    same(context, async (spark) => {
      const frame = spark
        .range(0, 4, 1, 1)
        .withColumn('a`b', F.expr('id % 2 AS ignored'))
        .withColumn('order', F.lit(1));
      const key = F.col('`a``b`');
      const steps = [
        frame.rollup(key.as('k')).agg(F.expr('sum(id) FILTER (WHERE id > 0) AS s').as('total')),
        frame.select(F.expr("CASE WHEN id > 1 THEN DATE'2024-02-29' END").otherwise(null).as('d'), 'order'),
        frame
          .filter('id IN (SELECT id FROM range(2))')
          .select(F.transform(F.array(F.struct('id')), (s) => s.getField('id')).as('l')),
      ];
      const [left, right] = [spark.range(3), spark.range(2, 4)];
      steps.push(left.join(right, 'id', 'left').filter(right.col('id').isNull()));
      spark.conf.set('spark.sql.retainGroupColumns', false);
      steps.push(frame.groupBy(key).count());
      const answers = [];
      for (const step of steps) answers.push(await step.columns(), (await step.hiveResultString()).sort());
      return answers;
    }));

  test("an error has Spark's class and its place in the SQL", async (context) => {
    const spark = open(context);
    await assert.rejects(
      spark.sql("SELECT 'é',\n  nme FROM range(1)").collect(),
      failure('UNRESOLVED_COLUMN', /line 2, column 3:\n {4}nme FROM/),
    );
    await assert.rejects(spark.sql('SELECT 1 / id FROM range(2)').collect(), failure('DIVIDE_BY_ZERO'));
    await assert.rejects(async () => spark.sql('SELEC 1'), failure('PARSE_SYNTAX_ERROR', /SELEC/));
    await assert.rejects(spark.read.parquet(join(folderWith(context), 'absent')).schema(), failure('PATH_NOT_FOUND'));
    assert.throws(() => spark.range(1).union(sessionFor(context).range(1)), failure('SESSION_NOT_SAME'));
  });

  test('a signal cancels a query and a write on the server', async (context) => {
    const spark = open(context);
    const path = join(folderWith(context), 'never');
    await spark.range(1).count();
    await assert.rejects(spark.sql(ENDLESS).collect(AbortSignal.timeout(1000)), { name: 'TimeoutError' });
    await assert.rejects(spark.sql(ENDLESS).write.save(path, AbortSignal.timeout(1000)), { name: 'TimeoutError' });
    // Either of them would keep all of the server's cores for ever.
    assert.deepEqual(await column(spark.sql('SELECT sum(id) FROM range(0, 100000, 1, 2)')), [4_999_950_000]);
  });
}
