import { type Batch, BATCH_ROWS } from '../../codegen/layout/column.js';
import type { StructType } from '../../compiler/types/data-type.js';
import { BatchBuilder } from '../columns/builder.js';
import { piecesOf, RowPicker } from '../columns/select.js';
import type { BatchSplit, DataSource, ScanChunk, ScanRequest } from './source.js';

const SPLIT_ROWS = 16 * BATCH_ROWS;
const ESTIMATED_CELL_BYTES = 12;

/** A table over batches that the caller no longer changes. */
export function memorySource(name: string, schema: StructType, batches: readonly Batch[]): DataSource {
  const rowCount = batches.reduce((sum, batch) => sum + batch.rowCount, 0);
  return {
    format: 'memory',
    name,
    schema,
    statistics: { rowCount, sizeInBytes: rowCount * schema.fields.length * ESTIMATED_CELL_BYTES },
    planSplits: async (request) => batches.flatMap((batch) => splitBatch(batch, request)),
  };
}

function splitBatch({ rowCount, columns }: Batch, { fields, ordinals }: ScanRequest): BatchSplit[] {
  const wanted = { rowCount, columns: ordinals.map((ordinal) => columns[ordinal]) };
  if (rowCount <= SPLIT_ROWS) return [{ reader: 'batch', rowCount, batch: wanted }];
  return Array.from(piecesOf(wanted, SPLIT_ROWS), (slice) => {
    // A slice would take all of the batch's memory with it to a worker.
    const copy = new BatchBuilder(fields.map((field) => field.type));
    copy.appendRows(slice);
    return { reader: 'batch', rowCount: slice.rowCount, batch: copy.view() };
  });
}

export function* batchChunks(batch: Batch): Iterable<ScanChunk> {
  const pickers: RowPicker[] = [];
  for (const { rowCount, columns } of piecesOf(batch)) {
    yield {
      rowCount,
      column: (column, selection) =>
        selection === null ? columns[column] : (pickers[column] ??= new RowPicker()).pick(columns[column], selection),
    };
  }
}

export function readBatchSplit(split: BatchSplit): Iterable<ScanChunk> {
  return batchChunks(split.batch);
}
