import { type Batch, type BytesColumn, type Column, isNestedLayout } from '../../codegen/layout/column.js';
import { copyText, viewOf } from '../../codegen/layout/words.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { type Packable, Packing } from '../columns/packed.js';
import { scatterCells } from '../columns/scatter.js';
import { RowPicker } from '../columns/select.js';
import type { Workspace } from '../columns/workspace.js';
import type { Partitioner } from './partitioner.js';

/** Where each row of a batch goes. */
interface Placement {
  readonly partitionCount: number;
  readonly partitions: Int32Array;
  readonly places: Int32Array;
}

/** A batch that is about to be packed with each partition's rows together. */
export interface Division extends Packable {
  /** Each partition's first row, and then the number of rows. */
  readonly starts: Int32Array;
}

/**
 * Divides batches by a counting sort, which keeps the rows' order within each partition. It reads each column in order
 * and scatters it, which misses the cache far less than picking the rows of one partition after another.
 */
export class BatchSplitter {
  private readonly pickers: RowPicker[] = [];
  private partitions: Int32Array = new Int32Array(0);
  private places: Int32Array = new Int32Array(0);

  constructor(
    private readonly types: readonly DataType[],
    private readonly partitioner: Partitioner,
    private readonly workspace: Workspace,
  ) {}

  /** The result lasts as long as the batch, and until the next call. */
  divide(batch: Batch): Division {
    const { rowCount } = batch;
    const partitionCount = this.partitioner.count;
    if (this.places.length < rowCount) {
      // A task's batches differ a little in size, and should all fit the arrays made for the first.
      const length = rowCount + (rowCount >> 3);
      this.partitions = this.workspace.array(Int32Array, length);
      this.places = this.workspace.array(Int32Array, length);
    }
    const partitions = this.partitions.subarray(0, rowCount);
    const places = this.places.subarray(0, rowCount);
    this.partitioner.assign(batch, partitions);
    const starts = startsOf(countRows(partitions, partitionCount));
    placeRows(partitions, starts.slice(), places);
    const columns = batch.columns.map((column, index) =>
      isNestedLayout(column.layout)
        ? (this.pickers[index] ??= new RowPicker()).pick(column, rowsByPlace(places))
        : column,
    );
    const packing = new Packing([{ rowCount, columns }], this.types);
    const placement = { partitionCount, partitions, places };
    return {
      rowCount,
      byteLength: packing.byteLength,
      starts,
      writeTo: (bytes) => packing.writeTo(bytes, (column, target) => scatter(column, placement, target)),
    };
  }
}

function countRows(partitions: Int32Array, partitionCount: number): Int32Array {
  const counts = new Int32Array(partitionCount);
  let row = 0;
  for (; row + 3 < partitions.length; row += 4) {
    counts[partitions[row]]++;
    counts[partitions[row + 1]]++;
    counts[partitions[row + 2]]++;
    counts[partitions[row + 3]]++;
  }
  for (; row < partitions.length; row++) counts[partitions[row]]++;
  return counts;
}

/** One entry more than `sizes`, which is the end of all. */
function startsOf(sizes: Int32Array): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  for (let at = 0; at < sizes.length; at++) starts[at + 1] = starts[at] + sizes[at];
  return starts;
}

function placeRows(partitions: Int32Array, next: Int32Array, places: Int32Array): void {
  let row = 0;
  for (; row + 3 < partitions.length; row += 4) {
    places[row] = next[partitions[row]]++;
    places[row + 1] = next[partitions[row + 1]]++;
    places[row + 2] = next[partitions[row + 2]]++;
    places[row + 3] = next[partitions[row + 3]]++;
  }
  for (; row < partitions.length; row++) places[row] = next[partitions[row]]++;
}

function rowsByPlace(places: Int32Array): Int32Array {
  const rows = new Int32Array(places.length);
  for (let row = 0; row < places.length; row++) rows[places[row]] = row;
  return rows;
}

/** The target has the column's layout, which is not a nested one. */
function scatter(column: Column, placement: Placement, target: Column): void {
  scatterCells(column, placement.places, target);
  if (column.layout === 'bytes')
    scatterText(column, placement, startsOf(countBytes(column, placement)), target as BytesColumn);
}

function countBytes({ starts, ends }: BytesColumn, { partitions, partitionCount }: Placement): Int32Array {
  const counts = new Int32Array(partitionCount);
  for (let row = 0; row < partitions.length; row++) counts[partitions[row]] += ends[row] - starts[row];
  return counts;
}

/** In a packed column each row starts where the one before ends, so only the ends are written. */
function scatterText(
  column: BytesColumn,
  { partitions, places }: Placement,
  next: Int32Array,
  target: BytesColumn,
): void {
  const { starts, ends } = column;
  const newEnds = target.ends;
  const from = viewOf(column.bytes);
  const to = viewOf(target.bytes);
  for (let row = 0; row < places.length; row++) {
    const partition = partitions[row];
    next[partition] = newEnds[places[row]] = copyText(from, starts[row], ends[row], to, next[partition]);
  }
}
