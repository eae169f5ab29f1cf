// Integers that lie close together are cached as offsets from the lowest. A scan waits for memory far longer than it
// takes to unpack them.
import type { Column, FlagColumn } from '../../codegen/layout/column.js';
import { holdsSafeIntegers, keyRangeOf } from '../kernels/join/key-set.js';

export interface OffsetFormat {
  readonly base: number;
  /** The bytes of one offset. */
  readonly width: 1 | 2 | 4;
  /** The offsets are followed by a byte a row, 1 for null. */
  readonly hasNulls: boolean;
}

export const OFFSET_ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Int32Array };

/** The column as plain bytes, or undefined if it has no such form. A null row gets the offset 0. */
export function packOffsets(column: Column): { format: OffsetFormat; bytes: FlagColumn } | undefined {
  if (!holdsSafeIntegers(column)) return undefined;
  const { length, values, nulls } = column;
  const { lowest, highest } = keyRangeOf(column, length);
  const span = highest - lowest;
  if (span >= 2 ** 31) return undefined;
  const width = span < 2 ** 8 ? 1 : span < 2 ** 16 ? 2 : 4;
  const bytes = new Uint8Array((width + Number(nulls !== null)) * length);
  const offsets = new OFFSET_ARRAYS[width](bytes.buffer, 0, length);
  for (let row = 0; row < length; row++) if (nulls === null || nulls[row] === 0) offsets[row] = values[row] - lowest;
  if (nulls !== null) bytes.set(nulls.subarray(0, length), width * length);
  return {
    format: { base: lowest, width, hasNulls: nulls !== null },
    bytes: { layout: 'flag', length: bytes.length, nulls: null, values: bytes },
  };
}
