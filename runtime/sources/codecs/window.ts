import { copyBytes } from '../../../codegen/support/utf8.js';
import type { ByteReader } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';

/** The output of an LZ4 or LZO block: literal bytes, and repeats of earlier output. */
export class OutputWindow {
  length = 0;

  constructor(private readonly bytes: Uint8Array) {}

  literal(input: ByteReader, count: number): void {
    this.checkRoom(count);
    const start = input.skip(count);
    this.length = copyBytes(input.bytes, start, start + count, this.bytes, this.length);
  }

  repeat(distance: number, count: number): void {
    this.checkRoom(count);
    if (distance === 0 || distance > this.length) corrupt('a compressed block refers to bytes before its start');
    const { bytes, length } = this;
    for (let at = length; at < length + count; at++) bytes[at] = bytes[at - distance];
    this.length += count;
  }

  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private checkRoom(count: number): void {
    if (this.length + count > this.bytes.length) corrupt('a compressed block is longer than it claims');
  }
}
