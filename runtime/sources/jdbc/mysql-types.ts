// Spark's mapping of the types of MySQL and MariaDB. The numbers are those of their protocol.
import { Buffer } from 'node:buffer';
import type { FieldPacket } from 'mysql2';
import * as types from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { Cell, RemoteColumn } from './dialect.js';
import { decimalColumn } from './values.js';

type Mapping = Omit<RemoteColumn, 'name'>;

const TYPE = { tiny: 1, float: 4, double: 5, timestamp: 7, date: 10, time: 11, datetime: 12, year: 13, bit: 16 };
const [JSON_TYPE, DECIMAL_TYPE] = [245, 246];
const FLAG = { unsigned: 32, enum: 256, set: 2048 };
const BINARY_CHARACTERS = 63;

/** Signed, then unsigned. */
const INTEGERS: Readonly<Record<number, readonly types.DataType[] | undefined>> = {
  1: [types.BYTE, types.SHORT],
  2: [types.SHORT, types.INT],
  3: [types.INT, types.LONG],
  8: [types.LONG, types.decimalType(20, 0)],
  9: [types.INT, types.INT],
};

export function mappingOf(field: FieldPacket, prefersNtz: boolean): Mapping {
  const { columnType: id = 0, columnLength: length = 0, decimals, characterSet } = field;
  const flags = Number(field.flags);
  const isUnsigned = (flags & FLAG.unsigned) !== 0;
  if (length === 1 && (id === TYPE.bit || (id === TYPE.tiny && !isUnsigned))) return { type: types.BOOLEAN };
  const integer = INTEGERS[id]?.[Number(isUnsigned)];
  if (integer) return { type: integer, comparison: 'exact' };
  switch (id) {
    case DECIMAL_TYPE:
      // The length counts the sign and the point.
      return decimalColumn(Math.max(1, decimals, length - Number(!isUnsigned) - Number(decimals > 0)), decimals);
    case TYPE.float:
      return { type: isUnsigned ? types.DOUBLE : types.FLOAT };
    case TYPE.double:
      return { type: types.DOUBLE };
    case TYPE.date:
      return { type: types.DATE, comparison: 'exact' };
    case TYPE.year:
      return { type: types.DATE, spelling: 'year' };
    case TYPE.time:
      return { type: prefersNtz ? types.TIMESTAMP_NTZ : types.TIMESTAMP, spelling: 'time' };
    case TYPE.datetime:
    case TYPE.timestamp:
      return prefersNtz && id === TYPE.datetime
        ? { type: types.TIMESTAMP_NTZ, comparison: 'exact' }
        : { type: types.TIMESTAMP, comparison: 'clock' };
    default:
      if (id === JSON_TYPE || flags & (FLAG.enum | FLAG.set) || field.extendedTypeName) return { type: types.STRING };
      return characterSet === BINARY_CHARACTERS
        ? { type: types.BINARY }
        : { type: types.STRING, comparison: 'equality' };
  }
}

/** Unlike Spark's, these keep microseconds and long binary values. */
const COLUMN_TYPES: Partial<Record<types.DataType['kind'], string>> = {
  boolean: 'BIT(1)',
  byte: 'TINYINT',
  short: 'SMALLINT',
  int: 'INTEGER',
  long: 'BIGINT',
  float: 'FLOAT',
  double: 'DOUBLE PRECISION',
  string: 'LONGTEXT',
  binary: 'LONGBLOB',
  date: 'DATE',
  timestamp: 'TIMESTAMP(6) NULL',
  timestampNtz: 'DATETIME(6)',
};

export function columnType(type: types.DataType): string | undefined {
  return type.kind === 'decimal' || (type.kind === 'string' && type.limit)
    ? types.typeSql(type)
    : COLUMN_TYPES[type.kind];
}

export function encoder(type: types.DataType): ((value: Value) => Cell) | undefined {
  if (type.kind === 'boolean') return Number;
  // All the digits of the double: the shortest spelling of the greatest FLOAT lies above it, and would be refused.
  if (type.kind === 'float') return String;
  return type.kind === 'binary' ? (bytes) => Buffer.from(bytes as Uint8Array) : undefined;
}
