import { decodeUtf8, encodeUtf8 } from '../../utf8.js';
import { MONTH_NAMES } from '../calendar.js';
import type { DatetimeReader } from '../parse.js';
import type { Zone } from '../zone.js';
import { fitsLong } from '../../integer.js';
import { ParsedFields, slotOf } from './parsed-fields.js';
import { eraNames, namesOfWidth } from './printer.js';
import { patternTokens, type FieldToken, type PatternToken } from './tokens.js';
import { zoneTextMatcher } from './zone-text.js';

/** Returns the position after what it read, or FAILED. */
type Reader = (bytes: Uint8Array, at: number, end: number, fields: ParsedFields) => number;

const FAILED = -1;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const MOST_DIGITS = 19;
const LONGEST_ZONE_TEXT = 48;

function countDigits(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9) at++;
  return at - start;
}

function valueOfDigits(bytes: Uint8Array, start: number, count: number): number {
  let value = 0;
  for (let at = start; at < start + count; at++) value = value * 10 + bytes[at] - ZERO;
  return value;
}

/** The width of a field that always has the same number of digits, and 0 for any other token. */
function fixedWidth(token: PatternToken | undefined): number {
  if (token?.kind !== 'field') return 0;
  const { letter, count } = token;
  if (letter === 'D' || letter === 'S') return count === (letter === 'D' ? 3 : 1) ? count : 0;
  return count === 2 && 'yMLdHkKhms'.includes(letter) ? 2 : 0;
}

function fixedNumberReader(slot: number, width: number, base: number): Reader {
  return (bytes, at, end, fields) => {
    if (at + width > end || countDigits(bytes, at, at + width) < width) return FAILED;
    return fields.set(slot, base + valueOfDigits(bytes, at, width)) ? at + width : FAILED;
  };
}

/** Leaves `reserved` digits to the fixed fields that follow at once, as in `yyyyMMdd`. */
function numberReader({ letter, count }: FieldToken, reserved: number): Reader {
  const slot = slotOf(letter);
  const most = letter === 'D' && count === 2 ? 3 : MOST_DIGITS;
  // From `yyyy` on, a year has a plus sign exactly when it has more digits than letters.
  const padded = letter === 'y' && count >= 4;
  return (bytes, start, end, fields) => {
    const sign = start < end && (bytes[start] === MINUS || (padded && bytes[start] === PLUS)) ? bytes[start] : 0;
    const at = sign === 0 ? start : start + 1;
    const available = countDigits(bytes, at, Math.min(end, at + most + reserved));
    const width = Math.max(count, available - reserved);
    if (available < count || (padded && sign !== MINUS && width > count !== (sign === PLUS))) return FAILED;
    const value = valueOfDigits(bytes, at, width);
    if (sign === MINUS && value === 0) return FAILED;
    return fields.set(slot, sign === MINUS ? -value : value) ? at + width : FAILED;
  };
}

function fractionReader(most: number): Reader {
  const slot = slotOf('S');
  return (bytes, at, end, fields) => {
    const width = countDigits(bytes, at, Math.min(end, at + most));
    let nanos = valueOfDigits(bytes, at, width);
    for (let digit = width; digit < 9; digit++) nanos *= 10;
    return width > 0 && fields.set(slot, nanos) ? at + width : FAILED;
  };
}

function lowerCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
}

function textReader(text: string): Reader {
  const expected = encodeUtf8(text).map(lowerCase);
  return (bytes, at, end) => {
    if (at + expected.length > end) return FAILED;
    for (let index = 0; index < expected.length; index++) {
      if (lowerCase(bytes[at + index]) !== expected[index]) return FAILED;
    }
    return at + expected.length;
  };
}

function nameReader(letter: string, names: readonly string[], firstValue: number): Reader {
  const slot = slotOf(letter);
  const readers = names.map(textReader);
  return (bytes, at, end, fields) => {
    for (let index = 0; index < readers.length; index++) {
      const after = readers[index](bytes, at, end, fields);
      if (after !== FAILED) return fields.set(slot, firstValue + index) ? after : FAILED;
    }
    return FAILED;
  };
}

function zoneReader(token: FieldToken): Reader {
  const match = zoneTextMatcher(token);
  return (bytes, at, end, fields) => {
    const found = at < end && match(decodeUtf8(bytes, at, Math.min(end, at + LONGEST_ZONE_TEXT)));
    if (!found) return FAILED;
    fields.zone = found[0];
    return at + found[1];
  };
}

function fieldReader(token: FieldToken, following: readonly PatternToken[]): Reader {
  const { letter, count } = token;
  if (letter === 'G') return nameReader(letter, eraNames(count), 0);
  if (letter === 'a') return nameReader(letter, ['AM', 'PM'], 0);
  if (letter === 'S') return fractionReader(count);
  if ('ML'.includes(letter) && count > 2) return nameReader(letter, namesOfWidth(MONTH_NAMES, count), 1);
  if (slotOf(letter) < 0) return zoneReader(token);
  if (fixedWidth(token) > 0) return fixedNumberReader(slotOf(letter), count, letter === 'y' ? 2000 : 0);
  let reserved = 0;
  for (let index = 0; fixedWidth(following[index]) > 0; index++) reserved += fixedWidth(following[index]);
  return numberReader(token, reserved);
}

function optionalReader(read: Reader): Reader {
  return (bytes, at, end, fields) => {
    const { present, zone } = fields;
    const after = read(bytes, at, end, fields);
    if (after !== FAILED) return after;
    fields.present = present;
    fields.zone = zone;
    return at;
  };
}

function sequenceReader(tokens: readonly PatternToken[]): Reader {
  const readers = tokens.map((token, index) => {
    if (token.kind === 'field') return fieldReader(token, tokens.slice(index + 1));
    return token.kind === 'text' ? textReader(token.text) : optionalReader(sequenceReader(token.tokens));
  });
  return (bytes, at, end, fields) => {
    for (let index = 0; index < readers.length && at !== FAILED; index++) at = readers[index](bytes, at, end, fields);
    return at;
  };
}

/**
 * Reads timestamps in a pattern, and gives null for text that does not fit. Without a zone the result is the local
 * time, and a zone in the text is dropped.
 */
export function patternParser(pattern: string, zone: Zone | undefined, textMayOverride = true): DatetimeReader {
  const read = sequenceReader(patternTokens(pattern, zone ? 'parse' : 'parseNtz'));
  const fields = new ParsedFields();
  return (bytes, start, end) => {
    fields.clear();
    const local = read(bytes, start, end, fields) === end ? fields.resolve() : null;
    if (local === null) return null;
    const micros = zone ? ((textMayOverride && fields.zone) || zone).toInstant(local) : local;
    return fitsLong(micros) ? micros : null;
  };
}
