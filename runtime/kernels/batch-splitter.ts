import type { Batch, BytesColumn, Column } from '../../codegen/layout/column.js';
import { copyText, viewOf } from '../../codegen/layout/words.js';
import { scatterFloat64, scatterInt32, scatterPairs, scatterUint8 } from '../columns/arrays.js';
import { RowPicker, sliceBatch } from '../columns/select.js';
import type { Workspace } from '../columns/workspace.js';
import type { Partitioner } from './partitioner.js';

/** Each partition's rows and text start on a multiple of this. V8 copies into shared memory bytewise otherwise. */
const ALIGNMENT = 8;

/** Where each row of a batch goes. Between the partitions lie a few places that no row takes. */
interface Placement {
  readonly partitionCount: number;
  readonly partitions: Int32Array;
  readonly places: Int32Array;
  readonly placeCount: number;
}

/**
 * Divides batches by a counting sort, which keeps the rows' order within each partition. It reads each column in order
 * and scatters it, which misses the cache far less than picking the rows of one partition after another.
 */
export class BatchSplitter {
  private readonly scatterers: ColumnScatterer[] = [];
  private partitions: Int32Array = new Int32Array(0);
  private places: Int32Array = new Int32Array(0);

  constructor(
    private readonly partitioner: Partitioner,
    private readonly workspace: Workspace,
  ) {}

  split(batch: Batch, take: (piece: Batch, partition: number) => void): void {
    const { rowCount } = batch;
    const partitionCount = this.partitioner.count;
    if (this.places.length < rowCount) {
      this.partitions = this.workspace.array(Int32Array, withRoom(rowCount));
      this.places = this.workspace.array(Int32Array, withRoom(rowCount));
    }
    const partitions = this.partitions.subarray(0, rowCount);
    const places = this.places.subarray(0, rowCount);
    this.partitioner.assign(batch, partitions);
    const starts = alignedStarts(countRows(partitions, partitionCount));
    const ends = placeRows(partitions, starts.slice(), places);
    const placement = { partitionCount, partitions, places, placeCount: starts[partitionCount] };
    const columns = batch.columns.map((column, index) =>
      (this.scatterers[index] ??= new ColumnScatterer(this.workspace)).scatter(column, placement),
    );
    const placed = { rowCount: placement.placeCount, columns };
    for (let partition = 0; partition < partitionCount; partition++) {
      if (ends[partition] > starts[partition]) take(sliceBatch(placed, starts[partition], ends[partition]), partition);
    }
  }
}

/** A task's batches differ a little in size, and should all fit the arrays made for the first. */
function withRoom(length: number): number {
  return length + (length >> 3);
}

function countRows(partitions: Int32Array, partitionCount: number): Int32Array {
  const counts = new Int32Array(partitionCount);
  for (let row = 0; row < partitions.length; row++) counts[partitions[row]]++;
  return counts;
}

/** One entry more than `sizes`, which is the end of all. */
function alignedStarts(sizes: Int32Array): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  for (let at = 0; at < sizes.length; at++) starts[at + 1] = starts[at] + ((sizes[at] + ALIGNMENT - 1) & -ALIGNMENT);
  return starts;
}

/** Returns `next`, which then holds where each partition ends. */
function placeRows(partitions: Int32Array, next: Int32Array, places: Int32Array): Int32Array {
  for (let row = 0; row < partitions.length; row++) places[row] = next[partitions[row]]++;
  return next;
}

/** Scatters one column after another into memory that it reuses. */
class ColumnScatterer {
  private readonly buffers: Uint8Array[] = [];
  private readonly picker = new RowPicker();

  constructor(private readonly workspace: Workspace) {}

  scatter(column: Column, placement: Placement): Column {
    const { places, placeCount: length } = placement;
    if (column.layout === 'list' || column.layout === 'struct') return this.picker.pick(column, rowsByPlace(placement));
    const nulls = column.nulls && scatterUint8(column.nulls, places, this.bytes(0, length));
    switch (column.layout) {
      case 'flag':
        return { layout: 'flag', length, nulls, values: scatterUint8(column.values, places, this.bytes(1, length)) };
      case 'int32':
        return {
          layout: 'int32',
          length,
          nulls,
          values: scatterInt32(column.values, places, this.integers(1, length)),
        };
      case 'float64': {
        const values = scatterFloat64(column.values, places, this.doubles(1, length));
        return { layout: 'float64', length, nulls, values };
      }
      case 'wide': {
        const values = scatterFloat64(column.values, places, this.doubles(1, length));
        const rest = column.rest && scatterPairs(column.rest, places, this.doubles(2, 2 * length));
        return { layout: 'wide', length, nulls, values, rest };
      }
      case 'bytes': {
        const next = alignedStarts(countBytes(column, placement));
        const bytes = this.bytes(1, next[placement.partitionCount]);
        const [starts, ends] = [this.integers(2, length), this.integers(3, length)];
        const target: BytesColumn = { layout: 'bytes', length, nulls, bytes, starts, ends };
        scatterText(column, placement, next, target);
        return target;
      }
    }
  }

  private bytes(index: number, length: number): Uint8Array {
    if (!(this.buffers[index]?.length >= length))
      this.buffers[index] = this.workspace.array(Uint8Array, withRoom(length));
    return this.buffers[index];
  }

  private integers(index: number, length: number): Int32Array {
    const { buffer, byteOffset } = this.bytes(index, 4 * length);
    return new Int32Array(buffer, byteOffset, length);
  }

  private doubles(index: number, length: number): Float64Array {
    const { buffer, byteOffset } = this.bytes(index, 8 * length);
    return new Float64Array(buffer, byteOffset, length);
  }
}

/** A place that no row takes repeats the batch's first row. */
function rowsByPlace({ places, placeCount }: Placement): Int32Array {
  const rows = new Int32Array(placeCount);
  for (let row = 0; row < places.length; row++) rows[places[row]] = row;
  return rows;
}

function countBytes({ starts, ends }: BytesColumn, { partitions, partitionCount }: Placement): Int32Array {
  const counts = new Int32Array(partitionCount);
  for (let row = 0; row < partitions.length; row++) counts[partitions[row]] += ends[row] - starts[row];
  return counts;
}

function scatterText(
  column: BytesColumn,
  { partitions, places }: Placement,
  next: Int32Array,
  target: BytesColumn,
): void {
  const { starts, ends } = column;
  const { starts: newStarts, ends: newEnds } = target;
  const from = viewOf(column.bytes);
  const to = viewOf(target.bytes);
  for (let row = 0; row < places.length; row++) {
    const partition = partitions[row];
    const place = places[row];
    const start = (newStarts[place] = next[partition]);
    next[partition] = newEnds[place] = copyText(from, starts[row], ends[row], to, start);
  }
}
