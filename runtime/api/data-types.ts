import * as types from '../../compiler/types/data-type.js';
import type { DataType, DayTimeField, YearMonthField } from '../../compiler/types/data-type.js';
import { dataTypeOf, fieldOf, StructType } from './schema.js';

export type StructField = types.StructField;
export const StructField = fieldOf;

type Given = string | DataType;

/** The SQL types. Wherever one is taken, its SQL text serves too, as in `'array<int>'`. */
export const DataTypes = {
  NullType: types.NULL,
  BooleanType: types.BOOLEAN,
  ByteType: types.BYTE,
  ShortType: types.SHORT,
  IntegerType: types.INT,
  LongType: types.LONG,
  FloatType: types.FLOAT,
  DoubleType: types.DOUBLE,
  StringType: types.STRING,
  BinaryType: types.BINARY,
  DateType: types.DATE,
  TimestampType: types.TIMESTAMP,
  TimestampNTZType: types.TIMESTAMP_NTZ,
  CalendarIntervalType: types.CALENDAR_INTERVAL,
  createDecimalType: (precision = 10, scale = 0): DataType =>
    dataTypeOf(`decimal(${Number(precision)},${Number(scale)})`),
  createCharType: (length: number): DataType => dataTypeOf(`char(${Number(length)})`),
  createVarcharType: (length: number): DataType => dataTypeOf(`varchar(${Number(length)})`),
  createYearMonthIntervalType: (start?: YearMonthField, end = start): DataType =>
    intervalType(start ?? 'year', end ?? 'month'),
  createDayTimeIntervalType: (start?: DayTimeField, end = start): DataType =>
    intervalType(start ?? 'day', end ?? 'second'),
  createArrayType: (element: Given, containsNull = true): DataType =>
    types.arrayType(dataTypeOf(element), containsNull),
  createMapType: (key: Given, value: Given, valueContainsNull = true): DataType =>
    types.mapType(dataTypeOf(key), dataTypeOf(value), valueContainsNull),
  createStructField: fieldOf,
  createStructType: (fields: readonly StructField[]): StructType => new StructType(fields),
  fromDDL: (text: string): DataType => dataTypeOf(text),
  /** Spark's spelling, such as `array<decimal(10,2)>`. */
  catalogString: types.catalogString,
} as const;

function intervalType(start: string, end: string): DataType {
  return dataTypeOf(start === end ? `interval ${start}` : `interval ${start} to ${end}`);
}
