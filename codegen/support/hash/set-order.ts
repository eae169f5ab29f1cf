// SQL leaves the order of a set open, but people compare their results with Spark's, which lists a hash table.
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { decimalToDouble } from '../decimal.js';
import { highHalf, lowHalf } from '../integer.js';
import { prepareHashing, SPARK_HASH_SEED } from './hasher.js';
import { Murmur3 } from './murmur3.js';

const LOAD_FACTOR = 0.75;
const bits = new DataView(new ArrayBuffer(8));

/** Gives a function that orders distinct values as Scala's mutable HashSet does. Nested values keep their order. */
export function prepareSetOrder(type: DataType): (values: readonly Value[]) => Value[] {
  const hashOf = scalaHashFor(type) as (value: Value) => number;
  return (values) => {
    let buckets = 16;
    while (values.length >= buckets * LOAD_FACTOR) buckets *= 2;
    return values
      .map((value) => {
        const hash = hashOf(value);
        return { value, spread: hash ^ (hash >>> 16) };
      })
      .sort(
        (left, right) => (left.spread & (buckets - 1)) - (right.spread & (buckets - 1)) || left.spread - right.spread,
      )
      .map(({ value }) => value);
  };
}

export function scalaHashFor(type: DataType): (value: never) => number {
  switch (type.kind) {
    case 'boolean':
      return (value: boolean) => (value ? 1231 : 1237);
    case 'float':
    case 'double':
      return doubleHash;
    case 'decimal':
      return (value: Wide) => doubleHash(decimalToDouble(value, type.scale));
    case 'string': {
      const hasher = new Murmur3();
      const add = prepareHashing(type, hasher);
      return (text: string) => {
        hasher.reset(SPARK_HASH_SEED);
        add(text);
        return hasher.result();
      };
    }
    default:
      return (value: Value) => (typeof value === 'number' || typeof value === 'bigint' ? integerHash(value) : 0);
  }
}

function integerHash(value: Wide): number {
  const low = lowHalf(value);
  return low === value ? low : low ^ highHalf(value);
}

/** A number hashes as the narrowest type that holds it. */
function doubleHash(value: number): number {
  if (Number.isSafeInteger(value)) return integerHash(value);
  if (Math.fround(value) === value) {
    bits.setFloat32(0, value);
    return bits.getInt32(0);
  }
  bits.setFloat64(0, value);
  return bits.getInt32(0) ^ bits.getInt32(4);
}
