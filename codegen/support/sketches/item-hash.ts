// How Apache DataSketches hashes what goes into a theta or HLL sketch.
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { WideMurmur3 } from '../hash/murmur3-128.js';
import { encodeUtf8 } from '../utf8.js';

const SEED = 9001;

/** The hash lasts until the next call. Empty text, bytes and arrays have none, and do not count. */
export function itemHasher(type: DataType): (item: Value) => WideMurmur3 | undefined {
  const hasher = new WideMurmur3(SEED);
  if (type.kind === 'int' || type.kind === 'long') {
    return (item) => {
      hasher.hashLong(item as Wide);
      return hasher;
    };
  }
  const bytesOf = encoderFor(type);
  return (item) => {
    const bytes = bytesOf(item as never);
    hasher.hashBytes(bytes);
    return bytes.length > 0 ? hasher : undefined;
  };
}

function encoderFor(type: DataType): (item: never) => Uint8Array {
  if (type.kind === 'string') return encodeUtf8;
  if (type.kind === 'binary') return (bytes: Uint8Array) => bytes;
  if (type.kind === 'array') {
    return (items: readonly (Wide | null)[]) => {
      const present = items.map((item) => item ?? 0);
      const words =
        type.element.kind === 'int' ? Int32Array.from(present, Number) : BigInt64Array.from(present, BigInt);
      return new Uint8Array(words.buffer);
    };
  }
  // Both zeros are one value, and so are all NaNs.
  return (number: number) => new Uint8Array(Float64Array.of(Number.isNaN(number) ? NaN : number + 0).buffer);
}
