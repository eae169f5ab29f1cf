// What JDBC's metadata says of types. The figures are Spark's, odd ones included.
import { parseDataType } from '../../../compiler/parser/index.js';
import { settingsOf } from '../../../compiler/settings.js';
import { type DataType, isNested, isNumeric, typeSql } from '../../../compiler/types/data-type.js';
import type { CommandResult } from '../../api/commands/result.js';
import { hiveTypeOf } from '../column-types.js';
import { answer, type NamedRow } from './answer.js';

type ByKind = Partial<Record<DataType['kind'], number>>;

const BYTES: ByKind = {
  null: 1,
  boolean: 1,
  byte: 1,
  short: 2,
  int: 4,
  long: 8,
  float: 4,
  double: 8,
  date: 4,
  timestamp: 8,
  timestampNtz: 8,
  yearMonthInterval: 4,
  dayTimeInterval: 8,
  calendarInterval: 16,
};
const FRACTION_DIGITS: ByKind = { boolean: 0, int: 0, float: 7, double: 15, timestamp: 6, timestampNtz: 6 };
const PRECISIONS: ByKind = { byte: 3, short: 5, int: 10, long: 19, float: 7, double: 15, decimal: 38 };
const DIGITS_OF_A_LONG = 18;
const SEARCHABLE = { never: 0, always: 3 };

/** Hive's name for each type, and where that is no SQL, an instance of it. */
const LISTED_TYPES: readonly (readonly [name: string, instance?: string])[] = [
  ...'VOID BOOLEAN STRING BINARY TINYINT SMALLINT INT BIGINT FLOAT DOUBLE DECIMAL DATE TIMESTAMP'
    .split(' ')
    .map((name) => [name] as const),
  ['ARRAY', 'ARRAY<INT>'],
  ['MAP', 'MAP<INT, INT>'],
  ['STRUCT', 'STRUCT<a: INT>'],
  ['CHAR', 'CHAR(1)'],
  ['VARCHAR', 'VARCHAR(1)'],
  ['INTERVAL_YEAR_MONTH', 'INTERVAL YEAR'],
  ['INTERVAL_DAY_TIME', 'INTERVAL DAY'],
];

export function typeInfo(): CommandResult {
  const rows = LISTED_TYPES.map(([name, instance = name]): NamedRow => {
    const type = parseDataType(instance, settingsOf(new Map()));
    return {
      TYPE_NAME: name,
      DATA_TYPE: hiveTypeOf(type).jdbc,
      PRECISION: PRECISIONS[type.kind],
      NULLABLE: 1,
      CASE_SENSITIVE: name === 'STRING',
      SEARCHABLE: isNested(type) ? SEARCHABLE.never : SEARCHABLE.always,
      UNSIGNED_ATTRIBUTE: !isNumeric(type),
      FIXED_PREC_SCALE: false,
      AUTO_INCREMENT: false,
      MINIMUM_SCALE: 0,
      MAXIMUM_SCALE: 0,
      NUM_PREC_RADIX: radixOf(type),
    };
  });
  return answer(
    `TYPE_NAME, DATA_TYPE INT, PRECISION INT, LITERAL_PREFIX, LITERAL_SUFFIX, CREATE_PARAMS, NULLABLE SMALLINT,
     CASE_SENSITIVE BOOLEAN, SEARCHABLE SMALLINT, UNSIGNED_ATTRIBUTE BOOLEAN, FIXED_PREC_SCALE BOOLEAN,
     AUTO_INCREMENT BOOLEAN, LOCAL_TYPE_NAME, MINIMUM_SCALE SMALLINT, MAXIMUM_SCALE SMALLINT, SQL_DATA_TYPE INT,
     SQL_DATETIME_SUB INT, NUM_PREC_RADIX INT`,
    rows,
  );
}

/** The part of a column's description that comes from its type. */
export function typeFacts(type: DataType): NamedRow {
  return {
    DATA_TYPE: hiveTypeOf(type).jdbc,
    TYPE_NAME: typeSql(type),
    COLUMN_SIZE: sizeOf(type),
    DECIMAL_DIGITS: type.kind === 'decimal' ? type.scale : FRACTION_DIGITS[type.kind],
    NUM_PREC_RADIX: radixOf(type),
  };
}

function radixOf(type: DataType): number | undefined {
  return isNumeric(type) ? 10 : undefined;
}

/** In bytes, where that is fixed. */
function sizeOf(type: DataType): number | undefined {
  if (type.kind === 'decimal') return type.precision > DIGITS_OF_A_LONG ? 16 : 8;
  if (type.kind === 'string') return type.limit?.kind === 'char' ? type.limit.length : undefined;
  if (type.kind !== 'struct') return BYTES[type.kind];
  const total = type.fields.reduce((sum, field) => sum + (sizeOf(field.type) ?? NaN), 0);
  return Number.isNaN(total) ? undefined : total;
}
