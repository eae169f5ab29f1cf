// Splits a run of regular CSV records in two passes with few branches: one lists all delimiters and line ends, 64 bytes
// at a time, and one picks each wanted column's cells from that list. A record is regular if it has a cell for every
// column, and quotes only around whole cells that hold no escape and no line end.
import {
  capacity,
  columnCount,
  ends,
  firstCellOf,
  Kind,
  kinds,
  limit,
  setCell,
  setRecord,
  starts,
  text,
  UNWANTED,
} from './cells';
import { dialect, isSimpleDialect, setText, SPACE } from './csv-dialect';

const BLOCK_BYTES: usize = 64;
const MOST_MARKS = 2048;
/** The position of each delimiter and line end outside quotes, after that of the byte before the run. */
const MARKS = memory.data(4 * (MOST_MARKS + 128), 16);
/** By record of the run: the address of the mark before it. */
const FIRST_MARKS = memory.data(4 * (MOST_MARKS + 128), 16);

/** Where the last run ended. */
export let runEnd: usize = 0;
let hasQuotes = false;

export function suitsRuns(): bool {
  const delimiter: i32 = load<u8>(dialect.delimiter);
  return (
    isSimpleDialect() &&
    columnCount <= MOST_MARKS / 4 &&
    hasNoOtherRole(delimiter) &&
    delimiter !== dialect.quote &&
    (dialect.quote === dialect.escape || hasNoOtherRole(dialect.quote)) &&
    dialect.quote !== dialect.lineEnd &&
    dialect.quote !== dialect.otherLineEnd &&
    dialect.escape !== dialect.lineEnd &&
    dialect.escape !== dialect.otherLineEnd
  );
}

function hasNoOtherRole(byte: i32): bool {
  return (
    byte < 0 ||
    (byte !== dialect.lineEnd &&
      byte !== dialect.otherLineEnd &&
      byte !== dialect.escape &&
      byte !== dialect.escapeOfEscape)
  );
}

/** Takes regular records from `at` on as the rows from `firstRow` on, and returns their number. */
export function splitRun(at: usize, firstRow: i32): i32 {
  const count = findRecords(at, firstRow);
  for (let column = 0; column < columnCount && count > 0; column++) {
    const first = firstCellOf(column);
    if (first === UNWANTED) continue;
    if (hasQuotes || dialect.nullValueLength > 0) pickCells(column, first + firstRow, count);
    else pickBareCells(column, first + firstRow, count);
  }
  return count;
}

function findRecords(at: usize, firstRow: i32): i32 {
  const delimiter = v128.load8_splat(dialect.delimiter);
  const lineEnd = i8x16.splat(u8(dialect.lineEnd));
  const otherLineEnd = i8x16.splat(u8(dialect.otherLineEnd));
  const quote = i8x16.splat(u8(dialect.quote));
  const escape = i8x16.splat(u8(dialect.escape));
  const escapeOfEscape = i8x16.splat(u8(dialect.escapeOfEscape));
  let count = 0;
  let firstMark = MARKS;
  let nextMark = MARKS + 4;
  // What the last block ended with: all bits if inside quotes, and one bit after a mark or after a closing quote.
  let wasInside: u64 = 0;
  let followsMark: u64 = 1;
  let followsClosing: u64 = 0;
  let faults: u64 = 0;
  store<u32>(MARKS, at - 1 - text);
  hasQuotes = false;
  for (
    let block = at;
    faults === 0 && block + BLOCK_BYTES <= limit && nextMark < MARKS + 4 * MOST_MARKS;
    block += BLOCK_BYTES
  ) {
    let lineEnds = inline.always(bitsOfEither(block, lineEnd, otherLineEnd));
    let marks = lineEnds | inline.always(bitsOf(block, delimiter));
    const quotes = dialect.quote < 0 ? 0 : inline.always(bitsOf(block, quote));
    if ((quotes | wasInside | followsClosing) !== 0) {
      const inside = inline.always(runningParity(quotes)) ^ wasInside;
      const closing = quotes & ~inside;
      const escapes = inline.always(bitsOfEither(block, escape, escapeOfEscape));
      marks &= ~inside;
      faults =
        (inside & (lineEnds | (escapes & ~quotes))) |
        (inside & quotes & ~((marks << 1) | followsMark)) |
        (((closing << 1) | followsClosing) & ~marks);
      lineEnds &= ~faults & (faults - 1);
      wasInside = u64(i64(inside) >> 63);
      followsClosing = closing >> 63;
      hasQuotes = true;
    }
    followsMark = marks >> 63;
    inline.always(listMarks(marks, block - text, nextMark));
    for (; lineEnds !== 0; lineEnds &= lineEnds - 1) {
      const end = block + usize(ctz(lineEnds));
      const lastMark = nextMark + 4 * usize(popcnt(marks & ~lineEnds & (lineEnds - 1)));
      if (end > at) {
        if (lastMark - firstMark !== usize(4 * columnCount) || firstRow + count === capacity || mayHoldNoData(at)) {
          runEnd = at;
          return count;
        }
        store<usize>(FIRST_MARKS + 4 * count, firstMark);
        inline.always(setRecord(firstRow + count++, at, end, false));
      }
      firstMark = lastMark;
      at = end + 1;
    }
    nextMark += 4 * usize(popcnt(marks));
  }
  runEnd = at;
  return count;
}

/** Whether a record that begins here may be a comment or blank. */
function mayHoldNoData(at: usize): bool {
  const first: i32 = load<u8>(at);
  if (first === dialect.comment || first <= i32(SPACE)) return true;
  return dialect.skipsEmptyRows !== 0 && (first === dialect.quote || first === i32(load<u8>(dialect.delimiter)));
}

/** Writes eight at a time, so that the loop's length seldom varies. What it writes past the last mark is never read. */
function listMarks(marks: u64, position: usize, target: usize): void {
  do {
    store<u32>(target, position + usize(ctz(marks)));
    store<u32>(target, position + usize(ctz((marks &= marks - 1))), 4);
    store<u32>(target, position + usize(ctz((marks &= marks - 1))), 8);
    store<u32>(target, position + usize(ctz((marks &= marks - 1))), 12);
    store<u32>(target, position + usize(ctz((marks &= marks - 1))), 16);
    store<u32>(target, position + usize(ctz((marks &= marks - 1))), 20);
    store<u32>(target, position + usize(ctz((marks &= marks - 1))), 24);
    store<u32>(target, position + usize(ctz((marks &= marks - 1))), 28);
    marks &= marks - 1;
    target += 32;
  } while (marks !== 0);
}

/** A bit for each byte of the block that is the wanted one. */
function bitsOf(block: usize, wanted: v128): u64 {
  const first = i8x16.bitmask(i8x16.eq(v128.load(block), wanted));
  const second = i8x16.bitmask(i8x16.eq(v128.load(block, 16), wanted));
  const third = i8x16.bitmask(i8x16.eq(v128.load(block, 32), wanted));
  const fourth = i8x16.bitmask(i8x16.eq(v128.load(block, 48), wanted));
  return u64(u32(first | (second << 16))) | (u64(u32(third | (fourth << 16))) << 32);
}

function bitsOfEither(block: usize, one: v128, other: v128): u64 {
  const first = inline.always(eitherIn(v128.load(block), one, other));
  const second = inline.always(eitherIn(v128.load(block, 16), one, other));
  const third = inline.always(eitherIn(v128.load(block, 32), one, other));
  const fourth = inline.always(eitherIn(v128.load(block, 48), one, other));
  return u64(u32(first | (second << 16))) | (u64(u32(third | (fourth << 16))) << 32);
}

function eitherIn(bytes: v128, one: v128, other: v128): i32 {
  return i8x16.bitmask(v128.or(i8x16.eq(bytes, one), i8x16.eq(bytes, other)));
}

/** Each bit says whether an odd number of bits is set up to it: from an opening quote to just before its closing one. */
function runningParity(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** Where no cell has quotes, and only an empty one is null. */
function pickBareCells(column: i32, firstCell: i32, count: i32): void {
  const firstStart = starts + 4 * firstCell;
  const firstEnd = ends + 4 * firstCell;
  const firstKind = kinds + firstCell;
  for (let record = 0; record < count; record++) {
    const mark = load<usize>(FIRST_MARKS + 4 * record) + 4 * column;
    const start = load<u32>(mark) + 1;
    const end = load<u32>(mark, 4);
    store<u32>(firstStart + 4 * record, start);
    store<u32>(firstEnd + 4 * record, end);
    store<u8>(firstKind + record, select<i32>(Kind.Null, Kind.Text, start === end));
  }
}

function pickCells(column: i32, firstCell: i32, count: i32): void {
  const quote = dialect.quote;
  for (let record = 0; record < count; record++) {
    const mark = load<usize>(FIRST_MARKS + 4 * record) + 4 * column;
    const start = text + load<usize>(mark) + 1;
    const end = text + load<usize>(mark, 4);
    const quoteBytes = usize(i32(load<u8>(start)) === quote);
    if (quoteBytes === 1 && end - start === 2) setCell(firstCell + record, Kind.EscapedText, start, end);
    else inline.always(setText(firstCell + record, start + quoteBytes, end - quoteBytes));
  }
}
