import { addWide, wrapLong } from '../../codegen/support/integer.js';
import { XorShiftRandom } from '../../codegen/support/random.js';
import type { SampleExec } from '../../compiler/planner/physical.js';
import { BatchPicker, sliceBatch } from '../columns/select.js';
import { type BatchConsumer, pushAll } from './consumer.js';

export function selectColumns(positions: readonly number[], next: BatchConsumer): BatchConsumer {
  return {
    push: ({ rowCount, columns, encoded }) =>
      next.push({
        rowCount,
        columns: positions.map((position) => columns[position]),
        encoded: (column) => encoded?.(positions[column]),
      }),
    finish: () => next.finish(),
  };
}

export function limitRows(limit: number, offset: number, next: BatchConsumer): BatchConsumer {
  let seen = 0;
  return {
    push(batch) {
      const start = Math.max(0, offset - seen);
      const end = Math.min(batch.rowCount, offset + limit - seen);
      seen += batch.rowCount;
      return (start >= end || next.push(sliceBatch(batch, start, end))) && seen < offset + limit;
    },
    finish: () => next.finish(),
  };
}

export function sampleRows(
  { lower, upper, withReplacement, seed }: SampleExec['sampling'],
  partition: number,
  next: BatchConsumer,
): BatchConsumer {
  const random = new XorShiftRandom(wrapLong(addWide(seed, partition)));
  const picker = new BatchPicker();
  const copies = (): number => {
    if (withReplacement) return poisson(random, upper - lower);
    const draw = random.nextDouble();
    return draw >= lower && draw < upper ? 1 : 0;
  };
  return {
    push(batch) {
      const rows: number[] = [];
      for (let row = 0; row < batch.rowCount; row++) for (let left = copies(); left > 0; left--) rows.push(row);
      return pushAll(picker.pickInPieces(batch, Int32Array.from(rows)), next);
    },
    finish: () => next.finish(),
  };
}

/** The number of exponential waits that fit into the mean. */
function poisson(random: XorShiftRandom, mean: number): number {
  let count = 0;
  for (let time = -Math.log(1 - random.nextDouble()); time < mean; time -= Math.log(1 - random.nextDouble())) count++;
  return count;
}
