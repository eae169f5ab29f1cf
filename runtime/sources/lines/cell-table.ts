import { BATCH_ROWS } from '../../../codegen/layout/column.js';
import { decodeUtf8 } from '../../../codegen/support/utf8.js';
import { kernels } from '../files/kernels.js';
import type { ScratchPool } from '../files/scratch.js';
import type { TextWindow } from './window.js';

const UNWANTED = -1;
const MOST_CELLS = 2 ** 18;
/** A stride that is a power of two would put a row's cells into one set of the processor's cache. */
const MOST_ROWS = BATCH_ROWS - 16;

/** The cells of one column, as ranges of the window's text. Their kinds are those of JsonKind. */
export interface Cells {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly kinds: Uint8Array;
}

/** A run of records that a kernel has split. The cells of an irregular record are null: only its text counts. */
export class CellTable {
  rowCount = 0;
  readonly capacity: number;
  readonly pool: ScratchPool;
  /** For each wanted column. */
  readonly columns: readonly Cells[];
  readonly irregular: Uint8Array;
  private readonly firstCells: Int32Array;
  private readonly records: Int32Array;
  private readonly all: Cells;

  constructor(
    readonly window: TextWindow,
    private readonly columnCount: number,
    wanted: readonly number[],
  ) {
    const pool = (this.pool = window.pool.createPool());
    const capacity = (this.capacity = Math.max(16, Math.min(MOST_ROWS, Math.floor(MOST_CELLS / wanted.length))));
    const cellCount = capacity * wanted.length;
    const { starts, ends, kinds } = (this.all = {
      starts: pool.create().integers(cellCount),
      ends: pool.create().integers(cellCount),
      kinds: pool.create().bytes(cellCount),
    });
    this.firstCells = pool.create().integers(columnCount).fill(UNWANTED);
    this.records = pool.create().integers(2 * capacity);
    this.irregular = pool.create().bytes(capacity);
    this.columns = wanted.map((column, index) => {
      if (this.firstCells[column] === UNWANTED) this.firstCells[column] = index * capacity;
      const first = this.firstCells[column];
      return { starts: starts.subarray(first), ends: ends.subarray(first), kinds: kinds.subarray(first) };
    });
  }

  /** Runs a splitting kernel for up to `rowLimit` records from the window's position. False if it found none. */
  fill(split: (from: number, isLast: boolean) => number, rowLimit = this.capacity): boolean {
    const { window, all } = this;
    kernels.useCells(
      window.bytes.byteOffset,
      window.bytes.length,
      rowLimit,
      this.columnCount,
      this.firstCells.byteOffset,
      all.starts.byteOffset,
      all.ends.byteOffset,
      all.kinds.byteOffset,
      this.records.byteOffset,
      this.irregular.byteOffset,
    );
    this.rowCount = split(window.position, window.isLast);
    window.position = kernels.consumedEnd();
    return this.rowCount > 0;
  }

  recordStart(row: number): number {
    return this.records[2 * row];
  }

  recordEnd(row: number): number {
    return this.records[2 * row + 1];
  }

  recordText(row: number): string {
    return decodeUtf8(this.window.bytes, this.recordStart(row), this.recordEnd(row));
  }

  /** The first irregular record from `row` on, or the row count. */
  nextIrregular(row: number): number {
    const found = this.irregular.subarray(0, this.rowCount).indexOf(1, row);
    return found < 0 ? this.rowCount : found;
  }
}
