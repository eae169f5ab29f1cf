import type { Workspace } from '../../columns/workspace.js';

const INSERTION_SORT_ROWS = 32;
const MIN_RADIX_BITS = 4;
const MAX_RADIX_BITS = 11;
/** With more passes than this to go, one pass over the highest bits leaves runs that are quicker to finish. */
const MAX_LOW_PASSES = 2;

/** A stable sort of ranges of rows, by unsigned 32-bit values that move with them. */
export class DigitSorter {
  readonly values: Int32Array;
  private readonly spareValues: Int32Array;
  private readonly spareRows: Int32Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly rows: Int32Array,
    workspace: Workspace,
  ) {
    const spare = rows.length > INSERTION_SORT_ROWS ? rows.length : 0;
    this.values = workspace.array(Int32Array, rows.length);
    this.spareValues = workspace.array(Int32Array, spare);
    this.spareRows = workspace.array(Int32Array, spare);
    this.counts = new Int32Array(spare && 2 ** radixBitsFor(spare));
  }

  sort(start: number, end: number): void {
    if (end - start <= INSERTION_SORT_ROWS) return insertionSort(this.values, this.rows, start, end);
    const varying = varyingBits(this.values, start, end);
    if (varying === 0) return;
    const lowest = 31 - Math.clz32(varying & -varying);
    const width = 32 - Math.clz32(varying) - lowest;
    const bits = radixBitsFor(end - start);
    const passes = Math.ceil(width / bits);
    if (passes <= MAX_LOW_PASSES) return this.sortByBits(start, end, lowest, width, passes);
    const highPasses = end - start > 2 ** (bits + 2) ? 2 : 1;
    const shift = lowest + width - highPasses * bits;
    this.sortByBits(start, end, shift, highPasses * bits, highPasses);
    this.finishRuns(start, end, shift);
  }

  private sortByBits(start: number, end: number, lowest: number, width: number, passes: number): void {
    const bits = Math.ceil(width / passes);
    let { values, rows, spareValues, spareRows } = this;
    for (let pass = 0; pass < passes; pass++) {
      radixPass(values, rows, spareValues, spareRows, start, end, lowest + pass * bits, (1 << bits) - 1, this.counts);
      [values, rows, spareValues, spareRows] = [spareValues, spareRows, values, rows];
    }
    if (values === this.values) return;
    for (let at = start | 0; at < end; at++) {
      spareValues[at] = values[at];
      spareRows[at] = rows[at];
    }
  }

  /** Sorts each run of values that are equal from the bit `shift` up. */
  private finishRuns(start: number, end: number, shift: number): void {
    const { values } = this;
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && (values[to] ^ values[from]) >>> shift === 0) to++;
      if (to - from > 1) this.sort(from, to);
    }
  }
}

/** About a bucket for each row. */
function radixBitsFor(rowCount: number): number {
  return Math.max(MIN_RADIX_BITS, Math.min(MAX_RADIX_BITS, 32 - Math.clz32(rowCount)));
}

/** The bits in which the values differ, or none if they are already in order. */
function varyingBits(values: Int32Array, start: number, end: number): number {
  let varying = 0;
  let descents = 0;
  for (let at = start + 1; at < end; at++) {
    varying |= values[at] ^ values[at - 1];
    descents |= Number(values[at] >>> 0 < values[at - 1] >>> 0);
  }
  return descents === 0 ? 0 : varying;
}

function radixPass(
  values: Int32Array,
  rows: Int32Array,
  toValues: Int32Array,
  toRows: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
  next: Int32Array,
): void {
  for (let bucket = 0; bucket <= mask; bucket++) next[bucket] = 0;
  countBuckets(values, start | 0, end | 0, shift | 0, mask | 0, next);
  for (let bucket = 0, total = start; bucket <= mask; bucket++) {
    const count = next[bucket];
    next[bucket] = total;
    total += count;
  }
  const move = (at: number): void => {
    const value = values[at];
    const to = next[(value >>> shift) & mask]++;
    toValues[to] = value;
    toRows[to] = rows[at];
  };
  let at = start | 0;
  for (; at + 3 < end; at += 4) {
    move(at);
    move(at + 1);
    move(at + 2);
    move(at + 3);
  }
  for (; at < end; at++) move(at);
}

function countBuckets(
  values: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
  counts: Int32Array,
): void {
  let at = start;
  for (; at + 3 < end; at += 4) {
    counts[(values[at] >>> shift) & mask]++;
    counts[(values[at + 1] >>> shift) & mask]++;
    counts[(values[at + 2] >>> shift) & mask]++;
    counts[(values[at + 3] >>> shift) & mask]++;
  }
  for (; at < end; at++) counts[(values[at] >>> shift) & mask]++;
}

function insertionSort(values: Int32Array, rows: Int32Array, start: number, end: number): void {
  for (let from = start + 1; from < end; from++) {
    const value = values[from];
    const row = rows[from];
    let to = from;
    for (; to > start && values[to - 1] >>> 0 > value >>> 0; to--) {
      values[to] = values[to - 1];
      rows[to] = rows[to - 1];
    }
    values[to] = value;
    rows[to] = row;
  }
}
