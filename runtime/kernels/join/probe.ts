import { type ColumnView, viewsOf } from '../../../codegen/layout/view.js';
import type { JoinTable } from './table.js';
import { CACHED_TABLE_BYTES, type Probed, type ProbedMemory } from '../look-ahead.js';

const NO_ROWS = new Int32Array(0);
const NO_FLAGS = new Uint8Array(0);

/**
 * One task's view of a `JoinTable`, to which its generated code is bound. It has one hidden class, as views do, so
 * each number field holds only small integers or starts as a double.
 */
export class TableProbe implements Probed {
  columns: ColumnView[] = [];
  rowCount = 0;
  heads: Int32Array = NO_ROWS;
  next: Int32Array = NO_ROWS;
  /** The last bucket. */
  mask = 0;
  isDense = false;
  lowestKey = NaN;
  isSequence = false;
  isUnique = false;
  fanOut = NaN;
  matched: Uint8Array = NO_FLAGS;
  /** For a task's own table: which rows of the streamed batch have matched, and whether they pass again. */
  streamMatched: Uint8Array = NO_FLAGS;
  isLastPass = true;
  /** Where a merge join has got to. */
  cursor = 0;
  private memory: ProbedMemory | undefined = undefined;

  /** `trustsMarks` is false after a lost worker, which may have marked only some rows of a key. */
  constructor(readonly trustsMarks: boolean) {}

  load(table: JoinTable): this {
    this.columns = viewsOf(table.columns);
    this.rowCount = table.rowCount | 0;
    this.heads = table.heads;
    this.next = table.next;
    this.mask = lastBucketOf(table);
    this.isDense = table.denseRange !== undefined;
    this.lowestKey = table.denseRange?.lowest ?? 0;
    this.isSequence = table.isSequence;
    this.isUnique = table.isUnique;
    this.fanOut = table.fanOut;
    this.matched = table.matched;
    this.cursor = 0;
    this.memory = largeMemoryOf(table);
    return this;
  }

  largeMemory(): ProbedMemory | undefined {
    return this.memory;
  }
}

function lastBucketOf({ heads, isSequence, rowCount }: JoinTable): number {
  return ((isSequence ? rowCount : heads.length) - 1) | 0;
}

/** A guess at what a probe reads of each column. */
const CELL_BYTES = 8;

function largeMemoryOf(table: JoinTable): ProbedMemory | undefined {
  const { heads, denseRange, isSequence, isUnique, rowCount } = table;
  const columns = table.columns.filter((column) => column !== table.denseKey);
  const byteLength = heads.byteLength + CELL_BYTES * columns.length * rowCount;
  if (lastBucketOf(table) < 0 || byteLength < CACHED_TABLE_BYTES) return undefined;
  return {
    lowestKey: denseRange?.lowest,
    mask: lastBucketOf(table),
    index: isSequence ? undefined : heads,
    entryLength: 1,
    firstRow: 0,
    next: isUnique ? undefined : table.next,
    columns,
    states: undefined,
  };
}
