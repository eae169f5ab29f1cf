import type { Batch, BytesColumn, Column, Float64Column, WideColumn } from '../../../codegen/layout/column.js';
import { readValue } from '../../../codegen/layout/read.js';
import { comparatorFor, compareDoubles } from '../../../codegen/support/ordering.js';
import { compareBytes } from '../../../codegen/support/utf8.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { equalText, viewOf } from '../../../codegen/layout/words.js';

/** Negative, zero or positive. Sorting itself does not use it: it serves searches and the edges of batches. */
export function compareRows(
  left: Batch,
  leftRow: number,
  right: Batch,
  rightRow: number,
  types: readonly DataType[],
  keys: readonly SortKey[],
): number {
  for (const { column, ascending, nullsFirst } of keys) {
    const one = left.columns[column];
    const other = right.columns[column];
    const oneIsNull = one.nulls !== null && one.nulls[leftRow] === 1;
    const otherIsNull = other.nulls !== null && other.nulls[rightRow] === 1;
    if (oneIsNull !== otherIsNull) return oneIsNull === nullsFirst ? -1 : 1;
    const order = oneIsNull ? 0 : compareCells(one, leftRow, other, rightRow, types[column]);
    if (order !== 0) return ascending ? order : -order;
  }
  return 0;
}

function compareCells(left: Column, leftRow: number, right: Column, rightRow: number, type: DataType): number {
  switch (left.layout) {
    case 'bytes': {
      const { bytes, starts, ends } = right as BytesColumn;
      return compareBytes(
        left.bytes,
        left.starts[leftRow],
        left.ends[leftRow],
        bytes,
        starts[rightRow],
        ends[rightRow],
      );
    }
    case 'wide': {
      const { values, rest } = right as WideColumn;
      const byRest = (part: number): number =>
        (left.rest?.[2 * leftRow + part] ?? 0) - (rest?.[2 * rightRow + part] ?? 0);
      return (
        left.values[leftRow] - values[rightRow] || (left.rest === null && rest === null ? 0 : byRest(0) || byRest(1))
      );
    }
    case 'list':
    case 'struct':
      return comparatorFor(type)(readValue(left, type, leftRow), readValue(right, type, rightRow));
    default:
      return compareDoubles(left.values[leftRow], (right as Float64Column).values[rightRow]);
  }
}

/** Writes `mark` at each row but the first whose keys differ from those of the row before. */
export function markChanges(
  batch: Batch,
  types: readonly DataType[],
  keys: readonly { column: number }[],
  marks: Uint8Array,
  mark: number,
): void {
  for (const { column: position } of keys) {
    const column = batch.columns[position];
    const { nulls } = column;
    const isPresent = (row: number): boolean => nulls === null || (nulls[row] === 0 && nulls[row - 1] === 0);
    if (nulls !== null)
      for (let row = 1; row < batch.rowCount; row++) if (nulls[row] !== nulls[row - 1]) marks[row] = mark;
    if (column.layout === 'int32' || (column.layout === 'wide' && column.rest === null)) {
      const { values } = column;
      for (let row = 1; row < batch.rowCount; row++)
        if (values[row] !== values[row - 1] && isPresent(row)) marks[row] = mark;
    } else if (column.layout === 'bytes') {
      const { starts, ends } = column;
      const view = viewOf(column.bytes);
      for (let row = 1; row < batch.rowCount; row++) {
        if (!equalText(view, starts[row], ends[row], view, starts[row - 1], ends[row - 1]) && isPresent(row))
          marks[row] = mark;
      }
    } else {
      for (let row = 1; row < batch.rowCount; row++) {
        if (isPresent(row) && compareCells(column, row, column, row - 1, types[position]) !== 0) marks[row] = mark;
      }
    }
  }
}

/** The number of rows at the start of a range that pass a test which all rows after a failing one fail too. */
export function countWhile(length: number, passes: (row: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
