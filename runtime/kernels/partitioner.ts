import type { Batch, Int32Column } from '../../codegen/layout/column.js';
import { hashInt } from '../../codegen/layout/hash.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { BatchPicker, sliceBatch } from '../columns/select.js';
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

/** Divides batches by a counting sort, which keeps the rows' order within each partition. */
export class BatchSplitter {
  private readonly picker = new BatchPicker();
  private partitions = new Int32Array(0);
  private rows = new Int32Array(0);

  constructor(private readonly partitioner: Partitioner) {}

  split(batch: Batch, take: (piece: Batch, partition: number) => void): void {
    const { rowCount } = batch;
    if (this.rows.length < rowCount)
      [this.partitions, this.rows] = [new Int32Array(rowCount), new Int32Array(rowCount)];
    this.partitioner.assign(batch, this.partitions);
    const ends = orderByPartition(this.partitions, rowCount, this.partitioner.count, this.rows);
    const ordered = this.picker.pick(batch, this.rows.subarray(0, rowCount));
    for (let partition = 0, start = 0; partition < this.partitioner.count; start = ends[partition++]) {
      if (ends[partition] > start) take(sliceBatch(ordered, start, ends[partition]), partition);
    }
  }
}

/** Writes the rows in order of partition, and returns where each partition's end. */
function orderByPartition(partitions: Int32Array, rowCount: number, count: number, rows: Int32Array): Int32Array {
  const next = new Int32Array(count + 1);
  for (let row = 0; row < rowCount; row++) next[partitions[row] + 1]++;
  for (let partition = 1; partition < count; partition++) next[partition] += next[partition - 1];
  for (let row = 0; row < rowCount; row++) rows[next[partitions[row]]++] = row;
  return next;
}
