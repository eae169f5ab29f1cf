import { ByteReader } from '../files/byte-reader.js';
import type { Scratch } from '../files/scratch.js';
import { OutputWindow } from './window.js';

/** After a run of this many literals or more, the codes below 16 mean a repeat from farther back. */
const LONG_RUN = 4;
const END_DISTANCE = 0x4000;

/** One LZO1X block. */
export function decompressLzo(bytes: Uint8Array, scratch: Scratch, limit: number): Uint8Array {
  const input = new ByteReader(bytes);
  const output = new OutputWindow(scratch.exactBytes(limit));
  let literals = bytes[0] > 17 ? input.byte() - 17 : 0;
  output.literal(input, literals);
  while (input.remaining > 0) {
    const code = input.byte();
    if (code < 16 && literals === 0) literals = readLength(input, code, 15) + 3;
    else if (code < 16) literals = shortRepeat(input, output, code, literals >= LONG_RUN);
    else if (code < 64) literals = longRepeat(input, output, code);
    else {
      output.repeat(((code >> 2) & 7) + (input.byte() << 3) + 1, (code >> 5) + 1);
      literals = code & 3;
    }
    output.literal(input, literals);
  }
  return output.written();
}

/** Like `longRepeat`, returns the number of literals that follow. */
function shortRepeat(input: ByteReader, output: OutputWindow, code: number, isFar: boolean): number {
  output.repeat((code >> 2) + (input.byte() << 2) + (isFar ? 2049 : 1), isFar ? 3 : 2);
  return code & 3;
}

function longRepeat(input: ByteReader, output: OutputWindow, code: number): number {
  const isFar = code < 32;
  const length = readLength(input, code, isFar ? 7 : 31) + 2;
  const word = input.byte() | (input.byte() << 8);
  const distance = (word >> 2) + (isFar ? END_DISTANCE + ((code & 8) << 11) : 1);
  if (!isFar || distance !== END_DISTANCE) output.repeat(distance, length);
  return word & 3;
}

function readLength(input: ByteReader, code: number, mask: number): number {
  if ((code & mask) !== 0) return code & mask;
  for (let length = mask; ; length += 255) {
    const byte = input.byte();
    if (byte !== 0) return length + byte;
  }
}
