// Parquet's mix of repeated and bit-packed runs, for levels, dictionary codes and booleans.
import type { ByteWriter } from '../../writing/byte-writer.js';

const GROUP = 8;
/** Shorter runs save little, and slow a reader down. */
const SHORTEST_REPEAT = 24;

export function bitWidthOf(greatest: number): number {
  return Math.max(1, 32 - Math.clz32(greatest));
}

export function writeHybrid(output: ByteWriter, values: Int32Array, width: number): void {
  let packedFrom = 0;
  let at = 0;
  while (at < values.length) {
    let end = at + 1;
    while (end < values.length && values[end] === values[at]) end++;
    if (end - at < SHORTEST_REPEAT && end < values.length) {
      at += GROUP;
      continue;
    }
    writePackedRun(output, values.subarray(packedFrom, at), width);
    output.varint(2 * (end - at));
    for (let shift = 0; shift < width; shift += 8) output.byte(values[at] >>> shift);
    packedFrom = at = end;
  }
  writePackedRun(output, values.subarray(packedFrom), width);
}

function writePackedRun(output: ByteWriter, values: Int32Array, width: number): void {
  if (values.length === 0) return;
  output.varint(2 * Math.ceil(values.length / GROUP) + 1);
  packBits(output, values, width);
}

/** The lowest bit first, with zeros up to a whole group. */
export function packBits(output: ByteWriter, values: Int32Array, width: number): void {
  const size = Math.ceil(values.length / GROUP) * width;
  output.reserve(size + 4);
  const { view } = output;
  let at = output.claim(size);
  let word = 0;
  let bits = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    word |= value << bits;
    bits += width;
    if (bits < 32) continue;
    view.setInt32(at, word, true);
    at += 4;
    bits -= 32;
    word = value >>> (width - bits);
  }
  view.setInt32(at, word, true);
  output.bytes.fill(0, at + 4, output.length);
}
