// Columns of every type, as the engine's own values, and a way to write them.
import { Buffer } from 'node:buffer';
import { parseSchema } from '../../dist/compiler/parser/index.js';
import { settingsOf } from '../../dist/compiler/settings.js';
import { catalogString, childTypes } from '../../dist/compiler/types/data-type.js';
import { toWide } from '../../dist/compiler/types/value.js';
import { batchOfRows } from '../../dist/runtime/columns/builder.js';
import { fileOptionsOf } from '../../dist/runtime/sources/files/options.js';
import { createWriter } from '../../dist/runtime/sources/formats.js';
import { fileOf } from '../sources/scan.js';

export const FLAT = `flag boolean, tiny tinyint, small smallint, whole int, big bigint, single float, real double,
  price decimal(9,2), total decimal(18,4), wide decimal(25,3), widest decimal(38,10), word string, raw binary,
  day date, instant timestamp, clock timestamp_ntz, months interval year to month, span interval day to second`;

export const NESTED = `list array<int>, lists array<array<string>>, pairs map<string,array<bigint>>,
  record struct<a:int,b:struct<c:string,d:decimal(30,2)>>, records array<struct<at:timestamp,tags:map<int,boolean>>>`;

const LONGS = [0, -1, 2 ** 31, -(2 ** 32), 2 ** 53 - 1, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n), 1n - 2n ** 62n];
// 0001-01-02, 1500, 1899, around 1970, 2024 and 9999.
const MICROS = [-62135510400000000n, -14831769600000001n, -2240524800123456, -1500001, 0, 1, 1718000000123456].concat(
  253402214399999999n,
);

const EDGES = {
  boolean: [true, false, false],
  byte: [0, -128, 127],
  short: [0, -32768, 32767],
  int: [0, -(2 ** 31), 2 ** 31 - 1, 7],
  long: LONGS,
  float: [0, -0, 1.5, Math.fround(0.1), Math.fround(3.4e38), -Infinity, NaN],
  double: [0, -0, 0.1, 5e-324, Number.MAX_VALUE, Infinity, NaN],
  string: ['plain', '', ' padded ', 'a,b', 'say "hi"', 'back\\slash', 'é€😀', 'two\nlines', 'x'.repeat(300)],
  binary: [new Uint8Array(0), Uint8Array.of(0, 255, 128), Uint8Array.of(1, 2, 3, 4, 5)],
  date: [0, -1, 19884, -719162, -141430, 2932896],
  timestamp: MICROS,
  timestampNtz: MICROS,
  yearMonthInterval: [0, -13, 2 ** 31 - 1, -(2 ** 31)],
  dayTimeInterval: LONGS,
  null: [null],
};

/** A fixed sequence of whole numbers below a limit. */
function dice() {
  let state = 1;
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

function sampleOf(type, roll, mayBeNull = true) {
  if (mayBeNull && roll(6) === 0) return null;
  const children = childTypes(type);
  const several = (child, count) => Array.from({ length: count }, () => sampleOf(child, roll));
  if (type.kind === 'struct') return children.map((child) => sampleOf(child, roll));
  if (type.kind === 'array') return several(type.element, roll(4));
  if (type.kind === 'map') {
    const keys = [...new Set(Array.from({ length: roll(4) }, () => sampleOf(type.key, roll, false)))];
    return { keys, values: several(type.value, keys.length) };
  }
  const most = type.kind === 'decimal' && 10n ** BigInt(type.precision) - 1n;
  const edges = most ? [0n, -1n, 12345n, most, -most, most / 7n].map(toWide) : EDGES[type.kind];
  return edges[roll(edges.length)];
}

export function numbered(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function schemaText(ddl) {
  return catalogString(parseSchema(ddl, settingsOf(new Map())));
}

export function sampleRows(ddl, count) {
  const { fields } = parseSchema(ddl, settingsOf(new Map()));
  const roll = dice();
  return Array.from({ length: count }, () => fields.map(({ type }) => sampleOf(type, roll)));
}

export async function writerFor(format, ddl, { options = {}, conf = {} } = {}) {
  const settings = settingsOf(new Map(Object.entries({ 'spark.sql.session.timeZone': 'UTC', ...conf })));
  const schema = parseSchema(ddl, settings);
  const writer = await createWriter(format, { schema, options: fileOptionsOf(options), settings });
  const types = childTypes(schema);
  return { writer, batchOf: (rows) => batchOfRows(types, rows) };
}

export async function bytesOf(format, ddl, rows, spec = {}) {
  const { writer, batchOf } = await writerFor(format, ddl, spec);
  const { batchRows = 700 } = spec;
  const pieces = [];
  for (let start = 0; start < rows.length; start += batchRows) {
    pieces.push(...writer.add(batchOf(rows.slice(start, start + batchRows))));
  }
  return { bytes: Buffer.concat([...pieces, ...writer.finish()]), extension: writer.extension };
}

/** Gives the path of a new file. */
export async function write(format, ddl, rows, spec) {
  const { bytes, extension } = await bytesOf(format, ddl, rows, spec);
  return fileOf(bytes, `part-0${extension}`);
}
