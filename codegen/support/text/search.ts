import { equalBytes } from '../utf8.js';

/** Gives the first position of a needle in `bytes` from `start` to `end`, or -1. */
export type Finder = (bytes: Uint8Array, start: number, end: number) => number;

/** For a needle that changes from row to row, where a table would not repay its making. */
export function findBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  needle: Uint8Array,
  needleStart: number,
  needleEnd: number,
): number {
  const length = needleEnd - needleStart;
  if (length === 0) return start;
  const first = needle[needleStart];
  for (let at = start; at <= end - length; at++) {
    if (bytes[at] === first && equalBytes(bytes, at, at + length, needle, needleStart, needleEnd)) return at;
  }
  return -1;
}

const SHORTEST_SAMPLED_NEEDLE = 3;
/** A place in the needle is one bit of a table's byte. */
const LONGEST_STRIDE = 8;
const PAIR_SLOTS = 1024;

const pairSlot = (bytes: Uint8Array, at: number): number => ((bytes[at] << 5) ^ bytes[at + 1]) & (PAIR_SLOTS - 1);

/**
 * Samples a pair of bytes at a stride so short that every occurrence covers a sample. A table says at which places of
 * the needle a pair stands, and mostly at none. Unlike the steps of Horspool's search, no load waits for the last.
 */
export function finderFor(needle: Uint8Array): Finder {
  const { length } = needle;
  if (length < SHORTEST_SAMPLED_NEEDLE) return (bytes, start, end) => findBytes(bytes, start, end, needle, 0, length);
  const stride = Math.min(length - 1, LONGEST_STRIDE);
  const placesOfPair = new Uint8Array(PAIR_SLOTS);
  for (let place = 0; place < stride; place++) placesOfPair[pairSlot(needle, place)] |= 1 << place;
  return (bytes, start, end) => {
    const lastStart = end - length;
    for (let at = start + stride - 1; at < lastStart + stride; at += stride) {
      for (let places = placesOfPair[pairSlot(bytes, at)]; places !== 0;) {
        const place = 31 - Math.clz32(places);
        const from = at - place;
        if (from <= lastStart && equalBytes(bytes, from, from + length, needle, 0, length)) return from;
        places ^= 1 << place;
      }
    }
    return -1;
  };
}

export const startsWith: BytesTest = (bytes, start, end, prefix, prefixStart, prefixEnd) => {
  const stop = start + prefixEnd - prefixStart;
  return stop <= end && equalBytes(bytes, start, stop, prefix, prefixStart, prefixEnd);
};

export const endsWith: BytesTest = (bytes, start, end, suffix, suffixStart, suffixEnd) => {
  const from = end - (suffixEnd - suffixStart);
  return from >= start && equalBytes(bytes, from, end, suffix, suffixStart, suffixEnd);
};

export type BytesTest = typeof equalBytes;
