import type { Column } from '../../../codegen/layout/column.js';
import { unsupported } from '../../../compiler/errors.js';
import { ByteReader } from '../files/byte-reader.js';
import type { ColumnMemory } from '../files/column-memory.js';
import { corrupt } from '../files/corrupt.js';
import { decodeDeltaInt32, decodeDeltaInt64, decodeDeltaLengths, decodeDeltaStrings } from './delta.js';
import { HybridDecoder } from './hybrid.js';
import { decodePlain, plainWidth } from './plain.js';
import type { LeafNode } from './schema.js';

export const ENCODING = {
  plain: 0,
  plainDictionary: 2,
  rle: 3,
  bitPacked: 4,
  deltaIntegers: 5,
  deltaLengths: 6,
  deltaStrings: 7,
  dictionary: 8,
  byteStreamSplit: 9,
} as const;

export function usesDictionary(encoding: number): boolean {
  return encoding === ENCODING.dictionary || encoding === ENCODING.plainDictionary;
}

/** The values of a page without a dictionary, in the layout of their physical type. */
export function decodeValues(
  leaf: LeafNode,
  encoding: number,
  bytes: Uint8Array,
  count: number,
  memory: ColumnMemory,
): Column {
  const { physical } = leaf;
  if (encoding === ENCODING.plain || count === 0) return decodePlain(leaf, bytes, count, memory);
  if (encoding === ENCODING.rle && physical === 'BOOLEAN') return decodeBooleanRuns(bytes, count, memory);
  if (encoding === ENCODING.deltaIntegers && physical === 'INT32') return decodeDeltaInt32(bytes, count, memory);
  if (encoding === ENCODING.deltaIntegers && physical === 'INT64') return decodeDeltaInt64(bytes, count, memory);
  if (encoding === ENCODING.deltaLengths && physical === 'BYTE_ARRAY') return decodeDeltaLengths(bytes, count, memory);
  if (encoding === ENCODING.deltaStrings && physical.endsWith('BYTE_ARRAY'))
    return decodeDeltaStrings(bytes, count, memory);
  if (encoding === ENCODING.byteStreamSplit && physical !== 'BOOLEAN' && physical !== 'BYTE_ARRAY') {
    return decodePlain(leaf, joinStreams(bytes, count, plainWidth(leaf), memory), count, memory);
  }
  return unsupported(`the Parquet encoding ${encoding} for ${physical}, as in the column ${leaf.path}`);
}

function decodeBooleanRuns(bytes: Uint8Array, count: number, memory: ColumnMemory): Column {
  const input = new ByteReader(bytes);
  const flags = memory.text.integers(count);
  new HybridDecoder(input.take(input.littleEndian(4)), 1, 1).read(0, count, flags);
  const column = memory.flag(count);
  column.values.set(flags.subarray(0, count));
  return column;
}

function joinStreams(bytes: Uint8Array, count: number, width: number, memory: ColumnMemory): Uint8Array {
  if (count * width !== bytes.length) corrupt('the size of the page does not fit its number of values');
  const joined = memory.text.exactBytes(bytes.length);
  for (let stream = 0; stream < width; stream++) {
    for (let row = 0; row < count; row++) joined[row * width + stream] = bytes[stream * count + row];
  }
  return joined;
}
