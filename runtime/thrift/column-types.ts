// How each SQL type is announced to a client, and how its values travel.
import type { Settings } from '../../compiler/settings.js';
import type { DataType, StructField } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import { hivePrinter } from '../api/text/hive.js';
import type { TableSchema, WireColumn } from './protocol/structs.js';

export type Cell = boolean | number | bigint | string | Uint8Array | null;
export type Carrier = keyof WireColumn;

interface HiveType {
  /** The protocol's number for it. */
  readonly id: number;
  /** Its number in java.sql.Types. */
  readonly jdbc: number;
  readonly carrier: Carrier;
}

const CHAR: HiveType = { id: 19, jdbc: 1, carrier: 'stringVal' };
const VARCHAR: HiveType = { id: 18, jdbc: 12, carrier: 'stringVal' };

const HIVE_TYPES: Record<DataType['kind'], HiveType> = {
  boolean: { id: 0, jdbc: 16, carrier: 'boolVal' },
  byte: { id: 1, jdbc: -6, carrier: 'byteVal' },
  short: { id: 2, jdbc: 5, carrier: 'i16Val' },
  int: { id: 3, jdbc: 4, carrier: 'i32Val' },
  long: { id: 4, jdbc: -5, carrier: 'i64Val' },
  float: { id: 5, jdbc: 6, carrier: 'doubleVal' },
  double: { id: 6, jdbc: 8, carrier: 'doubleVal' },
  string: { id: 7, jdbc: 12, carrier: 'stringVal' },
  calendarInterval: { id: 7, jdbc: 1111, carrier: 'stringVal' },
  timestamp: { id: 8, jdbc: 93, carrier: 'stringVal' },
  timestampNtz: { id: 8, jdbc: 93, carrier: 'stringVal' },
  binary: { id: 9, jdbc: -2, carrier: 'binaryVal' },
  array: { id: 10, jdbc: 2003, carrier: 'stringVal' },
  map: { id: 11, jdbc: 2000, carrier: 'stringVal' },
  struct: { id: 12, jdbc: 2002, carrier: 'stringVal' },
  decimal: { id: 15, jdbc: 3, carrier: 'stringVal' },
  null: { id: 16, jdbc: 0, carrier: 'stringVal' },
  date: { id: 17, jdbc: 91, carrier: 'stringVal' },
  yearMonthInterval: { id: 20, jdbc: 1111, carrier: 'stringVal' },
  dayTimeInterval: { id: 21, jdbc: 1111, carrier: 'stringVal' },
};

export function hiveTypeOf(type: DataType): HiveType {
  if (type.kind === 'string' && type.limit) return type.limit.kind === 'char' ? CHAR : VARCHAR;
  return HIVE_TYPES[type.kind];
}

/** Converts a value that is not null. */
export function cellMaker(type: DataType, settings: Settings): (value: Value) => Cell {
  const print = hivePrinter(type, settings);
  // A float goes through its digits, so that 1.1 does not arrive as 1.100000023841858.
  if (type.kind === 'float') return (value) => Number(print(value));
  return hiveTypeOf(type).carrier === 'stringVal' ? print : (value) => value as Cell;
}

export function tableSchemaOf(fields: readonly StructField[], firstPosition: number): TableSchema {
  return {
    columns: fields.map(({ name, type, comment = '' }, index) => {
      const qualifiers = new Map(Object.entries(qualifiersOf(type)).map(([key, i32Value]) => [key, { i32Value }]));
      const typeQualifiers = qualifiers.size > 0 ? { qualifiers } : undefined;
      const typeDesc = { types: [{ primitiveEntry: { type: hiveTypeOf(type).id, typeQualifiers } }] };
      return { columnName: name, typeDesc, position: firstPosition + index, comment };
    }),
  };
}

function qualifiersOf(type: DataType): Record<string, number> {
  if (type.kind === 'decimal') return { precision: type.precision, scale: type.scale };
  return type.kind === 'string' && type.limit ? { characterMaximumLength: type.limit.length } : {};
}
