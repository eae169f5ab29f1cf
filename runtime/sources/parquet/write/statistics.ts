// The bounds of a column chunk, found in its plain pages and its dictionary. Field numbers are those of parquet.thrift.
import { viewOf } from '../../../../codegen/layout/words.js';
import { compareBytes } from '../../../../codegen/support/utf8.js';
import type { ByteWriter } from '../../writing/byte-writer.js';
import type { Storage } from './storage.js';
import type { ThriftFields } from './thrift.js';

/** Longer bounds would swell the footer. */
const LONGEST_BOUND = 1024;

/** Whether the value at one position sorts before the value at another. */
type Order = (values: ByteWriter, left: number, right: number, width: number) => boolean;

const ORDERS: Record<Storage['physical'], Order | undefined> = {
  BOOLEAN: ({ bytes }, left, right) => bytes[left] < bytes[right],
  INT32: ({ view }, left, right) => view.getInt32(left, true) < view.getInt32(right, true),
  INT64: ({ view }, left, right) =>
    (view.getInt32(left + 4, true) - view.getInt32(right + 4, true) ||
      view.getUint32(left, true) - view.getUint32(right, true)) < 0,
  INT96: undefined,
  FLOAT: ({ view }, left, right) => view.getFloat32(left, true) < view.getFloat32(right, true),
  DOUBLE: ({ view }, left, right) => view.getFloat64(left, true) < view.getFloat64(right, true),
  BYTE_ARRAY: ({ bytes, view }, left, right) =>
    compareBytes(bytes, left + 4, endOfValue(view, left, 0), bytes, right + 4, endOfValue(view, right, 0)) < 0,
  FIXED_LEN_BYTE_ARRAY: ({ bytes, view }, left, right, width) =>
    (view.getInt8(left) - view.getInt8(right) || compareBytes(bytes, left, left + width, bytes, right, right + width)) <
    0,
};

export function endOfValue(view: DataView, start: number, width: number): number {
  return start + (width === 0 ? 4 + view.getInt32(start, true) : width);
}

export class ChunkStatistics {
  nullCount = 0;
  private hasNaN = false;
  /** The least and the greatest value so far, in the plain encoding. */
  private bounds: Uint8Array[] = [];
  private readonly isFloating: boolean;

  constructor(private readonly storage: Storage) {
    this.isFloating = storage.physical === 'FLOAT' || storage.physical === 'DOUBLE';
  }

  include(values: ByteWriter): void {
    const { physical, width } = this.storage;
    const isBefore = ORDERS[physical];
    if (isBefore === undefined || values.length === 0) return;
    const { length } = values;
    // The bounds so far join the values for a moment, so that one order serves for both.
    for (const bound of this.bounds) values.append(bound);
    const { view, bytes } = values;
    let [least, greatest] = [0, 0];
    for (let at = 0; at < values.length; at = endOfValue(view, at, width)) {
      if (isBefore(values, greatest, at, width)) greatest = at;
      else if (isBefore(values, at, least, width)) least = at;
      else if (this.isFloating && Number.isNaN(floatAt(view, at, width))) this.hasNaN = true;
    }
    this.bounds = [least, greatest].map((at) => bytes.slice(at, endOfValue(view, at, width)));
    values.length = length;
  }

  /** With a NaN there are no bounds: Spark sorts it last, and other readers do not sort it at all. */
  fields(): ThriftFields {
    const counts = { 3: BigInt(this.nullCount), 9: this.isFloating && !this.hasNaN ? 0n : undefined };
    const { width } = this.storage;
    const [min, max] = this.bounds.map((bound) => (width === 0 ? bound.subarray(4) : bound));
    if (min === undefined || this.hasNaN || Math.max(min.length, max.length) > LONGEST_BOUND) return counts;
    // Either zero may be among the values, so the bounds take in both.
    if (this.isFloating && floatAt(viewOf(min), 0, width) === 0) min[width - 1] = 0x80;
    if (this.isFloating && floatAt(viewOf(max), 0, width) === 0) max[width - 1] = 0;
    return { ...counts, 5: max, 6: min };
  }
}

function floatAt(view: DataView, at: number, width: number): number {
  return width === 4 ? view.getFloat32(at, true) : view.getFloat64(at, true);
}
