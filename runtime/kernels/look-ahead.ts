// A fused loop is too long for the processor to have several of its cache misses under way at once, so in a large
// table each row waits for two or three in turn. Short loops that read the same places beforehand overlap them.
// Nothing here changes a result.
import type { ProbeKeys } from '../../codegen/bindings.js';
import type { Batch, Column } from '../../codegen/layout/column.js';
import { gatherInt32 } from '../columns/arrays.js';
import { hashRows } from './hash-rows.js';

/** The memory of a join's table or a group table, as a probe walks it. */
export interface ProbedMemory {
  /** A key's bucket is its distance from this, or, if it is undefined, its hash under `mask`. */
  readonly lowestKey: number | undefined;
  readonly mask: number;
  /** At `entryLength` times a bucket, its first row plus `firstRow`. Undefined if bucket and row are the same. */
  readonly index: Int32Array | undefined;
  readonly entryLength: number;
  readonly firstRow: number;
  /** Each row's successor in its bucket, or -1. */
  readonly next: Int32Array | undefined;
  readonly columns: readonly Column[];
  readonly states: { readonly values: Float64Array; readonly stride: number } | undefined;
}

export interface Probed {
  /** Undefined while the table is small enough to stay in the processor's cache. */
  largeMemory(): ProbedMemory | undefined;
}

export const CACHED_TABLE_BYTES = 2 ** 20;
/** The places of this many rows fit the first-level cache. */
export const LOOK_AHEAD_ROWS = 256;
const SAMPLED_STEPS = 16;
const NEARBY_BUCKETS = 256;

/** Something to read at `width` times a row. */
interface RowArray {
  readonly bytes: Uint8Array;
  readonly width: number;
}

export class LookAhead {
  private buckets = new Int32Array(0);
  private readonly rows = new Int32Array(LOOK_AHEAD_ROWS);
  private readonly positions = new Int32Array(LOOK_AHEAD_ROWS);
  private memory: ProbedMemory | undefined = undefined;
  private arrays: RowArray[] = [];
  /** Keeps V8 from dropping the reads. */
  private checksum = 0;

  constructor(
    private readonly table: Probed,
    private readonly keys: ProbeKeys,
  ) {}

  /** Whether this batch is likely to miss the cache. */
  isNeeded(batch: Batch): boolean {
    this.memory = this.table.largeMemory();
    const first = batch.columns[this.keys.columns[0]];
    return this.memory !== undefined && !(this.memory.lowestKey !== undefined && staysNearby(first, batch.rowCount));
  }

  /** Call it after `isNeeded`, and before `fetch`. */
  prepare(batch: Batch): void {
    const memory = this.memory as ProbedMemory;
    const { lowestKey, mask, entryLength } = memory;
    if (this.buckets.length < batch.rowCount) this.buckets = new Int32Array(batch.rowCount);
    const first = batch.columns[this.keys.columns[0]];
    if (lowestKey !== undefined && 'values' in first) {
      denseBuckets(first.values, batch.rowCount, lowestKey, mask, this.buckets);
    } else {
      hashRows(batch, this.keys.types, this.keys.columns, this.buckets);
      hashedBuckets(this.buckets, batch.rowCount, mask, entryLength);
    }
    this.arrays = rowArraysOf(memory);
  }

  fetch(start: number, end: number): void {
    const { index, firstRow, next } = this.memory as ProbedMemory;
    const { rows } = this;
    let count = end - start;
    if (index) gatherInt32(index, this.buckets.subarray(start, end), count, rows, 0);
    else rows.set(this.buckets.subarray(start, end));
    this.fetchRows((count = keepRows(rows, count, firstRow)));
    if (!next) return;
    gatherInt32(next, rows, count, rows, 0);
    count = keepRows(rows, count, 0);
    this.fetchRows(count);
    gatherInt32(next, rows, count, rows, 0);
  }

  private fetchRows(count: number): void {
    const { rows, positions } = this;
    for (const { bytes, width } of this.arrays) this.checksum ^= touch(bytes, width, rows, count);
    for (const column of (this.memory as ProbedMemory).columns) {
      if (column.layout !== 'bytes') continue;
      gatherInt32(column.starts, rows, count, positions, 0);
      this.checksum ^= touch(column.bytes, 1, positions, count);
    }
  }
}

function rowArraysOf({ columns, states }: ProbedMemory): RowArray[] {
  const arrays: RowArray[] = [];
  const add = (values: Uint8Array | Int32Array | Float64Array | null, stride: number): void => {
    if (values === null) return;
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    arrays.push({ bytes, width: stride * values.BYTES_PER_ELEMENT });
  };
  if (states && states.stride > 0) add(states.values, states.stride);
  for (const column of columns) {
    add(column.nulls, 1);
    if ('values' in column) add(column.values, 1);
    if (column.layout === 'wide') add(column.rest, 2);
  }
  return arrays;
}

/** Keys that come in order find their places in the cache anyway. */
function staysNearby(column: Column, rowCount: number): boolean {
  if (!('values' in column)) return false;
  const steps = Math.min(SAMPLED_STEPS, rowCount - 1);
  let jumps = 0;
  for (let row = 0; row < steps; row++)
    jumps += Number(Math.abs(column.values[row + 1] - column.values[row]) > NEARBY_BUCKETS);
  return 4 * jumps <= steps;
}

function denseBuckets(
  keys: Uint8Array | Int32Array | Float64Array,
  rowCount: number,
  lowestKey: number,
  mask: number,
  buckets: Int32Array,
): void {
  for (let row = 0; row < rowCount; row++) {
    const offset = keys[row] - lowestKey;
    buckets[row] = offset >= 0 && offset <= mask ? offset : 0;
  }
}

function hashedBuckets(hashes: Int32Array, rowCount: number, mask: number, entryLength: number): void {
  for (let row = 0; row < rowCount; row++) hashes[row] = (hashes[row] & mask) * entryLength;
}

/** Drops the entries of empty buckets, and returns how many are left. */
function keepRows(entries: Int32Array, count: number, firstRow: number): number {
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const row = entries[at] - firstRow;
    entries[kept] = row;
    kept += ~row >>> 31;
  }
  return kept;
}

/** The last few rows are left out. An empty text may start at the end of its bytes, and a group may be new. */
function touch(bytes: Uint8Array, width: number, rows: Int32Array, count: number): number {
  const last = bytes.length - 1;
  let checksum = 0;
  for (let at = 0; at + 3 < count && last >= 0; at += 4) {
    checksum ^=
      bytes[Math.min(last, Math.imul(rows[at], width) >>> 0)] ^
      bytes[Math.min(last, Math.imul(rows[at + 1], width) >>> 0)] ^
      bytes[Math.min(last, Math.imul(rows[at + 2], width) >>> 0)] ^
      bytes[Math.min(last, Math.imul(rows[at + 3], width) >>> 0)];
  }
  return checksum;
}
