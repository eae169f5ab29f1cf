// The tables that queries read. Each is defined by a query, which both engines run.
import { Random } from './random.js';
import { constant, nullOf } from './values.js';

const COLUMN_TYPES = {
  n: 'small',
  k: 'small',
  ok: 'boolean',
  i8: 'tinyint',
  i16: 'smallint',
  i32: 'int',
  i64: 'bigint',
  f32: 'float',
  f64: 'stored',
  q: 'quarter',
  d10: 'decimal(10,2)',
  d18: 'decimal(18,0)',
  d38: 'decimal(38,0)',
  d3818: 'decimal(38,18)',
  s: 'string',
  numeral: 'numeral',
  moment: 'moment',
  doc: 'json',
  bytes: 'binary',
  dt: 'date',
  ts: 'timestamp',
  ntz: 'ntz',
  ym: 'months',
  span: 'span',
  ints: 'array<int>',
  texts: 'array<string>',
  reals: 'array<double>',
  recs: 'array<struct>',
  rec: 'struct',
  dict: 'map',
};

/** Columns with many values, on which large tables can be joined: dense, sparse, past 2^53, and text. */
const JOIN_COLUMNS = {
  ref: { type: 'int', domain: 'id', of: (number) => `CAST(${number} AS int)` },
  big: { type: 'bigint', domain: 'big', of: (number) => `9007199254740000L + ${number} * 3` },
  tag: { type: 'string', domain: 'tag', of: (number) => `concat('tag-é', ${number})` },
};

const EVERY_COLUMN = Object.keys(COLUMN_TYPES).join(' ');

export const TABLES = [
  { name: 'r', rows: 24, storage: 'parquet', names: EVERY_COLUMN },
  { name: 's', rows: 14, storage: 'cached', names: EVERY_COLUMN },
  { name: 't', rows: 9, storage: 'parquet', names: EVERY_COLUMN },
  { name: 'full_rows', rows: 7, storage: 'values', names: 'n k i32 i64 f64 q d10 s dt ints rec', nullShare: 0 },
  { name: 'no_rows', rows: 0, storage: 'parquet', names: 'n k i32 i64 f64 q d10 s dt ints' },
  { name: 'kinds', rows: 200, storage: 'parquet', names: 'n k i16 i64 q d10 s dt', spread: 250 },
  { name: 'facts', rows: 5000, storage: 'parquet', names: 'n k i32 i64 f64 q d10 d38 s dt ts', spread: 3000 },
  { name: 'events', rows: 4500, storage: 'cached', names: 'n k ok i64 q d18 d3818 s dt ints', spread: 6000 },
];

/** The columns of a table, as the generator sees them. `id` is unique and never null. */
export function columnsOf({ names, spread }) {
  const plain = names.split(' ').map((name) => ({ name, type: COLUMN_TYPES[name].replace(/\(.*/, '') }));
  const joinable = Object.entries(spread ? JOIN_COLUMNS : {}).map(([name, { type, domain }]) => ({
    name,
    type,
    domain,
  }));
  return [{ name: 'id', type: 'int', domain: 'id' }, ...plain, ...joinable];
}

/** The query of each table, by name. */
export function tableQueries(seed) {
  return Object.fromEntries(
    TABLES.map((table, index) => [table.name, (table.spread ? drawnRows : listedRows)(new Random(seed, index), table)]),
  );
}

function listedRows(random, { rows, names, nullShare }) {
  const columns = names.split(' ');
  const tuples = Array.from({ length: Math.max(rows, 1) }, (_, id) => {
    const values = columns.map((name) => constant(random, COLUMN_TYPES[name], nullShare));
    return `(${id}, ${values.join(', ')})`;
  });
  return `SELECT * FROM VALUES ${tuples.join(', ')} AS v(id, ${columns.join(', ')})${rows === 0 ? ' LIMIT 0' : ''}`;
}

function drawnRows(random, { rows, names, spread }) {
  const draw = (count) => `pmod(hash(id, ${random.below(1000)}), ${count})`;
  const plain = names.split(' ').map((name) => {
    const values = [
      nullOf(COLUMN_TYPES[name]),
      ...random.several(19, 19, () => constant(random, COLUMN_TYPES[name], 0)),
    ];
    return `array(${values.join(', ')})[${draw(values.length)}] AS ${name}`;
  });
  const joinable = Object.entries(JOIN_COLUMNS).map(
    ([name, { of }]) => `${of(`nullif(${draw(spread)}, 5)`)} AS ${name}`,
  );
  return `SELECT CAST(id AS int) AS id, ${[...plain, ...joinable].join(', ')} FROM range(${rows})`;
}
