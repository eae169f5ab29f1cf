import type { Batch, Column } from '../../../codegen/layout/column.js';

/** Past this, too few rows share a combination before the dictionaries change. */
const MAX_COMBINATIONS = 2 ** 15;

/** Remembers the group of each combination of dictionary codes, so that most rows need no hash and no comparison. */
export class GroupMemo {
  /** Each row's combination in the current batch, or null if the batch has no small dictionaries. */
  combinations: Int32Array | null = null;
  /** By combination, or -1. */
  groups = new Int32Array(0);
  private scratch = new Int32Array(0);
  private readonly dictionaries: Column[] = [];

  prepare(batch: Batch, columns: readonly number[]): void {
    this.combinations = null;
    if (this.scratch.length < batch.rowCount && columns.length > 0) this.scratch = new Int32Array(2 * batch.rowCount);
    let count = 1;
    let hasChanged = false;
    for (const [position, column] of columns.entries()) {
      const encoded = batch.encoded?.(column);
      // One more for null.
      const size = encoded ? encoded.dictionary.length + 1 : Infinity;
      if (!encoded || count * size > MAX_COMBINATIONS) return void (this.dictionaries.length = 0);
      if (position === 0) this.scratch.set(encoded.codes.subarray(0, batch.rowCount));
      else addCodes(encoded.codes, count, this.scratch, batch.rowCount);
      count *= size;
      hasChanged ||= encoded.dictionary !== this.dictionaries[position];
      this.dictionaries[position] = encoded.dictionary;
    }
    if (hasChanged) this.groups = new Int32Array(count).fill(-1);
    if (columns.length > 0) this.combinations = this.scratch;
  }

  /** For when the groups' numbers change. */
  forget(): void {
    this.groups.fill(-1);
  }
}

function addCodes(codes: Int32Array, weight: number, combinations: Int32Array, rowCount: number): void {
  for (let row = 0; row < rowCount; row++) combinations[row] += codes[row] * weight;
}
