// The summaries that `df.stat` hands to its caller.
import { Murmur3 } from '../../../codegen/support/hash/murmur3.js';
import { highHalf, lowHalf } from '../../../codegen/support/integer.js';
import { CountMinLayout, HEADER_BYTES } from '../../../codegen/support/sketches/count-min.js';
import { toWide, type Wide } from '../../../compiler/types/value.js';
import { refuseArgument } from '../checks.js';

export type SketchItem = string | number | bigint | Uint8Array;

function checkedItem(item: SketchItem): Wide | Uint8Array {
  if (typeof item === 'string') return Buffer.from(item);
  if (typeof item === 'bigint') return toWide(BigInt.asIntN(64, item));
  if (item instanceof Uint8Array || Number.isSafeInteger(item)) return item;
  return refuseArgument('A sketch holds whole numbers, strings and bytes', item);
}

/** Counts that are never too low, and seldom much too high. */
export class CountMinSketch {
  readonly depth: number;
  readonly width: number;
  readonly totalCount: number;
  readonly #view: DataView;
  readonly #layout: CountMinLayout;

  /** @internal */
  constructor(bytes: Uint8Array, error: number, confidence: number, seed: number) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#layout = new CountMinLayout(error, confidence, seed);
    this.totalCount = Number(this.#view.getBigInt64(4));
    this.depth = this.#view.getInt32(12);
    this.width = this.#view.getInt32(16);
  }

  estimateCount(item: SketchItem): number {
    const countAt = (cell: number): number => Number(this.#view.getBigInt64(HEADER_BYTES + 8 * (this.depth + cell)));
    return Math.min(...this.#layout.cellsOf(checkedItem(item)).map(countAt));
  }

  /** The binary form that Spark's `CountMinSketch.readFrom` takes. */
  toByteArray(): Uint8Array {
    return new Uint8Array(this.#view.buffer, this.#view.byteOffset, this.#view.byteLength).slice();
  }
}

const MAX_BITS = 2 ** 31;

/** A set that may claim an item that it lacks, but never denies one that it has. */
export class BloomFilter {
  readonly bitSize: number;
  readonly #bits: Uint8Array;
  readonly #hashCount: number;
  readonly #hasher = new Murmur3();
  #setBits = 0;

  /** @internal `size` is the share of false claims to aim for, or from 1 up, the number of bits. */
  constructor(expectedItems: number, size: number) {
    const bitCount = size >= 1 ? size : (-expectedItems * Math.log(size)) / Math.LN2 ** 2;
    if (!(expectedItems >= 1 && bitCount > 0 && bitCount <= MAX_BITS)) {
      const demand = 'a number of items from 1, and a probability or a number of bits that needs at most 2^31 bits';
      refuseArgument(`A Bloom filter takes ${demand}`, [expectedItems, size]);
    }
    this.bitSize = 64 * Math.ceil(bitCount / 64);
    this.#bits = new Uint8Array(this.bitSize / 8);
    this.#hashCount = Math.max(1, Math.round((bitCount / expectedItems) * Math.LN2));
  }

  put(item: SketchItem): void {
    for (const position of this.#positionsOf(item)) {
      if (!this.#isSet(position)) this.#setBits++;
      this.#bits[position >> 3] |= 1 << (position & 7);
    }
  }

  mightContain(item: SketchItem): boolean {
    return this.#positionsOf(item).every((position) => this.#isSet(position));
  }

  /** The chance of a false claim, as full as it is now. */
  expectedFpp(): number {
    return (this.#setBits / this.bitSize) ** this.#hashCount;
  }

  #isSet(position: number): boolean {
    return (this.#bits[position >> 3] & (1 << (position & 7))) !== 0;
  }

  #positionsOf(given: SketchItem): number[] {
    const item = checkedItem(given);
    const first = this.#hash(item, 0);
    const step = this.#hash(item, first) >>> 0;
    const positions: number[] = [];
    for (let round = 0; round < this.#hashCount; round++)
      positions.push(((first >>> 0) + round * (step + round)) % this.bitSize);
    return positions;
  }

  #hash(item: Wide | Uint8Array, seed: number): number {
    this.#hasher.reset(seed);
    if (item instanceof Uint8Array) this.#hasher.addBytes(item, 0, item.length);
    else this.#hasher.addLong(highHalf(item), lowHalf(item));
    return this.#hasher.result();
  }
}
