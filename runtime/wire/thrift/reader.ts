import { checkDepth, checkSize, malformed, unknownWire, WIDTHS, WIRE } from './wire.js';

/** Reads from a whole message. Nothing is allocated for a size that the message is too short to hold. */
export class ThriftReader {
  private position = 0;
  private depth = 0;

  constructor(private readonly buffer: Buffer) {}

  byte(): number {
    return this.buffer.readInt8(this.advance(1));
  }

  i16(): number {
    return this.buffer.readInt16BE(this.advance(2));
  }

  i32(): number {
    return this.buffer.readInt32BE(this.advance(4));
  }

  /** A `number` while that is exact. */
  i64(): number | bigint {
    const start = this.advance(8);
    const value = this.buffer.readInt32BE(start) * 2 ** 32 + this.buffer.readUInt32BE(start + 4);
    return Number.isSafeInteger(value) ? value : this.buffer.readBigInt64BE(start);
  }

  double(): number {
    return this.buffer.readDoubleBE(this.advance(8));
  }

  /** A view of the message, not a copy. */
  binary(): Buffer {
    const start = this.advance(this.size());
    return this.buffer.subarray(start, this.position);
  }

  string(): string {
    const start = this.advance(this.size());
    return this.buffer.toString('utf8', start, this.position);
  }

  /** A count of bytes or of values, each of which takes a byte at least. */
  size(): number {
    const size = checkSize(this.i32());
    this.require(size);
    return size;
  }

  /** Call it before reading the parts of a struct or a collection, and `leave` after them. */
  enter(): void {
    checkDepth(++this.depth);
  }

  leave(): void {
    this.depth--;
  }

  skip(wire: number): void {
    const width = wire === WIRE.string ? this.size() : WIDTHS[wire];
    if (width !== undefined) {
      this.advance(width);
      return;
    }
    this.enter();
    if (wire === WIRE.struct) this.skipFields();
    else if (wire === WIRE.map) this.skipItems([this.byte(), this.byte()]);
    else if (wire === WIRE.list || wire === WIRE.set) this.skipItems([this.byte()]);
    else unknownWire(wire);
    this.leave();
  }

  private skipFields(): void {
    for (let wire = this.byte(); wire !== WIRE.stop; wire = this.byte()) {
      this.advance(2);
      this.skip(wire);
    }
  }

  private skipItems(wires: readonly number[]): void {
    for (let left = this.size(); left > 0; left--) for (const wire of wires) this.skip(wire);
  }

  private require(count: number): void {
    if (count > this.buffer.length - this.position) malformed('it ends in the middle of a value');
  }

  private advance(count: number): number {
    this.require(count);
    this.position += count;
    return this.position - count;
  }
}
