import { ByteReader, viewOf } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';
import { unpackGroups, unpackOne } from './bit-unpack.js';

const PACKED = -1;
const LONGEST_RUN = 2 ** 30 - 1;

/**
 * Parquet's mix of repeated and bit-packed runs, which holds levels and dictionary codes. Values are read by their
 * index in the page. Runs that nobody reads are stepped over, and going back to the last read's start is cheap.
 */
export class HybridDecoder {
  private readonly input: ByteReader;
  private readonly view: DataView;
  private runStart = 0;
  private runEnd = 0;
  /** The repeated value, or PACKED. */
  private runValue = 0;
  private headerAt = 0;
  private packedAt = 0;
  private markedHeaderAt = 0;
  private markedStart = 0;

  constructor(
    bytes: Uint8Array,
    private readonly width: number,
    private readonly greatest: number,
  ) {
    if (width > 32) corrupt(`values claim a width of ${width} bits`);
    this.input = new ByteReader(bytes);
    this.view = viewOf(bytes);
  }

  read(from: number, count: number, target: Int32Array): void {
    if (count > 0) this.seek(from);
    for (let at = 0; at < count;) {
      if (from + at >= this.runEnd) this.nextRun();
      const end = Math.min(count, this.runEnd - from);
      const value = this.runValue;
      if (value === PACKED) this.unpack(from + at - this.runStart, target, at, end);
      else for (let index = at; index < end; index++) target[index] = value;
      at = end;
    }
  }

  /** Reads only the values at `base` plus each of the indexes, which must not decrease. */
  pick(base: number, indexes: Int32Array, count: number, target: Int32Array): void {
    if (count > 0) this.seek(base + indexes[0]);
    const { view, width, greatest } = this;
    let excess = 0;
    for (let at = 0; at < count; at++) {
      const index = base + indexes[at];
      while (index >= this.runEnd) this.nextRun();
      const value =
        this.runValue === PACKED ? unpackOne(view, this.packedAt, width, index - this.runStart) : this.runValue;
      excess |= value | (greatest - value);
      target[at] = value;
    }
    if (excess < 0) failOutOfRange();
  }

  /** For a width of one bit: lists the indexes of the zeros among the first `count` values, and counts them. */
  findZeros(count: number, target: Int32Array): number {
    let found = 0;
    while (this.runEnd < count) {
      this.nextRun();
      const { runStart, runValue } = this;
      const end = Math.min(count, this.runEnd);
      if (runValue === 0) for (let index = runStart; index < end; index++) target[found++] = index;
      if (runValue !== PACKED) continue;
      for (let index = runStart, at = this.packedAt; index < end; index += 24, at += 3) {
        let zeros = ~this.view.getInt32(at, true) & ((1 << Math.min(24, end - index)) - 1);
        for (; zeros !== 0; zeros &= zeros - 1) target[found++] = index + 31 - Math.clz32(zeros & -zeros);
      }
    }
    return found;
  }

  private seek(index: number): void {
    if (index < this.runStart) {
      const isAfterMark = index >= this.markedStart;
      this.input.position = isAfterMark ? this.markedHeaderAt : 0;
      this.runEnd = isAfterMark ? this.markedStart : 0;
    }
    while (index >= this.runEnd) this.nextRun();
    this.markedHeaderAt = this.headerAt;
    this.markedStart = this.runStart;
  }

  private nextRun(): void {
    const { input, width } = this;
    this.headerAt = input.position;
    const header = input.varint();
    let length = header >>> 1;
    if ((header & 1) === 0) {
      this.runValue = input.littleEndian((width + 7) >> 3);
      if (this.runValue > this.greatest) failOutOfRange();
    } else {
      // Some writers leave off the padding of the last group.
      const byteCount = Math.min(length * width, input.remaining);
      length = byteCount === length * width ? 8 * length : Math.floor((8 * byteCount) / width);
      this.packedAt = input.skip(byteCount);
      this.runValue = PACKED;
    }
    this.runStart = this.runEnd;
    this.runEnd += Math.min(length, LONGEST_RUN);
  }

  private unpack(first: number, target: Int32Array, at: number, end: number): void {
    const { view, packedAt, width, greatest } = this;
    const groupsAt = Math.min(end, at + (-first & 7));
    const groupsEnd = groupsAt + ((end - groupsAt) & ~7);
    const groupsStart = packedAt + ((first + 7) >> 3) * width;
    if (unpackGroups(view, groupsStart, width, target, groupsAt, groupsEnd, greatest) < 0) failOutOfRange();
    if (at < groupsAt) this.unpackSingly(first, target, at, groupsAt);
    if (groupsEnd < end) this.unpackSingly(first + groupsEnd - at, target, groupsEnd, end);
  }

  private unpackSingly(index: number, target: Int32Array, at: number, end: number): void {
    for (; at < end; at++, index++) {
      target[at] = unpackOne(this.view, this.packedAt, this.width, index);
      if (target[at] < 0 || target[at] > this.greatest) failOutOfRange();
    }
  }
}

function failOutOfRange(): never {
  return corrupt('a dictionary code or a level is out of range');
}
