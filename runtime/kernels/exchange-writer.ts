import { type Batch, BATCH_ROWS } from '../../codegen/layout/column.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { BatchBuilder } from '../columns/builder.js';
import type { BatchConsumer } from './consumer.js';
import type { Workspace } from '../columns/workspace.js';
import { BatchSplitter } from './batch-splitter.js';
import type { Partitioner } from './partitioner.js';
import type { StoredBatch } from './storage.js';

/** Rows are held back until each partition's piece is about this long, so that the pieces are worth their index. */
const PIECE_ROWS = 1024;
const MIN_BUFFER_ROWS = 4 * BATCH_ROWS;
const MIN_BUFFER_BYTES = 2 ** 20;

/** The end of a chain: divides rows among partitions and stores them. */
export class ExchangeWriter implements BatchConsumer {
  readonly stored: StoredBatch[] = [];
  private readonly buffer: BatchBuilder;
  private readonly splitter: BatchSplitter | undefined;
  private readonly bufferRows: number;

  constructor(
    types: readonly DataType[],
    partitioner: Partitioner | undefined,
    private readonly bufferBytes: number,
    workspace: Workspace,
    private readonly store: (batch: Batch, partition: number) => StoredBatch,
  ) {
    this.buffer = new BatchBuilder(types, workspace);
    this.splitter = partitioner && new BatchSplitter(partitioner, workspace);
    this.bufferRows = partitioner ? Math.max(MIN_BUFFER_ROWS, PIECE_ROWS * partitioner.count) : BATCH_ROWS;
  }

  push(batch: Batch): boolean {
    if (!this.splitter && this.buffer.rowCount === 0 && (batch.rowCount >= PIECE_ROWS || this.stored.length === 0)) {
      this.write(batch);
      return true;
    }
    this.buffer.appendRows(batch);
    if (
      this.buffer.rowCount + (this.splitter ? batch.rowCount - 1 : 0) >= this.bufferRows ||
      this.buffer.byteLength > Math.max(MIN_BUFFER_BYTES, this.bufferBytes)
    )
      this.finish();
    return true;
  }

  finish(): void {
    this.write(this.buffer.view());
    this.buffer.clear();
  }

  private write(batch: Batch): void {
    if (batch.rowCount === 0) return;
    if (this.splitter) this.splitter.split(batch, (piece, partition) => this.stored.push(this.store(piece, partition)));
    else this.stored.push(this.store(batch, 0));
  }
}
