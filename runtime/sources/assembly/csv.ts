// Finds CSV's records and cells. It follows CsvSplitter, to which it leaves escapes and irregular records.
import {
  capacity,
  clearCells,
  columnCount,
  findAny,
  firstCellOf,
  Kind,
  limit,
  sameBytes,
  setCell,
  setConsumed,
  setRecord,
  text,
  UNWANTED,
} from './cells';
import { dialect, isSimpleDialect, setText, SPACE } from './csv-dialect';
import { runEnd, splitRun, suitsRuns } from './csv-runs';

const RETURN = 0x0d;
/** In records. */
const LONGEST_PAUSE = 64;

/** Of the record that is being split. */
let column = 0;
let isIrregular = false;
let quotedKind = Kind.Text;
let closingQuote: usize = 0;

/** Returns the number of records. One that may go on past the text is left for later, unless the text is the last. */
export function splitCsv(from: usize, isLast: bool): i32 {
  let row = 0;
  let at = text + from;
  let nextRun = suitsRuns() ? 0 : capacity;
  let pause = 1;
  while (row < capacity && at < limit) {
    if (endsLine(at)) {
      at++;
      continue;
    }
    if (row >= nextRun) {
      const count = splitRun(at, row);
      row += count;
      at = runEnd;
      // Where few records are regular, trying for runs would cost more than it saves.
      pause = count > 1 ? 1 : min(2 * pause, LONGEST_PAUSE);
      nextRun = row + pause;
      continue;
    }
    const isComment = byteAt(at) === dialect.comment;
    const end = isComment ? findLineEnd(at) : splitRecord(at, row);
    if (end === limit && !isLast) break;
    if (!isComment && !isBlank(at, end)) setRecord(row++, at, end, isIrregular);
    at = end + 1;
  }
  setConsumed(at);
  return row;
}

function byteAt(at: usize): i32 {
  return load<u8>(at);
}

function endsLine(at: usize): bool {
  return at >= limit || byteAt(at) === dialect.lineEnd || byteAt(at) === dialect.otherLineEnd;
}

function startsDelimiter(at: usize): bool {
  return at + dialect.delimiterLength <= limit && sameBytes(at, dialect.delimiter, dialect.delimiterLength);
}

function findLineEnd(at: usize): usize {
  return findAny(at, dialect.lineEnd, dialect.lineEnd, dialect.otherLineEnd);
}

function findCellEnd(at: usize): usize {
  do {
    at = findAny(at, byteAt(dialect.delimiter), dialect.lineEnd, dialect.otherLineEnd) + 1;
  } while (dialect.delimiterLength > 1 && !endsLine(at - 1) && !startsDelimiter(at - 1));
  return at - 1;
}

function skipBlanks(at: usize): usize {
  while (load<u8>(at) <= SPACE && !endsLine(at) && !startsDelimiter(at)) at++;
  return at;
}

function isBlank(at: usize, end: usize): bool {
  if (dialect.multiLine && !dialect.skipsEmptyRows) return false;
  for (; at < end; at++) {
    const isMarkup = byteAt(at) === byteAt(dialect.delimiter) || byteAt(at) === dialect.quote;
    if (load<u8>(at) > SPACE && !(isMarkup && dialect.skipsEmptyRows)) return false;
  }
  return true;
}

/** Returns the position of the record's line end. */
function splitRecord(at: usize, row: i32): usize {
  isIrregular = false;
  column = 0;
  const isSimple = isSimpleDialect();
  for (; ; at += dialect.delimiterLength) {
    if (isSimple && byteAt(at) !== dialect.quote) at = splitPlainCells(at, row);
    const start = dialect.trimsLeading ? skipBlanks(at) : at;
    const isQuoted = start < limit && byteAt(start) === dialect.quote;
    at = findCellEnd(isQuoted ? skipQuoted(start) : start);
    const first = firstCellOf(column++);
    if (first !== UNWANTED) {
      if (!isQuoted) setText(first + row, start, dialect.trimsTrailing ? trimmedEnd(start, at) : at);
      else if (quotedKind === Kind.Text) setText(first + row, start + 1, closingQuote);
      else setCell(first + row, Kind.EscapedText, start, at);
    }
    if (endsLine(at)) break;
  }
  if (column < columnCount) clearCells(row, column);
  if (column !== columnCount && dialect.checksWidth) isIrregular = true;
  return at;
}

/** Takes the cells that end before the next quote or line end, 64 bytes at a time. Returns the next cell's start. */
function splitPlainCells(at: usize, row: i32): usize {
  const delimiter = v128.load8_splat(dialect.delimiter);
  const quote = i8x16.splat(u8(dialect.quote));
  const lineEnd = i8x16.splat(u8(dialect.lineEnd));
  const otherLineEnd = i8x16.splat(u8(dialect.otherLineEnd));
  let next = column;
  let stops: u64 = 0;
  for (let block = at; stops === 0 && block + 64 <= limit; block += 64) {
    let delimiters: u64 = 0;
    for (let lane = 0; lane < 64; lane += 16) {
      const bytes = v128.load(block + lane);
      const isStop = v128.or(i8x16.eq(bytes, quote), v128.or(i8x16.eq(bytes, lineEnd), i8x16.eq(bytes, otherLineEnd)));
      stops |= u64(i8x16.bitmask(isStop)) << lane;
      delimiters |= u64(i8x16.bitmask(i8x16.eq(bytes, delimiter))) << lane;
    }
    for (delimiters &= ~stops & (stops - 1); delimiters !== 0; delimiters &= delimiters - 1) {
      const end = block + usize(ctz(delimiters));
      const first = firstCellOf(next++);
      if (first !== UNWANTED) setText(first + row, at, end);
      at = end + 1;
    }
  }
  column = next;
  return at;
}

function trimmedEnd(start: usize, end: usize): usize {
  while (end > start && load<u8>(end - 1) <= SPACE) end--;
  return end;
}

/** Returns the position from which delimiters count again. */
function skipQuoted(start: usize): usize {
  quotedKind = Kind.Text;
  for (let at = findInQuotes(start + 1); at < limit; at = findInQuotes(at + 1)) {
    const byte = byteAt(at);
    const next = at + 1 < limit ? byteAt(at + 1) : -2;
    if (
      (byte === dialect.escape && next === dialect.quote) ||
      (byte === dialect.escapeOfEscape && next === dialect.escape)
    ) {
      quotedKind = Kind.EscapedText;
      at++;
    } else if (byte === dialect.quote) {
      const after = skipBlanks(at + 1);
      if (endsLine(after) || startsDelimiter(after)) {
        closingQuote = at;
        if (at === start + 1) quotedKind = Kind.EscapedText;
        return after;
      }
      isIrregular = true;
      if (!dialect.keepsStrayQuotes) return at;
    } else if (endsLine(at) && !dialect.multiLine) {
      isIrregular = true;
      return at;
    } else if (byte === RETURN) quotedKind = Kind.EscapedText;
  }
  isIrregular = true;
  return limit;
}

/** The next byte that may have a meaning inside quotes. */
function findInQuotes(at: usize): usize {
  for (; at < limit; at += 16) {
    const bytes = v128.load(at);
    const escapes = v128.or(matches(bytes, dialect.escape), matches(bytes, dialect.escapeOfEscape));
    const lineEnds = v128.or(matches(bytes, dialect.lineEnd), matches(bytes, dialect.otherLineEnd));
    const found = i8x16.bitmask(v128.or(matches(bytes, dialect.quote), v128.or(escapes, lineEnds)));
    if (found !== 0) return at + ctz(found);
  }
  return limit;
}

function matches(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(u8(byte)));
}
