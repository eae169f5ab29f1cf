import { type Batch, BATCH_ROWS } from '../../codegen/layout/column.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { BatchBuilder } from '../columns/builder.js';
import type { BatchConsumer } from './consumer.js';
import { sliceBatch } from '../columns/select.js';
import { BatchSplitter, type Division } from './batch-splitter.js';
import type { Partitioner } from './partitioner.js';
import { type Storage, type StoredBatch, windowOf } from './storage.js';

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
  private divided: Uint8Array = new Uint8Array(0);

  /** Rows that are spilled go to disk, and last only as long as the task. */
  constructor(
    private readonly types: readonly DataType[],
    partitioner: Partitioner | undefined,
    private readonly bufferBytes: number,
    private readonly storage: Storage,
    private readonly method: 'keep' | 'spill',
  ) {
    this.buffer = new BatchBuilder(types, storage.workspace);
    this.splitter = partitioner && new BatchSplitter(types, partitioner, storage.workspace);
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
    if (!this.splitter) return this.store(batch, 0);
    const division = this.splitter.divide(batch);
    if (this.method === 'keep' && this.storage.hasRoom(division.byteLength)) this.shareWhole(division);
    else this.storeApart(division);
  }

  /** The rows are scattered straight into shared memory, where each partition's piece is a window of one batch. */
  private shareWhole(division: Division): void {
    const whole = this.storage.share(division);
    forEachPartition(division.starts, (partition, start, end) =>
      this.stored.push(windowOf(whole, start, end, partition)),
    );
  }

  /** A batch on disk is read whole, so there each piece is one of its own. */
  private storeApart({ byteLength, starts, writeTo }: Division): void {
    if (this.divided.length < byteLength)
      this.divided = this.storage.workspace.array(Uint8Array, byteLength + (byteLength >> 3));
    const batch = writeTo(this.divided);
    forEachPartition(starts, (partition, start, end) => this.store(sliceBatch(batch, start, end), partition));
  }

  private store(batch: Batch, partition: number): void {
    this.stored.push(this.storage[this.method](batch, this.types, partition));
  }
}

function forEachPartition(starts: Int32Array, take: (partition: number, start: number, end: number) => void): void {
  for (let partition = 0; partition + 1 < starts.length; partition++)
    if (starts[partition + 1] > starts[partition]) take(partition, starts[partition], starts[partition + 1]);
}
