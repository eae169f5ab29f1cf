// How Spark stores each flat type. Field numbers are those of SchemaElement and LogicalType in parquet.thrift.
import { fail } from '../../../../compiler/errors.js';
import { type DataType, type DecimalType, typeSql } from '../../../../compiler/types/data-type.js';
import type { PhysicalType } from '../schema.js';
import type { ParquetOptions } from './options.js';
import * as plain from './plain.js';
import type { ThriftFields } from './thrift.js';

export interface Storage {
  readonly physical: PhysicalType;
  /** The bytes that `encode` writes for a value. Zero when each value starts with its length. */
  readonly width: number;
  readonly encode: plain.PlainEncoder;
  /** The fields of the schema element that say what the values mean. */
  readonly annotation?: ThriftFields;
}

const BOOLEAN: Storage = { physical: 'BOOLEAN', width: 1, encode: plain.writeFlags };
const INT32: Storage = { physical: 'INT32', width: 4, encode: plain.writeInt32s };
const INT64: Storage = { physical: 'INT64', width: 8, encode: plain.writeInt64s };
const BYTE_ARRAY: Storage = { physical: 'BYTE_ARRAY', width: 0, encode: plain.writeByteArrays };

const CONVERTED = { utf8: 0, decimal: 5, date: 6, millis: 9, micros: 10, int8: 15, int16: 16 };
const [MILLIS, MICROS] = [{ 1: {} }, { 2: {} }];

const TIMESTAMPS: Record<ParquetOptions['timestampType'], Storage> = {
  INT96: { physical: 'INT96', width: 12, encode: plain.writeInt96s },
  TIMESTAMP_MICROS: { ...INT64, annotation: { 6: CONVERTED.micros, 10: { 8: { 1: true, 2: MICROS } } } },
  TIMESTAMP_MILLIS: {
    ...INT64,
    encode: plain.writeMillis,
    annotation: { 6: CONVERTED.millis, 10: { 8: { 1: true, 2: MILLIS } } },
  },
};

const FIXED_STORAGE: Partial<Record<DataType['kind'], Storage>> = {
  null: { ...BOOLEAN, annotation: { 10: { 11: {} } } },
  boolean: BOOLEAN,
  byte: { ...INT32, annotation: { 6: CONVERTED.int8 } },
  short: { ...INT32, annotation: { 6: CONVERTED.int16 } },
  int: INT32,
  long: INT64,
  float: { physical: 'FLOAT', width: 4, encode: plain.writeFloats },
  double: { physical: 'DOUBLE', width: 8, encode: plain.writeDoubles },
  string: { ...BYTE_ARRAY, annotation: { 6: CONVERTED.utf8, 10: { 1: {} } } },
  binary: BYTE_ARRAY,
  date: { ...INT32, annotation: { 6: CONVERTED.date, 10: { 6: {} } } },
  timestampNtz: { ...INT64, annotation: { 10: { 8: { 1: false, 2: MICROS } } } },
  yearMonthInterval: INT32,
  dayTimeInterval: INT64,
};

export function storageOf(type: DataType, options: ParquetOptions): Storage {
  if (type.kind === 'decimal') return decimalStorage(type, options);
  if (type.kind === 'timestamp') return TIMESTAMPS[options.timestampType];
  return FIXED_STORAGE[type.kind] ?? fail('INTERNAL_ERROR', `${typeSql(type)} is not a flat Parquet type.`);
}

function decimalStorage({ precision, scale }: DecimalType, { isLegacy }: ParquetOptions): Storage {
  const annotation = { 6: CONVERTED.decimal, 7: scale, 8: precision, 10: { 5: { 1: scale, 2: precision } } };
  if (precision <= 18 && !isLegacy) return { ...(precision <= 9 ? INT32 : INT64), annotation };
  const width = Math.ceil((precision * Math.log2(10) + 1) / 8);
  const encode = plain.bigEndianEncoder(width);
  return { physical: 'FIXED_LEN_BYTE_ARRAY', width, encode, annotation: { ...annotation, 2: width } };
}
