/** Walks UTF-8 by character. As in Spark, a character's width follows from its first byte, valid or not. */
import { type ByteSlice, NO_BYTES } from '../utf8.js';

export const SPACE = 0x20;

export function characterWidth(lead: number): number {
  return lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 1;
}

export function countCharacters(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] < 0x80) at++;
  let count = at - start;
  for (; at < end; count++) at += characterWidth(bytes[at]);
  return count;
}

/** The position `count` characters after `start`, or `end` if the text is shorter. */
export function skipCharacters(bytes: Uint8Array, start: number, end: number, count: number): number {
  let at = start;
  for (; count > 0 && at < end; count--) at += characterWidth(bytes[at]);
  return Math.min(at, end);
}

/** The start of the character that ends at `at`. */
export function previousCharacter(bytes: Uint8Array, start: number, at: number): number {
  let lead = at - 1;
  while (lead > start && at - lead < 4 && (bytes[lead] & 0xc0) === 0x80) lead--;
  return characterWidth(bytes[lead]) >= at - lead ? lead : at - 1;
}

/** What counts as one position: a character in a STRING, a byte in a BINARY. */
export interface Units {
  readonly count: typeof countCharacters;
  readonly skip: typeof skipCharacters;
}

export const CHARACTERS: Units = { count: countCharacters, skip: skipCharacters };
export const BYTES: Units = {
  count: (_bytes, start, end) => end - start,
  skip: (_bytes, start, end, count) => Math.min(end, start + Math.max(count, 0)),
};

/** A result that points into an argument's bytes, so that nothing is copied. */
export class SliceView implements ByteSlice {
  bytes = NO_BYTES;
  start = 0;
  end = 0;

  show(bytes: Uint8Array, start: number, end: number): this {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    return this;
  }
}

/** SQL's SUBSTRING: positions count from 1, and from the end when negative. */
export function prepareSubstring({ count, skip }: Units) {
  const view = new SliceView();
  return (bytes: Uint8Array, start: number, end: number, position: number, length: number): ByteSlice => {
    const offset = position > 0 ? position - 1 : position < 0 ? count(bytes, start, end) + position : 0;
    const first = skip(bytes, start, end, offset);
    const wanted = length + Math.min(offset, 0);
    return view.show(bytes, first, wanted >= end - first ? end : skip(bytes, first, end, wanted));
  };
}
