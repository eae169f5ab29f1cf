import { type Batch, BATCH_ROWS } from '../../../codegen/layout/column.js';
import type { LocalJoinStep, SortKey } from '../../../compiler/planner/stage.js';
import { BatchBuilder } from '../../columns/builder.js';
import { copyBatches } from '../../columns/packed.js';
import { piecesOf, sliceBatch } from '../../columns/select.js';
import { type BatchConsumer, pushAll } from '../consumer.js';
import { compareRows } from '../sort/compare-rows.js';
import { Sorter } from '../sort/sorter.js';
import { byteLengthOf, rowCountOf, type Storage, type StoredBatch } from '../storage.js';
import { indexTable, type JoinTable, withNullRow } from './table.js';
import { tailBatches } from './tail.js';
import type { TableProbe } from './probe.js';

interface Block extends JoinTable {
  readonly isLast: boolean;
}

/** A streamed batch that waits on disk for the next block of the build side. */
interface Waiting {
  readonly stored: StoredBatch;
  readonly matched: Uint8Array;
  /** In a merge join, its first and last keys. */
  readonly bounds: Batch | undefined;
}

const INDEX_BYTES_PER_ROW = 16;
const FORCED_BLOCKS = 3;

/**
 * Joins the rows that pass through a task with a table of the task's own. If the build side does not fit in memory it
 * is taken a block at a time, and the streamed rows wait on disk to meet each block. That also serves one huge key.
 */
export class LocalJoin implements BatchConsumer {
  private readonly blockRows: number;
  private readonly isOneBlock: boolean;
  private readonly blocks: Generator<Block, void>;
  private readonly keyOrder: readonly SortKey[];
  private table: Block | undefined;
  private waiting: Waiting[] = [];
  private readonly matched = new Uint8Array(BATCH_ROWS);

  /** `probe` runs the generated code, and `afterProbe` is the step that it feeds. */
  constructor(
    private readonly step: LocalJoinStep,
    private readonly build: readonly StoredBatch[],
    private readonly storage: Storage,
    private readonly view: TableProbe,
    private readonly probe: BatchConsumer,
    private readonly afterProbe: BatchConsumer,
  ) {
    const rowCount = rowCountOf(build);
    const { alwaysSpills, operatorBytes } = storage.budget;
    const blockCount = alwaysSpills
      ? FORCED_BLOCKS
      : Math.ceil((byteLengthOf(build) + INDEX_BYTES_PER_ROW * rowCount) / operatorBytes);
    this.blockRows = Math.ceil(rowCount / Math.max(1, blockCount));
    this.isOneBlock = this.blockRows >= rowCount;
    this.keyOrder = step.table.keys.map((_, column) => ({ column, ascending: true, nullsFirst: true }));
    this.blocks = this.readBlocks(rowCount);
  }

  push(batch: Batch): boolean {
    for (const piece of piecesOf(batch)) {
      if (!this.isOneBlock) {
        const stored = this.storage.spill(piece, this.step.streamTypes);
        this.waiting.push({ stored, matched: new Uint8Array(piece.rowCount), bounds: this.boundsOf(piece) });
        continue;
      }
      this.table ??= this.nextBlock();
      if (!this.pass(piece, this.matched.fill(0), true)) return false;
    }
    return true;
  }

  finish(): void {
    const { tail } = this.step;
    for (let table = this.table ?? this.nextBlock(); table; table = this.nextBlock()) {
      if (!this.passWaiting(table) || (tail && !pushAll(tailBatches(table, tail), this.afterProbe))) break;
    }
    this.probe.finish();
  }

  private nextBlock(): Block | undefined {
    const table = this.blocks.next().value ?? undefined;
    if (table) this.view.load(table);
    return table;
  }

  private pass(batch: Batch, matched: Uint8Array, isLastPass: boolean): boolean {
    this.view.streamMatched = matched;
    this.view.isLastPass = isLastPass;
    return this.probe.push(batch);
  }

  /** Sorted batches meet only the blocks that their keys reach into, so a merge join reads most of them once. */
  private passWaiting(table: Block): boolean {
    const { keys, types } = this.step.table;
    const keyTypes = keys.map(({ column }) => types[column]);
    const tableKeys = { rowCount: table.rowCount, columns: keys.map(({ column }) => table.columns[column]) };
    const againstLastKey = (bounds: Batch | undefined, row: number): number =>
      bounds && !table.isLast ? compareRows(bounds, row, tableKeys, table.rowCount - 1, keyTypes, this.keyOrder) : 0;
    const remaining: Waiting[] = [];
    for (const item of this.waiting) {
      const isLastPass = table.isLast || againstLastKey(item.bounds, 1) < 0;
      if (!isLastPass) remaining.push(item);
      if (againstLastKey(item.bounds, 0) > 0) continue;
      if (!this.pass(this.storage.load(item.stored, this.step.streamTypes), item.matched, isLastPass)) return false;
    }
    this.waiting = remaining;
    return true;
  }

  private boundsOf({ rowCount, columns }: Batch): Batch | undefined {
    const { streamKeys, streamTypes } = this.step;
    if (streamKeys.length === 0) return undefined;
    const keys = { rowCount, columns: streamKeys.map((column) => columns[column]) };
    return copyBatches(
      [sliceBatch(keys, 0, 1), sliceBatch(keys, rowCount - 1, rowCount)],
      streamKeys.map((column) => streamTypes[column]),
    );
  }

  /** Gives at least one table. Each lasts until the next is asked for. */
  private *readBlocks(rowCount: number): Generator<Block, void> {
    const shape = this.step.table;
    const { workspace } = this.storage;
    const rows = new BatchBuilder(shape.types, workspace);
    rows.reserve(this.blockRows + 1);
    const index = (isLast: boolean): Block => {
      for (const nulls of withNullRow([], shape)) rows.appendRows(nulls);
      return { ...indexTable(rows.view(), shape, (byteLength) => workspace.array(Uint8Array, byteLength)), isLast };
    };
    let left = rowCount;
    for (const batch of this.buildRows()) {
      for (let start = 0; start < batch.rowCount;) {
        const end = Math.min(batch.rowCount, start + this.blockRows - rows.rowCount);
        rows.appendRows(sliceBatch(batch, start, end));
        left -= end - start;
        start = end;
        if (rows.rowCount < this.blockRows || left === 0) continue;
        yield index(false);
        rows.clear();
      }
    }
    yield index(true);
  }

  private buildRows(): Iterable<Batch> {
    const { method, types, keys } = this.step.table;
    const batches = this.storage.read(this.build, types);
    if (method !== 'merge') return batches;
    const sorter = new Sorter(
      types,
      keys.map(({ column }) => ({ column, ascending: true, nullsFirst: true })),
      Infinity,
      this.storage,
    );
    for (const batch of batches) sorter.add(batch);
    return sorter.sorted();
  }
}
