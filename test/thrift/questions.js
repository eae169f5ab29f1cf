// What is asked of both Spark's Thrift server and ours. `npm run record:thrift` keeps Spark's answers.
import { ORIENTATION } from '../../dist/runtime/thrift/protocol/structs.js';
import { Client } from './client.js';

const SCALARS = [
  ['BOOLEAN', 'true'],
  ['TINYINT', '-128'],
  ['SMALLINT', '32767'],
  ['INT', '-2147483648'],
  ['BIGINT', '9223372036854775807'],
  ['FLOAT', '1.1'],
  ['DOUBLE', '1e-7'],
  ['DECIMAL(38,10)', '0.00000001'],
  ['DECIMAL(5,0)', '100'],
  ['STRING', "'é\\t😀\"'"],
  ['VARCHAR(5)', "'ab'"],
  ['CHAR(4)', "'ab'"],
  ['BINARY', "X'00ff41'"],
  ['DATE', "'0001-02-03'"],
  ['TIMESTAMP', "'2024-03-10 02:30:00.120'"],
  ['TIMESTAMP_NTZ', "'1969-12-31 23:59:59'"],
  ['INTERVAL YEAR TO MONTH', "INTERVAL '-1-2' YEAR TO MONTH"],
  ['INTERVAL DAY TO SECOND', "INTERVAL '1 02:03:04.5' DAY TO SECOND"],
  ['INTERVAL HOUR', "INTERVAL '-30' HOUR"],
].map(([type, value], index) => ({ name: `c${index}`, type, value: `CAST(${value} AS ${type})` }));

const COLUMNS = [
  ...SCALARS,
  { name: 'items', type: 'ARRAY<STRING>', value: "array('a', NULL, '\"')" },
  { name: 'pairs', type: 'MAP<STRING, DECIMAL(3,1)>', value: "map('z', 1.0, 'a', NULL)" },
  { name: 'parts', type: 'STRUCT<a: INT, b: DATE>', value: "named_struct('a', 1, 'b', DATE'2020-01-02')" },
];

const EVERY_TYPE = 'SELECT * FROM shop.every_type ORDER BY c0 NULLS LAST';

export const ENDLESS = 'SELECT count(*) AS n FROM range(10000000000000) WHERE hash(id) = id + 0.5';

export const SETUP = [
  'CREATE DATABASE shop',
  'CREATE DATABASE shop_2',
  'CREATE DATABASE shopx2',
  `CREATE TABLE shop.every_type (${COLUMNS.map(({ name, type }) => `${name} ${type}`).join(', ')}) USING parquet`,
  `INSERT INTO shop.every_type VALUES (${COLUMNS.map(({ value }) => value)}), (${COLUMNS.map(() => 'NULL')})`,
  "CREATE TABLE shop.orders (id BIGINT COMMENT 'The key', Day DATE, total DOUBLE) USING parquet PARTITIONED BY (Day) COMMENT 'Sales'",
  "CREATE VIEW shop.big COMMENT 'Large ones' AS SELECT id, 1 AS one FROM shop.orders",
  "CREATE TEMPORARY VIEW mine AS SELECT 1 AS a, 'x' AS b, NULL AS c",
  'CREATE GLOBAL TEMPORARY VIEW ours AS SELECT 1.5 AS g',
];

const STATEMENTS = [
  EVERY_TYPE,
  `SELECT ${SCALARS.map(({ name, value }) => `${value} AS ${name}`)}`,
  'SELECT NULL AS nothing, make_interval(1, 2, 0, 3, 4, 5, 6.5) AS span',
  "SELECT float(x) AS f, double(x) AS d FROM VALUES ('NaN'), ('-Infinity'), ('-0.0'), ('3.4028235e38'), ('0.1'), ('1.4e-45') AS t(x)",
  "SELECT array(X'41', NULL) AS b, array(1.1F) AS f, array(TIMESTAMP'2020-01-01 00:00:00') AS t, array(array('x')) AS n, array(INTERVAL 1 DAY) AS i, array(0.00000001) AS d, array(NULL) AS v",
  "SELECT CAST(X'41ff42' AS STRING) AS broken, '' AS empty, DATE'+10000-01-01' AS far, TIMESTAMP'1500-02-20 01:02:03' AS old",
  'SELECT id, total FROM shop.orders',
  'SELECT IF(id % 3 = 0, NULL, id) AS id FROM range(20)',
  'SELECT 1 AS a, 2 AS a',
  'SELECT 1 AS one;',
  'USE default',
  'SET a.b=c',
  'SHOW TABLES IN shop',
  'SELECT 1 / 0',
  'SELECT nothing FROM range(1)',
  'SELECT * FROM missing',
  'SELEC 1',
  '',
  "SELECT CAST('x' AS INT)",
];

const METADATA = [
  ['GetCatalogs'],
  ['GetTableTypes'],
  ['GetTypeInfo'],
  ...[undefined, '', '%', 'shop_2', 'shop\\_2', 'SHOP', 'sh*', 'glob%', 'none'].map((schemaName) => [
    'GetSchemas',
    { schemaName },
  ]),
  ['GetTables', {}],
  ['GetTables', { schemaName: 'shop' }],
  ['GetTables', { schemaName: 'shop', tableTypes: ['TABLE'] }],
  ['GetTables', { schemaName: '%', tableName: '%I%', tableTypes: ['VIEW'] }],
  ['GetTables', { catalogName: 'other', schemaName: 'shop', tableName: '_rders', tableTypes: [] }],
  ['GetTables', { schemaName: 'global_temp', tableName: '%' }],
  ['GetColumns', { schemaName: 'shop', tableName: 'every\\_type' }],
  ['GetColumns', { schemaName: 'shop', tableName: 'orders', columnName: '%' }],
  ['GetColumns', { schemaName: 'shop', tableName: 'big' }],
  ['GetColumns', { schemaName: 'shop', tableName: '%', columnName: 'i_' }],
  ['GetColumns', { schemaName: 'shop', tableName: 'orders', columnName: 'Day' }],
  ['GetColumns', { tableName: 'mine' }],
  ['GetColumns', { schemaName: 'global_temp', tableName: 'ours' }],
];

/** Each gives plain data. The words of an error are each server's own. */
export const QUESTIONS = [
  ...STATEMENTS.map((sql) => [
    sql || 'no statement',
    async (client) => tableOf(await client.read(await client.start(sql))),
  ]),
  ...METADATA.map(([name, request]) => [
    `${name} ${JSON.stringify(request ?? {})}`,
    async (client) =>
      tableOf(await client.metadata(name, request), { sorted: name !== 'GetTypeInfo', comments: false }),
  ]),
  [
    'GetFunctions, without the words and classes that describe them',
    async (client) => {
      const found = await client.metadata('GetFunctions', { schemaName: 'shop', functionName: 'date\\_a%' });
      const rows = found.rows.map((row) => [...row.slice(0, 3), row[4]]);
      return tableOf({ ...found, rows }, { sorted: true, comments: false });
    },
  ],
  [
    'pages forward and back',
    async (client) => {
      const operation = await client.start('SELECT id FROM range(10)');
      await client.wait(operation);
      const pages = [];
      for (const step of 'next 4, next 3, prior 2, next 4, prior 9, next 5, next 5, prior 3, first 2, prior 5'.split(
        ', ',
      )) {
        const [way, count] = step.split(' ');
        const { offset, rows } = await client.fetch(operation, {
          orientation: ORIENTATION[way],
          maxRows: Number(count),
        });
        pages.push(`${step}: from ${offset}: ${rows}`);
      }
      return pages;
    },
  ],
  [
    'rows for a client of protocol V5',
    (_, port) =>
      inSession(port, { clientProtocol: 4 }, async (client) => [
        client.opened.serverProtocolVersion,
        await client.sql(EVERY_TYPE),
      ]),
  ],
  [
    'what a session opens with',
    (_, port) => {
      const configuration = new Map([
        ['use:database', 'shop'],
        ['set:hivevar:x', '7'],
        ['set:hiveconf:spark.sql.session.timeZone', 'Asia/Tokyo'],
        ['spark.sql.ansi.enabled', 'false'],
      ]);
      const sql = "SELECT current_database(), '${x}', '${hivevar:x}', timestamp_seconds(0), current_user()";
      return inSession(port, { configuration }, (client) => client.sql(sql));
    },
  ],
  [
    'settings for one statement',
    async (client) => [
      await client.sql('SELECT 1 / 0', { confOverlay: new Map([['spark.sql.ansi.enabled', 'false']]) }).catch(errorOf),
      await client.sql('SELECT 1 / 0').catch(errorOf),
    ],
  ],
];

async function inSession(port, session, work) {
  const client = await Client.open(port, { session });
  return work(client).finally(() => client.close());
}

function tableOf({ columns, kinds, rows }, { sorted = false, comments = true } = {}) {
  const described = columns.map(({ columnName, position, comment, typeDesc }, index) => {
    const { type, typeQualifiers } = typeDesc.types[0].primitiveEntry;
    const qualifiers = [...(typeQualifiers?.qualifiers ?? [])].map(([key, { i32Value }]) => `${key}=${i32Value}`);
    return [position, columnName, type, ...qualifiers.sort(), kinds[index], ...(comments ? [comment] : [])]
      .join(' ')
      .trim();
  });
  const lines = rows.map((row) => JSON.stringify(row, plainValue));
  return { columns: described, rows: sorted ? lines.sort() : lines };
}

function errorOf({ message, sqlState }) {
  return { errorClass: /\[([A-Z_]+)[A-Z_.]*\]/.exec(message)?.[1], sqlState };
}

function plainValue(_, value) {
  if (Object.is(value, -0)) return '-0';
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  return value?.type === 'Buffer' ? `0x${Buffer.from(value).toString('hex')}` : value;
}

export async function answerOf(ask, client, port) {
  return JSON.parse(JSON.stringify(await ask(client, port).catch(errorOf), plainValue));
}
