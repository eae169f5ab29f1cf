// Both engines write the same rows in every format, and each reads both sets of files. Spark starts once.
import { ZONE } from '../tools/pacific-clock.js';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { catalogString } from '../../dist/compiler/types/data-type.js';
import { askSpark } from '../tools/ask-spark.js';
import { folderWith, sessionFor } from '../tools/fixtures.js';
import { installSpark } from './tools/install.js';

/** Each expression gives a value for any `id`, or a null. */
const pick = (...values) => `get(array(${values.join(', ')}), int(id % ${values.length + 1}))`;
const FLAT = {
  flag: pick('true', 'false'),
  tiny: pick('-128Y', '127Y'),
  small: pick('-32768S', '7S', '32767S'),
  whole: 'int(id * id - 900)',
  big: pick('-9223372036854775808L', '9007199254740993L', '5L'),
  single: pick('0.1F', "float('NaN')", '-3.4E38F'),
  real: pick('0.1D', '1E300D', "double('-Infinity')", '-0.0D'),
  price: pick('-9999999.99', '0.01'),
  total: pick('99999999999999.9999', '-1.5'),
  wide: pick('-9999999999999999999999999999.9999999999', '0.0000000001', '12.5'),
  word: pick("'plain'", "''", "' a,b '", '\'say "é😀"\'', "'back\\\\slash'", "concat('row ', id)"),
  raw: pick("X'00ff'", "X''"),
  day: pick("DATE'0001-01-02'", "DATE'1500-03-01'", "DATE'2024-02-29'", "DATE'9999-12-31'"),
  instant: pick(
    "TIMESTAMP'1500-03-01 12:00:00.000001'",
    "TIMESTAMP'1890-01-01 10:00:00'",
    "TIMESTAMP'1960-01-01 00:00:00.5'",
    "TIMESTAMP'2024-11-03 09:30:00.123456Z'",
  ),
  clock: pick("TIMESTAMP_NTZ'1000-01-01 00:00:00'", "TIMESTAMP_NTZ'2024-03-10 02:30:00.123456'"),
  months: pick("INTERVAL '-1-2' YEAR TO MONTH"),
  span: pick("INTERVAL '1 02:03:04.000005' DAY TO SECOND"),
};
const NESTED = {
  lists: pick('array(array(id, NULL), array(), NULL)', 'array()'),
  pairs: pick("map('a', array(1.5), 'b', NULL)", "map('c', array(2.5))"),
  record: pick("named_struct('a', id, 'b', named_struct('c', DATE'2020-01-01'))"),
};
const ALL = { ...FLAT, ...NESTED };

const withCodecs = (format, columns, codecs) =>
  codecs.map((codec) => ({ format, columns, options: `, compression '${codec}'` }));
const SMALL = { whole: FLAT.whole, word: FLAT.word };
const CASES = [
  { format: 'parquet', columns: { ...ALL, nothing: 'NULL' } },
  { format: 'orc', columns: ALL },
  { format: 'json', columns: ALL, sameText: true },
  { format: 'csv', columns: FLAT, options: ', header true', sameText: true },
  { format: 'text', columns: { value: FLAT.word }, sameText: true },
  ...['parquet', 'orc', 'json', 'csv'].map((format) => ({
    format,
    columns: { ...SMALL, part: pick("'a/b'", "'c=d'") },
    by: 'part',
  })),
  ...withCodecs('parquet', SMALL, ['gzip', 'zstd', 'lz4', 'lz4_raw', 'none']),
  ...withCodecs('orc', SMALL, ['zlib', 'snappy', 'lz4', 'none']),
  ...withCodecs('json', SMALL, ['gzip', 'deflate', 'snappy', 'lz4']),
];

function selectOf({ columns }) {
  return `SELECT ${Object.entries(columns).map(([name, value]) => `${value} AS \`${name}\``)} FROM range(0, 150, 1, 1)`;
}

function writeSql(item, index, path) {
  const partitions = item.by ? `PARTITIONED BY (${item.by})` : '';
  return `CREATE TABLE t${index} USING ${item.format} OPTIONS (path '${path}'${item.options ?? ''}) ${partitions} AS ${selectOf(item)}`;
}

/** The second statement gives each row as text, with all its digits. Parquet and ORC must tell their own types. */
function readSql({ format, options = '', ddl }, path) {
  const schema = format === 'parquet' || format === 'orc' ? '' : `(${ddl})`;
  return [
    `CREATE OR REPLACE TEMPORARY VIEW files ${schema} USING ${format} OPTIONS (path '${path}'${options})`,
    'SELECT typeof(struct(*)) AS type, hex(CAST(struct(*) AS STRING)) AS text FROM files ORDER BY text',
  ];
}

function textIn(folder) {
  const names = readdirSync(folder).filter((name) => name.startsWith('part-'));
  return names.map((name) => readFileSync(join(folder, name), 'utf8')).join('');
}

test('Spark reads what Firesteel writes, and Firesteel what Spark writes', async (t) => {
  installSpark();
  const folder = folderWith(t);
  const spark = sessionFor(t, { 'spark.sql.session.timeZone': ZONE });
  const pathsOf = (index) => ['ours', 'theirs'].map((side) => join(folder, `${side}${index}`));
  const script = [];
  for (const [index, item] of CASES.entries()) {
    const [ours, theirs] = pathsOf(index);
    const { fields } = await spark.sql(selectOf(item)).schema();
    item.ddl = fields.map(({ name, type }) => `\`${name}\` ${catalogString(type)}`).join();
    await spark.sql(writeSql(item, index, ours));
    script.push([writeSql(item, index, theirs), ...readSql(item, ours), ...readSql(item, theirs)]);
  }
  const replies = askSpark(script);
  for (const [index, item] of CASES.entries()) {
    await t.test(`${item.format}${item.options ?? ''}${item.by ? ', partitioned' : ''}`, async () => {
      const [, , fromOurs, , fromTheirs] = replies[index];
      assert.equal(fromTheirs.rows?.length, 150, JSON.stringify(replies[index]).slice(0, 2000));
      assert.deepEqual(fromOurs, fromTheirs);
      for (const path of pathsOf(index)) {
        const [view, select] = readSql(item, path);
        await spark.sql(view);
        assert.deepEqual(await spark.sql(select).hiveResultString(), fromTheirs.rows, path);
      }
      if (item.sameText) assert.equal(...pathsOf(index).map(textIn));
    });
  }
});
