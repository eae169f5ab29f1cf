import { ByteReader } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';
import { kernels } from '../files/kernels.js';
import type { Scratch } from '../files/scratch.js';

/** A 3-byte copy gives at most 64 bytes. */
const GREATEST_RATIO = 22;
const TWO_BYTE_LITERAL = 61 << 2;

export function decompressSnappy(input: Uint8Array, scratch: Scratch): Uint8Array {
  const reader = new ByteReader(input);
  const size = reader.varint();
  if (size > GREATEST_RATIO * input.length) corrupt('a Snappy block claims an impossible size');
  if (isOneLiteral(input, reader.position, size)) return input.subarray(input.length - size);
  const output = scratch.exactBytes(size);
  const [from, to] = [input.byteOffset, output.byteOffset];
  const isWhole = kernels.decompressSnappy(from + reader.position, from + input.length, to, to + size);
  return isWhole ? output : corrupt('a Snappy block is damaged');
}

/** Bit-packed pages seldom compress, and then stand in the block as they are. */
function isOneLiteral(input: Uint8Array, at: number, size: number): boolean {
  return (
    input[at] === TWO_BYTE_LITERAL && input[at + 1] + 256 * input[at + 2] + 1 === size && at + 3 + size === input.length
  );
}
