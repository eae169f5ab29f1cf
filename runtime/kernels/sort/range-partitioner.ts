import type { Batch } from '../../../codegen/layout/column.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { BatchBuilder } from '../../columns/builder.js';
import { copyBatches } from '../../columns/packed.js';
import { BatchPicker } from '../../columns/select.js';
import type { Partitioner } from '../partitioner.js';
import { rowCountOf, type Storage, type StoredBatch } from '../storage.js';
import { compareRows } from './compare-rows.js';
import { sortRows } from './sort-rows.js';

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

export function rangePartitioner(bounds: Batch, types: readonly DataType[], keys: readonly SortKey[]): Partitioner {
  const { column, ascending } = keys[0];
  const firstBounds = bounds.columns[column];
  const boundValues =
    'values' in firstBounds && firstBounds.nulls === null ? Float64Array.from(firstBounds.values) : undefined;
  return {
    count: bounds.rowCount + 1,
    assign(batch, partitions) {
      const first = batch.columns[column];
      const values = 'values' in first && first.nulls === null ? first.values : undefined;
      for (let row = 0; row < batch.rowCount; row++) {
        let low = 0;
        for (let high = bounds.rowCount; low < high;) {
          const middle = (low + high) >>> 1;
          // The first key alone settles most comparisons. A tie, or a NaN, needs the full one.
          const difference = values && boundValues ? values[row] - boundValues[middle] : 0;
          const order = difference
            ? ascending
              ? difference
              : -difference
            : compareRows(batch, row, bounds, middle, types, keys);
          if (order > 0) low = middle + 1;
          else high = middle;
        }
        partitions[row] = low;
      }
    },
  };
}
