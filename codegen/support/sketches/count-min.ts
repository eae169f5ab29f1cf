import type { Wide } from '../../../compiler/types/value.js';
import { Murmur3 } from '../hash/murmur3.js';
import { JavaRandom } from './java-random.js';

const FORMAT_VERSION = 1;
export const HEADER_BYTES = 20;
const PRIME = 2 ** 31 - 1;

/** The hashing and the binary form of Spark's count-min sketch. The counters are rows of `width`, one after another. */
export class CountMinLayout {
  readonly size: number;
  private readonly width: number;
  private readonly multipliers: bigint[] = [];
  private readonly hasher = new Murmur3();

  constructor(error: number, confidence: number, seed: number) {
    const depth = Math.ceil(-Math.log1p(-confidence) / Math.LN2);
    const random = new JavaRandom(seed);
    while (this.multipliers.length < depth) {
      const drawn = random.nextBits(31);
      if (drawn < PRIME) this.multipliers.push(BigInt(drawn));
    }
    this.width = Math.ceil(2 / error);
    this.size = depth * this.width;
  }

  /** The item's counter in each row. */
  cellsOf(item: Wide | Uint8Array): number[] {
    if (item instanceof Uint8Array) {
      const first = this.hash(item, 0);
      const step = this.hash(item, first);
      return this.multipliers.map((_, row) => row * this.width + Math.abs(((first + row * step) | 0) % this.width));
    }
    return this.multipliers.map((multiplier, row) => {
      const product = BigInt.asIntN(64, multiplier * BigInt(item));
      return row * this.width + (Number(BigInt.asUintN(31, product + (product >> 32n))) % this.width);
    });
  }

  add(counters: number[], item: Wide | Uint8Array): number[] {
    for (const cell of this.cellsOf(item)) counters[cell]++;
    return counters;
  }

  serialize(counters: readonly number[]): Uint8Array {
    const words = [...this.multipliers, ...counters.map(BigInt)];
    const view = new DataView(new ArrayBuffer(HEADER_BYTES + 8 * words.length));
    view.setInt32(0, FORMAT_VERSION);
    view.setBigInt64(4, BigInt(counters.slice(0, this.width).reduce((total, count) => total + count)));
    view.setInt32(12, this.multipliers.length);
    view.setInt32(16, this.width);
    words.forEach((word, index) => view.setBigInt64(HEADER_BYTES + 8 * index, word));
    return new Uint8Array(view.buffer);
  }

  private hash(bytes: Uint8Array, seed: number): number {
    this.hasher.reset(seed);
    this.hasher.addBytes(bytes, 0, bytes.length);
    return this.hasher.result();
  }
}
