import type { Batch, Column } from '../../../codegen/layout/column.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import { BINARY, type DataType } from '../../../compiler/types/data-type.js';
import { gatherInt32, identityRows } from '../../columns/arrays.js';
import { RowPicker } from '../../columns/select.js';
import { type Digit, digitsOf } from './digits.js';
import { textCodesOf } from './text-codes.js';

const MIN_RANKED_ROWS = 1024;
const INSERTION_SORT_ROWS = 48;
const WIDE_RADIX_ROWS = 4096;
const WIDE_RADIX_BITS = 11;

/**
 * The batch's rows in order; ties keep theirs. It sorts by one digit of the key, then each run of ties by the next.
 * Only the first `limit` rows are sure to be in order.
 */
export function sortRows(
  batch: Batch,
  types: readonly DataType[],
  keys: readonly SortKey[],
  limit = Infinity,
): Int32Array {
  const digits: Digit[] = [];
  let keysTaken = 0;
  // A key is prepared only if rows still tie on those before it.
  const digitAt = (position: number): Digit | undefined => {
    if (position === digits.length && keysTaken < keys.length) {
      const key = keys[keysTaken++];
      digits.push(...digitsOf(rankedIfRepetitive(batch.columns[key.column]), types[key.column], key));
    }
    return digits[position];
  };
  return sortByDigits(batch.rowCount, digitAt, limit);
}

/** Text with few distinct values sorts far quicker by their ranks, which are one digit however long the text is. */
function rankedIfRepetitive(column: Column): Column {
  const { length, nulls } = column;
  const found = column.layout === 'bytes' && length >= MIN_RANKED_ROWS && textCodesOf(column, length >> 3);
  if (!found) return column;
  const { codes, firstRows } = found;
  const distinct = new RowPicker().pick({ ...column, nulls: null }, firstRows);
  const [digit] = digitsOf(distinct, BINARY, { column: 0, ascending: true, nullsFirst: true });
  const ranks = new Int32Array(firstRows.length);
  sortByDigits(firstRows.length, (position) => (position === 0 ? digit : undefined), Infinity).forEach(
    (code, rank) => (ranks[code] = rank),
  );
  gatherInt32(ranks, codes, length, codes, 0);
  return { layout: 'int32', length, nulls, values: codes };
}

function sortByDigits(rowCount: number, digitAt: (position: number) => Digit | undefined, limit: number): Int32Array {
  const rows = identityRows(rowCount).slice();
  if (rowCount < 2 || !digitAt(0)) return rows;
  const sorter = new DigitSorter(rows);
  const { values } = sorter;
  // Four numbers for each run that waits: its start and end, its digit, and its depth in a string.
  const pending = [0, rowCount | 0, 0, 0];
  while (pending.length > 0) {
    const depth = pending.pop() as number;
    const position = pending.pop() as number;
    const end = pending.pop() as number;
    const start = pending.pop() as number;
    const digit = digitAt(position) as Digit;
    digit.fill(rows, start, end, values, depth);
    sorter.sort(start, end);
    for (let from = start, to = start + 1; from < end && from < limit; from = to++) {
      while (to < end && values[to] === values[from]) to++;
      if (to - from === 1) continue;
      if (digit.goesDeeper?.(values[from])) pending.push(from, to, position, depth + 1);
      else if (digitAt(position + 1)) pending.push(from, to, position + 1, 0);
    }
  }
  return rows;
}

/** Sorts ranges of rows by unsigned 32-bit values that move with them. */
class DigitSorter {
  readonly values: Int32Array;
  private readonly spareValues: Int32Array;
  private readonly spareRows: Int32Array;
  private readonly counts: Int32Array;

  constructor(private readonly rows: Int32Array) {
    const spare = rows.length > INSERTION_SORT_ROWS ? rows.length : 0;
    this.values = new Int32Array(rows.length);
    this.spareValues = new Int32Array(spare);
    this.spareRows = new Int32Array(spare);
    this.counts = new Int32Array(spare && 2 ** WIDE_RADIX_BITS);
  }

  sort(start: number, end: number): void {
    if (end - start <= INSERTION_SORT_ROWS) return insertionSort(this.values, this.rows, start, end);
    const varying = varyingBits(this.values, start, end);
    const bits = end - start >= WIDE_RADIX_ROWS ? WIDE_RADIX_BITS : 8;
    let { values, rows, spareValues, spareRows } = this;
    for (let shift = 0; shift < 32; shift += bits) {
      const mask = (1 << bits) - 1;
      if (((varying >>> shift) & mask) === 0) continue;
      radixPass(values, rows, spareValues, spareRows, start, end, shift, mask, this.counts);
      [values, rows, spareValues, spareRows] = [spareValues, spareRows, values, rows];
    }
    if (values === this.values) return;
    this.values.set(values.subarray(start, end), start);
    this.rows.set(rows.subarray(start, end), start);
  }
}

/** The bits in which the values differ, or none if they are already in order. */
function varyingBits(values: Int32Array, start: number, end: number): number {
  let varying = 0;
  let descents = 0;
  for (let at = start + 1; at < end; at++) {
    varying |= values[at] ^ values[at - 1];
    descents |= Number(values[at] >>> 0 < values[at - 1] >>> 0);
  }
  return descents === 0 ? 0 : varying;
}

function radixPass(
  values: Int32Array,
  rows: Int32Array,
  toValues: Int32Array,
  toRows: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
  next: Int32Array,
): void {
  for (let bucket = 0; bucket <= mask; bucket++) next[bucket] = 0;
  for (let at = start; at < end; at++) next[(values[at] >>> shift) & mask]++;
  for (let bucket = 0, total = start; bucket <= mask; bucket++) {
    const count = next[bucket];
    next[bucket] = total;
    total += count;
  }
  for (let at = start; at < end; at++) {
    const value = values[at];
    const to = next[(value >>> shift) & mask]++;
    toValues[to] = value;
    toRows[to] = rows[at];
  }
}

function insertionSort(values: Int32Array, rows: Int32Array, start: number, end: number): void {
  for (let from = start + 1; from < end; from++) {
    const value = values[from];
    const row = rows[from];
    let to = from;
    for (; to > start && values[to - 1] >>> 0 > value >>> 0; to--) {
      values[to] = values[to - 1];
      rows[to] = rows[to - 1];
    }
    values[to] = value;
    rows[to] = row;
  }
}
