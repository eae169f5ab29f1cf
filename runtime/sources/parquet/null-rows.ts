import { kernels } from '../files/kernels.js';
import type { Scratch } from '../files/scratch.js';
import type { HybridDecoder } from './hybrid.js';

/** The null rows of a flat column's page, as a sorted list: most pages have few or none, and then cost nothing. */
export class NullRows {
  /** The page's values that are not null. */
  valueCount = 0;
  /** Of the chunk in focus: its nulls, and the index among the page's values of its first one. */
  count = 0;
  firstValue = 0;
  private rows: Int32Array = new Int32Array(1);
  private total = 0;
  private first = 0;
  private offset = 0;
  private rowCount = 0;

  constructor(private readonly scratch: Scratch) {}

  load(definitions: HybridDecoder | undefined, rowCount: number): void {
    if (definitions !== undefined) {
      this.rows = this.scratch.integers(rowCount);
      this.total = definitions.findZeros(rowCount, this.rows);
    }
    // Ends every walk along the list.
    this.rows[this.total] = rowCount;
    this.valueCount = rowCount - this.total;
  }

  focus(offset: number, rowCount: number): void {
    this.offset = offset;
    this.rowCount = rowCount;
    this.first = this.countBefore(offset);
    this.count = this.countBefore(offset + rowCount) - this.first;
    this.firstValue = offset - this.first;
  }

  /** Gives each of the chunk's rows the next of the dense codes, or the filler if it is null. */
  spread(dense: Int32Array, filler: number, target: Int32Array): void {
    const nullRows = this.rows.byteOffset + 4 * this.first;
    kernels.spreadCodes(dense.byteOffset, nullRows, this.offset, this.rowCount, filler, target.byteOffset);
  }

  /** Replaces each selected row with the index of its value, or of a neighbour's if it is null, which it flags. */
  findValues(selected: Int32Array, count: number, nulls: Uint8Array): void {
    const { rows, offset, first, valueCount } = this;
    kernels.findValues(selected.byteOffset, count, offset, rows.byteOffset, first, valueCount - 1, nulls.byteOffset);
  }

  private countBefore(row: number): number {
    let low = 0;
    for (let high = this.total; low < high;) {
      const middle = (low + high) >> 1;
      if (this.rows[middle] < row) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
