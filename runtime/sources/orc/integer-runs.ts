// Both versions of ORC's run-length encoding of integers.
import { addWide, multiplyWide, negateWide, subtractWide, wrapLong } from '../../../codegen/support/integer.js';
import { toWide, type Wide } from '../../../compiler/types/value.js';
import { type ByteReader, unzigzag } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';

const SHORTEST_RUN = 3;
const LONGEST_RUN = 512;
/** By their 5-bit code. */
const WIDTHS = [...Array.from({ length: 24 }, (_, index) => index + 1), 26, 28, 30, 32, 40, 48, 56, 64];
const WIDEST_IN_INTEGER = 24;

export class IntegerRuns {
  private readonly values = new Array<Wide>(LONGEST_RUN).fill(0);
  private length = 0;
  private position = 0;

  constructor(
    private readonly input: ByteReader,
    private readonly isSigned: boolean,
    private readonly isVersion2: boolean,
  ) {}

  next(): Wide {
    if (this.position === this.length) {
      this.length = this.readRun(this.input.byte());
      this.position = 0;
    }
    return this.values[this.position++];
  }

  /** A length or an index, below `limit`. */
  nextBelow(limit: number): number {
    const value = this.next();
    return value >= 0 && value < limit ? (value as number) : corrupt('a length or a dictionary code is out of range');
  }

  /** Like each kind of run below, returns the number of values. */
  private readRun(header: number): number {
    if (!this.isVersion2)
      return header < 0x80 ? this.readSequence(header + SHORTEST_RUN) : this.readLiterals(0x100 - header);
    const kind = header >> 6;
    if (kind === 0) return this.readRepeat(header);
    const widthCode = (header >> 1) & 31;
    const length = (((header & 1) << 8) | this.input.byte()) + 1;
    if (kind === 1) return this.readDirect(WIDTHS[widthCode], length);
    return kind === 2
      ? this.readPatched(WIDTHS[widthCode], length)
      : this.readDeltas(widthCode === 0 ? 0 : WIDTHS[widthCode], length);
  }

  private decode(value: Wide): Wide {
    return this.isSigned ? unzigzag(value) : wrapLong(value);
  }

  private readSequence(length: number): number {
    const step = (this.input.byte() << 24) >> 24;
    return this.fillSequence(this.decode(this.input.wideVarint()), step, length);
  }

  private fillSequence(first: Wide, step: Wide, length: number): number {
    const { values } = this;
    values[0] = first;
    for (let index = 1; index < length; index++) values[index] = wrapLong(addWide(values[index - 1], step));
    return length;
  }

  private readLiterals(length: number): number {
    for (let index = 0; index < length; index++) this.values[index] = this.decode(this.input.wideVarint());
    return length;
  }

  private readRepeat(header: number): number {
    unpack(this.input, 8 * (((header >> 3) & 7) + 1), this.values, 0, 1);
    return this.fillSequence(this.decode(this.values[0]), 0, (header & 7) + SHORTEST_RUN);
  }

  private readDirect(width: number, length: number): number {
    const { values } = this;
    unpack(this.input, width, values, 0, length);
    for (let index = 0; index < length; index++) values[index] = this.decode(values[index]);
    return length;
  }

  /** Small offsets from a base, and a list of the high bits that a few of them lack. */
  private readPatched(width: number, length: number): number {
    const { input, values } = this;
    const [third, fourth] = [input.byte(), input.byte()];
    const [baseWidth, patchWidth, gapWidth] = [8 * ((third >> 5) + 1), WIDTHS[third & 31], (fourth >> 5) + 1];
    unpack(input, baseWidth, values, 0, 1);
    const signBit = toWide(1n << BigInt(baseWidth - 1));
    const base = values[0] >= signBit ? negateWide(subtractWide(values[0], signBit)) : values[0];
    unpack(input, width, values, 0, length);
    const patches: Wide[] = [];
    unpack(
      input,
      WIDTHS.find((fixed) => fixed >= patchWidth + gapWidth) ?? corrupt('a patch is too wide'),
      patches,
      0,
      fourth & 31,
    );
    let index = 0;
    for (const entry of patches.map(BigInt)) {
      index += Number(entry >> BigInt(patchWidth));
      if (index >= length) corrupt('a patch lies outside its run');
      values[index] = addWide(values[index], toWide(BigInt.asUintN(patchWidth, entry) << BigInt(width)));
    }
    for (index = 0; index < length; index++) values[index] = wrapLong(addWide(base, values[index]));
    return length;
  }

  /** The first step is signed, and gives its direction to all the others. */
  private readDeltas(width: number, length: number): number {
    const { input, values } = this;
    const first = this.decode(input.wideVarint());
    const step = input.zigzag();
    if (width === 0) return this.fillSequence(first, step, length);
    this.fillSequence(first, step, 2);
    unpack(input, width, values, 2, length);
    const advance = step < 0 ? subtractWide : addWide;
    for (let index = 2; index < length; index++) values[index] = wrapLong(advance(values[index - 1], values[index]));
    return length;
  }
}

/** Unsigned values of `width` bits, highest bit first. */
function unpack(input: ByteReader, width: number, target: Wide[], from: number, end: number): void {
  let bits = 0;
  let bitCount = 0;
  for (let index = from; index < end; index++) {
    let value: Wide = 0;
    for (let left = width; left > 0; left -= WIDEST_IN_INTEGER) {
      const taken = Math.min(left, WIDEST_IN_INTEGER);
      for (; bitCount < taken; bitCount += 8) bits = (bits << 8) | input.byte();
      bitCount -= taken;
      const piece = (bits >>> bitCount) & ((1 << taken) - 1);
      value = value === 0 ? piece : addWide(multiplyWide(value, 1 << taken), piece);
    }
    target[index] = value;
  }
}
