// Finds the top-level values of lines that each hold one object in standard JSON. Any other line is irregular, and
// left to JsonScanner. Each step takes a position, and returns the next one or FAILED.
import {
  capacity,
  clearCells,
  columnCount,
  findAny,
  firstCellOf,
  isNullCell,
  Kind,
  limit,
  setCell,
  setConsumed,
  setRecord,
  text,
  UNWANTED,
} from './cells';
import { findColumn } from './json-names';

const enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Colon = 0x3a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerA = 0x61,
  LowerE = 0x65,
  LowerU = 0x75,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

const FAILED: usize = 0;
const DEEPEST = 100;
const LOWER_CASE_BIT = 0x20;
/** The last four letters of each word, as one little-endian integer. */
const TRUE = 0x65757274;
const ALSE = 0x65736c61;
const NULL = 0x6c6c756e;
const LETTER_F = 0x66;
/** The letters that may follow a backslash, but for u: " \ / b f n r t. */
const ESCAPE_LETTERS = i8x16(
  0x22,
  0x5c,
  0x2f,
  0x62,
  0x66,
  0x6e,
  0x72,
  0x74,
  0x22,
  0x22,
  0x22,
  0x22,
  0x22,
  0x22,
  0x22,
  0x22,
);

/** The kind of the value that was skipped last. */
let kind = Kind.Null;

/**
 * Returns the number of records. `names` has been through `indexJsonNames`. The byte at the limit
 * must be a line feed, which ends every step.
 */
export function splitJsonLines(from: usize, isLast: bool, names: usize, allowsOtherNames: bool): i32 {
  let row = 0;
  let at = text + from;
  while (row < capacity && at < limit) {
    const start = skipBlanks(at);
    const after = endsLine(start) ? start : splitObject(start, row, names, allowsOtherNames);
    const isRegular = after !== FAILED && endsLine(skipBlanks(after));
    const end = isRegular ? skipBlanks(after) : findAny(start, Byte.LineFeed, Byte.LineFeed, Byte.Return);
    if (end >= limit && !isLast) break;
    if (end > start) setRecord(row++, at, end, !isRegular);
    at = end + 1;
  }
  setConsumed(at);
  return row;
}

function byteAt(at: usize): i32 {
  return load<u8>(at);
}

function endsLine(at: usize): bool {
  return byteAt(at) === Byte.LineFeed || byteAt(at) === Byte.Return;
}

function skipBlanks(at: usize): usize {
  while (byteAt(at) === Byte.Space || byteAt(at) === Byte.Tab) at++;
  return at;
}

function splitObject(at: usize, row: i32, names: usize, allowsOtherNames: bool): usize {
  if (byteAt(at) !== Byte.OpenBrace) return FAILED;
  clearCells(row, 0);
  let expected = 0;
  do {
    const name = skipBlanks(at + 1);
    if (byteAt(name) === Byte.CloseBrace && byteAt(at) === Byte.OpenBrace) return name + 1;
    const nameEnd = skipString(name);
    if (nameEnd === FAILED || kind !== Kind.Text) return FAILED;
    const column = findColumn(names, name + 1, nameEnd - name - 2, expected);
    if (column < columnCount) expected = column + 1;
    else if (!allowsOtherNames) return FAILED;
    const start = skipColon(nameEnd);
    const end = start === FAILED ? FAILED : skipValue(start, 0);
    const first = firstCellOf(column);
    // A name that is repeated needs the general rules for values that do not fit.
    if (end === FAILED || (first !== UNWANTED && !isNullCell(first + row))) return FAILED;
    const quotes: usize = kind === Kind.Text ? 1 : 0;
    if (first !== UNWANTED) setCell(first + row, kind, start + quotes, end - quotes);
    at = skipBlanks(end);
  } while (byteAt(at) === Byte.Comma);
  return byteAt(at) === Byte.CloseBrace ? at + 1 : FAILED;
}

function skipColon(at: usize): usize {
  at = skipBlanks(at);
  return byteAt(at) === Byte.Colon ? skipBlanks(at + 1) : FAILED;
}

function skipValue(at: usize, depth: i32): usize {
  const first = byteAt(at);
  if (first === Byte.Quote) return skipString(at);
  if (first < Byte.Colon) return skipNumber(at);
  if (first === Byte.OpenBrace || first === Byte.OpenBracket)
    return depth < DEEPEST ? skipContainer(at, depth + 1) : FAILED;
  const isFalse = first === LETTER_F && load<i32>(at, 1) === ALSE;
  kind = isFalse ? Kind.False : load<i32>(at) === TRUE ? Kind.True : Kind.Null;
  return isFalse ? at + 5 : load<i32>(at) === TRUE || load<i32>(at) === NULL ? at + 4 : FAILED;
}

function skipContainer(at: usize, depth: i32): usize {
  const isObject = byteAt(at) === Byte.OpenBrace;
  const closer = isObject ? Byte.CloseBrace : Byte.CloseBracket;
  at = skipBlanks(at + 1);
  for (let more = byteAt(at) !== closer; more;) {
    if (isObject) at = skipString(at);
    if (isObject && at !== FAILED) at = skipColon(at);
    if (at !== FAILED) at = skipValue(at, depth);
    if (at === FAILED) return FAILED;
    at = skipBlanks(at);
    more = byteAt(at) === Byte.Comma;
    if (more) at = skipBlanks(at + 1);
  }
  kind = isObject ? Kind.Object : Kind.Array;
  return byteAt(at) === closer ? at + 1 : FAILED;
}

function skipString(at: usize): usize {
  if (byteAt(at++) !== Byte.Quote) return FAILED;
  kind = Kind.Text;
  while (at !== FAILED) {
    const bytes = v128.load(at);
    const marks = v128.or(
      i8x16.eq(bytes, i8x16.splat(u8(Byte.Quote))),
      i8x16.eq(bytes, i8x16.splat(u8(Byte.Backslash))),
    );
    const found = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(u8(Byte.Space)))));
    at += ctz(found | (1 << 16));
    if (found === 0) continue;
    if (byteAt(at) === Byte.Quote) return at + 1;
    at = skipEscape(at);
  }
  return FAILED;
}

function skipEscape(at: usize): usize {
  if (byteAt(at) !== Byte.Backslash) return FAILED;
  kind = Kind.EscapedText;
  if (byteAt(at + 1) !== Byte.LowerU)
    return v128.any_true(i8x16.eq(v128.load8_splat(at + 1), ESCAPE_LETTERS)) ? at + 2 : FAILED;
  for (let digit = at + 2; digit < at + 6; digit++) {
    if (!isDigit(digit) && u32((byteAt(digit) | LOWER_CASE_BIT) - Byte.LowerA) >= 6) return FAILED;
  }
  return at + 6;
}

function isDigit(at: usize): bool {
  return u32(byteAt(at) - Byte.Zero) < 10;
}

function skipDigits(at: usize): usize {
  if (!isDigit(at)) return FAILED;
  while (isDigit(at)) at++;
  return at;
}

function skipNumber(at: usize): usize {
  if (byteAt(at) === Byte.Minus) at++;
  const whole = byteAt(at) === Byte.Zero ? at + 1 : skipDigits(at);
  if (whole === FAILED) return FAILED;
  at = byteAt(whole) === Byte.Point ? skipDigits(whole + 1) : whole;
  if (at !== FAILED && (byteAt(at) | LOWER_CASE_BIT) === Byte.LowerE) {
    at = skipDigits(byteAt(at + 1) === Byte.Plus || byteAt(at + 1) === Byte.Minus ? at + 2 : at + 1);
  }
  kind = at === whole ? Kind.Integer : Kind.Float;
  return at;
}
