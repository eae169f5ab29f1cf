import type { DataType } from '../../compiler/types/data-type.js';
import type { MapValue, Value, Wide } from '../../compiler/types/value.js';
import { compareBytes } from './utf8.js';

/** Negative, zero or positive. */
export type Comparator<Item = Value> = (left: Item, right: Item) => number;

/** Spark's order of doubles: -0 equals 0, and NaN equals itself and exceeds everything. */
export function compareDoubles(left: number, right: number): number {
  if (left < right) return -1;
  if (left > right) return 1;
  return left === right ? 0 : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

export function compareExact(left: Wide | boolean, right: Wide | boolean): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** By code point, which is the order of UTF-8 bytes. JavaScript's `<` goes by UTF-16 unit. */
function compareStrings(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left.charCodeAt(index) !== right.charCodeAt(index)) {
      return (left.codePointAt(index) as number) - (right.codePointAt(index) as number);
    }
  }
  return left.length - right.length;
}

/** Spark's order of a type's values, with null first at every depth. Maps go by their entries as stored. */
export function comparatorFor(type: DataType): Comparator {
  const compare = presentComparator(type) as Comparator;
  return (left, right) =>
    left === null || right === null ? Number(left !== null) - Number(right !== null) : compare(left, right);
}

function presentComparator(type: DataType): Comparator<never> {
  switch (type.kind) {
    case 'float':
    case 'double':
      return compareDoubles;
    case 'string':
      return compareStrings;
    case 'binary':
      return (left: Uint8Array, right: Uint8Array) => compareBytes(left, 0, left.length, right, 0, right.length);
    case 'array': {
      const element = comparatorFor(type.element);
      return listComparator(() => element);
    }
    case 'struct': {
      const fields = type.fields.map((field) => comparatorFor(field.type));
      return listComparator((position) => fields[position]);
    }
    case 'calendarInterval':
      return listComparator(() => compareExact as Comparator);
    case 'map': {
      const [keys, values] = [type.key, type.value].map(comparatorFor).map((item) => listComparator(() => item));
      return (left: MapValue, right: MapValue) => keys(left.keys, right.keys) || values(left.values, right.values);
    }
    default:
      return compareExact;
  }
}

function listComparator(comparatorAt: (position: number) => Comparator): Comparator<readonly Value[]> {
  return (left, right) => {
    const shared = Math.min(left.length, right.length);
    for (let position = 0; position < shared; position++) {
      const order = comparatorAt(position)(left[position], right[position]);
      if (order !== 0) return order;
    }
    return left.length - right.length;
  };
}

export type SetKey = null | boolean | number | bigint | string;

/** A key for a JavaScript `Set` or `Map`, equal exactly where Spark groups two values of one type together. */
export function setKeyOf(value: Value): SetKey {
  return value === null || typeof value !== 'object' ? value : spell(value);
}

function spell(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value === null || typeof value !== 'object') return String(value);
  if (value instanceof Uint8Array) return `<${value.join()}>`;
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`;
  const { keys, values } = value as MapValue;
  return `{${keys
    .map((key, index) => `${spell(key)}:${spell(values[index])}`)
    .sort()
    .join()}}`;
}

/** The value with 0.0 for each -0.0, at any depth, which is how Spark shows a group's key. */
export function withPositiveZeros(value: Value): Value {
  if (typeof value === 'number') return value + 0;
  if (value === null || typeof value !== 'object' || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(withPositiveZeros);
  const { keys, values } = value as MapValue;
  return { keys: keys.map(withPositiveZeros), values: values.map(withPositiveZeros) };
}
