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

/** The letters whose title case is not the start of their upper case. */
const DIGRAPHS = /^[Ǆ-ǌǱ-ǳ]/;
const DIGRAPH_TITLES = 'ǅǈǋǲ';
const GEORGIAN = /^[\u10d0-\u10ff]/;

function titleCase(letter: string): string {
  const upper = letter.toUpperCase();
  if (DIGRAPHS.test(letter)) return [...DIGRAPH_TITLES].find((title) => title.toUpperCase() === upper) as string;
  const [first, ...rest] = GEORGIAN.test(letter) ? letter : upper;
  return first + rest.join('').toLowerCase();
}

export function capitalizeWords(text: string): string {
  // The whole word is lowered at once, since the form of a Greek sigma depends on the letters before it.
  return text.replace(
    /([^ ])[^ ]*/gu,
    (word, first: string) => titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length),
  );
}
