import { type Batch, BATCH_ROWS, type Column } from '../../../codegen/layout/column.js';
import { readValue } from '../../../codegen/layout/read.js';
import { Recent } from '../../../compiler/recent.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { Packing } from '../../columns/packed.js';
import type { Storage, StoredBatch } from '../storage.js';
import { holdsSafeIntegers } from '../join/key-set.js';

export const PAGE_ROWS = BATCH_ROWS;
/** Each function reads at a few moving places: the current row, and the ends of its frame. */
const CACHED_PAGES = 16;

interface Page {
  readonly boundaries: Uint8Array;
  readonly byteLength: number;
  readonly batch?: Batch;
  readonly stored?: StoredBatch;
}

/** Numbered rows in pages of one size. Pages past the budget lie on disk, so a partition may be of any size. */
export class Pages {
  rowCount = 0;
  private readonly pages: (Page | undefined)[] = [];
  private readonly cache = new Recent<number, Batch>(CACHED_PAGES);
  private firstKept = 0;
  private heldBytes = 0;

  constructor(
    private readonly types: readonly DataType[],
    private readonly storage: Storage,
  ) {}

  /** Every page but the last must be full. */
  append(batch: Batch, boundaries: Uint8Array): void {
    const packing = new Packing([batch], this.types);
    const { byteLength } = packing;
    const fits = this.heldBytes + byteLength <= this.storage.budget.operatorBytes / 2;
    this.pages.push(
      fits
        ? { boundaries, byteLength, batch: packing.writeTo(this.storage.workspace.array(Uint8Array, byteLength)) }
        : { boundaries, byteLength: 0, stored: this.storage.spill(batch, this.types) },
    );
    if (fits) this.heldBytes += byteLength;
    this.rowCount += batch.rowCount;
  }

  page(index: number): Batch {
    const { batch, stored } = this.pages[index] as Page;
    return batch ?? this.cache.peek(index) ?? this.load(index, stored as StoredBatch);
  }

  /** Reads one column. It keeps the page of the last row at hand, since the next is mostly on it too. */
  reader(position: number): (row: number) => Value {
    let column: Column | undefined;
    let numbers: Int32Array | Float64Array | undefined;
    let first = -Infinity;
    return (row) => {
      if (!column || row < first || row >= first + PAGE_ROWS) {
        first = row - (row % PAGE_ROWS);
        column = this.page(first / PAGE_ROWS).columns[position];
        numbers =
          column.nulls === null && (column.layout === 'float64' || holdsSafeIntegers(column))
            ? column.values
            : undefined;
      }
      return numbers ? numbers[(row - first) | 0] : readValue(column, this.types[position], row - first);
    };
  }

  boundary(row: number): number {
    return (this.pages[(row / PAGE_ROWS) | 0] as Page).boundaries[row & (PAGE_ROWS - 1)];
  }

  dropBefore(row: number): void {
    for (; (this.firstKept + 1) * PAGE_ROWS <= row; this.firstKept++) {
      this.heldBytes -= (this.pages[this.firstKept] as Page).byteLength;
      this.pages[this.firstKept] = undefined;
    }
  }

  private load(index: number, stored: StoredBatch): Batch {
    return this.cache.set(index, this.storage.load(stored, this.types));
  }
}
