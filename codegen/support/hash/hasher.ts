import type { DataType } from '../../../compiler/types/data-type.js';
import type { CalendarInterval, MapValue, Value, Wide } from '../../../compiler/types/value.js';
import { bigEndianBytes } from '../cast/number.js';
import { highHalf, lowHalf } from '../integer.js';
import { SliceBuffer } from '../utf8.js';

/** A running hash. Each step hashes its input with the hash so far as the seed. */
export interface Hasher {
  reset(seed: number): void;
  addInt(value: number): void;
  addLong(high: number, low: number): void;
  addBytes(bytes: Uint8Array, start: number, end: number): void;
  result(): Wide;
}

/** The seed of `hash`, `xxhash64` and `approx_count_distinct`. */
export const SPARK_HASH_SEED = 42;

/** Spark keeps a decimal of at most this precision in a long, and hashes it as one. */
const LONG_DECIMAL_DIGITS = 18;
const FLOAT_NAN_BITS = 0x7fc00000;
const DOUBLE_NAN_HIGH_BITS = 0x7ff80000;

const bits = new DataView(new ArrayBuffer(8));

/** Gives a function that adds a value of the type to the hasher as Spark does. A null adds nothing. */
export function prepareHashing(type: DataType, hasher: Hasher): (value: Value) => void {
  const add = presentHashing(type, hasher) as (value: Value) => void;
  return (value) => {
    if (value !== null) add(value);
  };
}

function presentHashing(type: DataType, hasher: Hasher): (value: never) => void {
  const addWide = (value: Wide): void => hasher.addLong(highHalf(value), lowHalf(value));
  const addBinary = (bytes: Uint8Array): void => hasher.addBytes(bytes, 0, bytes.length);
  switch (type.kind) {
    case 'long':
    case 'timestamp':
    case 'timestampNtz':
    case 'dayTimeInterval':
      return addWide;
    case 'decimal':
      return type.precision <= LONG_DECIMAL_DIGITS ? addWide : (value: Wide) => addBinary(shortestBytes(value));
    case 'float':
      return (value: number) => addFloat(hasher, value);
    case 'double':
      return (value: number) => addDouble(hasher, value);
    case 'binary':
      return addBinary;
    case 'string': {
      const buffer = new SliceBuffer();
      return (text: string) => hasher.addBytes(buffer.clear().appendText(text).bytes, 0, buffer.end);
    }
    case 'calendarInterval':
      return ([months, days, microseconds]: CalendarInterval) => {
        addWide(microseconds);
        hasher.addInt(days);
        hasher.addInt(months);
      };
    case 'array': {
      const addElement = prepareHashing(type.element, hasher);
      return (elements: Value[]) => elements.forEach(addElement);
    }
    case 'struct': {
      const addFields = type.fields.map((field) => prepareHashing(field.type, hasher));
      return (fields: Value[]) => fields.forEach((field, position) => addFields[position](field));
    }
    case 'map': {
      const [addKey, addValue] = [type.key, type.value].map((part) => prepareHashing(part, hasher));
      return ({ keys, values }: MapValue) => keys.forEach((key, at) => (addKey(key), addValue(values[at])));
    }
    default:
      return (value: number | boolean) => hasher.addInt(Number(value));
  }
}

/** Adding 0 makes -0 hash as 0. */
function addFloat(hasher: Hasher, value: number): void {
  bits.setFloat32(0, value + 0);
  hasher.addInt(Number.isNaN(value) ? FLOAT_NAN_BITS : bits.getInt32(0));
}

function addDouble(hasher: Hasher, value: number): void {
  bits.setFloat64(0, value + 0);
  if (Number.isNaN(value)) hasher.addLong(DOUBLE_NAN_HIGH_BITS, 0);
  else hasher.addLong(bits.getInt32(0), bits.getInt32(4));
}

/** As Java's `BigInteger.toByteArray`. */
function shortestBytes(value: Wide): Uint8Array {
  const magnitude = value < 0 ? ~BigInt(value) : value;
  return bigEndianBytes(value, (magnitude.toString(2).length >> 3) + 1);
}

export function readInt32(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}
