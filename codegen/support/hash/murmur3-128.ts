import type { Wide } from '../../../compiler/types/value.js';
import { highHalf, lowHalf } from '../integer.js';
import { readInt32 } from './hasher.js';
import { Int64 } from './int64.js';

const FIRST_FACTOR = Int64.of(0x87c37b91114253d5n);
const SECOND_FACTOR = Int64.of(0x4cf5ad432745937fn);
const FINAL_FACTORS = [Int64.of(0xff51afd7ed558ccdn), Int64.of(0xc4ceb9fe1a85ec53n)];
const FIVE = Int64.of(5n);
const FIRST_ADDEND = Int64.of(0x52dce729n);
const SECOND_ADDEND = Int64.of(0x38495ab5n);
const BLOCK_BYTES = 16;

/** MurmurHash3 with 128 bits, in its form for 64-bit machines. The result is in `first` and `second`. */
export class WideMurmur3 {
  readonly first = new Int64();
  readonly second = new Int64();
  private readonly word = new Int64();
  private readonly tail = new Uint8Array(BLOCK_BYTES);

  constructor(private readonly seed: number) {}

  hashLong(value: Wide): void {
    this.reset();
    this.mixFirst(highHalf(value), lowHalf(value));
    this.finish(8);
  }

  hashBytes(bytes: Uint8Array): void {
    const { first, second, tail } = this;
    this.reset();
    let at = 0;
    for (; at + BLOCK_BYTES <= bytes.length; at += BLOCK_BYTES) {
      this.mixFirst(readInt32(bytes, at + 4), readInt32(bytes, at));
      first.rotateLeft(27).add(second).multiply(FIVE).add(FIRST_ADDEND);
      this.mixSecond(readInt32(bytes, at + 12), readInt32(bytes, at + 8));
      second.rotateLeft(31).add(first).multiply(FIVE).add(SECOND_ADDEND);
    }
    // A word of zeros changes nothing, so the rest can be padded.
    tail.fill(0).set(bytes.subarray(at));
    this.mixFirst(readInt32(tail, 4), readInt32(tail, 0));
    this.mixSecond(readInt32(tail, 12), readInt32(tail, 8));
    this.finish(bytes.length);
  }

  private reset(): void {
    this.first.set(0, this.seed);
    this.second.set(0, this.seed);
  }

  private mixFirst(high: number, low: number): void {
    this.first.xor(this.word.set(high, low).multiply(FIRST_FACTOR).rotateLeft(31).multiply(SECOND_FACTOR));
  }

  private mixSecond(high: number, low: number): void {
    const word = this.word.set(high, low).multiply(SECOND_FACTOR);
    // Swapping the halves rotates by 32.
    this.second.xor(word.set(word.low, word.high).rotateLeft(1).multiply(FIRST_FACTOR));
  }

  private finish(length: number): void {
    const { first, second, word } = this;
    first.xor(word.set(0, length)).add(second.xor(word));
    second.add(first);
    avalanche(first).add(avalanche(second));
    second.add(first);
  }
}

function avalanche(half: Int64): Int64 {
  return half
    .xorShiftRight(33)
    .multiply(FINAL_FACTORS[0])
    .xorShiftRight(33)
    .multiply(FINAL_FACTORS[1])
    .xorShiftRight(33);
}
