// Where the CSV and JSON splitters put what they find: see lines/cell-table.ts.

/** The same numbers as JsonKind. */
export const enum Kind {
  Object,
  Array,
  Text,
  EscapedText,
  Integer,
  Float,
  True,
  False,
  Null,
}

export const UNWANTED = -1;

/** The text, to which all stored positions are relative, and its end. */
export let text: usize = 0;
export let limit: usize = 0;
export let capacity = 0;
export let columnCount = 0;
/** By column: the index of its first cell, or UNWANTED. */
let firstCells: usize = 0;
export let starts: usize = 0;
export let ends: usize = 0;
export let kinds: usize = 0;
/** By row: the record's start and end. */
let records: usize = 0;
let irregular: usize = 0;
let consumed: usize = 0;

export function useCells(
  textAt: usize,
  length: usize,
  rowCapacity: i32,
  columns: i32,
  firstCellsAt: usize,
  startsAt: usize,
  endsAt: usize,
  kindsAt: usize,
  recordsAt: usize,
  irregularAt: usize,
): void {
  text = textAt;
  limit = textAt + length;
  capacity = rowCapacity;
  columnCount = columns;
  firstCells = firstCellsAt;
  starts = startsAt;
  ends = endsAt;
  kinds = kindsAt;
  records = recordsAt;
  irregular = irregularAt;
}

export function firstCellOf(column: i32): i32 {
  return column < columnCount ? load<i32>(firstCells + 4 * column) : UNWANTED;
}

export function setCell(cell: i32, kind: Kind, start: usize, end: usize): void {
  store<u8>(kinds + cell, kind);
  store<u32>(starts + 4 * cell, start - text);
  store<u32>(ends + 4 * cell, end - text);
}

export function isNullCell(cell: i32): bool {
  return load<u8>(kinds + cell) === Kind.Null;
}

export function clearCells(row: i32, fromColumn: i32): void {
  for (let column = fromColumn; column < columnCount; column++) {
    const first = firstCellOf(column);
    if (first !== UNWANTED) store<u8>(kinds + first + row, Kind.Null);
  }
}

export function setRecord(row: i32, start: usize, end: usize, isIrregular: bool): void {
  store<u32>(records + 8 * row, start - text);
  store<u32>(records + 8 * row, end - text, 4);
  store<bool>(irregular + row, isIrregular);
  if (isIrregular) clearCells(row, 0);
}

export function setConsumed(end: usize): void {
  consumed = min(end, limit) - text;
}

export function consumedEnd(): usize {
  return consumed;
}

/** The position of the first of three bytes, or else the limit. */
export function findAny(at: usize, first: i32, second: i32, third: i32): usize {
  const firsts = i8x16.splat(u8(first));
  const seconds = i8x16.splat(u8(second));
  const thirds = i8x16.splat(u8(third));
  for (; at < limit; at += 16) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(
      v128.or(v128.or(i8x16.eq(bytes, firsts), i8x16.eq(bytes, seconds)), i8x16.eq(bytes, thirds)),
    );
    if (found !== 0) return min(at + ctz(found), limit);
  }
  return limit;
}

export function sameBytes(left: usize, right: usize, length: usize): bool {
  for (; length >= 8; length -= 8, left += 8, right += 8) if (load<u64>(left) !== load<u64>(right)) return false;
  return ((load<u64>(left) ^ load<u64>(right)) & ((u64(1) << u64(8 * length)) - 1)) === 0;
}
