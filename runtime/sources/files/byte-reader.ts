import { toWide, type Wide } from '../../../compiler/types/value.js';
import { corrupt } from './corrupt.js';

/** Seven groups of seven bits are exact in a double. */
const EXACT_VARINT_SCALE = 2 ** 49;
const LONGEST_VARINT_BITS = 133n;

/** A cursor that refuses to read past the end. */
export class ByteReader {
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** Returns the position before. */
  skip(count: number): number {
    const start = this.position;
    if (!(count >= 0 && count <= this.bytes.length - start)) corrupt('the data ends too early');
    this.position = start + count;
    return start;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.position);
  }

  byte(): number {
    if (this.position >= this.bytes.length) corrupt('the data ends too early');
    return this.bytes[this.position++];
  }

  littleEndian(width: number): number {
    let value = 0;
    for (let index = 0, scale = 1; index < width; index++, scale *= 256) value += this.byte() * scale;
    return value;
  }

  bigEndian(width: number): number {
    let value = 0;
    for (let index = 0; index < width; index++) value = value * 256 + this.byte();
    return value;
  }

  /** A count or an offset: exact up to 2^53. */
  varint(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    const second = this.byte();
    if (second < 0x80) return (first & 0x7f) | (second << 7);
    this.position -= 2;
    return Number(this.wideVarint());
  }

  wideVarint(): Wide {
    let value = 0;
    for (let scale = 1; scale < EXACT_VARINT_SCALE; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    let exact = BigInt(value);
    for (let shift = 49n; shift < LONGEST_VARINT_BITS; shift += 7n) {
      const byte = this.byte();
      exact |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return toWide(exact);
    }
    return corrupt('a number does not end');
  }

  zigzag(): Wide {
    return unzigzag(this.wideVarint());
  }
}

export function unzigzag(value: Wide): Wide {
  if (typeof value === 'bigint') return toWide((value >> 1n) ^ -(value & 1n));
  return value <= 0x7fffffff ? (value >>> 1) ^ -(value & 1) : value % 2 === 0 ? value / 2 : -(value + 1) / 2;
}

/** A view with the same positions as `bytes` that reaches on into the spare bytes of a `Scratch`. */
export function openEndedView(bytes: ArrayBufferView): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset);
}
