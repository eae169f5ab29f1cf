// JavaScript values as SQL values of a given type.
import { prepareCast } from '../support/cast/index.js';
import { fitsPrecision, rescale } from '../support/decimal.js';
import { fail } from '../../compiler/errors.js';
import type { Settings } from '../../compiler/settings.js';
import {
  type DataType,
  type DecimalType,
  type MapType,
  STRING,
  type StructField,
  TIMESTAMP,
  typeSql,
} from '../../compiler/types/data-type.js';
import { toWide, type Value } from '../../compiler/types/value.js';
import { Decimal } from './decimal.js';
import { describeValue, propertyReader } from './properties.js';

export type Encoder = (value: unknown) => Value;

/** Gives undefined for a value that the type cannot hold. */
type Attempt = (value: unknown) => Value | undefined;

const INTEGER_BITS = { byte: 8, short: 16, int: 32 };

export function encoderFor(type: DataType, nullable: boolean, settings: Settings): Encoder {
  const attempt = attemptFor(type, settings);
  return (value) => {
    if (value === null || value === undefined) {
      return nullable ? null : fail('NOT_NULL_ASSERT_VIOLATION', 'A value is missing where the schema says NOT NULL.');
    }
    return (
      attempt(value) ??
      fail(
        'INVALID_EXTERNAL_TYPE',
        `${describeValue(value)} is no value of the type ${typeSql(type)}. Convert it, or change the schema.`,
      )
    );
  };
}

function attemptFor(type: DataType, settings: Settings): Attempt {
  switch (type.kind) {
    case 'null':
      return () => undefined;
    case 'boolean':
      return (value) => (typeof value === 'boolean' ? value : undefined);
    case 'byte':
    case 'short':
    case 'int':
      return smallInteger(2 ** (INTEGER_BITS[type.kind] - 1));
    case 'long':
      return long;
    case 'float':
      return (value) => (typeof value === 'number' ? Math.fround(value) : undefined);
    case 'double':
      return (value) => (typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined);
    case 'decimal':
      return decimal(type);
    case 'string':
      return (value) => (typeof value === 'string' ? value : undefined);
    case 'binary':
      return (value) => (value instanceof Uint8Array ? new Uint8Array(value) : undefined);
    case 'array': {
      const encode = encoderFor(type.element, type.containsNull, settings);
      return (value) => (Array.isArray(value) ? Array.from(value, encode) : undefined);
    }
    case 'map':
      return map(type, settings);
    case 'struct':
      return struct(type.fields, settings);
    default:
      return temporal(type, settings);
  }
}

function smallInteger(limit: number): Attempt {
  return (value) => {
    const number = typeof value === 'bigint' ? Number(value) : value;
    return typeof number === 'number' && (number | 0) === number && number >= -limit && number < limit
      ? number | 0
      : undefined;
  };
}

function long(value: unknown): Value | undefined {
  // Adding zero turns -0 into 0.
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : undefined;
  return typeof value === 'bigint' && BigInt.asIntN(64, value) === value ? toWide(value) : undefined;
}

function decimal({ precision, scale }: DecimalType): Attempt {
  return (value) => {
    const isNumeric = typeof value === 'number' || typeof value === 'bigint' || typeof value === 'string';
    const given = isNumeric ? new Decimal(value) : value;
    if (!(given instanceof Decimal)) return undefined;
    const unscaled = rescale(toWide(given.unscaled), given.scale, scale);
    return fitsPrecision(unscaled, precision) ? unscaled : undefined;
  };
}

/** Takes text as CAST does, and a `Date` as an instant, which has its day and time in the session's zone. */
function temporal(type: DataType, settings: Settings): Attempt {
  if (type.kind === 'calendarInterval') return () => undefined;
  const fromText = prepareCast(STRING, type, 'ansi', settings);
  const takesInstant = type.kind === 'date' || type.kind === 'timestamp' || type.kind === 'timestampNtz';
  const fromInstant = takesInstant ? prepareCast(TIMESTAMP, type, 'ansi', settings) : undefined;
  return (value) => {
    if (typeof value === 'string') return fromText(value);
    if (!(value instanceof Date) || Number.isNaN(value.getTime())) return undefined;
    const micros = value.getTime() * 1000;
    return fromInstant?.(Number.isSafeInteger(micros) ? micros : BigInt(value.getTime()) * 1000n);
  };
}

function map(type: MapType, settings: Settings): Attempt {
  const encodeKey = encoderFor(type.key, false, settings);
  const encodeValue = encoderFor(type.value, type.valueContainsNull, settings);
  return (value) => {
    if (typeof value !== 'object' || Array.isArray(value)) return undefined;
    const entries: Map<unknown, unknown> = value instanceof Map ? value : new Map(Object.entries(value as object));
    return { keys: Array.from(entries.keys(), encodeKey), values: Array.from(entries.values(), encodeValue) };
  };
}

function struct(fields: readonly StructField[], settings: Settings): Attempt {
  const encoders = fields.map((field) => encoderFor(field.type, field.nullable, settings));
  const readers = fields.map((field) => propertyReader(field.name));
  return (value) => {
    if (typeof value !== 'object') return undefined;
    if (!Array.isArray(value)) return encoders.map((encode, index) => encode(readers[index](value as object)));
    return value.length === fields.length ? encoders.map((encode, index) => encode(value[index])) : undefined;
  };
}
