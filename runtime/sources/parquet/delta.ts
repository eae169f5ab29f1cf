// The three DELTA encodings.
import type { BytesColumn, Column } from '../../../codegen/layout/column.js';
import { copyBytes } from '../../../codegen/support/utf8.js';
import { ByteReader, openEndedView } from '../files/byte-reader.js';
import type { ColumnMemory } from '../files/column-memory.js';
import { corrupt } from '../files/corrupt.js';

import { decodeInt64 } from './plain.js';

const LARGEST_PAGE = 2 ** 31 - 1;

export function decodeDeltaInt32(bytes: Uint8Array, count: number, memory: ColumnMemory): Column {
  const column = memory.int32(count);
  readLowHalves(new ByteReader(bytes), count, column.values, memory);
  return column;
}

export function decodeDeltaInt64(bytes: Uint8Array, count: number, memory: ColumnMemory): Column {
  return decodeInt64(readHalves(new ByteReader(bytes), count, memory), count, memory);
}

export function decodeDeltaLengths(bytes: Uint8Array, count: number, memory: ColumnMemory): Column {
  const input = new ByteReader(bytes);
  const column = memory.bytes(count, bytes);
  const { starts, ends } = column;
  readLowHalves(input, count, ends, memory);
  for (let row = 0; row < count; row++) {
    starts[row] = input.skip(ends[row]);
    ends[row] = input.position;
  }
  return column;
}

/** Each value is a prefix of the one before, and a suffix. */
export function decodeDeltaStrings(bytes: Uint8Array, count: number, memory: ColumnMemory): BytesColumn {
  const input = new ByteReader(bytes);
  const { starts: prefixes, ends: suffixes } = memory.bytes(count, bytes);
  readLowHalves(input, count, prefixes, memory);
  readLowHalves(input, count, suffixes, memory);
  const text = memory.text.bytes(joinedSize(prefixes, suffixes, count, input.remaining));
  // The ranges take the place of the lengths, row by row.
  const column = memory.bytes(count, text);
  for (let row = 0, previous = 0, at = 0; row < count; row++) {
    const suffixAt = copyBytes(text, previous, previous + prefixes[row], text, at);
    const start = input.skip(suffixes[row]);
    column.starts[row] = previous = at;
    column.ends[row] = at = copyBytes(bytes, start, input.position, text, suffixAt);
  }
  return column;
}

function joinedSize(prefixes: Int32Array, suffixes: Int32Array, count: number, available: number): number {
  let size = 0;
  for (let row = 0, previous = 0; row < count; row++) {
    const isValid = prefixes[row] >= 0 && prefixes[row] <= previous && suffixes[row] >= 0 && suffixes[row] <= available;
    size += previous = prefixes[row] + suffixes[row];
    if (!isValid || size > LARGEST_PAGE) corrupt('the length of a value is impossible');
  }
  return size;
}

function readLowHalves(input: ByteReader, count: number, target: Int32Array, memory: ColumnMemory): void {
  const halves = readHalves(input, count, memory);
  for (let row = 0; row < count; row++) target[row] = halves[2 * row];
}

/** Sums wrap around at 64 bits, so each value is kept as its low and high half. */
function readHalves(input: ByteReader, count: number, memory: ColumnMemory): Int32Array {
  const [blockSize, miniblockCount, storedCount] = [input.varint(), input.varint(), input.varint()];
  const miniblockSize = blockSize / miniblockCount;
  if (storedCount !== count || !(miniblockSize > 0) || miniblockSize % 8 !== 0) corrupt('a delta header is damaged');
  const halves = memory.text.integers(2 * count + 2);
  const view = openEndedView(input.bytes);
  halves.set(readZigzagHalves(input));
  for (let row = 1; row < count;) {
    const least = readZigzagHalves(input);
    for (const width of input.take(miniblockCount)) {
      if (row === count) break;
      if (width > 64) corrupt(`deltas claim a width of ${width} bits`);
      const end = Math.min(count, row + miniblockSize);
      const start = input.skip(Math.ceil(((end - row) * width) / 8));
      input.position = Math.min(input.bytes.length, start + (miniblockSize * width) / 8);
      addDeltas(view, start, width, least, halves, row, end);
      row = end;
    }
  }
  return halves;
}

function readZigzagHalves(input: ByteReader): [low: number, high: number] {
  const value = input.zigzag();
  if (typeof value === 'number') return [value | 0, Math.floor(value / 2 ** 32)];
  return [Number(BigInt.asIntN(32, value)), Number(BigInt.asIntN(32, value >> 32n))];
}

function addDeltas(
  view: DataView,
  start: number,
  width: number,
  least: readonly number[],
  halves: Int32Array,
  first: number,
  end: number,
): void {
  for (let row = first; row < end; row++) {
    const bit = (row - first) * width;
    const deltaLow = width === 0 ? 0 : bitsAt(view, start, bit, Math.min(width, 32));
    const deltaHigh = width <= 32 ? 0 : bitsAt(view, start, bit + 32, width - 32);
    const low = (halves[2 * row - 2] >>> 0) + (least[0] >>> 0) + (deltaLow >>> 0);
    halves[2 * row] = low;
    halves[2 * row + 1] = halves[2 * row - 1] + least[1] + deltaHigh + Math.floor(low / 2 ** 32);
  }
}

function bitsAt(view: DataView, start: number, bit: number, width: number): number {
  const at = start + (bit >> 3);
  const word = (view.getInt32(at, true) >>> (bit & 7)) | ((view.getUint8(at + 4) << 24) << (8 - (bit & 7)));
  return word & (-1 >>> (32 - width));
}
