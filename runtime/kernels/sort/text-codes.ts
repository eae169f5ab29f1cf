import type { BytesColumn } from '../../../codegen/layout/column.js';
import { HASH_SEED, hashText } from '../../../codegen/layout/hash.js';
import { equalText, viewOf } from '../../../codegen/layout/words.js';
import type { Workspace } from '../../columns/workspace.js';

interface TextCodes {
  /** For each row, the number of its text among the distinct ones. */
  readonly codes: Int32Array;
  /** For each distinct text, the first row that holds it. */
  readonly firstRows: Int32Array;
}

/** Numbers a column's distinct texts, or gives up on finding more than `limit` of them. Nulls are not told apart. */
export function textCodesOf(
  { bytes, starts, ends, length }: BytesColumn,
  limit: number,
  workspace: Workspace,
): TextCodes | undefined {
  const view = viewOf(bytes);
  const slots = workspace.array(Int32Array, 2 ** Math.ceil(Math.log2(2 * limit + 2))).fill(-1);
  const mask = slots.length - 1;
  const codes = workspace.array(Int32Array, length);
  const firstRows = workspace.array(Int32Array, limit);
  let count = 0;
  for (let row = 0; row < length; row++) {
    let slot = hashText(HASH_SEED, view, starts[row], ends[row]) & mask;
    for (; slots[slot] >= 0; slot = (slot + 1) & mask) {
      const first = firstRows[slots[slot]];
      if (equalText(view, starts[row], ends[row], view, starts[first], ends[first])) break;
    }
    if (slots[slot] < 0) {
      if (count === limit) return undefined;
      firstRows[count] = row;
      slots[slot] = count++;
    }
    codes[row] = slots[slot];
  }
  return { codes, firstRows: firstRows.subarray(0, count) };
}
