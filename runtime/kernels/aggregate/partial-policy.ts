import type { CompiledCode } from '../../../codegen/bindings.js';
import { type Batch, BATCH_ROWS } from '../../../codegen/layout/column.js';
import type { AggregateStep } from '../../../compiler/planner/stage.js';
import { CHECK_INTERVAL, type GroupTable } from './group-table.js';

/** A partial table of this size fits the processor's cache. It grows further only if that finds more repeats. */
const SMALL_PARTIAL_GROUPS = 2 * CHECK_INTERVAL;
const MAX_PARTIAL_GROUPS = 2 ** 19;
/** With evenly spread keys, this much more work for the second half of the groups means about 400,000 in all. */
const PROMISING_SLOWDOWN = 1.04;
/** A partial table that ends with fewer rows a group than this was not worth its searches. */
const USEFUL_ROWS_PER_GROUP = 1.15;
/** So many rows then pass without a search, before the table gets another chance. */
const UNSEARCHED_ROWS = 2 ** 20;
const WIDE_GROUP_BYTES = 64;

/**
 * How far a partial aggregate's table grows, and whether it searches for groups at all. It may list a group twice, so
 * none of this changes a result. Each `rowCount` counts the input rows so far.
 */
export class PartialPolicy {
  /** Each row passes as a group of its own. */
  private isBypassed = false;
  /** When the table was empty and half full, and when it will search again. */
  private readonly rowsAt = { empty: 0, half: 0, searchAgain: 0 };

  constructor(
    private readonly step: AggregateStep<CompiledCode>,
    private readonly table: GroupTable,
    private readonly expectedRows: number,
    private readonly budgetBytes: number,
  ) {}

  prepare(batch: Batch): void {
    this.table.memo.prepare(batch, this.isBypassed ? [] : this.step.code.keyInputs);
    this.table.setSearching(!this.isBypassed && !this.trustsMemo);
  }

  /** If new groups get rarer as the table fills, the keys are few enough for a larger table to hold most of them. */
  paysToGrow(rowCount: number): boolean {
    const { rowsAt, table, step } = this;
    if (this.isBypassed) return false;
    if (this.trustsMemo) return this.growsToRange();
    if (table.count === SMALL_PARTIAL_GROUPS / 2) rowsAt.half = rowCount;
    if (table.count !== SMALL_PARTIAL_GROUPS) return table.count < MAX_PARTIAL_GROUPS;
    // Handing on a wide row costs far more than a miss of the cache.
    const isWide = step.code.keyParts.length > 0 || table.byteLength > WIDE_GROUP_BYTES * table.count;
    if (step.grouping.expectsRepeats || isWide) return true;
    return rowCount - rowsAt.half > PROMISING_SLOWDOWN * (rowsAt.half - rowsAt.empty);
  }

  /** Clears the table, whose groups have been handed on. */
  startOver(rowCount: number): void {
    const { rowsAt, table } = this;
    const wasUseless =
      table.count >= SMALL_PARTIAL_GROUPS && rowCount - rowsAt.empty < USEFUL_ROWS_PER_GROUP * table.count;
    if (!this.isBypassed && wasUseless) rowsAt.searchAgain = rowCount + UNSEARCHED_ROWS;
    rowsAt.empty = rowCount;
    this.isBypassed = rowCount < rowsAt.searchAgain;
    table.clear(this.isBypassed ? BATCH_ROWS : CHECK_INTERVAL);
  }

  /** If the memo numbers the values of the one key, a value that it does not know is all but sure to be new. */
  private get trustsMemo(): boolean {
    const { code, grouping } = this.step;
    return code.keysAreInputs && grouping.keys.length === 1 && this.table.memo.range !== undefined;
  }

  /** Sorted keys never come back. Others may fill their range, for which the table then grows in one step. */
  private growsToRange(): boolean {
    const { table } = this;
    if (table.count < CHECK_INTERVAL) return true;
    if (table.memo.isMoving) return false;
    const affordable = (this.budgetBytes * table.count) / table.byteLength;
    if (table.count === CHECK_INTERVAL)
      table.reserve(Math.floor(Math.min(table.memo.range?.size ?? 0, this.expectedRows, affordable)));
    return true;
  }
}
