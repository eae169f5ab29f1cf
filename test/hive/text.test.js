// Hive's delimited text. The expected values are what Spark 4.1.1 with Hive support reads from the same bytes.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folderWith, sessionFor } from '../tools/fixtures.js';

async function tableOver(context, content, definition) {
  const spark = sessionFor(context);
  await spark.sql(`CREATE TABLE t ${definition} LOCATION '${folderWith(context, { f: content })}'`);
  return spark;
}

const rowsOf = async (frame) => (await frame.collect()).map(Object.values);

const READINGS = {
  INT: { ' 1': null, '1 ': null, '+1': '1', 1.5: '1', '-.5': '0', '1e2': null, '1.x': null, 99999999999: null },
  DOUBLE: { ' 1': '1.0', '1d': '1.0', '1e2': '100.0', NaN: 'NaN', nan: null, inf: null, '-Infinity': '-Infinity' },
  'DECIMAL(4,2)': { ' 1': null, '.5': '0.50', 1.255: '1.26', 300: null, '1d': null },
  BOOLEAN: { TRUE: 'true', t: null, 1: null },
  DATE: { '2020-1-2': '2020-01-02', 2020: null, '2020-02-30': '2020-03-01', '2020-01-02 03:04:05': null },
  TIMESTAMP: {
    '2020-01-02': null,
    '2020-01-02T03:04:05': null,
    '2020-01-02 03:04': null,
    '2020-01-02 03:04:05Z': null,
    '2020-01-02 03:04:05.123456789': '2020-01-02 03:04:05.123456',
  },
  'VARCHAR(3)': { abcde: 'abc', 1: '1' },
  'CHAR(3)': { abcde: 'abc', 1: '1  ' },
};

test("values are read by Hive's rules, and not by those of a cast", async (context) => {
  for (const [type, readings] of Object.entries(READINGS)) {
    const spark = await tableOver(context, Object.keys(readings).join('\n'), `(a ${type}) STORED AS TEXTFILE`);
    assert.deepEqual((await rowsOf(spark.sql('SELECT string(a) FROM t'))).flat(), Object.values(readings), type);
  }
});

test('ESCAPED BY is honoured in reading and in writing', async (context) => {
  const lines = [
    String.raw`a\,b,x\|y|z,1`,
    String.raw`a\\,\N|\\N,2`,
    String.raw`\N,\N,\3`,
    String.raw`a\nb\r,q\,3`,
    '\\\\N,,4\\',
  ];
  const format = String.raw`ROW FORMAT DELIMITED FIELDS TERMINATED BY ',' ESCAPED BY '\\' COLLECTION ITEMS TERMINATED BY '|'`;
  const spark = await tableOver(context, lines.join('\n'), `(s STRING, a ARRAY<STRING>, i INT) ${format}`);
  const expected = [
    ['a,b', ['x|y', 'z'], 1],
    ['a\\', [null, '\\N'], 2],
    [null, null, null],
    ['a\nb\r', ['q,3'], null],
    ['\\N', [], null],
  ];
  assert.deepEqual(await rowsOf(spark.table('t')), expected);
  await spark.sql('INSERT OVERWRITE t TABLE t');
  assert.deepEqual(await rowsOf(spark.table('t')), expected);
});

test("a table's properties can give the delimiter, the encoding and the rest of the line", async (context) => {
  const properties =
    "'field.delim' = ',', 'serialization.last.column.takes.rest' = 'true', 'serialization.encoding' = 'ISO-8859-1'";
  const definition = `(s STRING, t STRING) STORED AS TEXTFILE TBLPROPERTIES (${properties})`;
  const spark = await tableOver(context, Buffer.from('é,b,c,d\n', 'latin1'), definition);
  await spark.sql("INSERT INTO t VALUES ('ü', 'x')");
  assert.deepEqual(await rowsOf(spark.table('t')), [
    ['é', 'b,c,d'],
    ['ü', 'x'],
  ]);
  await assert.rejects(spark.sql("ALTER TABLE t SET TBLPROPERTIES ('field.delim' = '-2')").collect(), /delimiter -2/);
});
