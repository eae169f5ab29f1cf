import { viewOf } from '../../layout/words.js';

/** False only if the text lacks one of the needles. */
export type Sieve = (bytes: Uint8Array, start: number, end: number) => boolean;

const SHORTEST_NEEDLE = 5;
/** From this length on, a needle has room for samples of four bytes. Shorter ones are sampled by three. */
const LONG_NEEDLE = 7;
/** A needle is one bit of a table's byte. */
const MAX_NEEDLES = 8;
const MAX_STRIDE = 16;
const SLOT_BITS = 11;

function slotOf(word: number, mask: number): number {
  return Math.imul(word & mask, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

/**
 * Rules out most texts before a search, with no branch on their content. It samples words at a stride so short that
 * every occurrence of a needle covers one, and a table says which needles hold such a word. Undefined if the needles
 * are too short for that.
 */
export function sieveFor(candidates: readonly Uint8Array[]): Sieve | undefined {
  const needles = candidates.filter((needle) => needle.length >= SHORTEST_NEEDLE).slice(0, MAX_NEEDLES);
  if (needles.length === 0) return undefined;
  const shortest = Math.min(MAX_STRIDE, ...needles.map((needle) => needle.length));
  const sampleBytes = shortest >= LONG_NEEDLE ? 4 : 3;
  const stride = shortest - sampleBytes + 1;
  // A sample is the last bytes of a little-endian word.
  const mask = -1 << (32 - 8 * sampleBytes);
  const holders = new Uint8Array(2 ** SLOT_BITS);
  needles.forEach((needle, index) => {
    const padded = viewOf(Uint8Array.of(0, ...needle.subarray(0, shortest)));
    for (let at = padded.byteLength - 4, count = 0; count < stride; at--, count++)
      holders[slotOf(padded.getInt32(at, true), mask)] |= 1 << index;
  });
  const all = 2 ** needles.length - 1;
  let viewed: Uint8Array = holders;
  let words = viewOf(viewed);
  return (bytes, start, end) => {
    if (bytes !== viewed) words = viewOf((viewed = bytes));
    return sample(words, start + shortest - 4, end - 4, stride, mask, holders) === all;
  };
}

function sample(
  words: DataView,
  first: number,
  last: number,
  stride: number,
  mask: number,
  holders: Uint8Array,
): number {
  let seen = 0;
  for (let at = first; at <= last; at += 2 * stride) {
    const second = Math.min(last, at + stride);
    seen |= holders[slotOf(words.getInt32(at, true), mask)] | holders[slotOf(words.getInt32(second, true), mask)];
  }
  return seen;
}
