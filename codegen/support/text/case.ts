import { type ByteSlice, decodeUtf8, SliceBuffer } from '../utf8.js';

const CASE_BIT = 0x20;
const LETTER_COUNT = 26;

type BytesMapping = (bytes: Uint8Array, start: number, end: number) => ByteSlice;

/** Flips the ASCII letters from `firstLetter` on. Other text goes through Unicode's full mapping, as in Spark. */
function prepareCaseMapping(firstLetter: number, mapText: (text: string) => string): BytesMapping {
  const result = new SliceBuffer();
  return (bytes, start, end) => {
    const target = result.clear().reserve(end - start);
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte >= 0x80) return result.appendText(mapText(decodeUtf8(bytes, start, end).toWellFormed()));
      target[at - start] = (byte - firstLetter) >>> 0 < LETTER_COUNT ? byte ^ CASE_BIT : byte;
    }
    result.end = end - start;
    return result;
  };
}

export const prepareUpper = (): BytesMapping => prepareCaseMapping('a'.charCodeAt(0), (text) => text.toUpperCase());
export const prepareLower = (): BytesMapping => prepareCaseMapping('A'.charCodeAt(0), (text) => text.toLowerCase());
