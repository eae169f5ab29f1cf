// A wide value lies in memory as its nearest double, plus two doubles for the remainder. Each value has one such form,
// so equality and order go part by part, and the usual value, a safe integer, is one plain double.
import type { DataType } from '../../compiler/types/data-type.js';
import type { Wide } from '../../compiler/types/value.js';

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;

export function readWide(values: Float64Array, rest: Float64Array | null, row: number): Wide {
  const nearest = values[row];
  if (rest === null || !(Math.abs(nearest) > MAX_SAFE)) return nearest;
  const sum = BigInt(nearest) + BigInt(rest[2 * row]);
  return rest[2 * row + 1] === 0 ? sum : sum + BigInt(rest[2 * row + 1]);
}

export function writeBigInt(values: Float64Array, rest: Float64Array, row: number, value: bigint): void {
  const nearest = Number(value);
  const remainder = value - BigInt(nearest);
  const middle = Number(remainder);
  values[row] = nearest;
  rest[2 * row] = middle;
  rest[2 * row + 1] = Math.abs(middle) <= MAX_SAFE ? 0 : Number(remainder - BigInt(middle));
}

/** Stores a 64-bit integer from its halves, without making a bigint. `low` is unsigned. */
export function writeInt64(values: Float64Array, rest: Float64Array, row: number, high: number, low: number): void {
  const upper = high * 2 ** 32;
  const nearest = upper + low;
  values[row] = nearest;
  rest[2 * row] = upper - nearest + low;
  rest[2 * row + 1] = 0;
}

/** The second of a value's three parts. */
export function wideMiddle(value: Wide): number {
  return typeof value === 'number' ? 0 : Number(value - BigInt(Number(value)));
}

export function wideLow(value: Wide): number {
  return typeof value === 'number' ? 0 : Number(value - BigInt(Number(value)) - BigInt(wideMiddle(value)));
}

/** How many of the three parts the values of a wide type can use. */
export function widePartCount(type: DataType): 1 | 2 | 3 {
  if (type.kind !== 'decimal') return 2;
  return type.precision <= 15 ? 1 : type.precision <= 31 ? 2 : 3;
}
