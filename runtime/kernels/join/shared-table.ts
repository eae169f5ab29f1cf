import { type Batch, BATCH_ROWS, type Column, layoutOf } from '../../../codegen/layout/column.js';
import type { TableShape } from '../../../compiler/planner/stage.js';
import { type Packable, Packing } from '../../columns/packed.js';
import { type Storage, type StoredBatch, windowOf } from '../storage.js';
import { fullKeySet, holdsSafeIntegers, keyRangeOf, type KeySet, keySetOf } from './key-set.js';
import { indexTable, type JoinTable, withNullRow } from './table.js';
import { scatterCells } from '../../columns/scatter.js';
import { type DataType, isNested } from '../../../compiler/types/data-type.js';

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
  const parts = input.map((stored) => storage.load(stored, shape.types));
  const places = placesByKey(parts, shape);
  const packing = new Packing(withNullRow(parts, shape), shape.types);
  const whole = storage.share(places ? inPlaces(packing, places) : packing);
  const allocate = (byteLength: number): Uint8Array => storage.sharedBytes(byteLength);
  const table = indexTable(storage.load(whole, shape.types), shape, allocate);
  const { rowCount } = table;
  const keySets = shape.keys.map(({ column }) => {
    const values = table.columns[column];
    if (!shape.filtersScans || !holdsSafeIntegers(values)) return undefined;
    const range = table.denseRange ?? keyRangeOf(values, rowCount);
    return table.isSequence ? fullKeySet(range, allocate) : keySetOf(values, rowCount, range, allocate);
  });
  const stored = Array.from({ length: Math.ceil(rowCount / WINDOW_ROWS) }, (_, index) =>
    windowOf(whole, index * WINDOW_ROWS, Math.min(rowCount, (index + 1) * WINDOW_ROWS)),
  );
  return { shared: { table, keySets }, stored };
}

/**
 * If the keys are each integer of a range once, their order makes the table a sequence, whose probe needs no index.
 * The result is each row's place in that order, and then the place of the row of nulls.
 */
function placesByKey(parts: readonly Batch[], { method, keys, types }: TableShape): Int32Array | undefined {
  const rowCount = parts.reduce((sum, part) => sum + part.rowCount, 0);
  if (method !== 'hash' || keys.length !== 1 || rowCount < MIN_REORDERED_ROWS || !types.every(hasFixedWidth))
    return undefined;
  const columns = parts.map((part) => part.columns[keys[0].column]);
  if (!columns.every(holdsSafeIntegers) || columns.some(({ nulls }) => nulls !== null)) return undefined;
  const [first, last] = [columns[0], columns[columns.length - 1]];
  // Sorted keys, which are the rule, are known by their ends, with no pass over them.
  if (Math.abs(last.values[last.length - 1] - first.values[0]) >= rowCount - 1) return undefined;
  const lowest = columns.reduce((least, column) => Math.min(least, keyRangeOf(column, column.length).lowest), Infinity);
  const places = new Int32Array(rowCount + 1).fill(rowCount, rowCount);
  const taken = new Int32Array(Math.ceil(rowCount / 32));
  let row = 0;
  for (const { values, length } of columns) {
    for (let at = 0; at < length; at++) {
      const place = values[at] - lowest;
      if (place >= rowCount || (taken[place >>> 5] >>> place) & 1) return undefined;
      taken[place >>> 5] |= 1 << place;
      places[row++] = place;
    }
  }
  return places;
}

function inPlaces(packing: Packing, places: Int32Array): Packable {
  const scatterPart = (part: Column, target: Column, at: number): void =>
    scatterCells(part, places.subarray(at, at + part.length), target);
  return {
    rowCount: packing.rowCount,
    byteLength: packing.byteLength,
    writeTo: (bytes) => packing.writeTo(bytes, scatterPart),
  };
}

function hasFixedWidth(type: DataType): boolean {
  return !isNested(type) && layoutOf(type) !== 'bytes';
}
