// Spark's mapping of PostgreSQL's types. The numbers are those of the table pg_type.
import { Buffer } from 'node:buffer';
import { MICROS_PER_SECOND } from '../../../codegen/support/datetime/micros.js';
import { formatDate, formatTimestamp } from '../../../codegen/support/datetime/print.js';
import { formatOffset, UTC, zoneOf } from '../../../codegen/support/datetime/zone.js';
import { subtractWide } from '../../../codegen/support/integer.js';
import * as types from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import type { Cell, RemoteColumn } from './dialect.js';
import { decimalColumn } from './values.js';

type Mapping = Omit<RemoteColumn, 'name'>;

const [TIME, TIMESTAMP, BIT, NUMERIC] = [1083, 1114, 1560, 1700];
const TEXT: Mapping = { type: types.STRING, comparison: 'equality' };
const exact = (type: types.DataType): Mapping => ({ type, comparison: 'exact' });

const MAPPINGS: Readonly<Record<number, Mapping | undefined>> = {
  16: exact(types.BOOLEAN),
  17: { type: types.BINARY },
  20: exact(types.LONG),
  21: exact(types.SHORT),
  23: exact(types.INT),
  25: TEXT,
  26: { type: types.decimalType(20, 0) },
  700: exact(types.FLOAT),
  701: exact(types.DOUBLE),
  1042: TEXT,
  1043: TEXT,
  1082: exact(types.DATE),
  1184: exact(types.TIMESTAMP),
  1266: { type: types.TIMESTAMP, spelling: 'time' },
};

/** The type of the elements, by the type of the array. */
export const ELEMENT_TYPES: Readonly<Record<number, number | undefined>> = {
  199: 114,
  1000: 16,
  1001: 17,
  1005: 21,
  1007: 23,
  1009: 25,
  1014: 1042,
  1015: 1043,
  1016: 20,
  1021: 700,
  1022: 701,
  1041: 869,
  1115: TIMESTAMP,
  1182: 1082,
  1183: TIME,
  1185: 1184,
  1231: NUMERIC,
  2951: 2950,
  3807: 3802,
};

/** Any other type is read as its text. */
export function mappingOf(id: number, modifier: number, prefersNtz: boolean): Mapping {
  const element = ELEMENT_TYPES[id];
  if (element !== undefined) {
    const { type, spelling } = mappingOf(element, modifier, prefersNtz);
    return { type: types.arrayType(type), spelling };
  }
  switch (id) {
    case NUMERIC:
      return numericMapping(modifier);
    case TIMESTAMP:
      return prefersNtz ? exact(types.TIMESTAMP_NTZ) : { type: types.TIMESTAMP, comparison: 'clock' };
    case TIME:
      return { type: prefersNtz ? types.TIMESTAMP_NTZ : types.TIMESTAMP, spelling: 'time' };
    case BIT:
      return modifier === 1 ? { type: types.BOOLEAN } : { type: types.BINARY, spelling: 'bits' };
    default:
      return MAPPINGS[id] ?? { type: types.STRING };
  }
}

/** Less four, the modifier holds the precision in its upper half, and a signed scale in its lowest 11 bits. */
function numericMapping(modifier: number): Mapping {
  if (modifier < 0) return { type: types.decimalType(38, 18) };
  const [precision, scale] = [(modifier - 4) >> 16, ((modifier - 4) << 21) >> 21];
  return scale < 0 ? decimalColumn(precision - scale, 0) : decimalColumn(Math.max(precision, scale), scale);
}

const COLUMN_TYPES: Partial<Record<types.DataType['kind'], string>> = {
  boolean: 'BOOLEAN',
  byte: 'SMALLINT',
  short: 'SMALLINT',
  int: 'INTEGER',
  long: 'BIGINT',
  float: 'FLOAT4',
  double: 'FLOAT8',
  string: 'TEXT',
  binary: 'BYTEA',
  date: 'DATE',
  timestamp: 'TIMESTAMP WITH TIME ZONE',
  timestampNtz: 'TIMESTAMP',
};

export function columnType(type: types.DataType): string | undefined {
  if (type.kind === 'decimal' || (type.kind === 'string' && type.limit)) return types.typeSql(type);
  if (type.kind !== 'array') return COLUMN_TYPES[type.kind];
  const element = types.isNested(type.element) ? undefined : columnType(type.element);
  return element && `${element}[]`;
}

export function encoder(type: types.DataType, timeZone: string): ((value: Value) => Cell) | undefined {
  switch (type.kind) {
    case 'binary':
      return (bytes) => `\\x${Buffer.from(bytes as Uint8Array).toString('hex')}`;
    case 'date':
      return (days) => withEra(formatDate(days as number));
    case 'timestampNtz':
      return (micros) => withEra(formatTimestamp(micros as Wide, UTC));
    case 'timestamp':
      return (micros) => withEra(zonedText(micros as Wide, timeZone));
    default:
      return undefined;
  }
}

/** A column with a time zone takes the instant from this, and one without it the reading of the session's clock. */
function zonedText(micros: Wide, timeZone: string): string {
  const zone = zoneOf(timeZone);
  const offset = Number(subtractWide(zone.toLocal(micros), micros)) / MICROS_PER_SECOND;
  return formatTimestamp(micros, zone) + formatOffset(offset);
}

/** The year 0 is 1 BC. */
function withEra(text: string): string {
  const year = parseInt(text, 10);
  const rest = text.slice(text.indexOf('-', 1));
  return String(year > 0 ? year : 1 - year).padStart(4, '0') + rest + (year > 0 ? '' : ' BC');
}
