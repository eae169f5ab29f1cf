import type { BytesColumn, FlagColumn, Float64Column, Int32Column, WideColumn } from '../../codegen/layout/column.js';
import { writeBigInt } from '../../codegen/layout/wide.js';
import { copyText, viewOf } from '../../codegen/layout/words.js';
import { copyBytes, writeUtf8 } from '../../codegen/support/utf8.js';
import { fail } from '../../compiler/errors.js';
import type { Wide } from '../../compiler/types/value.js';
import { gatherBytes, gatherFloat64, gatherInt32, gatherPairs, gatherUint8 } from './arrays.js';
import { ColumnBuilder } from './column-builder.js';
import type { Workspace } from './workspace.js';

const MAX_COLUMN_BYTES = 2 ** 31 - 1;

abstract class FixedWidthBuilder<Values extends Uint8Array | Int32Array | Float64Array> extends ColumnBuilder {
  constructor(
    public values: Values,
    workspace: Workspace | undefined,
  ) {
    super(workspace);
  }

  get byteLength(): number {
    return this.length * this.values.BYTES_PER_ELEMENT;
  }

  protected setEmpty(row: number): void {
    this.values[row] = 0;
  }

  protected resize(): void {
    this.values = this.workspace.grown(this.values, this.capacity);
  }
}

export class FlagBuilder extends FixedWidthBuilder<Uint8Array> {
  constructor(workspace?: Workspace) {
    super(new Uint8Array(0), workspace);
  }

  set(row: number, value: boolean): void {
    this.values[row] = value ? 1 : 0;
  }

  view(): FlagColumn {
    return { layout: 'flag', length: this.length, nulls: this.nulls, values: this.values };
  }

  protected copy(column: FlagColumn, rows: Int32Array | null, count: number): void {
    gatherUint8(column.values, rows, count, this.values, this.length);
  }
}

export class Int32Builder extends FixedWidthBuilder<Int32Array> {
  constructor(workspace?: Workspace) {
    super(new Int32Array(0), workspace);
  }

  set(row: number, value: number): void {
    this.values[row] = value;
  }

  view(): Int32Column {
    return { layout: 'int32', length: this.length, nulls: this.nulls, values: this.values };
  }

  protected copy(column: Int32Column, rows: Int32Array | null, count: number): void {
    gatherInt32(column.values, rows, count, this.values, this.length);
  }
}

export class Float64Builder extends FixedWidthBuilder<Float64Array> {
  constructor(workspace?: Workspace) {
    super(new Float64Array(0), workspace);
  }

  set(row: number, value: number): void {
    this.values[row] = value;
  }

  view(): Float64Column {
    return { layout: 'float64', length: this.length, nulls: this.nulls, values: this.values };
  }

  protected copy(column: Float64Column, rows: Int32Array | null, count: number): void {
    gatherFloat64(column.values, rows, count, this.values, this.length);
  }
}

export class WideBuilder extends FixedWidthBuilder<Float64Array> {
  rest: Float64Array | null = null;
  /** From before the last `clear`. */
  private spareRest: Float64Array | null = null;

  constructor(workspace?: Workspace) {
    super(new Float64Array(0), workspace);
  }

  set(row: number, value: Wide): void {
    if (typeof value === 'number') this.values[row] = value;
    else writeBigInt(this.values, this.ensureRest(), row, value);
  }

  /** For a value past the safe integers, whose first part is already in `values`. */
  setRest(row: number, middle: number, low: number): void {
    const rest = this.ensureRest();
    rest[2 * row] = middle;
    rest[2 * row + 1] = low;
  }

  ensureRest(): Float64Array {
    if (this.rest === null)
      this.rest =
        this.spareRest?.length === 2 * this.capacity
          ? this.spareRest.fill(0)
          : this.workspace.array(Float64Array, 2 * this.capacity);
    return this.rest;
  }

  override clear(): void {
    this.spareRest = this.rest ?? this.spareRest;
    this.rest = null;
    super.clear();
  }

  override get byteLength(): number {
    return this.length * (this.rest === null ? 8 : 24);
  }

  view(): WideColumn {
    return { layout: 'wide', length: this.length, nulls: this.nulls, values: this.values, rest: this.rest };
  }

  protected override resize(): void {
    super.resize();
    if (this.rest !== null) this.rest = this.workspace.grown(this.rest, 2 * this.capacity);
  }

  protected copy(column: WideColumn, rows: Int32Array | null, count: number): void {
    gatherFloat64(column.values, rows, count, this.values, this.length);
    if (column.rest === null) return;
    gatherPairs(column.rest, rows, count, this.ensureRest(), this.length);
  }
}

export class BytesBuilder extends ColumnBuilder {
  bytes: Uint8Array = new Uint8Array(0);
  /** `bytes`, for reading and writing by words. */
  words: DataView = viewOf(this.bytes);
  offsets: Int32Array = new Int32Array(1);
  /** `offsets` from its second entry on. */
  ends: Int32Array = this.offsets.subarray(1);

  set(row: number, value: string | Uint8Array): void {
    if (typeof value !== 'string') return this.setBytes(row, value, 0, value.length);
    const at = this.offsets[row];
    this.reserveBytes(at + 3 * value.length);
    this.offsets[row + 1] = writeUtf8(value, this.bytes, at);
  }

  setBytes(row: number, bytes: Uint8Array, start: number, end: number): void {
    const at = this.offsets[row];
    if (at + end - start > this.bytes.length) this.reserveBytes(at + end - start);
    this.offsets[row + 1] = copyBytes(bytes, start, end, this.bytes, at);
  }

  setWords(row: number, words: DataView, start: number, end: number): void {
    const at = this.offsets[row];
    if (at + end - start > this.bytes.length) this.reserveBytes(at + end - start);
    this.offsets[row + 1] = copyText(words, start, end, this.words, at);
  }

  get byteLength(): number {
    return 4 * this.length + this.offsets[this.length];
  }

  view(): BytesColumn {
    const { length, nulls, bytes, offsets, ends } = this;
    return { layout: 'bytes', length, nulls, bytes, starts: offsets, ends };
  }

  protected setEmpty(row: number): void {
    this.offsets[row + 1] = this.offsets[row];
  }

  protected resize(): void {
    this.offsets = this.workspace.grown(this.offsets, this.capacity + 1);
    this.ends = this.offsets.subarray(1);
  }

  protected copy(column: BytesColumn, rows: Int32Array | null, count: number): void {
    const { starts, ends } = column;
    let size = this.offsets[this.length];
    for (let index = 0; index < count; index++) {
      const row = rows === null ? index : rows[index];
      size += ends[row] - starts[row];
    }
    this.reserveBytes(size);
    gatherBytes(column, rows, count, this.bytes, this.offsets, this.length);
  }

  private reserveBytes(size: number): void {
    if (size <= this.bytes.length) return;
    if (size > MAX_COLUMN_BYTES)
      fail('EXCEED_LIMIT_LENGTH', 'One batch of a string or binary column cannot hold more than 2 GB.');
    this.bytes = this.workspace.grown(this.bytes, Math.min(MAX_COLUMN_BYTES, Math.max(size, 2 * this.bytes.length)));
    this.words = viewOf(this.bytes);
  }
}
