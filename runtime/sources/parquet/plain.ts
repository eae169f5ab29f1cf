import type { BytesColumn, Column, WideColumn } from '../../../codegen/layout/column.js';
import { writeInt64 } from '../../../codegen/layout/wide.js';
import { viewOf } from '../files/byte-reader.js';
import type { ColumnMemory } from '../files/column-memory.js';
import { corrupt } from '../files/corrupt.js';
import type { LeafNode, PhysicalType } from './schema.js';

const WIDTHS: Partial<Record<PhysicalType, number>> = {
  BOOLEAN: 1 / 8,
  INT32: 4,
  INT64: 8,
  INT96: 12,
  FLOAT: 4,
  DOUBLE: 8,
  BYTE_ARRAY: 4,
};
/** A value whose upper half lies within this of zero is a safe integer. */
const SAFE_HIGH = 2 ** 21 - 1;

/** The bytes that a value takes, or for BYTE_ARRAY takes at least. */
export function plainWidth(leaf: LeafNode): number {
  return WIDTHS[leaf.physical] ?? leaf.fixedLength;
}

export function decodePlain(leaf: LeafNode, bytes: Uint8Array, count: number, memory: ColumnMemory): Column {
  const width = plainWidth(leaf);
  if (count * width > bytes.length) failShort();
  switch (leaf.physical) {
    case 'BOOLEAN': {
      const column = memory.flag(count);
      for (let row = 0; row < count; row++) column.values[row] = (bytes[row >> 3] >> (row & 7)) & 1;
      return column;
    }
    case 'INT32':
      return copyInto(memory.int32(count), bytes, count * width);
    case 'DOUBLE':
      return copyInto(memory.float64(count), bytes, count * width);
    case 'FLOAT': {
      const [column, view] = [memory.float64(count), viewOf(bytes)];
      for (let row = 0; row < count; row++) column.values[row] = view.getFloat32(4 * row, true);
      return column;
    }
    case 'INT64':
      return decodeInt64(viewOf(bytes), count, memory);
    case 'BYTE_ARRAY':
      return findByteArrays(memory.bytes(count, bytes));
    default: {
      const column = memory.bytes(count, bytes);
      for (let row = 0; row < count; row++) column.ends[row] = (column.starts[row] = row * width) + width;
      return column;
    }
  }
}

function copyInto<Target extends { values: Int32Array | Float64Array }>(
  column: Target,
  bytes: Uint8Array,
  size: number,
): Target {
  new Uint8Array(column.values.buffer).set(bytes.subarray(0, size));
  return column;
}

export function decodeInt64(view: DataView, count: number, memory: ColumnMemory): WideColumn {
  const column = memory.wide(count);
  const { values } = column;
  let row = decodeSafeInt64(view, count, values);
  if (row === count) return column;
  for (const rest = memory.restOf(column); row < count; row++) {
    writeInt64(values, rest, row, view.getInt32(8 * row + 4, true), view.getUint32(8 * row, true));
  }
  return column;
}

/** Stops at the first value that may not be a safe integer, and returns its row. */
function decodeSafeInt64(view: DataView, count: number, values: Float64Array): number {
  for (let row = 0; row < count; row++) {
    const low = view.getInt32(row << 3, true);
    const high = view.getInt32((row << 3) + 4, true);
    if (high === low >> 31) values[row] = low;
    else if (high >= -SAFE_HIGH && high <= SAFE_HIGH) values[row] = high * 2 ** 32 + (low >>> 0);
    else return row;
  }
  return count;
}

function findByteArrays(column: BytesColumn): BytesColumn {
  const { bytes, starts, ends, length } = column;
  const view = viewOf(bytes);
  const limit = bytes.length;
  for (let row = 0, at = 0; row < length; row++) {
    const size = view.getInt32(at, true);
    at += 4;
    if (size < 0 || size > limit - at) failShort();
    starts[row] = at;
    ends[row] = at += size;
  }
  return column;
}

function failShort(): never {
  return corrupt('the page ends before its values do');
}
