import type { Batch } from '../../../codegen/layout/column.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { compareRows, markChanges } from '../sort/compare-rows.js';

export const SAME_PEERS = 0;
const NEW_PEERS = 1;
export const NEW_PARTITION = 2;

/** What starts at each row of a sorted batch, which follows `previous` if there is one. */
export function boundariesOf(
  batch: Batch,
  previous: Batch | undefined,
  types: readonly DataType[],
  partitionBy: readonly SortKey[],
  orderBy: readonly SortKey[],
): Uint8Array {
  const boundaries = new Uint8Array(batch.rowCount);
  markChanges(batch, types, orderBy, boundaries, NEW_PEERS);
  markChanges(batch, types, partitionBy, boundaries, NEW_PARTITION);
  if (batch.rowCount === 0) return boundaries;
  const differs = (keys: readonly SortKey[]): boolean =>
    !previous || compareRows(batch, 0, previous, previous.rowCount - 1, types, keys) !== 0;
  boundaries[0] = differs(partitionBy) ? NEW_PARTITION : differs(orderBy) ? NEW_PEERS : SAME_PEERS;
  return boundaries;
}
