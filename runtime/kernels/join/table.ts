import type { Batch, Column, Int32Column, WideColumn } from '../../../codegen/layout/column.js';
import type { TableShape } from '../../../compiler/planner/stage.js';
import { batchOfRows } from '../../columns/builder.js';
import { hashRows } from '../hash-rows.js';
import { markChanges } from '../sort/compare-rows.js';
import { type Allocate, allocateInt32, holdsSafeIntegers, type KeyRange, keyRangeOf } from './key-set.js';

/** A join's build rows with an index. Plain data, so a shared one can cross threads. */
export interface JoinTable {
  readonly columns: readonly Column[];
  /** Without the row of nulls, which follows if the shape asks for one. */
  readonly rowCount: number;
  /** The first row of each bucket, and the next row of each row's bucket, or -1. */
  readonly heads: Int32Array;
  readonly next: Int32Array;
  /** If defined, a key's bucket is its distance from the lowest, so a bucket holds only equal keys. */
  readonly denseRange: KeyRange | undefined;
  /** The key of a dense table, which a probe has no need to read. */
  readonly denseKey: Column | undefined;
  /** The table is dense, and each bucket holds the row of its own number, so there are no `heads`. */
  readonly isSequence: boolean;
  /** No bucket has two rows, so `next` is not needed. */
  readonly isUnique: boolean;
  /** The mean number of rows that a streamed row meets if it meets any. */
  readonly fanOut: number;
  /** 1 for each row that has matched. Tasks set these at the same time, and setting one again does no harm. */
  readonly matched: Uint8Array;
}

type Index = Pick<JoinTable, 'heads' | 'next'> & {
  readonly bucketsUsed: number;
  readonly rowsLinked: number;
};

const NO_ROWS = new Int32Array(0);
const NO_FLAGS = new Uint8Array(0);
const DENSE_BUCKETS_PER_ROW = 8;
const ALWAYS_DENSE_BUCKETS = 2 ** 17;

/** The batches to join into a table's rows. */
export function withNullRow(batches: readonly Batch[], { hasNullRow, types }: TableShape): readonly Batch[] {
  return hasNullRow ? [...batches, batchOfRows(types, [types.map(() => null)])] : batches;
}

/** `rows` comes from `withNullRow`. For a merge join they are sorted by the keys. */
export function indexTable(rows: Batch, shape: TableShape, allocate: Allocate): JoinTable {
  const batch = { columns: rows.columns, rowCount: rows.rowCount - Number(shape.hasNullRow) };
  const range = shape.method === 'hash' ? denseRange(batch, shape) : undefined;
  const isSequence = range !== undefined && countsUp(batch.columns[shape.keys[0].column], batch.rowCount, range);
  const { heads, next, bucketsUsed, rowsLinked } = isSequence
    ? noIndex(batch.rowCount, batch.rowCount)
    : indexOf(batch, shape, range, allocate);
  return {
    columns: batch.columns,
    rowCount: batch.rowCount,
    heads,
    next,
    denseRange: range,
    denseKey: range ? batch.columns[shape.keys[0].column] : undefined,
    isSequence,
    isUnique: bucketsUsed === rowsLinked,
    fanOut: rowsLinked / Math.max(1, bucketsUsed),
    matched: shape.tracksMatches ? allocate(batch.rowCount).fill(0) : NO_FLAGS,
  };
}

function noIndex(bucketsUsed: number, rowsLinked: number): Index {
  return { heads: NO_ROWS, next: NO_ROWS, bucketsUsed, rowsLinked };
}

function indexOf(batch: Batch, shape: TableShape, range: KeyRange | undefined, allocate: Allocate): Index {
  const { rowCount } = batch;
  if (shape.method === 'nestedLoop') return noIndex(1, rowCount);
  // Each row's bucket is worked out in the array that then links the rows.
  const next = allocateInt32(allocate, rowCount);
  if (shape.method === 'merge') return linkEqualNeighbours(batch, shape, next);
  const heads = allocateInt32(
    allocate,
    range ? range.highest - range.lowest + 1 : 2 ** Math.ceil(Math.log2(2 * rowCount + 2)),
  ).fill(-1);
  if (range) {
    subtractLowest((batch.columns[shape.keys[0].column] as Int32Column | WideColumn).values, range.lowest, next);
  } else {
    hashRows(
      batch,
      shape.types,
      shape.keys.map((key) => key.column),
      next,
    );
    for (let row = 0; row < rowCount; row++) next[row] &= heads.length - 1;
  }
  for (const { column, nullSafe } of shape.keys) {
    const { nulls } = batch.columns[column];
    if (nulls && !nullSafe) for (let row = 0; row < rowCount; row++) if (nulls[row] === 1) next[row] = -1;
  }
  return { heads, next, ...linkBuckets(heads, next) };
}

/** Whether the rows hold each integer of the range, in order. */
function countsUp(column: Column, rowCount: number, { lowest, highest }: KeyRange): boolean {
  if (column.nulls?.subarray(0, rowCount).includes(1) || highest - lowest + 1 !== rowCount) return false;
  const { values } = column as Int32Column | WideColumn;
  for (let row = 0; row < rowCount; row++) if (values[row] !== lowest + row) return false;
  return true;
}

function denseRange({ columns, rowCount }: Batch, { keys }: TableShape): KeyRange | undefined {
  const column = columns[keys[0].column];
  if (keys.length > 1 || keys[0].nullSafe || !holdsSafeIntegers(column)) return undefined;
  const range = keyRangeOf(column, rowCount);
  return range.highest - range.lowest < Math.max(ALWAYS_DENSE_BUCKETS, DENSE_BUCKETS_PER_ROW * rowCount)
    ? range
    : undefined;
}

function subtractLowest(values: Int32Array | Float64Array, lowest: number, buckets: Int32Array): void {
  for (let row = 0; row < buckets.length; row++) buckets[row] = values[row] - lowest;
}

/** Goes backwards, so that each bucket lists its rows in their order. A row in bucket -1 stays out. */
function linkBuckets(heads: Int32Array, next: Int32Array): Pick<Index, 'bucketsUsed' | 'rowsLinked'> {
  let bucketsUsed = 0;
  let rowsLinked = 0;
  for (let row = next.length - 1; row >= 0; row--) {
    const bucket = next[row];
    if (bucket < 0) continue;
    const following = heads[bucket];
    next[row] = following;
    heads[bucket] = row;
    bucketsUsed += following >>> 31;
    rowsLinked++;
  }
  return { bucketsUsed, rowsLinked };
}

function linkEqualNeighbours(batch: Batch, { types, keys }: TableShape, next: Int32Array): Index {
  const changes = new Uint8Array(batch.rowCount);
  markChanges(batch, types, keys, changes, 1);
  let bucketsUsed = 0;
  for (let row = 0; row < next.length; row++) {
    next[row] = row + 1 < next.length && changes[row + 1] === 0 ? row + 1 : -1;
    if (next[row] < 0) bucketsUsed++;
  }
  return { heads: NO_ROWS, next, bucketsUsed, rowsLinked: next.length };
}
