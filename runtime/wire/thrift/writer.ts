/** Up to this length, copying ASCII in a loop is faster than a call into Node. */
const SHORT_TEXT = 32;

/** Collects the bytes of a message. A number that does not fit its type is a RangeError. */
export class ThriftWriter {
  private buffer = Buffer.allocUnsafe(512);
  private length = 0;

  byte(value: number): void {
    this.length = this.withRoom(1).writeInt8(value, this.length);
  }

  i16(value: number): void {
    this.length = this.withRoom(2).writeInt16BE(value, this.length);
  }

  i32(value: number): void {
    this.length = this.withRoom(4).writeInt32BE(value, this.length);
  }

  i64(value: number | bigint): void {
    const buffer = this.withRoom(8);
    if (typeof value === 'number' && Number.isSafeInteger(value)) {
      buffer.writeInt32BE(Math.floor(value / 2 ** 32), this.length);
      this.length = buffer.writeUInt32BE(value >>> 0, this.length + 4);
    } else {
      this.length = buffer.writeBigInt64BE(BigInt(value), this.length);
    }
  }

  double(value: number): void {
    this.length = this.withRoom(8).writeDoubleBE(value, this.length);
  }

  binary(value: Uint8Array): void {
    this.i32(value.length);
    this.withRoom(value.length).set(value, this.length);
    this.length += value.length;
  }

  string(value: string): void {
    const isShort = value.length <= SHORT_TEXT;
    const buffer = this.withRoom(4 + (isShort ? 3 * value.length : Buffer.byteLength(value)));
    const start = this.length + 4;
    const size = isShort && copyAscii(value, buffer, start) ? value.length : buffer.write(value, start);
    buffer.writeInt32BE(size, this.length);
    this.length = start + size;
  }

  finish(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  private withRoom(count: number): Buffer {
    if (this.length + count > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(2 * this.buffer.length, this.length + count));
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    return this.buffer;
  }
}

/** Says whether the text was all ASCII. */
function copyAscii(text: string, target: Buffer, start: number): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127) return false;
    target[start + index] = code;
  }
  return true;
}
