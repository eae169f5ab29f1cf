import type { Batch, Int32Column } from '../../codegen/layout/column.js';
import { hashInt } from '../../codegen/layout/hash.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { hashRows } from './hash-rows.js';

export interface Partitioner {
  readonly count: number;
  /** Writes each row's partition. */
  assign(batch: Batch, partitions: Int32Array): void;
}

/** Mixes the hash again, so that the rows of one partition still spread over a table, or over the next level's. */
export function hashPartitioner(
  types: readonly DataType[],
  keys: readonly number[],
  count: number,
  level = 0,
): Partitioner {
  return {
    count,
    assign(batch, partitions) {
      hashRows(batch, types, keys, partitions);
      spread(partitions, batch.rowCount, count, level);
    },
  };
}

function spread(hashes: Int32Array, rowCount: number, count: number, level: number): void {
  const scale = count / 2 ** 31;
  for (let row = 0; row < rowCount; row++) hashes[row] = (hashInt(hashes[row], level + 1) >>> 1) * scale;
}

export function roundRobinPartitioner(count: number, first: number): Partitioner {
  let next = first;
  return {
    count,
    assign(batch, partitions) {
      for (let row = 0; row < batch.rowCount; row++) partitions[row] = next++ % count;
    },
  };
}

export function columnPartitioner(column: number, count: number): Partitioner {
  return {
    count,
    assign: (batch, partitions) =>
      partitions.set((batch.columns[column] as Int32Column).values.subarray(0, batch.rowCount)),
  };
}
