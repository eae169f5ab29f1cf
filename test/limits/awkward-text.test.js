// Text that would mean something to JavaScript, SQL, JSON or a file system must stay data on every route.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'acorn';
import { functions as F } from 'firesteel';
import { folderWith, sessionFor } from '../tools/fixtures.js';

const TEXTS = [
  '__proto__',
  'constructor',
  'toString',
  'toJSON',
  'then',
  'helpers',
  "it's'); throw 1; //",
  'say "a", b',
  'a`b',
  '*/ throw 1; /* --',
  'a\nb',
  'a\u2028b\u2029c',
  'back\\slash\\',
  '$0 $& {x}',
  '../up',
  '..',
  '/root',
  'a=b%2Fc',
  'a:int,b',
  'a._COPYING_',
];
const ROW = Object.fromEntries(TEXTS.map((text) => [text, text]));
const quoted = (name) => `\`${name.replaceAll('`', '``')}\``;
const literal = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;
const each = (write) => TEXTS.map((text) => write(quoted(text), literal(text))).join(', ');
const NAMES = each((name) => name);
const SOURCE = `SELECT ${each((name, value) => `if(id = 0, ${value}, NULL) AS ${name}`)} FROM range(1)`;

const QUERIES = {
  projection: SOURCE,
  filter: `SELECT * FROM (${SOURCE}) WHERE ${TEXTS.map((text) => `${quoted(text)} = ${literal(text)}`).join(' AND ')}`,
  groups: `SELECT ${NAMES} FROM (${SOURCE}) GROUP BY ALL ORDER BY ALL`,
  aggregates: `SELECT ${each((name) => `max(${name}) AS ${name}`)} FROM (${SOURCE})`,
  windows: `SELECT ${each((name) => `max(${name}) OVER () AS ${name}`)} FROM (${SOURCE})`,
  join: `WITH __proto__ AS (${SOURCE}) FROM __proto__ JOIN __proto__ AS constructor USING (${NAMES})`,
  lambdas: `SELECT ${each((name) => `transform(array(${name}), ${name} -> ${name})[0] AS ${name}`)} FROM (${SOURCE})`,
  struct: `SELECT s.* FROM (SELECT DISTINCT struct(*) AS s FROM (${SOURCE}))`,
  json: `SELECT s.* FROM (SELECT from_json(to_json(struct(*)), ${literal(each((name) => `${name} STRING`))}) AS s FROM (${SOURCE}))`,
  pivot: `FROM (FROM (${SOURCE}) UNPIVOT (v FOR k IN (${NAMES}))) PIVOT (max(v) FOR k IN (${each((_, value) => value)}))`,
};

for (const [route, sql] of Object.entries(QUERIES)) {
  test(`names and values in generated code: ${route}`, async (t) => {
    const query = await sessionFor(t).compile(sql);
    assert.deepEqual(await query.run(), [ROW]);
    const { body } = parse(query.code, { ecmaVersion: 'latest' });
    assert.deepEqual(new Set(body.map(({ type }) => type)), new Set(['FunctionDeclaration']));
  });
}

test('rows, structs and maps, also from workers', async (t) => {
  const spark = sessionFor(t, { 'firesteel.pool.always': true });
  const frame = spark.sql(`SELECT struct(*) AS s, map(${each((name) => `${name}, ${name}`)}) AS m FROM (${SOURCE})`);
  assert.deepEqual(await frame.collect(), [{ s: ROW, m: new Map(Object.entries(ROW)) }]);
  assert.deepEqual(JSON.parse(JSON.stringify(await frame.collect())), [{ s: ROW, m: ROW }]);
  assert.deepEqual(await frame.collect({ values: 'json' }), [{ s: ROW, m: ROW }]);
  assert.deepEqual(await spark.sql(SOURCE).first(), ROW);
  assert.deepEqual(await spark.sql('SELECT 9007199254740993 AS n, 1 AS toJSON').collect(), [
    { n: 9007199254740993n, toJSON: 1 },
  ]);
});

test('DataFrame calls, parameters and user functions', async (t) => {
  const spark = sessionFor(t);
  const frame = spark.createDataFrame([ROW]);
  const fromEach = (value) => Object.fromEntries(TEXTS.map((text, index) => [text, value(text, index)]));
  assert.deepEqual(await frame.collect(), [ROW]);
  assert.deepEqual(await frame.unionByName(frame).dropDuplicates().cache().collect(), [ROW]);
  assert.deepEqual(await spark.createDataFrame(await frame.toArrow()).collect(), [ROW]);
  assert.deepEqual(
    await spark
      .range(1)
      .withColumns(fromEach((text) => F.lit(text)))
      .drop('id')
      .collect(),
    [ROW],
  );
  assert.deepEqual(await spark.createDataFrame([{}], await frame.schema()).collect(), [fromEach(() => null)]);
  assert.deepEqual(
    await spark
      .createDataFrame([{}], await frame.schema())
      .na.fill('x')
      .collect(),
    [fromEach(() => 'x')],
  );
  assert.deepEqual(await spark.createDataFrame([ROW, {}]).collect(), [ROW, fromEach(() => null)]);
  const marked = `SELECT ${each((name) => `string(:${name}) AS ${name}`)}`;
  assert.deepEqual(await spark.sql(marked, ROW).collect(), [ROW]);
  assert.deepEqual(await (await spark.compile(marked)).run(ROW), [ROW]);
  await assert.rejects((await spark.compile('SELECT string(:toString)')).run({}), {
    errorClass: 'UNBOUND_SQL_PARAMETER',
  });
  spark.udf.register('__proto__', (row) => row, await frame.schema());
  assert.deepEqual(await frame.selectExpr('__proto__(struct(*)) AS s').collect(), [{ s: ROW }]);
  assert.deepEqual(await frame.filter((row) => row.__proto__ === '__proto__' && row['a\nb'] === 'a\nb').collect(), [
    ROW,
  ]);
});

for (const format of ['parquet', 'orc', 'json', 'csv']) {
  test(`column names and values in ${format} files`, async (t) => {
    const spark = sessionFor(t);
    const path = join(folderWith(t), 'out');
    const options = { ...ROW, header: true, multiLine: true };
    await spark.sql(SOURCE).write.format(format).options(options).save(path);
    assert.deepEqual(await spark.read.format(format).options(options).load(path).collect(), [ROW]);
  });
}

test('partition values and names stay inside the folder', async (t) => {
  const spark = sessionFor(t);
  const root = folderWith(t);
  const rows = TEXTS.map((text, id) => ({ id, '../k': text }));
  await spark.createDataFrame(rows).write.partitionBy('../k').parquet(join(root, 'a/out'));
  assert.deepEqual([readdirSync(root), readdirSync(join(root, 'a'))], [['a'], ['out']]);
  assert.deepEqual(await spark.read.parquet(join(root, 'a/out')).orderBy('id').collect(), rows);
});

test('the partitions of a table', async (t) => {
  const root = folderWith(t);
  const spark = sessionFor(t, { 'spark.sql.warehouse.dir': join(root, 'w') });
  await spark.sql('CREATE TABLE t (n INT, __proto__ STRING) USING csv PARTITIONED BY (__proto__)');
  await spark.sql("INSERT INTO t VALUES (1, 'kept')");
  for (const value of ['..', '../../x', "a'\n*"].map(literal)) {
    await spark.sql(`INSERT OVERWRITE t PARTITION (__proto__ = ${value}) VALUES (2)`);
    assert.equal(await spark.sql(`SELECT * FROM t WHERE __proto__ = ${value}`).count(), 1);
    await spark.sql(`ALTER TABLE t DROP PARTITION (__proto__ = ${value})`);
  }
  assert.deepEqual(await spark.table('t').hiveResultString(), ['1\tkept']);
  assert.deepEqual(readdirSync(root), ['w']);
});

test('columns, comments, defaults and properties survive the catalog and SHOW CREATE TABLE', async (t) => {
  const spark = sessionFor(t);
  const columns = each((name, value) => `${name} STRING DEFAULT ${value} COMMENT ${value}`);
  const properties = each((_, value) => `${value} = ${value}`);
  await spark.sql(`CREATE TABLE t (${columns}) USING parquet TBLPROPERTIES (${properties})`);
  await spark.sql(`CREATE VIEW v (${each((name, value) => `${name} COMMENT ${value}`)}) AS FROM t`);
  for (const [kind, name] of [
    ['TABLE', 't'],
    ['VIEW', 'v'],
  ]) {
    const [[statement]] = await spark.sql(`SHOW CREATE TABLE ${name}`).collect({ arrays: true });
    await spark.sql(`DROP ${kind} ${name}`);
    await spark.sql(statement);
  }
  await spark.sql(`INSERT INTO t VALUES (${each(() => 'DEFAULT')})`);
  assert.deepEqual(await spark.table('v').collect(), [ROW]);
  assert.deepEqual(
    (await spark.sql('DESCRIBE t').take(TEXTS.length)).map(({ comment }) => comment),
    TEXTS,
  );
  const stored = new Map(await spark.sql('SHOW TBLPROPERTIES t').collect({ arrays: true }));
  assert.deepEqual(
    TEXTS.map((text) => stored.get(text)),
    TEXTS,
  );
});

test('a stored name is a plain word or is refused, and a temporary one is any text', async (t) => {
  const root = folderWith(t);
  const spark = sessionFor(t, { 'spark.sql.warehouse.dir': join(root, 'w') });
  for (const name of ['`../up`', '`..`', '`a/b`', '`a\nb`']) {
    for (const statement of [`TABLE ${name} (n INT)`, `VIEW ${name} AS SELECT 1`, `DATABASE ${name}`])
      await assert.rejects(spark.sql(`CREATE ${statement}`).collect(), {
        errorClass: 'INVALID_SCHEMA_OR_RELATION_NAME',
      });
    await assert.rejects(spark.sql(`DROP DATABASE ${name} CASCADE`).collect(), { errorClass: 'SCHEMA_NOT_FOUND' });
    await spark.sql(`CREATE TEMP VIEW ${name} AS SELECT 1 AS n`);
    assert.deepEqual(await spark.table(name).collect(), [{ n: 1 }]);
  }
  await spark.sql('CREATE DATABASE constructor');
  await spark.sql('CREATE TABLE constructor.__proto__ AS SELECT 1 AS n');
  assert.deepEqual(await spark.table('constructor.__proto__').collect(), [{ n: 1 }]);
  assert.deepEqual(readdirSync(root), ['w']);
});

test("the names of JavaScript's own properties are as unknown as any other word", async (t) => {
  const spark = sessionFor(t);
  const folder = folderWith(t, { 'a.csv': 'a\n' });
  const statements = `SELECT @(1); SELECT cast(1 AS @); SELECT @ '1'; SELECT extract(@ FROM current_date);
    SELECT date_trunc('@', DATE'2024-01-01'); SELECT trunc(DATE'2024-01-01', '@'); SELECT timestampadd(@, 1, now());
    SELECT next_day(DATE'2024-01-01', '@'); SELECT encode('a', '@'); SELECT to_binary('a', '@'); SELECT to_char(x'01', '@');
    SELECT interval '1 @'; SELECT from_utc_timestamp(now(), '@'); SELECT 'a' RLIKE '\\\\p{@}'; SELECT parse_url('http://a', '@');
    SELECT aes_encrypt('a', '0000111122223333', '@'); SELECT from_csv('1', 'a INT', map('mode', '@')); SELECT /*+ @ */ 1;
    FROM @(1); FROM @.a; EXPLAIN @ SELECT 1; DESCRIBE FUNCTION @; SET @; CACHE TABLE c OPTIONS ('storageLevel' '@') SELECT 1;
    CREATE TABLE t (n INT) USING @; CREATE TABLE t (n INT) STORED AS @; SET spark.sql.session.timeZone = @;
    FROM csv.\`${folder}\` WITH (encoding = '@'); FROM csv.\`${folder}\` WITH (unescapedQuoteHandling = '@')`.split(
    ';',
  );
  const actions = [
    ...statements.map((sql) => (word) => spark.sql(sql.replace('@', word))),
    ...['parquet', 'orc', 'csv'].map((format) => async (word) => {
      await spark.range(1).write.format(format).option('compression', word).save(join(folder, format));
    }),
    (word) => spark.range(1).write.mode(word).csv(join(folder, 'mode')),
    (word) => spark.range(1).summary(word),
    (word) => spark.range(1).agg({ id: word }),
  ];
  const outcome = async (action, word) => {
    try {
      const rows = await (await action(word))?.hiveResultString();
      return rows?.join().replaceAll(word, '@');
    } catch (error) {
      return error.errorClass ?? error;
    }
  };
  for (const [index, action] of actions.entries()) {
    const expected = await outcome(action, 'unheard');
    for (const word of ['constructor', '__proto__'])
      assert.equal(await outcome(action, word), expected, statements[index]);
  }
});
