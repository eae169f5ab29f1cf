import { viewOf } from '../../../codegen/layout/words.js';
import { writeUtf8 } from '../../../codegen/support/utf8.js';
import { fail } from '../../../compiler/errors.js';
import type { Wide } from '../../../compiler/types/value.js';

const MOST_BYTES = 2 ** 31 - 1;
const LONGEST_VARINT = 20;
/** Up to here, doubling a number is exact. */
const EXACT_ZIGZAG = 2 ** 52;

/** Bytes that grow. A hot loop calls `reserve`, writes through `bytes` or `view`, and then sets `length` itself. */
export class ByteWriter {
  bytes: Uint8Array = new Uint8Array(64);
  view: DataView = viewOf(this.bytes);
  length = 0;

  /** Makes room for this many more bytes. */
  reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.grow(this.length + count);
  }

  /** Counts the next bytes as written, and gives their start. */
  claim(count: number): number {
    this.reserve(count);
    this.length += count;
    return this.length - count;
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  int32(value: number, isLittleEndian: boolean): void {
    const at = this.claim(4);
    this.view.setInt32(at, value, isLittleEndian);
  }

  double(value: number): void {
    const at = this.claim(8);
    this.view.setFloat64(at, value, true);
  }

  append(bytes: Uint8Array): void {
    const at = this.claim(bytes.length);
    this.bytes.set(bytes, at);
  }

  /** For a few bytes, where `set` would cost more than it saves. */
  appendShort(bytes: Uint8Array): void {
    const at = this.claim(bytes.length);
    for (let index = 0; index < bytes.length; index++) this.bytes[at + index] = bytes[index];
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length = writeUtf8(text, this.bytes, this.length);
  }

  /** Seven bits a byte, the lowest first. */
  varint(value: Wide): void {
    this.reserve(LONGEST_VARINT);
    if (typeof value === 'number') {
      for (; value >= 0x80; value = Math.floor(value / 0x80)) this.bytes[this.length++] = value | 0x80;
    } else {
      for (; value >= 0x80n; value >>= 7n) this.bytes[this.length++] = Number(value & 0x7fn) | 0x80;
    }
    this.bytes[this.length++] = Number(value);
  }

  signedVarint(value: Wide): void {
    this.varint(zigzag(value));
  }

  /** Lasts until the next write. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Gives a copy of the bytes, and starts again. */
  take(): Uint8Array {
    const copy = this.bytes.slice(0, this.length);
    this.length = 0;
    return copy;
  }

  private grow(size: number): void {
    if (size > MOST_BYTES) fail('EXCEED_LIMIT_LENGTH', 'One page or stream of a file cannot hold more than 2 GB.');
    const larger = new Uint8Array(Math.min(MOST_BYTES, Math.max(size, 2 * this.bytes.length)));
    larger.set(this.written());
    this.bytes = larger;
    this.view = viewOf(larger);
  }
}

/** Numbers 0, -1, 1, -2 and so on from zero up. */
export function zigzag(value: Wide): Wide {
  if (typeof value === 'number' && Math.abs(value) < EXACT_ZIGZAG) return value < 0 ? -2 * value - 1 : 2 * value;
  const doubled = BigInt(value) << 1n;
  return value < 0 ? ~doubled : doubled;
}

export function totalLength(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}
