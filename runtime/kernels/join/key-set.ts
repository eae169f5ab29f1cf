import type { Column, Int32Column, WideColumn } from '../../../codegen/layout/column.js';
import { hashInt } from '../../../codegen/layout/hash.js';
import type { RowTest } from '../scan.js';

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
  let lowest = Infinity;
  let highest = -Infinity;
  for (let row = 0; row < rowCount; row++) {
    if (nulls !== null && nulls[row] === 1) continue;
    const value = values[row];
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  return lowest <= highest ? { lowest, highest } : { lowest: 0, highest: -1 };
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

function hashedBit(value: number, bitCount: number): number {
  return hashInt((value / 2 ** 32) | 0, value | 0) & (bitCount - 1);
}

/** It may let a null through, since a null's cell holds any value. The join then drops it. */
export function keySetTest(keys: KeySet, column: number): RowTest {
  return {
    columns: [column],
    isOptional: true,
    prepare: (passed) => (batch) => {
      const { values } = batch.columns[0] as Int32Column | WideColumn;
      return (keys.isHashed ? selectHashed : selectExact)(values, batch.rowCount | 0, keys, passed);
    },
  };
}

/**
 * Goes by each value's low 32 bits, so a far-off value may pass. The verdicts of 32 rows are gathered in a word, which
 * leaves one mispredicted branch for all of them.
 */
function selectExact(values: Int32Array | Float64Array, rowCount: number, keys: KeySet, passed: Int32Array): number {
  const { bits } = keys;
  const lowest = keys.lowest | 0;
  const span = (keys.highest - keys.lowest + 1) >>> 0;
  const bitAt = (row: number): number => {
    const bit = ((values[row] | 0) - lowest) | 0;
    return bit >>> 0 < span ? (bits[bit >>> 5] >>> bit) & 1 : 0;
  };
  let count = 0;
  let start = 0;
  for (; start + 32 <= rowCount; start += 32) {
    let verdicts = 0;
    for (let row = start; row < start + 32; row += 8) {
      const low = bitAt(row) | (bitAt(row + 1) << 1) | (bitAt(row + 2) << 2) | (bitAt(row + 3) << 3);
      const high = bitAt(row + 4) | (bitAt(row + 5) << 1) | (bitAt(row + 6) << 2) | (bitAt(row + 7) << 3);
      verdicts |= (low | (high << 4)) << row;
    }
    for (; verdicts !== 0; verdicts &= (verdicts - 1) | 0)
      passed[count++] = start + 31 - Math.clz32(verdicts & -verdicts);
  }
  for (let row = start; row < rowCount; row++) if (bitAt(row) === 1) passed[count++] = row;
  return count;
}

function selectHashed(
  values: Int32Array | Float64Array,
  rowCount: number,
  { bits }: KeySet,
  passed: Int32Array,
): number {
  const bitCount = 32 * bits.length;
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    const bit = hashedBit(values[row], bitCount);
    passed[count] = row;
    count += (bits[bit >>> 5] >>> bit) & 1;
  }
  return count;
}
