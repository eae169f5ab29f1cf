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

  flags(target: Uint8Array): Uint8Array {
    const { rows, first, count, offset } = this;
    target.fill(0, 0, this.rowCount);
    for (let index = first; index < first + count; index++) target[rows[index] - offset] = 1;
    return target;
  }

  /** Gives each of the chunk's rows the next of the dense items, or the filler if it is null. */
  spread(dense: Int32Array, filler: number, target: Int32Array): void {
    const { rows, first, count, offset, rowCount } = this;
    let row = 0;
    for (let seen = 0; seen < count; seen++) {
      for (const nullRow = rows[first + seen] - offset; row < nullRow; row++) target[row] = dense[row - seen];
      target[row++] = filler;
    }
    for (; row < rowCount; row++) target[row] = dense[row - count];
  }

  /** For each selected row, whether it is null, and the index of its value or else of a neighbour's. */
  findValues(selection: Int32Array, indexes: Int32Array, nulls: Uint8Array): void {
    const { rows, offset } = this;
    const lastValue = this.valueCount - 1;
    for (let at = 0, before = this.first; at < selection.length; at++) {
      const row = offset + selection[at];
      while (rows[before] < row) before++;
      nulls[at] = Number(rows[before] === row);
      indexes[at] = Math.min(row - before, lastValue);
    }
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
