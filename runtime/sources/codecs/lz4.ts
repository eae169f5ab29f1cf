import { ByteReader } from '../files/byte-reader.js';
import type { Scratch } from '../files/scratch.js';
import { OutputWindow } from './window.js';

const GREATEST_RATIO = 255;
const SHORTEST_REPEAT = 4;

export function decompressLz4(input: Uint8Array, scratch: Scratch, limit: number): Uint8Array {
  const output = new OutputWindow(scratch.exactBytes(Math.min(limit, GREATEST_RATIO * input.length)));
  readBlock(new ByteReader(input), output);
  return output.written();
}

/** Parquet's older LZ4 codec: Hadoop's framing from some writers, and a bare block from others. */
export function decompressLegacyLz4(input: Uint8Array, scratch: Scratch, limit: number): Uint8Array {
  const output = new OutputWindow(scratch.exactBytes(Math.min(limit, GREATEST_RATIO * input.length)));
  const reader = new ByteReader(input);
  try {
    while (reader.remaining > 0) {
      const frameEnd = output.length + reader.bigEndian(4);
      while (output.length < frameEnd) readBlock(new ByteReader(reader.take(reader.bigEndian(4))), output);
    }
    if (output.length === limit) return output.written();
  } catch {
    // Nothing marks the framing, so a failure means that there is none.
  }
  return decompressLz4(input, scratch, limit);
}

function readBlock(input: ByteReader, output: OutputWindow): void {
  while (input.remaining > 0) {
    const token = input.byte();
    output.literal(input, readLength(input, token >> 4));
    if (input.remaining === 0) return;
    const distance = input.byte() | (input.byte() << 8);
    output.repeat(distance, readLength(input, token & 15) + SHORTEST_REPEAT);
  }
}

function readLength(input: ByteReader, nibble: number): number {
  let length = nibble;
  for (let more = nibble === 15; more;) {
    const byte = input.byte();
    length += byte;
    more = byte === 255;
  }
  return length;
}
