import type { Wide } from '../../compiler/types/value.js';
import { bigEndianBytes } from './cast/number.js';
import { Int64 } from './hash/int64.js';
import { Murmur3 } from './hash/murmur3.js';

/** The seed with which Scala hashes an array. */
const SCALA_ARRAY_SEED = 0x3c074a61;

/** Spark's generator: a seed gives the same numbers here as there. A task adds its partition's index to the seed. */
export class XorShiftRandom {
  private readonly state: Int64;
  private spareGaussian: number | undefined;

  constructor(seed: Wide) {
    const bytes = bigEndianBytes(seed, 8);
    const hasher = new Murmur3();
    hasher.reset(SCALA_ARRAY_SEED);
    hasher.addBytes(bytes, 0, bytes.length);
    const low = hasher.result();
    hasher.addBytes(bytes, 0, bytes.length);
    this.state = new Int64(hasher.result(), low);
  }

  /** Any signed 32-bit integer. */
  nextInt(): number {
    return this.state.xorShiftLeft(21).xorShiftRight(35).xorShiftLeft(4).low;
  }

  /** From 0, and below 1. */
  nextDouble(): number {
    return ((this.nextInt() & (2 ** 26 - 1)) * 2 ** 27 + (this.nextInt() & (2 ** 27 - 1))) / 2 ** 53;
  }

  /** By the polar method, which gives two numbers at a time. */
  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const squaredRadius = x * x + y * y;
      if (squaredRadius >= 1 || squaredRadius === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(squaredRadius)) / squaredRadius);
      this.spareGaussian = y * factor;
      return x * factor;
    }
  }
}
