// Each element type has a loop of its own, because one loop shared by all would turn polymorphic and slow.
// The busiest take four rows a turn, because V8 checks each array once a turn.
import type { BytesColumn } from '../../codegen/layout/column.js';
import { copyText, viewOf } from '../../codegen/layout/words.js';

let identity = new Int32Array(0);

/** The positions 0 to `count - 1`. The memory is shared, so do not change it. */
export function identityRows(count: number): Int32Array {
  if (count > identity.length) {
    identity = new Int32Array(Math.max(count, 2 * identity.length));
    for (let row = 0; row < identity.length; row++) identity[row] = row;
  }
  return identity.subarray(0, count);
}

export function gatherUint8(
  values: Uint8Array,
  rows: Int32Array | null,
  count: number,
  target: Uint8Array,
  at: number,
): void {
  if (rows === null) target.set(values.subarray(0, count), at);
  else for (let index = 0; index < count; index++) target[at + index] = values[rows[index]];
}

export function gatherInt32(
  values: Int32Array,
  rows: Int32Array | null,
  count: number,
  target: Int32Array,
  at: number,
): void {
  if (rows === null) return target.set(values.subarray(0, count), at);
  let index = 0;
  for (; index + 3 < count; index += 4) {
    target[at + index] = values[rows[index]];
    target[at + index + 1] = values[rows[index + 1]];
    target[at + index + 2] = values[rows[index + 2]];
    target[at + index + 3] = values[rows[index + 3]];
  }
  for (; index < count; index++) target[at + index] = values[rows[index]];
}

export function gatherFloat64(
  values: Float64Array,
  rows: Int32Array | null,
  count: number,
  target: Float64Array,
  at: number,
): void {
  if (rows === null) return target.set(values.subarray(0, count), at);
  let index = 0;
  for (; index + 3 < count; index += 4) {
    target[at + index] = values[rows[index]];
    target[at + index + 1] = values[rows[index + 1]];
    target[at + index + 2] = values[rows[index + 2]];
    target[at + index + 3] = values[rows[index + 3]];
  }
  for (; index < count; index++) target[at + index] = values[rows[index]];
}

export function gatherPairs(
  pairs: Float64Array,
  rows: Int32Array | null,
  count: number,
  target: Float64Array,
  at: number,
): void {
  if (rows === null) return target.set(pairs.subarray(0, 2 * count), 2 * at);
  for (let index = 0, to = 2 * at; index < count; index++, to += 2) {
    const from = 2 * rows[index];
    target[to] = pairs[from];
    target[to + 1] = pairs[from + 1];
  }
}

/** Packs rows into `target` from `offsets[at]` on, and writes their ends. */
export function gatherBytes(
  { bytes, starts, ends }: BytesColumn,
  rows: Int32Array | null,
  count: number,
  target: Uint8Array,
  offsets: Int32Array,
  at: number,
): void {
  if (rows === null && count > 0 && liesPacked(starts, ends, count)) {
    const shift = offsets[at] - starts[0];
    target.set(bytes.subarray(starts[0], ends[count - 1]), offsets[at]);
    for (let row = 0; row < count; row++) offsets[at + row + 1] = ends[row] + shift;
    return;
  }
  const from = viewOf(bytes);
  const to = viewOf(target);
  const chosen = rows ?? identityRows(count);
  for (let index = 0, end = offsets[at]; index < count; index++) {
    const row = chosen[index];
    offsets[at + index + 1] = end = copyText(from, starts[row], ends[row], to, end);
  }
}

function liesPacked(starts: Int32Array, ends: Int32Array, count: number): boolean {
  for (let row = 1; row < count; row++) if (starts[row] !== ends[row - 1]) return false;
  return true;
}

/** Writes the ends of the picked lists after `picked[at]`, which a first list sets to 0. Returns their items' rows. */
export function pickItems(offsets: Int32Array, rows: Int32Array, picked: Int32Array, at: number): Int32Array {
  if (at === 0) picked[0] = 0;
  for (let index = 0; index < rows.length; index++) {
    picked[at + index + 1] = picked[at + index] + offsets[rows[index] + 1] - offsets[rows[index]];
  }
  const items = new Int32Array(picked[at + rows.length] - picked[at]);
  let count = 0;
  for (const row of rows) for (let item = offsets[row]; item < offsets[row + 1]; item++) items[count++] = item;
  return items;
}
