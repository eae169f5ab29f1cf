import type { Batch, Column } from '../../../codegen/layout/column.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import { BINARY, type DataType } from '../../../compiler/types/data-type.js';
import { gatherInt32, identityRows } from '../../columns/arrays.js';
import { RowPicker } from '../../columns/select.js';
import { Workspace } from '../../columns/workspace.js';
import { DigitSorter } from './digit-sorter.js';
import { type Digit, digitsOf } from './digits.js';
import { textCodesOf } from './text-codes.js';
import { holdsSafeIntegers } from '../join/key-set.js';

const FIRST_BOUNDS = 16;
const MIN_RANKED_ROWS = 1024;
/** Runs of ties that are no further apart than this get their digits in one go. */
const MAX_FILLED_GAP = 4;

/**
 * The batch's rows in order; ties keep theirs. It sorts by one digit of the key, then each run of ties by the next.
 * Only the first `limit` rows are sure to be in order.
 */
export function sortRows(
  batch: Batch,
  types: readonly DataType[],
  keys: readonly SortKey[],
  limit = Infinity,
  workspace = Workspace.LASTING,
): Int32Array {
  const digits: Digit[] = [];
  let keysTaken = 0;
  // A key is prepared only if rows still tie on those before it.
  const digitAt = (position: number): Digit | undefined => {
    if (position === digits.length && keysTaken < keys.length) {
      const key = keys[keysTaken++];
      if (keysTaken === keys.length && isInOrder(batch.columns[key.column], key)) return undefined;
      digits.push(...digitsOf(rankedIfRepetitive(batch.columns[key.column], workspace), types[key.column], key));
    }
    return digits[position];
  };
  return sortByDigits(batch.rowCount, digitAt, limit, workspace);
}

/** Ties keep their order, so a last key by which the rows came in, such as a time or an id, needs no sorting. */
function isInOrder(column: Column, { ascending }: SortKey): boolean {
  if (column.nulls !== null || !holdsSafeIntegers(column)) return false;
  const { values, length } = column;
  const sign = ascending ? 1 : -1;
  for (let row = 1; row < length; row++) if (sign * (values[row] - values[row - 1]) < 0) return false;
  return true;
}

/** Text with few distinct values sorts far quicker by their ranks, which are one digit however long the text is. */
function rankedIfRepetitive(column: Column, workspace: Workspace): Column {
  const { length, nulls } = column;
  const found = column.layout === 'bytes' && length >= MIN_RANKED_ROWS && textCodesOf(column, length >> 3, workspace);
  if (!found) return column;
  const { codes, firstRows } = found;
  const distinct = new RowPicker().pick({ ...column, nulls: null }, firstRows);
  const [digit] = digitsOf(distinct, BINARY, { column: 0, ascending: true, nullsFirst: true });
  const ranks = new Int32Array(firstRows.length);
  sortByDigits(firstRows.length, (position) => (position === 0 ? digit : undefined), Infinity, workspace).forEach(
    (code, rank) => (ranks[code] = rank),
  );
  gatherInt32(ranks, codes, length, codes, 0);
  return { layout: 'int32', length, nulls, values: codes };
}

/** Runs of rows that tie so far, and that all go on with the same digit. */
interface Ties {
  readonly position: number;
  /** The digit's depth in a string. */
  readonly depth: number;
  /** The start and the end of each run, in order. */
  readonly runs: Int32Array;
}

class RunList {
  private bounds: Int32Array = new Int32Array(FIRST_BOUNDS);
  private length = 0;

  constructor(private readonly workspace: Workspace) {}

  add(start: number, end: number): void {
    if (this.length === this.bounds.length) this.bounds = this.workspace.grown(this.bounds, 4 * this.length);
    this.bounds[this.length++] = start;
    this.bounds[this.length++] = end;
  }

  view(): Int32Array {
    return this.bounds.subarray(0, this.length);
  }
}

/** Takes all the runs of one digit together, so that a run of a few rows costs no call and no wait for memory. */
function sortByDigits(
  rowCount: number,
  digitAt: (position: number) => Digit | undefined,
  limit: number,
  workspace: Workspace,
): Int32Array {
  const rows = workspace.grown(identityRows(rowCount), rowCount);
  if (rowCount < 2) return rows;
  const sorter = new DigitSorter(rows, workspace);
  const pending: Ties[] = [{ position: 0, depth: 0, runs: Int32Array.of(0, rowCount) }];
  for (let ties = pending.pop(); ties; ties = pending.pop()) {
    const { position, depth, runs } = ties;
    const digit = runs.length > 0 && digitAt(position);
    if (!digit) continue;
    fillRuns(digit, rows, ties, sorter.values);
    const [deeper, further] = [new RunList(workspace), new RunList(workspace)];
    sortRuns(sorter, runs, digit, Math.min(rowCount, limit) | 0, deeper, further);
    pending.push(
      { position: position + 1, depth: 0, runs: further.view() },
      { position, depth: depth + 1, runs: deeper.view() },
    );
  }
  return rows;
}

function fillRuns(digit: Digit, rows: Int32Array, { runs, depth }: Ties, values: Int32Array): void {
  for (let first = 0, next = 2; first < runs.length; first = next, next += 2) {
    while (next < runs.length && runs[next] - runs[next - 1] <= MAX_FILLED_GAP) next += 2;
    digit.fill(rows, runs[first], runs[next - 1], values, depth);
  }
}

/** Lists the runs that still tie: those with more of the same string to come, and the others. */
function sortRuns(
  sorter: DigitSorter,
  runs: Int32Array,
  { deeperBit, flip }: Digit,
  limit: number,
  deeper: RunList,
  further: RunList,
): void {
  const { values } = sorter;
  for (let run = 0; run < runs.length; run += 2) {
    const end = runs[run + 1];
    sorter.sort(runs[run], end);
    for (let from = runs[run], to = from + 1; from < end && from < limit; from = to++) {
      while (to < end && values[to] === values[from]) to++;
      if (to - from > 1) ((values[from] ^ flip) & deeperBit ? deeper : further).add(from, to);
    }
  }
}
