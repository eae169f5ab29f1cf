import { type Batch, BATCH_ROWS, type Column } from '../../../codegen/layout/column.js';
import type { TailShape } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { builderFor } from '../../columns/builder.js';
import { RowPicker, sliceColumn } from '../../columns/select.js';
import type { JoinTable } from './table.js';

/** The join's output for build rows from `start` to `end`, once every streamed row has marked its matches. */
export function* tailBatches(table: JoinTable, shape: TailShape, start = 0, end = table.rowCount): Iterable<Batch> {
  const size = Math.min(BATCH_ROWS, end - start);
  const readers = shape.columns.map((source): ((rows: Int32Array) => Column) => {
    if (typeof source === 'object') {
      const nulls = columnOfNulls(source, size);
      return (rows) => sliceColumn(nulls, 0, rows.length);
    }
    const column: Column =
      source === 'mark'
        ? { layout: 'flag', length: table.rowCount, nulls: null, values: table.matched }
        : table.columns[source];
    const picker = new RowPicker();
    return (rows) => picker.pick(column, rows);
  });
  const chosen = new Int32Array(size);
  const unwanted = shape.rows === 'marked' ? -1 : Number(shape.rows === 'unmatched');
  for (let row = start; row < end;) {
    let count = 0;
    for (; row < end && count < size; row++) if (table.matched[row] !== unwanted) chosen[count++] = row;
    if (count > 0) yield { rowCount: count, columns: readers.map((read) => read(chosen.subarray(0, count))) };
  }
}

function columnOfNulls(type: DataType, length: number): Column {
  const builder = builderFor(type);
  builder.reserve(length);
  while (builder.length < length) builder.append(null);
  return builder.view();
}
