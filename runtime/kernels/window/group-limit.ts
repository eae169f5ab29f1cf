import { type Batch, BATCH_ROWS } from '../../../codegen/layout/column.js';
import type { GroupLimitStep } from '../../../compiler/planner/stage.js';
import { BatchBuilder } from '../../columns/builder.js';
import { BatchPicker, piecesOf } from '../../columns/select.js';
import { type BatchConsumer, pushAll } from '../consumer.js';
import { sortRows } from '../sort/sort-rows.js';
import type { Storage } from '../storage.js';
import { boundariesOf, NEW_PARTITION, SAME_PEERS } from './boundaries.js';

const BUFFER_ROWS = 32 * BATCH_ROWS;

/** Keeps the first rows of each group. It gives up, and lets everything through, if the groups are too small to gain. */
export class GroupLimit implements BatchConsumer {
  private readonly buffer: BatchBuilder;
  private readonly spare: BatchBuilder;
  private hasGivenUp = false;

  constructor(
    private readonly step: GroupLimitStep,
    private readonly storage: Storage,
    private readonly next: BatchConsumer,
  ) {
    this.buffer = new BatchBuilder(step.types, storage.workspace);
    this.spare = new BatchBuilder(step.types, storage.workspace);
  }

  push(batch: Batch): boolean {
    if (this.hasGivenUp) return this.next.push(batch);
    const { buffer } = this;
    buffer.appendRows(batch);
    const before = buffer.rowCount;
    if (before < BUFFER_ROWS && 2 * buffer.byteLength < this.storage.budget.operatorBytes) return true;
    this.prune();
    this.hasGivenUp = buffer.rowCount > before / 2;
    return !this.hasGivenUp || pushAll(piecesOf(buffer.view()), this.next);
  }

  finish(): void {
    if (!this.hasGivenUp) {
      this.prune();
      pushAll(piecesOf(this.buffer.view()), this.next);
    }
    this.next.finish();
  }

  private prune(): void {
    const { types, partitionBy, orderBy, ranking, limit } = this.step;
    const all = this.buffer.view();
    const rows = sortRows(all, types, [...partitionBy, ...orderBy]);
    const boundaries = boundariesOf(new BatchPicker().pick(all, rows), undefined, types, partitionBy, orderBy);
    let kept = 0;
    for (let at = 0, number = 0, rank = 0; at < rows.length; at++) {
      if (boundaries[at] === NEW_PARTITION) number = rank = 0;
      number++;
      if (ranking === 'row_number' || boundaries[at] !== SAME_PEERS)
        rank = ranking === 'dense_rank' ? rank + 1 : number;
      if (rank <= limit) rows[kept++] = rows[at];
    }
    this.spare.clear();
    this.spare.appendRows(all, rows.subarray(0, kept));
    this.buffer.clear();
    this.buffer.appendRows(this.spare.view());
  }
}
