import type { Wide } from '../../../compiler/types/value.js';
import { joinHalves } from '../integer.js';
import { readInt32, type Hasher } from './hasher.js';
import { Int64 } from './int64.js';

const PRIMES = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];
const [PRIME_1, PRIME_2, PRIME_3, PRIME_4, PRIME_5] = PRIMES.map(Int64.of);

/** Long input goes through four lanes, in stripes of 32 bytes. */
const STRIPE = 32;
const LANE_STARTS = [PRIMES[0] + PRIMES[1], PRIMES[1], 0n, -PRIMES[0]].map(Int64.of);
const LANE_ROTATIONS = [1, 7, 12, 18];

export class XxHash64 implements Hasher {
  /** The hash so far, for callers that want its halves. */
  readonly hash = new Int64();
  private readonly word = new Int64();
  private readonly lanes = LANE_STARTS.map(() => new Int64());

  reset(seed: number): void {
    this.hash.set(seed >> 31, seed);
  }

  addInt(value: number): void {
    this.hash.add(PRIME_5).add(this.word.set(0, 4));
    this.mixInt(value);
    this.finish();
  }

  addLong(high: number, low: number): void {
    this.hash.add(PRIME_5).add(this.word.set(0, 8));
    this.mixLong(high, low);
    this.finish();
  }

  addBytes(bytes: Uint8Array, start: number, end: number): void {
    let at = end - ((end - start) % STRIPE);
    if (at > start) this.mixStripes(bytes, start, at);
    else this.hash.add(PRIME_5);
    this.hash.add(this.word.set(0, end - start));
    for (; at + 8 <= end; at += 8) this.mixLong(readInt32(bytes, at + 4), readInt32(bytes, at));
    for (; at + 4 <= end; at += 4) this.mixInt(readInt32(bytes, at));
    for (; at < end; at++)
      this.hash.xor(this.word.set(0, bytes[at]).multiply(PRIME_5)).rotateLeft(11).multiply(PRIME_1);
    this.finish();
  }

  result(): Wide {
    return joinHalves(this.hash.high, this.hash.low);
  }

  private mixInt(value: number): void {
    this.hash.xor(this.word.set(0, value).multiply(PRIME_1)).rotateLeft(23).multiply(PRIME_2).add(PRIME_3);
  }

  private mixLong(high: number, low: number): void {
    this.hash
      .xor(scramble(this.word.set(high, low)))
      .rotateLeft(27)
      .multiply(PRIME_1)
      .add(PRIME_4);
  }

  private mixStripes(bytes: Uint8Array, start: number, end: number): void {
    const { hash, word, lanes } = this;
    lanes.forEach((lane, index) => lane.copy(hash).add(LANE_STARTS[index]));
    for (let at = start; at < end; at += 8) {
      word.set(readInt32(bytes, at + 4), readInt32(bytes, at)).multiply(PRIME_2);
      lanes[((at - start) >> 3) & 3].add(word).rotateLeft(31).multiply(PRIME_1);
    }
    hash.set(0, 0);
    lanes.forEach((lane, index) => hash.add(word.copy(lane).rotateLeft(LANE_ROTATIONS[index])));
    for (const lane of lanes) hash.xor(scramble(lane)).multiply(PRIME_1).add(PRIME_4);
  }

  private finish(): void {
    this.hash.xorShiftRight(33).multiply(PRIME_2).xorShiftRight(29).multiply(PRIME_3).xorShiftRight(32);
  }
}

function scramble(word: Int64): Int64 {
  return word.multiply(PRIME_2).rotateLeft(31).multiply(PRIME_1);
}
