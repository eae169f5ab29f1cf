import type { Column, Int32Column, WideColumn } from '../../../codegen/layout/column.js';
import { hashInt } from '../../../codegen/layout/hash.js';

export interface KeyRange {
  readonly lowest: number;
  readonly highest: number;
}

/** The values of an integer key, as a bit for each integer in their range, or, if that is too wide, for each hash. */
export interface KeySet extends KeyRange {
  readonly bits: Int32Array;
  readonly isHashed: boolean;
}

export type Allocate = (byteLength: number) => Uint8Array;

const MAX_EXACT_BITS = 2 ** 28;
const ALWAYS_EXACT_BITS = 2 ** 23;
const EXACT_BITS_PER_ROW = 512;
const HASHED_BITS_PER_ROW = 16;

export function allocateInt32(allocate: Allocate, length: number): Int32Array {
  const { buffer, byteOffset } = allocate(4 * length);
  return new Int32Array(buffer, byteOffset, length);
}

export function holdsSafeIntegers(column: Column): column is Int32Column | WideColumn {
  return column.layout === 'int32' || (column.layout === 'wide' && column.rest === null);
}

/** Without values, `lowest` exceeds `highest`. */
export function keyRangeOf({ values, nulls }: Int32Column | WideColumn, rowCount: number): KeyRange {
  const first = nulls === null ? 0 : nulls.indexOf(0);
  if (first < 0 || first >= rowCount) return { lowest: 0, highest: -1 };
  const ends = Float64Array.of(values[first], values[first]);
  if (nulls === null) widenByAll(ends, values, rowCount | 0);
  else widenByPresent(ends, values, nulls, rowCount | 0);
  return { lowest: ends[0], highest: ends[1] };
}

// Nothing follows these loops. V8 compiles a long loop as it runs, and would bail out at the code after it each time.

function widenByAll(ends: Float64Array, values: Int32Array | Float64Array, rowCount: number): void {
  for (let row = rowCount & ~3; row < rowCount; row++) widen(ends, values[row]);
  for (let row = 0; row + 3 < rowCount; row += 4) {
    widen(ends, values[row]);
    widen(ends, values[row + 1]);
    widen(ends, values[row + 2]);
    widen(ends, values[row + 3]);
  }
}

function widenByPresent(
  ends: Float64Array,
  values: Int32Array | Float64Array,
  nulls: Uint8Array,
  rowCount: number,
): void {
  for (let row = 0; row < rowCount; row++) if (nulls[row] === 0) widen(ends, values[row]);
}

function widen(ends: Float64Array, value: number): void {
  if (value < ends[0]) ends[0] = value;
  if (value > ends[1]) ends[1] = value;
}

export function keySetOf(
  { values, nulls }: Int32Column | WideColumn,
  rowCount: number,
  { lowest, highest }: KeyRange,
  allocate: Allocate,
): KeySet {
  const span = highest - lowest + 1;
  const isHashed = span > Math.min(MAX_EXACT_BITS, Math.max(ALWAYS_EXACT_BITS, EXACT_BITS_PER_ROW * rowCount));
  const bitCount = isHashed
    ? Math.min(MAX_EXACT_BITS, 2 ** Math.ceil(Math.log2(HASHED_BITS_PER_ROW * rowCount + 32)))
    : span;
  const bits = allocateInt32(allocate, Math.ceil(bitCount / 32)).fill(0);
  for (let row = 0; row < rowCount; row++) {
    if (nulls !== null && nulls[row] === 1) continue;
    const bit = isHashed ? hashedBit(values[row], bitCount) : (values[row] - lowest) | 0;
    bits[bit >>> 5] |= 1 << bit;
  }
  return { lowest, highest, bits, isHashed };
}

/** Every integer of the range. */
export function fullKeySet({ lowest, highest }: KeyRange, allocate: Allocate): KeySet {
  const bitCount = highest - lowest + 1;
  const bits = allocateInt32(allocate, (bitCount >>> 5) + 1).fill(-1);
  bits[bitCount >>> 5] = ~(-1 << bitCount);
  return { lowest, highest, bits, isHashed: false };
}

export function hashedBit(value: number, bitCount: number): number {
  return hashInt((value / 2 ** 32) | 0, value | 0) & (bitCount - 1);
}
