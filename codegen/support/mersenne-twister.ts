import type { Wide } from '../../compiler/types/value.js';
import { highHalf, lowHalf } from './integer.js';

const SIZE = 624;
const SHIFT = 397;
const BASE_SEED = 19650218;

/** MT19937, seeded with the two halves of a BIGINT. Spark draws from it in `uuid` and `shuffle`. */
export class MersenneTwister {
  private readonly state = new Int32Array(SIZE);
  private position = 0;

  constructor(seed: Wide) {
    const { state } = this;
    const scrambled = (at: number, factor: number): number => Math.imul(state[at - 1] ^ (state[at - 1] >>> 30), factor);
    state[0] = BASE_SEED;
    for (let at = 1; at < SIZE; at++) state[at] = scrambled(at, 1812433253) + at;
    const key = [highHalf(seed), lowHalf(seed)];
    for (let step = 0; step < 2 * SIZE - 1; step++) {
      const at = 1 + (step % (SIZE - 1));
      if (step < SIZE) state[at] = (state[at] ^ scrambled(at, 1664525)) + key[step % 2] + (step % 2);
      else state[at] = (state[at] ^ scrambled(at, 1566083941)) - at;
      if (at === SIZE - 1) state[0] = state[at];
    }
    state[0] = 0x80000000;
  }

  /** Any unsigned 32-bit integer. */
  nextWord(): number {
    const { state, position } = this;
    this.position = (position + 1) % SIZE;
    const joined = (state[position] & 0x80000000) | (state[this.position] & 0x7fffffff);
    let word = (state[position] = state[(position + SHIFT) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  /** From 0, and below the bound. */
  nextBelow(bound: number): number {
    const range = 2 ** 31;
    for (;;) {
      const bits = this.nextWord() >>> 1;
      if (range % bound === 0) return Math.floor((bits / range) * bound);
      if (bits - (bits % bound) + bound <= range) return bits % bound;
    }
  }
}
