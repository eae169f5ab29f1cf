// Takes a stripe's nested columns apart. A column stores nothing for the rows where it or a parent is null.
import type { Column } from '../../../../codegen/layout/column.js';
import { childTypes, type DataType } from '../../../../compiler/types/data-type.js';
import { builderFor } from '../../../columns/builder.js';
import type { Bounds } from '../../files/bounds.js';
import { bitRuns } from './runs.js';
import { extremesOf } from './statistics.js';
import { type EncodedValues, encodeValues, lengthRuns } from './values.js';

export interface EncodedColumn extends EncodedValues {
  readonly bounds: Bounds;
}

/** The column, then those inside it, in depth-first order. It must be packed, as a builder's view is. */
export function* encodeColumn(column: Column, type: DataType, distinctShare: number): Iterable<EncodedColumn> {
  const flags = presenceOf(column);
  const dense = flags === undefined ? column : presentRows(column, type, flags);
  const { streams, dictionarySize } = ownValues(dense, type, distinctShare);
  yield {
    streams: { present: flags && bitRuns(flags), ...streams },
    dictionarySize,
    bounds: { rowCount: column.length, nullCount: column.length - dense.length, ...extremesOf(dense, type) },
  };
  if (dense.layout !== 'list' && dense.layout !== 'struct') return;
  for (const [index, child] of childTypes(type).entries()) {
    yield* encodeColumn(dense.children[index], child, distinctShare);
  }
}

function ownValues(column: Column, type: DataType, distinctShare: number): EncodedValues {
  if (column.layout === 'struct') return { streams: {} };
  if (column.layout === 'list') return { streams: { length: lengthRuns(column.offsets, column.length) } };
  return encodeValues(column, type, distinctShare);
}

/** Undefined when no row is null. */
function presenceOf({ nulls, length }: Column): Uint8Array | undefined {
  const used = nulls?.subarray(0, length);
  return used?.includes(1) ? used.map((isNull) => 1 - isNull) : undefined;
}

function presentRows(column: Column, type: DataType, flags: Uint8Array): Column {
  const rows = new Int32Array(flags.length);
  let count = 0;
  for (let row = 0; row < flags.length; row++) if (flags[row] === 1) rows[count++] = row;
  const builder = builderFor(type);
  builder.appendRows(column, rows.subarray(0, count));
  return builder.view();
}
