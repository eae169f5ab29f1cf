import type { Int32Column, WideColumn } from '../../codegen/layout/column.js';
import { gatherUint8 } from '../columns/arrays.js';
import { kernels } from '../sources/files/kernels.js';
import type { Scratch, ScratchPool } from '../sources/files/scratch.js';
import { OFFSET_ARRAYS, type OffsetFormat } from './offsets.js';

/** With more bytes than this for each selected row, fetching those rows beats copying all. */
const SPARSE_BYTES = 24;

/** Unpacks runs of one piece's offsets. A result lasts until the next call. */
export class OffsetReader {
  private readonly offsets: Uint8Array | Uint16Array | Int32Array;
  private readonly nulls: Uint8Array | null;
  private readonly input: Scratch;
  private readonly rows: Scratch;
  private readonly output: Scratch;
  private readonly pickedNulls: Scratch;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly format: OffsetFormat,
    private readonly isDouble: boolean,
    pool: ScratchPool,
  ) {
    const { width, hasNulls } = format;
    const rowCount = bytes.length / (width + Number(hasNulls));
    this.offsets = new OFFSET_ARRAYS[width](bytes.buffer as ArrayBuffer, bytes.byteOffset, rowCount);
    this.nulls = hasNulls ? bytes.subarray(width * rowCount) : null;
    this.input = pool.create();
    this.rows = pool.create();
    this.output = pool.create();
    this.pickedNulls = pool.create();
  }

  /** `selection` counts from `start`. */
  read(start: number, end: number, selection: Int32Array | null): Int32Column | WideColumn {
    const { isDouble } = this;
    const { width, base } = this.format;
    const length = selection === null ? end - start : selection.length;
    const values = isDouble ? this.output.doubles(length) : this.output.integers(length);
    if (selection !== null && SPARSE_BYTES * length < width * (end - start)) {
      gatherOffsets(this.offsets, start | 0, selection, base, values);
    } else {
      const input = this.input.bytes(width * (end - start));
      input.set(this.bytes.subarray(width * start, width * end));
      if (selection === null) {
        kernels.unpackOffsets(input.byteOffset, width, length, base, isDouble, values.byteOffset);
      } else {
        const rows = this.rows.copyOfIntegers(selection);
        kernels.pickOffsets(input.byteOffset, width, rows.byteOffset, length, base, isDouble, values.byteOffset);
      }
    }
    const nulls = this.nullsAt(start, end, selection);
    return values instanceof Float64Array
      ? { layout: 'wide', length, nulls, values, rest: null }
      : { layout: 'int32', length, nulls, values };
  }

  private nullsAt(start: number, end: number, selection: Int32Array | null): Uint8Array | null {
    const nulls = this.nulls && this.nulls.subarray(start, end);
    if (nulls === null || selection === null) return nulls;
    const picked = this.pickedNulls.bytes(selection.length);
    gatherUint8(nulls, selection, selection.length, picked, 0);
    return picked;
  }
}

function gatherOffsets(
  offsets: Uint8Array | Uint16Array | Int32Array,
  start: number,
  rows: Int32Array,
  base: number,
  target: Int32Array | Float64Array,
): void {
  let index = 0;
  for (; index + 3 < rows.length; index += 4) {
    target[index] = base + offsets[start + rows[index]];
    target[index + 1] = base + offsets[start + rows[index + 1]];
    target[index + 2] = base + offsets[start + rows[index + 2]];
    target[index + 3] = base + offsets[start + rows[index + 3]];
  }
  for (; index < rows.length; index++) target[index] = base + offsets[start + rows[index]];
}
