/** Java's meaning of the dot, the anchors and the word boundary, which all differ from JavaScript's. */
import { shorthandSet } from './properties.js';
import type { PatternReader } from './reader.js';

const TERMINATORS = String.raw`\n\r\x85\u2028\u2029`;
const OUTSIDE_CRLF = String.raw`(?!(?<=\r)\n)`;

export function dotSource({ flags }: PatternReader): string {
  return flags.has('s') ? String.raw`[\s\S]` : flags.has('d') ? String.raw`[^\n]` : `[^${TERMINATORS}]`;
}

/** `\Z`: the end, or before a line break that ends the text. */
export function finalEndSource({ flags }: PatternReader): string {
  return flags.has('d') ? String.raw`(?=\n?$)` : String.raw`(?=(?:\r\n|[${TERMINATORS}])?$)${OUTSIDE_CRLF}`;
}

export function dollarSource(reader: PatternReader): string {
  if (!reader.flags.has('m')) return finalEndSource(reader);
  return reader.flags.has('d') ? String.raw`(?=\n|$)` : `(?=[${TERMINATORS}]|$)${OUTSIDE_CRLF}`;
}

export function caretSource({ flags }: PatternReader): string {
  if (!flags.has('m')) return '^';
  return flags.has('d') ? String.raw`(?<=^|\n)(?!$)` : `(?<=^|[${TERMINATORS}])${OUTSIDE_CRLF}(?!$)`;
}

/** As in Java 17, letters and digits of every script count as a word's, though `\w` does not match them. */
export function boundarySource(isBoundary: boolean, reader: PatternReader): string {
  const word = `[${reader.flags.has('U') ? shorthandSet('w', reader) : String.raw`\p{L}\p{Nd}\p{Mn}_`}]`;
  const [afterWord, afterOther] = isBoundary ? '!=' : '=!';
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}
