import type { ByteReader } from '../files/byte-reader.js';

const SHORTEST_RUN = 3;

/** ORC's run-length encoding of bytes. */
export class ByteRuns {
  private left = 0;
  private isRun = false;
  private value = 0;

  constructor(private readonly input: ByteReader) {}

  next(): number {
    if (this.left === 0) {
      const header = this.input.byte();
      this.isRun = header < 0x80;
      this.left = this.isRun ? header + SHORTEST_RUN : 0x100 - header;
      if (this.isRun) this.value = this.input.byte();
    }
    this.left--;
    return this.isRun ? this.value : this.input.byte();
  }
}

/** Booleans, eight to a byte from the highest bit down. */
export class BitRuns {
  private readonly bytes: ByteRuns;
  private byte = 0;
  private bitsLeft = 0;

  constructor(input: ByteReader) {
    this.bytes = new ByteRuns(input);
  }

  next(): number {
    if (this.bitsLeft === 0) {
      this.byte = this.bytes.next();
      this.bitsLeft = 8;
    }
    return (this.byte >> --this.bitsLeft) & 1;
  }
}
