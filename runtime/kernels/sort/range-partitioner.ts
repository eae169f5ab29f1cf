import type { Batch, Column } from '../../../codegen/layout/column.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { BatchBuilder } from '../../columns/builder.js';
import { copyBatches } from '../../columns/packed.js';
import { BatchPicker } from '../../columns/select.js';
import type { Partitioner } from '../partitioner.js';
import { rowCountOf, type Storage, type StoredBatch } from '../storage.js';
import { compareRows, countWhile } from './compare-rows.js';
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
  const sign = ascending ? 1 : -1;
  const boundValues = plainValues(bounds.columns[column]);
  const ladder = new Float64Array(2 ** Math.ceil(Math.log2(bounds.rowCount + 1))).fill(Infinity);
  for (let row = 0; boundValues && row < bounds.rowCount; row++) ladder[row] = sign * boundValues[row];
  const isUsable = boundValues !== undefined && !ladder.some(Number.isNaN);
  return {
    count: bounds.rowCount + 1,
    assign(batch, partitions) {
      const values = isUsable ? plainValues(batch.columns[column]) : undefined;
      if (values) climb(ladder, values, sign, batch.rowCount, partitions);
      for (let row = 0; row < batch.rowCount; row++) {
        if (values && partitions[row] >= 0) continue;
        partitions[row] = countWhile(
          bounds.rowCount,
          (bound) => compareRows(batch, row, bounds, bound, types, keys) > 0,
        );
      }
    },
  };
}

function plainValues(column: Column): Uint8Array | Int32Array | Float64Array | undefined {
  return 'values' in column && column.nulls === null ? column.values : undefined;
}

/** A binary search without branches, by the first key alone. It writes -1 where that cannot decide: a tie or a NaN. */
function climb(
  ladder: Float64Array,
  values: Uint8Array | Int32Array | Float64Array,
  sign: number,
  rowCount: number,
  partitions: Int32Array,
): void {
  for (let row = 0; row < rowCount; row++) {
    const value = sign * values[row];
    let passed = 0;
    for (let step = ladder.length >> 1; step > 0; step >>= 1)
      passed += step * Number(value > ladder[passed + step - 1]);
    partitions[row] = value < ladder[passed] ? passed : -1;
  }
}
