import type { BytesColumn, Column, WideColumn } from '../../../codegen/layout/column.js';
import { writeInt64 } from '../../../codegen/layout/wide.js';
import { openEndedView } from '../files/byte-reader.js';
import type { ColumnMemory } from '../files/column-memory.js';
import { corrupt } from '../files/corrupt.js';
import { kernels } from '../files/kernels.js';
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

/** The bytes that a value takes, or for BYTE_ARRAY takes at least. */
export function plainWidth(leaf: LeafNode): number {
  return WIDTHS[leaf.physical] ?? leaf.fixedLength;
}

/** The bytes must lie in scratch memory. */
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
      const column = memory.float64(count);
      kernels.floatsToDoubles(bytes.byteOffset, count, column.values.byteOffset);
      return column;
    }
    case 'INT64':
      return decodeInt64(bytes, count, memory);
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
  new Uint8Array(column.values.buffer, column.values.byteOffset, size).set(bytes.subarray(0, size));
  return column;
}

export function decodeInt64(input: Uint8Array | Int32Array, count: number, memory: ColumnMemory): WideColumn {
  const column = memory.wide(count);
  let row = kernels.safeInt64ToDoubles(input.byteOffset, count, column.values.byteOffset);
  if (row === count) return column;
  for (const view = openEndedView(input), rest = memory.restOf(column); row < count; row++) {
    writeInt64(column.values, rest, row, view.getInt32(8 * row + 4, true), view.getUint32(8 * row, true));
  }
  return column;
}

function findByteArrays(column: BytesColumn): BytesColumn {
  const { bytes, starts, ends, length } = column;
  const isWhole = kernels.findByteArrays(bytes.byteOffset, bytes.length, length, starts.byteOffset, ends.byteOffset);
  return isWhole ? column : failShort();
}

function failShort(): never {
  return corrupt('the page ends before its values do');
}
