import type { Batch, Column, Int32Column, WideColumn } from '../../../codegen/layout/column.js';
import type { Workspace } from '../../columns/workspace.js';
import { holdsSafeIntegers, keyRangeOf } from '../join/key-set.js';

/** Past this, too few rows share a combination before the dictionaries change. */
const MAX_COMBINATIONS_WITH_DICTIONARY = 2 ** 15;
/** Past this, looking a combination up misses the cache as a search does. */
const MAX_COMBINATIONS = 2 ** 18;
/** Sorted keys get this much room ahead, so that their range seldom has to move. */
const MOVING_RANGE = 2 ** 15;
/** Up to this, codes are better than the integers that they stand for, whose range must be looked for. */
const SMALL_DICTIONARY = 256;
/** Fewer rows do not repay an array of combinations. */
const MIN_ROWS = 256;

/** How the values of one key are numbered: by a dictionary, or by their distance from `lowest`. Null comes last. */
interface Numbering {
  readonly dictionary: Column | undefined;
  readonly lowest: number;
  readonly size: number;
}

/**
 * Remembers the group of each combination of dictionary codes, of integers that lie close together or of rows in
 * join tables, so that most rows need no hash and no comparison.
 */
export class GroupMemo {
  /** Each row's combination in the current batch, or null if its keys have too many. */
  combinations: Int32Array | null = null;
  /** By combination, or -1. */
  groups: Int32Array = new Int32Array(0);
  private scratch: Int32Array = new Int32Array(0);
  private readonly numberings: (Numbering | undefined)[] = [];
  /** The number of combinations, or 0 if `groups` belongs to other numberings. */
  private count = 0;
  private integersAreScattered = false;
  /** Whether the range of the integers has left earlier ones behind, as that of sorted keys does. */
  isMoving = false;

  constructor(private readonly workspace: Workspace) {}

  /** Defined if the current batch's combinations are one column's integers. `size` leaves out the place of null. */
  get range(): { readonly lowest: number; readonly size: number } | undefined {
    const [numbering] = this.numberings;
    if (this.combinations === null || this.numberings.length > 1 || !numbering || numbering.dictionary)
      return undefined;
    return { lowest: numbering.lowest, size: numbering.size - 1 };
  }

  prepare(batch: Batch, columns: readonly number[]): void {
    this.combinations = null;
    if (columns.length === 0 || (this.count === 0 && batch.rowCount < MIN_ROWS)) return;
    if (this.scratch.length < batch.rowCount) this.scratch = this.workspace.array(Int32Array, 2 * batch.rowCount);
    let count = 1;
    let limit = MAX_COMBINATIONS;
    for (const [position, column] of columns.entries()) {
      const known = this.numberings[position];
      const numbering = this.number(batch, column, known, count, columns.length === 1);
      if (numbering !== known && !(columns.length === 1 && this.extend(known, numbering))) this.count = 0;
      this.numberings[position] = numbering;
      if (!numbering) return;
      if (numbering.dictionary) limit = MAX_COMBINATIONS_WITH_DICTIONARY;
      count *= numbering.size;
      if (count > limit) return this.giveUp();
    }
    this.reserve(count);
    this.combinations = this.scratch;
  }

  /** Makes `groups` ready for this many combinations, and returns whether they are few enough. */
  reserve(count: number): boolean {
    if (count === this.count) return true;
    if (count > MAX_COMBINATIONS) return false;
    if (this.groups.length < count) this.groups = this.workspace.array(Int32Array, count);
    this.count = count | 0;
    this.forget();
    return true;
  }

  /** For when the groups' numbers change. */
  forget(): void {
    this.groups.fill(-1, 0, this.count);
  }

  /** Keeps the groups of a range of integers that has grown. */
  private extend(before: Numbering | undefined, after: Numbering | undefined): boolean {
    if (!before || !after || before.dictionary || after.dictionary || this.count !== before.size) return false;
    const shift = before.lowest - after.lowest;
    this.isMoving = shift < 0;
    if (shift < 0 || shift + before.size > after.size) return false;
    const groups = this.workspace.array(Int32Array, after.size).fill(-1);
    groups.set(this.groups.subarray(0, before.size - 1), shift);
    groups[after.size - 1] = this.groups[before.size - 1];
    this.groups = groups;
    this.count = after.size | 0;
    return true;
  }

  /** Adds one key to the combinations. Returns the numbering that it used, which is the known one if that holds. */
  private number(
    batch: Batch,
    position: number,
    known: Numbering | undefined,
    weight: number,
    isAlone: boolean,
  ): Numbering | undefined {
    const column = batch.columns[position];
    const encoded = batch.encoded?.(position);
    const size = encoded ? encoded.dictionary.length + 1 : Infinity;
    if (size > SMALL_DICTIONARY && !this.integersAreScattered && holdsSafeIntegers(column)) {
      const isPlain = weight === 1 && column.nulls === null && known !== undefined && !known.dictionary;
      if (isPlain && writeOffsets(column.values, known, this.scratch, batch.rowCount | 0)) return known;
      const numbering = numberingFor(column, batch.rowCount, known, isAlone);
      if (numbering.size * weight <= MAX_COMBINATIONS) {
        addOffsets(column, numbering, weight | 0, this.scratch, batch.rowCount);
        return numbering;
      }
      this.integersAreScattered = true;
    }
    if (!encoded || size * weight > MAX_COMBINATIONS_WITH_DICTIONARY) return undefined;
    addCodes(encoded.codes, weight | 0, this.scratch, batch.rowCount);
    return known?.dictionary === encoded.dictionary ? known : { dictionary: encoded.dictionary, lowest: 0, size };
  }

  private giveUp(): void {
    this.integersAreScattered = true;
    this.count = 0;
  }
}

/** A range that has to grow takes some room on both sides, since each change forgets all groups. With sorted keys, it moves on instead. */
function numberingFor(
  column: Int32Column | WideColumn,
  rowCount: number,
  last: Numbering | undefined,
  isAlone: boolean,
): Numbering {
  let { lowest, highest } = keyRangeOf(column, rowCount);
  if (last && !last.dictionary) {
    const lastHighest = last.lowest + last.size - 2;
    if (lowest > highest || (lowest >= last.lowest && highest <= lastHighest)) return last;
    const hasMovedOn = lowest > last.lowest + last.size / 2 && last.size > MIN_ROWS;
    if (hasMovedOn && isAlone) highest = Math.max(highest, lowest + MOVING_RANGE);
    if (!hasMovedOn) [lowest, highest] = [Math.min(lowest, last.lowest), Math.max(highest, lastHighest)];
  }
  const room = Math.floor((highest - lowest + 1) / 8);
  const start = Math.max(lowest - room, Number.MIN_SAFE_INTEGER);
  return { dictionary: undefined, lowest: start, size: Math.min(highest + room, Number.MAX_SAFE_INTEGER) - start + 2 };
}

/** Returns false if a value lies outside the numbering. The offsets are then of no use. */
function writeOffsets(
  values: Int32Array | Float64Array,
  { lowest, size }: Numbering,
  offsets: Int32Array,
  rowCount: number,
): boolean {
  const last = size - 2;
  const write = (row: number): boolean => {
    const offset = values[row] - lowest;
    offsets[row] = offset;
    return offset >= 0 && offset <= last;
  };
  let row = 0;
  while (row + 3 < rowCount && write(row) && write(row + 1) && write(row + 2) && write(row + 3)) row += 4;
  while (row < rowCount && write(row)) row++;
  return row === rowCount;
}

// A key of weight 1 follows no key that tells rows apart, so it overwrites what was there.

function addOffsets(
  { values, nulls }: Int32Column | WideColumn,
  { lowest, size }: Numbering,
  weight: number,
  combinations: Int32Array,
  rowCount: number,
): void {
  if (weight === 1) combinations.fill(0, 0, rowCount);
  for (let row = 0; row < rowCount; row++) {
    const offset = nulls !== null && nulls[row] === 1 ? size - 1 : values[row] - lowest;
    combinations[row] += Math.imul(offset, weight);
  }
}

function addCodes(codes: Int32Array, weight: number, combinations: Int32Array, rowCount: number): void {
  if (weight === 1) return combinations.set(codes.subarray(0, rowCount));
  let row = 0;
  for (; row + 3 < rowCount; row += 4) {
    combinations[row] += Math.imul(codes[row], weight);
    combinations[row + 1] += Math.imul(codes[row + 1], weight);
    combinations[row + 2] += Math.imul(codes[row + 2], weight);
    combinations[row + 3] += Math.imul(codes[row + 3], weight);
  }
  for (; row < rowCount; row++) combinations[row] += Math.imul(codes[row], weight);
}
