import { type Batch, BATCH_ROWS, type Column } from '../../codegen/layout/column.js';
import { gatherFloat64, gatherInt32, gatherPairs, gatherUint8, pickItems } from './arrays.js';

/** The rows from `start` to `end`, without a copy. */
export function sliceColumn(column: Column, start: number, end: number): Column {
  const length = end - start;
  const nulls = column.nulls && column.nulls.subarray(start, end);
  switch (column.layout) {
    case 'flag':
      return { layout: 'flag', length, nulls, values: column.values.subarray(start, end) };
    case 'int32':
      return { layout: 'int32', length, nulls, values: column.values.subarray(start, end) };
    case 'float64':
      return { layout: 'float64', length, nulls, values: column.values.subarray(start, end) };
    case 'wide':
      return {
        layout: 'wide',
        length,
        nulls,
        values: column.values.subarray(start, end),
        rest: column.rest && column.rest.subarray(2 * start, 2 * end),
      };
    case 'bytes':
      return {
        layout: 'bytes',
        length,
        nulls,
        bytes: column.bytes,
        starts: column.starts.subarray(start, end),
        ends: column.ends.subarray(start, end),
      };
    case 'list':
      return {
        layout: 'list',
        length,
        nulls,
        offsets: column.offsets.subarray(start, end + 1),
        children: column.children,
      };
    case 'struct':
      return {
        layout: 'struct',
        length,
        nulls,
        children: column.children.map((child) => sliceColumn(child, start, end)),
      };
  }
}

export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  if (start === 0 && end === batch.rowCount) return batch;
  return { rowCount: end - start, columns: batch.columns.map((column) => sliceColumn(column, start, end)) };
}

/** Picks rows of columns into memory that it reuses: a result lasts until the next call. Strings' bytes stay put. */
export class RowPicker {
  private capacity = 0;
  private nulls = new Uint8Array(0);
  private flags = this.nulls;
  private integers = new Int32Array(0);
  private ends = this.integers;
  private doubles = new Float64Array(0);
  private pairs = this.doubles;
  private readonly children: RowPicker[] = [];

  pick(column: Column, rows: Int32Array | null): Column {
    if (rows === null) return column;
    const length = rows.length;
    if (length >= this.capacity) this.allocate(Math.max(length + 1, 2 * this.capacity));
    const nulls = column.nulls && this.nulls;
    if (column.nulls) gatherUint8(column.nulls, rows, length, this.nulls, 0);
    switch (column.layout) {
      case 'flag':
        gatherUint8(column.values, rows, length, this.flags, 0);
        return { layout: 'flag', length, nulls, values: this.flags };
      case 'int32':
        gatherInt32(column.values, rows, length, this.integers, 0);
        return { layout: 'int32', length, nulls, values: this.integers };
      case 'float64':
        gatherFloat64(column.values, rows, length, this.doubles, 0);
        return { layout: 'float64', length, nulls, values: this.doubles };
      case 'wide':
        gatherFloat64(column.values, rows, length, this.doubles, 0);
        return {
          layout: 'wide',
          length,
          nulls,
          values: this.doubles,
          rest: column.rest && this.pickPairs(column.rest, rows),
        };
      case 'bytes':
        gatherInt32(column.starts, rows, length, this.integers, 0);
        gatherInt32(column.ends, rows, length, this.ends, 0);
        return { layout: 'bytes', length, nulls, bytes: column.bytes, starts: this.integers, ends: this.ends };
      case 'list': {
        const items = pickItems(column.offsets, rows, this.integers, 0);
        return {
          layout: 'list',
          length,
          nulls,
          offsets: this.integers,
          children: this.pickChildren(column.children, items),
        };
      }
      case 'struct':
        return { layout: 'struct', length, nulls, children: this.pickChildren(column.children, rows) };
    }
  }

  private pickPairs(pairs: Float64Array, rows: Int32Array): Float64Array {
    if (this.pairs.length < 2 * rows.length) this.pairs = new Float64Array(2 * this.capacity);
    gatherPairs(pairs, rows, rows.length, this.pairs, 0);
    return this.pairs;
  }

  private pickChildren(children: readonly Column[], rows: Int32Array): Column[] {
    return children.map((child, index) => (this.children[index] ??= new RowPicker()).pick(child, rows));
  }

  /** A column has one layout, so the arrays of the different layouts lie over one another. */
  private allocate(capacity: number): void {
    const buffer = new ArrayBuffer(9 * capacity);
    this.capacity = capacity;
    this.doubles = new Float64Array(buffer, 0, capacity);
    this.integers = new Int32Array(buffer, 0, capacity);
    this.ends = new Int32Array(buffer, 4 * capacity, capacity);
    this.flags = new Uint8Array(buffer, 0, capacity);
    this.nulls = new Uint8Array(buffer, 8 * capacity, capacity);
  }
}

/** Picks rows of batches, as `RowPicker` does of columns. */
export class BatchPicker {
  private readonly pickers: RowPicker[] = [];

  pick(batch: Batch, rows: Int32Array): Batch {
    const columns = batch.columns.map((column, index) => (this.pickers[index] ??= new RowPicker()).pick(column, rows));
    return { rowCount: rows.length, columns };
  }

  /** The same, in pieces of the usual size. */
  *pickInPieces(batch: Batch, rows: Int32Array): Iterable<Batch> {
    for (let start = 0; start < rows.length; start += BATCH_ROWS)
      yield this.pick(batch, rows.subarray(start, start + BATCH_ROWS));
  }
}

export function* piecesOf(batch: Batch, rowLimit = BATCH_ROWS): Iterable<Batch> {
  for (let start = 0; start < batch.rowCount; start += rowLimit) {
    yield sliceBatch(batch, start, Math.min(start + rowLimit, batch.rowCount));
  }
}
