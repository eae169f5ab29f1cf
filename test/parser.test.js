import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseName, parseSchema, parseStatement, splitScript } from '../dist/compiler/parser/index.js';
import { settingsOf } from '../dist/compiler/settings.js';
import { catalogString } from '../dist/compiler/types/data-type.js';

const SETTINGS = settingsOf(new Map());

const parse = (sql) => parseStatement(sql, SETTINGS);
const repeat = (count, item, separator = ', ') =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

/** Without places and absent parts, and with maps as objects. */
function plain(node) {
  const simplify = (key, value) =>
    key === 'origin' ? undefined : value instanceof Map ? Object.fromEntries(value) : value;
  return JSON.parse(JSON.stringify(node, simplify));
}

test('a syntax error shows the place and what would fit there', () => {
  assert.throws(() => parse('SELECT a\nFROM t WHERE (a > 1 ORDER BY a'), {
    errorClass: 'PARSE_SYNTAX_ERROR',
    message: /Unexpected ORDER\. Expected '\)'.*\nAt line 2, column 21:\n.*\n {22}\^{5}$/,
  });
  const explanations = {
    'SELECT 1 +': /ends too early\. An expression should stand here/,
    "SELECT 'abc": /quote is never closed/,
    'SELECT 1\u200b + 1': /Unexpected U\+200B\. This character cannot be seen/,
    'SELECT ‘abc’': /typographic quote/,
    'SELECT * FROM "orders"': /Put a name in backticks/,
    'SELECT 1; SELECT 2': /one statement at a time/,
    'SELEC 1': /A statement starts with/,
    'SELECT * FROM my-table': /`my-table`/,
    'SELECT 1 /* a /* b */': /Comments nest/,
    ' -- nothing': /holds no SQL/,
  };
  for (const [sql, message] of Object.entries(explanations)) assert.throws(() => parse(sql), { message }, sql);
});

test("Spark's syntax that is not built is refused as such", () => {
  const statements = [
    'DECLARE VARIABLE x INT',
    'SET VAR x = 1',
    'BEGIN SELECT 1; END',
    'WITH s AS (SELECT 1) MERGE INTO t USING s ON true WHEN MATCHED THEN DELETE',
    'UPDATE t SET a = 1',
    "SELECT * FROM (SELECT TRANSFORM (a) USING 'cat' AS (b) FROM t)",
    "SELECT 'a' COLLATE UNICODE",
    'SELECT length(v:name) FROM t',
    'SELECT CAST(a AS VARIANT)',
    "SELECT TIME '10:00'",
    'SELECT * FROM t VERSION AS OF 3',
    'CREATE TABLE t (a INT, PRIMARY KEY (a))',
  ];
  for (const sql of statements) assert.throws(() => parse(sql), { errorClass: 'UNSUPPORTED_FEATURE' }, sql);
});

test('long lists stay flat', () => {
  assert.equal(parse(`VALUES ${repeat(10000, (index) => `(${index}, 'a')`)}`).plan.rows.length, 10000);
  assert.equal(parse(`SELECT a IN (${repeat(10000, String)})`).plan.items[0].list.length, 10000);
  assert.equal(parse(`SELECT ${repeat(3000, (index) => `a = ${index}`, ' OR ')}`).plan.items[0].args.length, 3000);
  assert.equal(parse(repeat(500, (index) => `SELECT ${index}`, ' UNION ALL ')).plan.children.length, 500);
});

test('nesting works up to the limit, and is a clear error beyond', () => {
  const nested = (depth) => `${'SELECT ('.repeat(depth)}SELECT 1${')'.repeat(depth)}`;
  const errorClass = 'FAILED_TO_PARSE_TOO_COMPLEX';
  assert.equal(parse(nested(250)).kind, 'query');
  assert.throws(() => parse(nested(251)), { errorClass, message: /more than 250 deep/ });
  assert.throws(() => parse(`SELECT ${'CASE WHEN a THEN '.repeat(5000)}1${' END'.repeat(5000)}`), { errorClass });
});

test('deep brackets give the same tree as shallow ones', () => {
  const wrapped = parse(`SELECT ${'('.repeat(200)}a + 1${')'.repeat(200)} * 2`).plan;
  assert.deepEqual(plain(wrapped), plain(parse('SELECT (a + 1) * 2').plan));
  let call = parse(`SELECT ${repeat(200, (index) => `if(${index}, `, '')}x${')'.repeat(200)}`).plan.items[0];
  for (let index = 0; index < 200; index++, call = call.args[1]) assert.equal(call.args[0].value, index);
  assert.deepEqual(call.parts, ['x']);
});

test('question marks count in the order of the text', () => {
  const { plan } = parse("SELECT '?', ? FROM t WHERE ?");
  assert.deepEqual([plan.items[1].name, plan.child.condition.name], ['0', '1']);
});

test('a script splits only at the semicolons between statements', () => {
  const script = "SELECT ';', `a;b` -- c;\n; /* ; */ ;SET path=/a/b;\nSELECT 2";
  assert.deepEqual(splitScript(script), ["SELECT ';', `a;b`", 'SET path=/a/b', 'SELECT 2']);
});

test('SET takes its value as written', () => {
  assert.deepEqual(plain(parse("/* note */ SET a.b = it's x=1, y ;")), {
    kind: 'set',
    key: 'a.b',
    value: "it's x=1, y",
  });
  assert.deepEqual(plain(parse('SET paths=s3://data/*/*.csv')), {
    kind: 'set',
    key: 'paths',
    value: 's3://data/*/*.csv',
  });
  assert.deepEqual(plain(parse('SET `odd key`')), { kind: 'set', key: 'odd key' });
  assert.throws(() => parse('SET odd key=1'), { errorClass: 'INVALID_SET_SYNTAX' });
});

test('names and schemas parse alone', () => {
  assert.deepEqual(parseName('sales.`a.``b`'), ['sales', 'a.`b']);
  const schemas = ['a INT NOT NULL, `b c` ARRAY<STRING>', 'struct<a: int, `b c`: array<string>>'];
  for (const ddl of schemas) assert.equal(catalogString(parseSchema(ddl, SETTINGS)), 'struct<a:int,b c:array<string>>');
});

test('CREATE TABLE takes its clauses in any order, but each once', () => {
  const table = plain(
    parse(`CREATE EXTERNAL TABLE db.t (a INT DEFAULT 1 + 1 COMMENT 'c') LOCATION 'here' STORED AS TEXTFILE
      ROW FORMAT DELIMITED FIELDS TERMINATED BY '\\t' PARTITIONED BY (day DATE) TBLPROPERTIES ('k' 'v', n.m = 3)
      CLUSTERED BY (a) SORTED BY (a ASC) INTO 4 BUCKETS`),
  );
  assert.deepEqual(
    table.columns.map((column) => [column.name, column.default?.text, column.comment]),
    [
      ['a', '1 + 1', 'c'],
      ['day', undefined, undefined],
    ],
  );
  assert.deepEqual([table.partitionBy, table.storedAs, table.location], [['day'], 'textfile', 'here']);
  assert.deepEqual([table.rowFormat, table.properties], [{ 'field.delim': '\t' }, { k: 'v', 'n.m': '3' }]);
  assert.deepEqual(table.bucketing, { count: 4, columns: ['a'], sortColumns: ['a'] });
  assert.throws(() => parse("CREATE TABLE t (a INT) COMMENT 'a' COMMENT 'b'"), { errorClass: 'DUPLICATE_CLAUSES' });
});

test('each target of a multi-insert reads the shared WITH and FROM', () => {
  const { inserts } = parse(`WITH s AS (SELECT 1 AS a) FROM s
    INSERT INTO x PARTITION (p = -1.50, q) SELECT a INSERT OVERWRITE TABLE y BY NAME SELECT a WHERE a > 0`);
  assert.deepEqual(
    inserts.map(({ table, overwrite, byName, query }) => [table, overwrite, byName, query.kind]),
    [
      [['x'], false, false, 'with'],
      [['y'], true, true, 'with'],
    ],
  );
  assert.deepEqual(
    [...inserts[0].partition],
    [
      ['p', '-1.50'],
      ['q', undefined],
    ],
  );
});

test('statements that begin alike are told apart', () => {
  const kinds = {
    'DESC t': 'describeTable',
    'DESC TABLE EXTENDED t a.b': 'describeTable',
    'DESC database': 'describeTable',
    'DESC DATABASE d': 'describeDatabase',
    'DESC SELECT a': 'describeQuery',
    'DESC FUNCTION +': 'describeFunction',
    'EXPLAIN ANALYZE SELECT 1': 'explain',
    'SET TIME ZONE LOCAL': 'setTimeZone',
    'SET catalog=1': 'set',
    'CREATE TABLE t (SELECT a)': 'createTable',
    'INSERT INTO t (SELECT a)': 'insert',
    "INSERT OVERWRITE LOCAL DIRECTORY 'out' USING csv SELECT 1": 'insertDirectory',
    'ALTER TABLE t RECOVER PARTITIONS': 'repairTable',
    'ALTER TABLE t CHANGE a a BIGINT FIRST': 'alterTable',
    'CREATE FUNCTION twice(x INT) RETURNS INT DETERMINISTIC RETURN x * 2': 'createFunction',
    "REFRESH 'some/folder'": 'refreshPath',
  };
  for (const [sql, kind] of Object.entries(kinds)) assert.equal(parse(sql).kind, kind, sql);
});
