import { type Batch, BATCH_ROWS } from '../../../codegen/layout/column.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { BatchBuilder } from '../../columns/builder.js';
import { copyBatches } from '../../columns/packed.js';
import { BatchPicker, sliceColumn } from '../../columns/select.js';
import type { Partitioner } from '../partitioner.js';
import { rowCountOf, type Storage, type StoredBatch } from '../storage.js';
import { compareRows, countWhile } from './compare-rows.js';
import { sortRows } from './sort-rows.js';
import { roughRanker } from './rough-ranks.js';
import { Ladder } from './ladder.js';

const SAMPLES_PER_PARTITION = 64;
/** A batch on disk is read whole for its samples, so only this many are, for each partition. */
const SAMPLED_BATCHES_PER_PARTITION = 4;

/** The rows at which each partition but the last ends, from a sample spread evenly over the input. */
export function sampleBounds(
  input: readonly StoredBatch[],
  types: readonly DataType[],
  keys: readonly SortKey[],
  partitions: number,
  storage: Storage,
): Batch {
  const batchStep = Math.ceil(input.length / (SAMPLED_BATCHES_PER_PARTITION * partitions));
  const sampled = input.filter((_, index) => index % batchStep === 0);
  const rowStep = Math.max(1, rowCountOf(sampled) / (SAMPLES_PER_PARTITION * partitions));
  const sample = new BatchBuilder(types);
  let position = rowStep / 2;
  for (const batch of storage.read(sampled, types)) {
    const rows: number[] = [];
    for (; position < batch.rowCount; position += rowStep) rows.push(Math.floor(position));
    position -= batch.rowCount;
    sample.appendRows(batch, Int32Array.from(rows));
  }
  const order = sortRows(sample.view(), types, keys);
  const bounds = Int32Array.from(
    { length: Math.min(order.length, partitions - 1) },
    (_, index) => order[Math.ceil(((index + 1) * order.length) / partitions) - 1],
  );
  return copyBatches([new BatchPicker().pick(sample.view(), bounds)], types);
}

/** Most rows find their partition by a number that stands for their first key. Only a tie needs the whole keys. */
export function rangePartitioner(bounds: Batch, types: readonly DataType[], keys: readonly SortKey[]): Partitioner {
  const [firstKey] = keys;
  const writeRanks = roughRanker(bounds.columns[firstKey.column], firstKey);
  // One more rung spares the loop below a test for the end.
  const rungs = new Float64Array(bounds.rowCount + 1).fill(Infinity);
  writeRanks(bounds.columns[firstKey.column], rungs);
  const ladder = new Ladder(rungs);
  const ranks = new Float64Array(BATCH_ROWS);
  const settleTie = (batch: Batch, row: number, rank: number, first: number): number => {
    const tied = countWhile(bounds.rowCount - first, (bound) => rungs[first + bound] === rank);
    return first + countWhile(tied, (bound) => compareRows(batch, row, bounds, first + bound, types, keys) > 0);
  };
  return {
    count: bounds.rowCount + 1,
    assign(batch, partitions) {
      for (let start = 0; start < batch.rowCount; start += BATCH_ROWS) {
        const end = Math.min(batch.rowCount, start + BATCH_ROWS);
        writeRanks(sliceColumn(batch.columns[firstKey.column], start, end), ranks);
        for (let row = start; row < end; row++) {
          const rank = ranks[row - start];
          const passed = ladder.countBelow(rank);
          partitions[row] = rungs[passed] === rank ? settleTie(batch, row, rank, passed) : passed;
        }
      }
    },
  };
}
