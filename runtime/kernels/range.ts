import { type Batch, BATCH_ROWS } from '../../codegen/layout/column.js';
import { MAX_SAFE } from '../../codegen/layout/wide.js';
import { toWide, type Wide } from '../../compiler/types/value.js';
import { WideBuilder } from '../columns/flat-builders.js';

export interface RangePiece {
  readonly start: Wide;
  readonly step: Wide;
  readonly count: number;
}

export function* rangeBatches({ start, step, count }: RangePiece): Iterable<Batch> {
  const builder = new WideBuilder();
  builder.reserve(Math.min(count, BATCH_ROWS));
  const isSafe = Math.abs(Number(start)) + Math.abs(Number(step)) * count < MAX_SAFE;
  for (let done = 0; done < count; done += BATCH_ROWS) {
    const rowCount = Math.min(BATCH_ROWS, count - done) | 0;
    builder.clear();
    if (isSafe) {
      fillSteps(builder.values, Number(start) + done * Number(step), Number(step), rowCount);
    } else {
      for (let row = 0; row < rowCount; row++)
        builder.set(row, toWide(BigInt(start) + BigInt(done + row) * BigInt(step)));
    }
    builder.length = rowCount;
    yield { rowCount, columns: [builder.view()] };
  }
}

function fillSteps(values: Float64Array, first: number, step: number, count: number): void {
  for (let row = 0; row < count; row++) values[row] = first + row * step;
}
