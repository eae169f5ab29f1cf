import { type Batch, BATCH_ROWS, type Int32Column, type WideColumn } from '../../../codegen/layout/column.js';
import type { TableShape } from '../../../compiler/planner/stage.js';
import { copyBatches, Packing } from '../../columns/packed.js';
import { type Storage, type StoredBatch, windowOf } from '../storage.js';
import { holdsSafeIntegers, keyRangeOf, type KeySet, keySetOf } from './key-set.js';
import { indexTable, type JoinTable, withNullRow } from './table.js';
import { BatchPicker } from '../../columns/select.js';
import { isNested } from '../../../compiler/types/data-type.js';

/** A table in shared memory, which all tasks of a broadcast join probe. */
export interface SharedTable {
  readonly table: JoinTable;
  /** For each key, the set that scans may filter by. */
  readonly keySets: readonly (KeySet | undefined)[];
}

const WINDOW_ROWS = 16 * BATCH_ROWS;
/** A smaller index stays in the processor's cache. */
const MIN_REORDERED_ROWS = 2 ** 17;

/** Also returns the table's rows as stored batches, from which a new plan can start. */
export function buildSharedTable(
  input: readonly StoredBatch[],
  shape: TableShape,
  storage: Storage,
): { shared: SharedTable; stored: StoredBatch[] } {
  const parts = inKeyOrder(
    input.map((stored) => storage.load(stored, shape.types)),
    shape,
    storage,
  );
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
  const stored = Array.from({ length: Math.ceil(rowCount / WINDOW_ROWS) }, (_, index) =>
    windowOf(whole, index * WINDOW_ROWS, Math.min(rowCount, (index + 1) * WINDOW_ROWS)),
  );
  return { shared: { table, keySets }, stored };
}

/** If the keys are each integer of a range once, their order makes the table a sequence, whose probe needs no index. */
function inKeyOrder(parts: Batch[], { method, keys, types }: TableShape, { budget }: Storage): Batch[] {
  const rowCount = parts.reduce((sum, part) => sum + part.rowCount, 0);
  if (method !== 'hash' || keys.length !== 1 || rowCount < MIN_REORDERED_ROWS) return parts;
  const columns = parts.map((part) => part.columns[keys[0].column]);
  const isNarrow = types.every((type) => !isNested(type)) && 16 * types.length * rowCount < budget.operatorBytes;
  if (!isNarrow || !columns.every(holdsSafeIntegers) || columns.some(({ nulls }) => nulls !== null)) return parts;
  const [first, last] = [columns[0], columns[columns.length - 1]];
  // Sorted keys, which are the rule, are known by their ends, with no pass over them.
  if (Math.abs(last.values[last.length - 1] - first.values[0]) >= rowCount - 1) return parts;
  const rows = rowsByKey(columns, rowCount);
  return rows ? [new BatchPicker().pick(copyBatches(parts, types), rows)] : parts;
}

/** Undefined if the keys leave a gap or repeat. */
function rowsByKey(columns: readonly (Int32Column | WideColumn)[], rowCount: number): Int32Array | undefined {
  const lowest = columns.reduce((least, column) => Math.min(least, keyRangeOf(column, column.length).lowest), Infinity);
  const rows = new Int32Array(rowCount).fill(-1);
  let row = 0;
  for (const { values, length } of columns) {
    for (let at = 0; at < length; at++) {
      const place = values[at] - lowest;
      if (place >= rowCount || rows[place] >= 0) return undefined;
      rows[place] = row++;
    }
  }
  return rows;
}
