// The type that values of two or more types share, by Spark's ANSI rules or its older ones.
import type { Settings } from '../settings.js';
import { castMayGiveNull, isAnsiInterval, isAtomic, isDatetime, NUMERIC_PRECEDENCE } from './cast-rules.js';
import {
  arrayType,
  childTypes,
  DOUBLE,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  LONG,
  mapType,
  NULL,
  sameType,
  STRING,
  structField,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
  type StructField,
  type StructType,
} from './data-type.js';
import { decimalFormOf, decimalHolds, widerDecimal } from './decimal-rules.js';

type Join = (left: DataType, right: DataType, settings: Settings) => DataType | undefined;

const INTERVAL_FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** The type for the branches of CASE, the inputs of UNION, the items of IN and the like. */
export function commonType(types: readonly DataType[], settings: Settings): DataType | undefined {
  // The older rules join a number and a date only through a string, so strings go first.
  const ordered = settings.ansi
    ? types
    : [...types.filter(holdsStrings), ...types.filter((type) => !holdsStrings(type))];
  return joinAll(ordered, widerType, settings);
}

/** The type for `greatest`, `least` and the columns of VALUES, where a string joins only with strings. */
export function commonTypeWithoutStrings(types: readonly DataType[], settings: Settings): DataType | undefined {
  return joinAll(types, widerTypeWithoutStrings, settings);
}

/** The narrowest type that holds both, without turning to strings or rounding a decimal. */
export function tightestType(left: DataType, right: DataType, settings: Settings): DataType | undefined {
  if (left.kind === 'null') return right;
  if (right.kind === 'null') return left;
  if (isNested(left)) return joinNested(left, right, tightestType, settings);
  if (left.kind === 'string' && right.kind === 'string') return STRING;
  if (sameType(left, right)) return left;
  if (isNumeric(left) && isNumeric(right)) return tightestNumber(left, right, settings);
  if (isDatetime(left) && isDatetime(right)) {
    return left.kind === 'timestamp' || right.kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
  }
  return left.kind === right.kind ? spanOfIntervals(left, right) : undefined;
}

/** What a string and a value of another type both become in ANSI mode. */
export function ansiTypeBesideString(other: DataType): DataType | undefined {
  if (other.kind === 'null') return STRING;
  if (isNumeric(other)) return isIntegral(other) ? LONG : DOUBLE;
  return isAtomic(other) && !isAnsiInterval(other) ? other : undefined;
}

/** Equality that ignores nullability and the names of fields. */
export function sameShape(left: DataType, right: DataType): boolean {
  if (!isNested(left) || left.kind !== right.kind) return sameType(left, right);
  const [leftParts, rightParts] = [childTypes(left), childTypes(right)];
  return leftParts.length === rightParts.length && leftParts.every((part, at) => sameShape(part, rightParts[at]));
}

/** The type with nulls allowed at every depth. */
export function allNullable(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(allNullable(type.element));
  if (type.kind === 'map') return mapType(allNullable(type.key), allNullable(type.value));
  if (type.kind !== 'struct') return type;
  return structType(type.fields.map((field) => ({ ...field, type: allNullable(field.type), nullable: true })));
}

function joinAll(types: readonly DataType[], join: Join, settings: Settings): DataType | undefined {
  return types.reduce<DataType | undefined>((joined, type) => joined && join(joined, type, settings), NULL);
}

function holdsStrings(type: DataType): boolean {
  return type.kind === 'array' ? holdsStrings(type.element) : type.kind === 'string';
}

function widerType(left: DataType, right: DataType, settings: Settings): DataType | undefined {
  return (
    tightestType(left, right, settings) ??
    widerNumber(left, right) ??
    typeWithString(left, right, settings) ??
    joinNested(left, right, widerType, settings)
  );
}

function widerTypeWithoutStrings(left: DataType, right: DataType, settings: Settings): DataType | undefined {
  return (
    tightestType(left, right, settings) ??
    widerNumber(left, right) ??
    joinNested(left, right, widerTypeWithoutStrings, settings)
  );
}

function tightestNumber(left: DataType, right: DataType, { ansi }: Settings): DataType | undefined {
  if (left.kind === 'decimal' || right.kind === 'decimal') {
    const [decimal, other] = left.kind === 'decimal' ? [left, right] : [right, left];
    return isIntegral(other) && decimalHolds(decimalFormOf(decimal), decimalFormOf(other)) ? decimal : undefined;
  }
  const wider = NUMERIC_PRECEDENCE.indexOf(left.kind) > NUMERIC_PRECEDENCE.indexOf(right.kind) ? left : right;
  return ansi && wider.kind === 'float' ? DOUBLE : wider;
}

function widerNumber(left: DataType, right: DataType): DataType | undefined {
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  return isFloating(left) || isFloating(right) ? DOUBLE : widerDecimal(decimalFormOf(left), decimalFormOf(right));
}

function typeWithString(left: DataType, right: DataType, { ansi }: Settings): DataType | undefined {
  if (left.kind !== 'string' && right.kind !== 'string') return undefined;
  const other = left.kind === 'string' ? right : left;
  if (ansi) return ansiTypeBesideString(other);
  return isAtomic(other) && other.kind !== 'binary' && other.kind !== 'boolean' ? STRING : undefined;
}

function spanOfIntervals(left: DataType, right: DataType): DataType | undefined {
  if (!('start' in left) || !('start' in right)) return undefined;
  const start = INTERVAL_FIELDS.indexOf(left.start) < INTERVAL_FIELDS.indexOf(right.start) ? left.start : right.start;
  const end = INTERVAL_FIELDS.indexOf(left.end) > INTERVAL_FIELDS.indexOf(right.end) ? left.end : right.end;
  return { kind: left.kind, start, end } as DataType;
}

function joinNested(left: DataType, right: DataType, join: Join, settings: Settings): DataType | undefined {
  if (left.kind === 'array' && right.kind === 'array') {
    const element = join(left.element, right.element, settings);
    const containsNull = left.containsNull || right.containsNull;
    return element && arrayType(element, containsNull || addsNull(left.element, right.element, element));
  }
  if (left.kind === 'map' && right.kind === 'map') {
    const key = join(left.key, right.key, settings);
    const value = join(left.value, right.value, settings);
    if (!key || !value || addsNull(left.key, right.key, key)) return undefined;
    return mapType(
      key,
      value,
      left.valueContainsNull || right.valueContainsNull || addsNull(left.value, right.value, value),
    );
  }
  return left.kind === 'struct' && right.kind === 'struct' ? joinStructs(left, right, join, settings) : undefined;
}

function joinStructs(left: StructType, right: StructType, join: Join, settings: Settings): DataType | undefined {
  if (left.fields.length !== right.fields.length) return undefined;
  const fields: StructField[] = [];
  for (const [position, field] of left.fields.entries()) {
    const other = right.fields[position];
    const sameName = settings.caseSensitive
      ? field.name === other.name
      : field.name.toLowerCase() === other.name.toLowerCase();
    const type = sameName ? join(field.type, other.type, settings) : undefined;
    if (!type) return undefined;
    fields.push(
      structField(field.name, type, field.nullable || other.nullable || addsNull(field.type, other.type, type)),
    );
  }
  return structType(fields);
}

function addsNull(left: DataType, right: DataType, joined: DataType): boolean {
  return castMayGiveNull(left, joined) || castMayGiveNull(right, joined);
}
