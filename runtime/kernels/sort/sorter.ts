import { type Batch, BATCH_ROWS } from '../../../codegen/layout/column.js';
import type { SortKey, SortStep } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { BatchBuilder } from '../../columns/builder.js';
import { copyBatches } from '../../columns/packed.js';
import { BatchPicker, sliceBatch } from '../../columns/select.js';
import { type BatchConsumer, pushAll } from '../consumer.js';
import { holdsSafeIntegers } from '../join/key-set.js';
import { limitRows } from '../simple-steps.js';
import type { Storage, StoredBatch } from '../storage.js';
import { compareRows, countWhile } from './compare-rows.js';
import { sortRows } from './sort-rows.js';

/** The arrays that sorting needs beside the rows. */
const SORT_BYTES_PER_ROW = 16;
const CELL_BYTES = 8;
const MAX_MERGE_WAYS = 32;

/** `knownRows` is the number of rows to come, or 0. */
export function sortStep(
  { types, keys, limit, output }: SortStep,
  storage: Storage,
  next: BatchConsumer,
  knownRows: number,
): BatchConsumer {
  const sorter = new Sorter(types, keys, limit, storage);
  sorter.expect(knownRows);
  return {
    push: (batch) => (sorter.add(batch), true),
    finish() {
      pushAll(sorter.sorted(output), limitRows(limit, 0, next));
      next.finish();
    },
  };
}

/** A stable external sort: what outgrows the budget goes to disk in sorted runs, which are merged in the end. */
export class Sorter {
  private buffer: BatchBuilder;
  private runs: StoredBatch[][] = [];
  /** With a limit, the last of the best rows so far. Only a row that comes before it can matter. */
  private cutoff: Batch | undefined;

  constructor(
    private readonly types: readonly DataType[],
    private readonly keys: readonly SortKey[],
    private readonly limit: number,
    private readonly storage: Storage,
  ) {
    this.buffer = new BatchBuilder(types, storage.workspace);
  }

  /** Spares the buffer its growing, if the rows are likely to stay in it. */
  expect(rowCount: number): void {
    const byteLength = rowCount * (SORT_BYTES_PER_ROW + CELL_BYTES * this.types.length);
    if (rowCount < 2 * this.limit && byteLength <= this.storage.budget.operatorBytes) this.buffer.reserve(rowCount);
  }

  add(batch: Batch): void {
    this.buffer.appendRows(batch, this.cutoff ? this.rowsBefore(batch, this.cutoff) : null);
    if (this.buffer.rowCount >= Math.max(2 * this.limit, BATCH_ROWS)) this.keepBest();
    if (this.buffer.byteLength + SORT_BYTES_PER_ROW * this.buffer.rowCount > this.storage.budget.operatorBytes)
      this.spillBuffer();
  }

  /** Each batch lasts until the next is asked for. More than `limit` rows may come. `output` picks columns. */
  sorted(output?: readonly number[]): Iterable<Batch> {
    if (this.runs.length === 0) return this.inOrder(this.buffer.view(), output);
    this.spillBuffer();
    this.buffer = new BatchBuilder(this.types);
    while (this.runs.length > MAX_MERGE_WAYS) {
      const { runs } = this;
      this.runs = [];
      for (let first = 0; first < runs.length; first += MAX_MERGE_WAYS)
        this.spillRun(this.merge(runs.slice(first, first + MAX_MERGE_WAYS)));
    }
    return this.merge(this.runs, output);
  }

  private inOrder(batch: Batch, output?: readonly number[], picker = new BatchPicker()): Iterable<Batch> {
    const columns = output?.map((position) => batch.columns[position]) ?? batch.columns;
    return picker.pickInPieces({ rowCount: batch.rowCount, columns }, this.bestRows(batch));
  }

  private bestRows(batch: Batch): Int32Array {
    return sortRows(batch, this.types, this.keys, this.limit, this.storage.workspace).subarray(
      0,
      Math.min(batch.rowCount, this.limit),
    );
  }

  private keepBest(): void {
    const all = this.buffer.view();
    this.buffer = new BatchBuilder(this.types);
    this.buffer.appendRows(all, this.bestRows(all));
    if (this.limit > 0)
      this.cutoff = copyBatches([sliceBatch(this.buffer.view(), this.limit - 1, this.limit)], this.types);
  }

  private rowsBefore(batch: Batch, cutoff: Batch): Int32Array {
    const { column, ascending } = this.keys[0];
    const [first, bound] = [batch.columns[column], cutoff.columns[column]];
    const isPlain =
      'values' in first &&
      'values' in bound &&
      bound.nulls === null &&
      (first.layout === 'float64' || holdsSafeIntegers(first));
    const [values, worst] = isPlain ? [first.values, bound.values[0]] : [undefined, 0];
    const rows = new Int32Array(batch.rowCount);
    let count = 0;
    for (let row = 0; row < batch.rowCount; row++) {
      // The first key alone settles most rows.
      const isLater =
        values !== undefined &&
        (ascending ? values[row] > worst : values[row] < worst) &&
        (first.nulls === null || first.nulls[row] === 0);
      if (!isLater && compareRows(batch, row, cutoff, 0, this.types, this.keys) < 0) rows[count++] = row;
    }
    return rows.subarray(0, count);
  }

  private spillBuffer(): void {
    this.spillRun(this.inOrder(this.buffer.view()));
    this.buffer.clear();
  }

  private spillRun(batches: Iterable<Batch>): void {
    const run = Array.from(batches, (batch) => this.storage.spill(batch, this.types));
    if (run.length > 0) this.runs.push(run);
  }

  /**
   * Merges a batch's worth at a time. Of the runs' current batches, one ends first; no row up to that end can still
   * be on disk, so these rows are taken from every run and put in order together.
   */
  private *merge(runs: readonly StoredBatch[][], output?: readonly number[]): Iterable<Batch> {
    const { types, keys } = this;
    let heads = runs
      .map((run) => this.storage.read(run, types))
      .map((rest) => ({ rest, batch: rest.next().value as Batch }));
    const taken = new BatchBuilder(types);
    const picker = new BatchPicker();
    const against = (batch: Batch, row: number, other: Batch): number =>
      compareRows(batch, row, other, other.rowCount - 1, types, keys);
    while (heads.length > 0) {
      const earliest = heads.reduce(
        (best, { batch }, index) => (against(batch, batch.rowCount - 1, heads[best].batch) < 0 ? index : best),
        0,
      );
      // A later run's ties wait, since the earliest run may have more of them.
      const counts = heads.map(({ batch }, index) =>
        countWhile(
          batch.rowCount,
          (row) => against(batch, row, heads[earliest].batch) < (index <= earliest ? Number.MIN_VALUE : 0),
        ),
      );
      taken.clear();
      heads.forEach(({ batch }, index) => taken.appendRows(sliceBatch(batch, 0, counts[index])));
      heads = heads.flatMap(({ rest, batch }, index) => {
        const remaining =
          counts[index] < batch.rowCount ? sliceBatch(batch, counts[index], batch.rowCount) : rest.next().value;
        return remaining ? [{ rest, batch: remaining }] : [];
      });
      yield* this.inOrder(taken.view(), output, picker);
    }
  }
}
