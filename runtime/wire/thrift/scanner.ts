import { checkDepth, checkSize, notBinaryProtocol, unknownWire, VERSION, WIDTHS, WIRE } from './wire.js';

/** A struct or a collection whose end has not been seen. */
interface Open {
  /** The types that take turns in a collection. Empty for a struct. */
  readonly wires: readonly number[];
  left: number;
}

/** Finds the end of an unframed message. It resumes where the bytes ran out, so each is looked at once. */
export class MessageScanner {
  /** The message has at least this many bytes. It may lie past those that have arrived. */
  length = 0;
  private readonly open: Open[] = [];

  /** Says whether `bytes`, which start with the message, hold all of it. */
  scan(bytes: Buffer): boolean {
    if (this.length === 0 && !this.passHeader(bytes)) return false;
    for (let inner = this.open.at(-1); inner; inner = this.open.at(-1)) {
      if (!(inner.wires.length === 0 ? this.passField(bytes) : this.passItem(bytes, inner))) return false;
    }
    return this.length <= bytes.length;
  }

  private passHeader(bytes: Buffer): boolean {
    if (bytes.length >= 2 && bytes.readUInt16BE(0) !== VERSION) notBinaryProtocol();
    if (bytes.length < 8) return false;
    this.length = 12 + checkSize(bytes.readInt32BE(4));
    return this.passValue(bytes, WIRE.struct, this.length);
  }

  private passField(bytes: Buffer): boolean {
    if (this.length >= bytes.length) return false;
    if (bytes[this.length] !== WIRE.stop) return this.passValue(bytes, bytes[this.length], this.length + 3);
    this.length++;
    this.open.pop();
    return true;
  }

  private passItem(bytes: Buffer, collection: Open): boolean {
    const { wires, left } = collection;
    if (left === 0) this.open.pop();
    else if (this.passValue(bytes, wires[left % wires.length], this.length)) collection.left--;
    else return false;
    return true;
  }

  /** Passes a scalar, or the start of anything else. Changes nothing if the bytes that tell its size are missing. */
  private passValue(bytes: Buffer, wire: number, start: number): boolean {
    if (wire === WIRE.string) {
      if (start + 4 > bytes.length) return false;
      this.length = start + 4 + checkSize(bytes.readInt32BE(start));
    } else if (wire === WIRE.struct) {
      this.length = start;
      checkDepth(this.open.push({ wires: [], left: 0 }));
    } else if (wire === WIRE.list || wire === WIRE.set || wire === WIRE.map) {
      const sizeAt = start + (wire === WIRE.map ? 2 : 1);
      if (sizeAt + 4 > bytes.length) return false;
      const wires = [...bytes.subarray(start, sizeAt)];
      const count = checkSize(bytes.readInt32BE(sizeAt));
      const width = wires.length === 1 ? WIDTHS[wires[0]] : undefined;
      this.length = sizeAt + 4 + count * (width ?? 0);
      if (width === undefined) checkDepth(this.open.push({ wires, left: count * wires.length }));
    } else {
      this.length = start + (WIDTHS[wire] ?? unknownWire(wire));
    }
    return true;
  }
}
