// The SQL type of JavaScript values.
import {
  arrayType,
  BINARY,
  BOOLEAN,
  type DataType,
  decimalType,
  DOUBLE,
  LONG,
  mapType,
  MAX_DECIMAL_PRECISION,
  NULL,
  STRING,
  structField,
  type StructType,
  structType,
  TIMESTAMP,
  typeSql,
} from '../../../compiler/types/data-type.js';
import { fail } from '../../../compiler/errors.js';
import { Decimal } from '../../../codegen/values/decimal.js';
import { describeValue, propertyReader } from '../../../codegen/values/properties.js';

type Family = 'boolean' | 'number' | 'string' | 'binary' | 'timestamp' | 'array' | 'map' | 'struct';

const PLAIN_TYPES = { boolean: BOOLEAN, string: STRING, binary: BINARY, timestamp: TIMESTAMP };

/** The type that holds all the values. `place` names them in a message. */
export function inferType(values: readonly unknown[], place: string): DataType {
  const family = commonFamily(values, place);
  if (family === undefined) return NULL;
  if (family === 'number') return inferNumber(values as readonly Numeric[], place);
  if (family !== 'array' && family !== 'map' && family !== 'struct') return PLAIN_TYPES[family];
  const present = values.filter((value) => value !== null && value !== undefined);
  if (family === 'struct') return inferStruct(present as object[], `${place}.`);
  if (family === 'array') return arrayType(inferType((present as unknown[][]).flat(), `${place}[]`));
  const maps = present as Map<unknown, unknown>[];
  return mapType(
    inferType(
      maps.flatMap((map) => [...map.keys()]),
      `${place} (keys)`,
    ),
    inferType(
      maps.flatMap((map) => [...map.values()]),
      `${place} (values)`,
    ),
  );
}

/** A field for each property that any of the objects has, in the order in which they first appear. */
function inferStruct(objects: readonly object[], prefix: string): StructType {
  return structType(
    propertyNames(objects).map((name) =>
      structField(name, inferType(objects.map(propertyReader(name)), prefix + name)),
    ),
  );
}

export function propertyNames(objects: readonly object[]): string[] {
  const names: string[] = [];
  const known = new Set<string>();
  for (let index = 0; index < objects.length; index++) {
    const object = objects[index];
    let position = 0;
    for (const name in object) {
      // Most objects have the first one's shape, which spares the look-up.
      if (names[position++] === name || known.has(name) || !Object.hasOwn(object, name)) continue;
      names.push(name);
      known.add(name);
    }
  }
  return names;
}

function commonFamily(values: readonly unknown[], place: string): Family | undefined {
  let common: Family | undefined;
  let witness: unknown;
  for (const value of values) {
    if (value === null || value === undefined) continue;
    const family = familyOf(value, place);
    if (family === common) continue;
    if (common !== undefined) {
      const both = `${describeValue(witness)} and ${describeValue(value)}`;
      fail('CANNOT_MERGE_TYPE', `${place} holds both ${both}, which share no SQL type. Convert them to one type.`);
    }
    [common, witness] = [family, value];
  }
  return common;
}

function familyOf(value: unknown, place: string): Family {
  if (typeof value === 'number' || typeof value === 'bigint') return 'number';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (value instanceof Decimal) return 'number';
  if (value instanceof Date) return 'timestamp';
  if (value instanceof Uint8Array) return 'binary';
  if (value instanceof Map) return 'map';
  if (Array.isArray(value)) return 'array';
  // A Set, a promise or a regular expression keeps its content outside its properties.
  if (Object.prototype.toString.call(value) === '[object Object]') return 'struct';
  return fail('CANNOT_INFER_TYPE_FOR_FIELD', `${place} holds ${describeValue(value)}, which has no SQL type.`);
}

type Numeric = number | bigint | Decimal | null | undefined;

function inferNumber(values: readonly Numeric[], place: string): DataType {
  let type = LONG;
  for (const value of values) {
    if (typeof value === 'number') {
      if (!Number.isSafeInteger(value)) type = DOUBLE;
    } else if (typeof value === 'bigint' ? BigInt.asIntN(64, value) !== value : value instanceof Decimal) {
      return inferDecimal(values, place);
    }
  }
  const isInexact = (value: Numeric): boolean => typeof value === 'bigint' && BigInt(Number(value)) !== value;
  return type === DOUBLE && values.some(isInexact) ? inferDecimal(values, place) : type;
}

function inferDecimal(values: readonly Numeric[], place: string): DataType {
  let scale = 0;
  for (const value of values) {
    if (value === null || value === undefined) continue;
    scale = Math.max(scale, (value instanceof Decimal ? value : new Decimal(value)).scale);
  }
  const type = decimalType(MAX_DECIMAL_PRECISION, scale);
  if (scale > MAX_DECIMAL_PRECISION) {
    fail('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', `${place} would need the type ${typeSql(type)}. Round the values.`);
  }
  return type;
}
