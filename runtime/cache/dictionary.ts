import type { BytesColumn } from '../../codegen/layout/column.js';
import { compareBytes } from '../../codegen/support/utf8.js';
import { BytesBuilder } from '../columns/flat-builders.js';

/** A scan tests a larger dictionary row by row, and a grouping remembers nothing about it. */
const MAX_ENTRIES = 2 ** 15;
const MAX_BYTES = 2 ** 22;
const SLOT_MASK = 2 * MAX_ENTRIES - 1;

/** Numbers the distinct strings of a whole column, until there are too many. An entry keeps its code. */
export class Dictionary {
  private readonly builder = new BytesBuilder();
  /** An entry's code plus one, or 0 for an empty slot. */
  private readonly slots = new Uint16Array(SLOT_MASK + 1);
  entries: BytesColumn = this.builder.view();
  isFull = false;

  /** A null row gets the code 0. Returns false, from then on, once the strings do not fit. */
  encode(column: BytesColumn, hashes: Int32Array, codes: Int32Array): boolean {
    const { length, nulls, bytes, starts, ends } = column;
    for (let row = 0; row < length && !this.isFull; row++) {
      codes[row] = nulls !== null && nulls[row] === 1 ? 0 : this.codeOf(bytes, starts[row], ends[row], hashes[row]);
    }
    return !this.isFull;
  }

  private codeOf(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const { entries, slots } = this;
    let slot = hash & SLOT_MASK;
    for (; slots[slot] !== 0; slot = (slot + 1) & SLOT_MASK) {
      const code = slots[slot] - 1;
      if (compareBytes(bytes, start, end, entries.bytes, entries.starts[code], entries.ends[code]) === 0) return code;
    }
    this.builder.append(bytes.subarray(start, end));
    this.entries = this.builder.view();
    slots[slot] = this.entries.length;
    this.isFull = this.entries.length === MAX_ENTRIES || this.builder.byteLength > MAX_BYTES;
    return this.entries.length - 1;
  }
}
