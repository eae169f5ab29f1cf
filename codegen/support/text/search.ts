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

const LONGEST_SHIFT = 255;
const SHORTEST_SKIPPING_NEEDLE = 3;

/** Horspool's search: the byte under the needle's end tells how far the needle can move. */
export function finderFor(needle: Uint8Array): Finder {
  const { length } = needle;
  if (length < SHORTEST_SKIPPING_NEEDLE) return (bytes, start, end) => findBytes(bytes, start, end, needle, 0, length);
  const last = length - 1;
  const shifts = new Uint8Array(256).fill(Math.min(length, LONGEST_SHIFT));
  for (let index = 0; index < last; index++) shifts[needle[index]] = Math.min(last - index, LONGEST_SHIFT);
  const lastByte = needle[last];
  return (bytes, start, end) => {
    for (let at = start + last; at < end;) {
      const byte = bytes[at];
      if (byte === lastByte && equalBytes(bytes, at - last, at, needle, 0, last)) return at - last;
      at += shifts[byte];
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
