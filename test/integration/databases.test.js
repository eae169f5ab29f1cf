import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { inspect } from 'node:util';
import { sessionFor } from '../tools/fixtures.js';
import { PASSWORD, startMariaDb, startPostgres } from './database-servers.js';

const ZONE = { 'spark.sql.session.timeZone': 'America/Los_Angeles' };

const POSTGRES = {
  start: startPostgres,
  foreign: [
    `a numeric, b char(3), c uuid, d int[], e text[], f bit(1), g time, h timestamp, i date, j date, k jsonb`,
    `1.5, 'x', '00000000-0000-0000-0000-000000000001', '{1,NULL}', '{"a,b"}', B'1', '10:00', '2024-01-02 03:04:05.678901',
     '0044-03-15 BC', 'infinity', '{"a": 1}'`,
    'a:decimal(38,18),b:string,c:string,d:array<int>,e:array<string>,f:boolean,g:timestamp,h:timestamp,i:date,j:date,k:string',
    '1.500000000000000000\tx  \t00000000-0000-0000-0000-000000000001\t[1,null]\t["a,b"]\ttrue\t1970-01-01 10:00:00\t' +
      '2024-01-02 03:04:05.678901\t-0043-03-15\t9999-12-31\t{"a": 1}',
  ],
  collated: 'text COLLATE "und-x-icu"',
  extra:
    ", array(X'00ff', NULL) AS blobs, array('a\"b', 'NULL', '') AS texts, double('NaN') AS nan, DATE'-0043-03-15' AS ides",
};

const MARIADB = {
  start: startMariaDb,
  foreign: [
    `a tinyint(1), b tinyint unsigned, c int unsigned, d bigint unsigned, e year, f enum('x'), g time, h datetime(6),
     i decimal(5,2) unsigned, j bit(9), k json`,
    `2, 255, 4294967295, 18446744073709551615, 2024, 'x', '10:00', '2024-01-02 03:04:05.000901', 999.99, b'1000001', '{"a": 1}'`,
    'a:boolean,b:smallint,c:bigint,d:decimal(20,0),e:date,f:string,g:timestamp,h:timestamp,i:decimal(5,2),j:binary,k:string',
    'true\t255\t4294967295\t18446744073709551615\t2024-01-01\tx\t1970-01-01 10:00:00\t2024-01-02 03:04:05.000901\t999.99\t\0A\t{"a": 1}',
  ],
  collated: 'varchar(9) COLLATE latin1_swedish_ci',
  extra: '',
};

const EVERY_TYPE = `true AS flag, -32768S AS small, 2147483647 AS whole, -9223372036854775807L AS big, float(0.1) AS single,
  1.7976931348623157E308 AS real, -1234567890123456789012345678.0123456789 AS wide, 'it\\'s é😀 \\\\ ? $1' AS \`odd"\`\`?name\`,
  X'00ff27' AS raw, DATE'1500-02-03' AS day, TIMESTAMP'2024-06-01 12:00:00.000001' AS instant,
  TIMESTAMP_NTZ'2024-03-10 02:30:00.5' AS clock, CAST(NULL AS INT) AS nothing`;

for (const [name, database] of Object.entries({ PostgreSQL: POSTGRES, MariaDB: MARIADB })) {
  describe(name, () => {
    let server;
    before(async () => (server = await database.start()));
    after(() => server?.stop());
    const read = (spark, table, ...rest) => spark.read.jdbc(server.url, table, ...rest);
    const firsts = async (frame) => (await frame.collect()).map((row) => Object.values(row)[0]).sort();

    test("reads the database's own types as Spark maps them", async (t) => {
      const [columns, values, schema, row] = database.foreign;
      await server.run(`CREATE TABLE kinds (${columns}); INSERT INTO kinds VALUES (${values})`);
      const frame = read(sessionFor(t, ZONE), 'kinds');
      assert.equal((await frame.schema()).catalogString, `struct<${schema}>`);
      assert.deepEqual(await frame.hiveResultString(), [row]);
    });

    test('filters keep every wanted row, whatever the collation and the clock do', async (t) => {
      await server.run(`CREATE TABLE words (w ${database.collated}, n bigint, t ${name === 'MariaDB' ? 'datetime' : 'timestamp'});
        INSERT INTO words VALUES ('a', 9007199254740993, '2024-03-10 02:30'), ('B', 9007199254740992, '2024-03-10 03:10'),
        ('A', 1, NULL), (NULL, NULL, '2020-01-01')`);
      const words = read(sessionFor(t, ZONE), 'words');
      for (const [condition, expected] of [
        ["w < 'a'", ['A', 'B']],
        ["w = 'a'", ['a']],
        ["w IN ('B', '😀')", ['B']],
        ["w = '\\' OR 1=1 --'", []],
        ['n > 9007199254740992', ['a']],
        ["t > TIMESTAMP'2024-03-10 03:20'", ['a']],
        ['t IS NULL', ['A']],
      ]) {
        assert.deepEqual(await firsts(words.filter(condition)), expected, condition);
      }
    });

    test('only wanted rows and columns leave the database', async (t) => {
      await server.run("CREATE TABLE mixed (id int, v text); INSERT INTO mixed VALUES (1, '7'), (2, 'seven')");
      const spark = sessionFor(t);
      const mixed = (options) => read(spark, 'mixed', { customSchema: 'v INT', ...options });
      assert.deepEqual(await firsts(mixed().select('id')), [1, 2]);
      assert.deepEqual(await mixed().filter('id < 2').collect(), [{ id: 1, v: 7 }]);
      await assert.rejects(mixed({ pushDownPredicate: false }).filter('id < 2').collect(), /column v holds 'seven'/);
      const query = spark.read
        .format('jdbc')
        .options({ url: server.url, query: 'SELECT max(id) AS m FROM mixed -- end' });
      assert.deepEqual(await query.load().collect(), [{ m: 2 }]);
    });

    test('errors name the cause, and never the password', async (t) => {
      const spark = sessionFor(t);
      const wrong = spark.read.jdbc(`${server.url}x`, 'any');
      const error = await wrong.collect().catch((thrown) => thrown);
      assert.equal(error.errorClass, 'FAILED_JDBC.CONNECTION');
      assert.ok(!inspect(error, { depth: 9 }).includes(PASSWORD));
      await assert.rejects(read(spark, 'absent').collect(), {
        errorClass: 'TABLE_OR_VIEW_NOT_FOUND',
        message: /absent/,
      });
      await assert.rejects(read(spark, 'any', { sslmode: 'require' }).collect(), /SSL|secure/);
      const plan = await read(spark, '(SELECT 1 AS one) AS q').explainString('extended');
      assert.ok(plan.includes('jdbc') && !plan.includes(PASSWORD));
    });

    test('every type comes back from a write', async (t) => {
      const spark = sessionFor(t, ZONE);
      const frame = spark.sql(`SELECT ${EVERY_TYPE}${database.extra}`);
      await frame.write.jdbc(server.url, '`Every; type`');
      const back = read(spark, '"Every; type"', { preferTimestampNTZ: true });
      assert.equal((await back.schema()).catalogString, (await frame.schema()).catalogString);
      assert.deepEqual(await back.hiveResultString(), await frame.hiveResultString());
    });

    test('partitions cover every row once, and a read can stop early', async (t) => {
      const spark = sessionFor(t);
      await spark.sql('SELECT int(nullif(id, 0)) AS n FROM range(20000)').write.jdbc(server.url, 'many');
      const total = (frame) => frame.selectExpr('count(*) AS c', 'sum(n) AS s').collect();
      const range = { partitionColumn: 'N', lowerBound: 100, numPartitions: 4, fetchsize: 1000 };
      for (const frame of [
        read(spark, 'many', { ...range, upperBound: 9000 }),
        read(spark, 'many', { ...range, upperBound: 2 ** 40 }),
        read(spark, 'many', {}, ['n < 5 OR n IS NULL', 'n >= 5']),
      ]) {
        assert.deepEqual(await total(frame), [{ c: 20000, s: 199990000 }]);
      }
      assert.equal((await read(spark, 'many').limit(3).collect()).length, 3);
      await assert.rejects(read(spark, 'many', range).collect(), /upperBound/);
    });

    test('the save modes, each whole or not at all', async (t) => {
      const spark = sessionFor(t);
      const save = (frame, mode, options) => frame.write.mode(mode).jdbc(server.url, 'saved', options);
      const ids = () => firsts(read(spark, 'saved'));
      await save(spark.range(1), 'append');
      await assert.rejects(save(spark.range(9), 'error'), { errorClass: 'TABLE_OR_VIEW_ALREADY_EXISTS' });
      await save(spark.range(9), 'ignore');
      await save(spark.sql('SELECT 1 AS ID'), 'append');
      assert.deepEqual(await ids(), [0, 1]);
      for (const truncate of [false, true]) {
        await save(read(spark, 'saved').selectExpr('id + 1 AS id'), 'overwrite', { truncate });
      }
      const failing = spark.sql("SELECT col1 AS id FROM VALUES ('7'), ('8'), ('nine')");
      const options = { batchsize: 1, createTableColumnTypes: 'id INT' };
      for (const [mode, truncate] of [
        ['append', false],
        ['overwrite', false],
        ['overwrite', true],
      ]) {
        await assert.rejects(save(failing, mode, { ...options, truncate }), /nine/);
      }
      assert.deepEqual(await ids(), [2, 3]);
      const staged = "(SELECT table_name FROM information_schema.tables WHERE table_name LIKE 'firesteel%') AS q";
      assert.equal(await read(spark, staged).count(), 0);
    });

    test('a catalog table reads and takes rows, and hides its password', async (t) => {
      await server.run('CREATE TABLE linked (id int, s text)');
      const spark = sessionFor(t);
      await spark.sql(`CREATE TABLE near USING jdbc OPTIONS (url '${server.url}', dbtable 'linked')`);
      await spark.sql("INSERT INTO near VALUES (1, 'a')");
      await spark.sql('INSERT OVERWRITE near (id) SELECT id + 1 FROM near');
      for (const statement of ['DESCRIBE EXTENDED near', 'SHOW CREATE TABLE near', "SHOW TABLE EXTENDED LIKE 'near'"]) {
        const text = (await spark.sql(statement).hiveResultString()).join();
        assert.ok(text.includes('linked') && !text.includes(PASSWORD), statement);
      }
      await assert.rejects(async () => await spark.sql('TRUNCATE TABLE near'), /database/);
      await spark.sql('DROP TABLE near');
      await spark.sql(`CREATE TEMPORARY VIEW v USING jdbc OPTIONS (url '${server.url}', dbtable 'linked')`);
      assert.deepEqual(await spark.table('v').collect(), [{ id: 2, s: null }]);
    });
  });
}
