export type IntegralKind = 'byte' | 'short' | 'int' | 'long';
type PlainKind =
  | 'null'
  | 'boolean'
  | IntegralKind
  | 'float'
  | 'double'
  | 'binary'
  | 'date'
  | 'timestamp'
  | 'timestampNtz'
  | 'calendarInterval';

type PlainType = { [Kind in PlainKind]: { readonly kind: Kind } }[PlainKind];

export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

export interface StringType {
  readonly kind: 'string';
  /** Present on CHAR(n) and VARCHAR(n), which only table schemas and cast targets carry. */
  readonly limit?: { readonly kind: 'char' | 'varchar'; readonly length: number };
}

export type YearMonthField = 'year' | 'month';
export type DayTimeField = 'day' | 'hour' | 'minute' | 'second';

export interface YearMonthIntervalType {
  readonly kind: 'yearMonthInterval';
  readonly start: YearMonthField;
  readonly end: YearMonthField;
}

export interface DayTimeIntervalType {
  readonly kind: 'dayTimeInterval';
  readonly start: DayTimeField;
  readonly end: DayTimeField;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

/** What Spark lets users attach to a column. */
export type Metadata = Readonly<Record<string, unknown>>;

export interface StructField {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly comment?: string;
  /** The rest of Spark's column metadata, which only passes through. */
  readonly metadata?: Metadata;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly StructField[];
}

export type DataType =
  PlainType | DecimalType | StringType | YearMonthIntervalType | DayTimeIntervalType | ArrayType | MapType | StructType;

export const MAX_DECIMAL_PRECISION = 38;

export const NULL: DataType = { kind: 'null' };
export const BOOLEAN: DataType = { kind: 'boolean' };
export const BYTE: DataType = { kind: 'byte' };
export const SHORT: DataType = { kind: 'short' };
export const INT: DataType = { kind: 'int' };
export const LONG: DataType = { kind: 'long' };
export const FLOAT: DataType = { kind: 'float' };
export const DOUBLE: DataType = { kind: 'double' };
export const STRING: DataType = { kind: 'string' };
export const BINARY: DataType = { kind: 'binary' };
export const DATE: DataType = { kind: 'date' };
export const TIMESTAMP: DataType = { kind: 'timestamp' };
export const TIMESTAMP_NTZ: DataType = { kind: 'timestampNtz' };
export const CALENDAR_INTERVAL: DataType = { kind: 'calendarInterval' };
export const YEAR_MONTH_INTERVAL: YearMonthIntervalType = { kind: 'yearMonthInterval', start: 'year', end: 'month' };
export const DAY_TIME_INTERVAL: DayTimeIntervalType = { kind: 'dayTimeInterval', start: 'day', end: 'second' };

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision, scale };
}

export function arrayType(element: DataType, containsNull = true): ArrayType {
  return { kind: 'array', element, containsNull };
}

export function mapType(key: DataType, value: DataType, valueContainsNull = true): MapType {
  return { kind: 'map', key, value, valueContainsNull };
}

export function structField(name: string, type: DataType, nullable = true): StructField {
  return { name, type, nullable };
}

export function structType(fields: readonly StructField[]): StructType {
  return { kind: 'struct', fields };
}

export function isIntegral(type: DataType): type is Extract<DataType, { kind: IntegralKind }> {
  return type.kind === 'byte' || type.kind === 'short' || type.kind === 'int' || type.kind === 'long';
}

export function isFloating(type: DataType): boolean {
  return type.kind === 'float' || type.kind === 'double';
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'decimal';
}

export function isNested(type: DataType): type is ArrayType | MapType | StructType {
  return type.kind === 'array' || type.kind === 'map' || type.kind === 'struct';
}

export function childTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [type.key, type.value];
  return type.kind === 'struct' ? type.fields.map((field) => field.type) : [];
}

/** Whether the type, or any type inside it, passes the test. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || childTypes(type).some((child) => containsType(child, test));
}

export function isOrderable(type: DataType): boolean {
  return !containsType(type, ({ kind }) => kind === 'map' || kind === 'calendarInterval');
}

/** Equality that ignores nullability. */
export function sameType(left: DataType, right: DataType): boolean {
  if (left === right) return true;
  if (left.kind === 'array' && right.kind === 'array') return sameType(left.element, right.element);
  if (left.kind === 'map' && right.kind === 'map')
    return sameType(left.key, right.key) && sameType(left.value, right.value);
  // The spelling of a struct is ambiguous, since a field's name may hold any sign.
  if (left.kind === 'struct' && right.kind === 'struct') {
    const others = right.fields;
    const isSame = ({ name, type }: StructField, at: number): boolean =>
      name === others[at].name && sameType(type, others[at].type);
    return left.fields.length === others.length && left.fields.every(isSame);
  }
  return left.kind === right.kind && catalogString(left) === catalogString(right);
}

const PLAIN_NAMES: Record<PlainKind, string> = {
  null: 'void',
  boolean: 'boolean',
  byte: 'tinyint',
  short: 'smallint',
  int: 'int',
  long: 'bigint',
  float: 'float',
  double: 'double',
  binary: 'binary',
  date: 'date',
  timestamp: 'timestamp',
  timestampNtz: 'timestamp_ntz',
  calendarInterval: 'interval',
};

/** Spark's lower-case spelling, such as `array<decimal(10,2)>`. */
export function catalogString(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'string':
      return type.limit ? `${type.limit.kind}(${type.limit.length})` : 'string';
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`;
    case 'array':
      return `array<${catalogString(type.element)}>`;
    case 'map':
      return `map<${catalogString(type.key)},${catalogString(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${catalogString(field.type)}`).join(',')}>`;
    default:
      return PLAIN_NAMES[type.kind];
  }
}

/** The spelling in SQL text and in messages, such as `ARRAY<DECIMAL(10,2)>`. */
export function typeSql(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `ARRAY<${typeSql(type.element)}>`;
    case 'map':
      return `MAP<${typeSql(type.key)}, ${typeSql(type.value)}>`;
    case 'struct':
      return `STRUCT<${type.fields.map(fieldSql).join(', ')}>`;
    default:
      return catalogString(type).toUpperCase();
  }
}

function fieldSql({ name, type, nullable }: StructField): string {
  return `${quoteIfNeeded(name)}: ${typeSql(type)}${nullable ? '' : ' NOT NULL'}`;
}

export function quoteIfNeeded(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}
