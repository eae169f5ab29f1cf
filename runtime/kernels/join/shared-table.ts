import { BATCH_ROWS } from '../../../codegen/layout/column.js';
import type { TableShape } from '../../../compiler/planner/stage.js';
import { Packing } from '../../columns/packed.js';
import type { Storage, StoredBatch } from '../storage.js';
import { holdsSafeIntegers, keyRangeOf, type KeySet, keySetOf } from './key-set.js';
import { indexTable, type JoinTable, withNullRow } from './table.js';

/** A table in shared memory, which all tasks of a broadcast join probe. */
export interface SharedTable {
  readonly table: JoinTable;
  /** For each key, the set that scans may filter by. */
  readonly keySets: readonly (KeySet | undefined)[];
}

const WINDOW_ROWS = 16 * BATCH_ROWS;

/** Also returns the table's rows as stored batches, from which a new plan can start. */
export function buildSharedTable(
  input: readonly StoredBatch[],
  shape: TableShape,
  storage: Storage,
): { shared: SharedTable; stored: StoredBatch[] } {
  const parts = input.map((stored) => storage.load(stored, shape.types));
  const whole = storage.share(new Packing(withNullRow(parts, shape), shape.types));
  const allocate = (byteLength: number): Uint8Array => storage.sharedBytes(byteLength);
  const table = indexTable(storage.load(whole, shape.types), shape, allocate);
  const { rowCount } = table;
  const keySets = shape.keys.map(({ column }) => {
    const values = table.columns[column];
    return shape.filtersScans && holdsSafeIntegers(values)
      ? keySetOf(values, rowCount, keyRangeOf(values, rowCount), allocate)
      : undefined;
  });
  const stored = Array.from({ length: Math.ceil(rowCount / WINDOW_ROWS) }, (_, index) => ({
    ...whole,
    firstRow: index * WINDOW_ROWS,
    rowCount: Math.min(WINDOW_ROWS, rowCount - index * WINDOW_ROWS),
  }));
  return { shared: { table, keySets }, stored };
}
