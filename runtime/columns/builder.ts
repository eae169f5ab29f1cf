import {
  type Batch,
  type BytesColumn,
  childColumnTypes,
  type Column,
  type FlagColumn,
  type Float64Column,
  type Int32Column,
  layoutOf,
  type ListColumn,
  type StructColumn,
  type WideColumn,
} from '../../codegen/layout/column.js';
import { writeBigInt } from '../../codegen/layout/wide.js';
import { copyBytes, writeUtf8 } from '../../codegen/support/utf8.js';
import { fail } from '../../compiler/errors.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { MapValue, Value, Wide } from '../../compiler/types/value.js';
import { gatherBytes, gatherFloat64, gatherInt32, gatherUint8, grown, identityRows, pickItems } from './arrays.js';
import { copyText, viewOf } from '../../codegen/layout/words.js';

const MAX_COLUMN_BYTES = 2 ** 31 - 1;

/**
 * A column that grows. Rows are written in order, either by the `append` methods, or, after `reserve`, by `setNull`
 * and the typed setters or arrays, whose caller then sets `length` itself. Generated code does the latter.
 */
export abstract class ColumnBuilder {
  // Both are stored with `| 0`. One boxed number would change every builder's hidden class, and so undo V8's
  // optimization of all generated code.
  length = 0;
  capacity = 0;
  nulls: Uint8Array | null = null;

  reserve(rowCount: number): void {
    if (rowCount <= this.capacity) return;
    this.capacity = Math.max(rowCount, this.capacity * 2) | 0;
    if (this.nulls !== null) this.nulls = grown(this.nulls, this.capacity);
    this.resize();
  }

  setNull(row: number): void {
    (this.nulls ??= new Uint8Array(this.capacity))[row] = 1;
    this.setEmpty(row);
  }

  append(value: Value): void {
    const row = this.length++;
    if (row === this.capacity) this.reserve(row + 1);
    if (value === null) this.setNull(row);
    else this.set(row, value as never);
  }

  /** Appends a column's rows at the positions in `rows`, or all of them. */
  appendRows(column: Column, rows: Int32Array | null = null): void {
    const count = rows === null ? column.length : rows.length;
    this.reserve(this.length + count);
    if (column.nulls !== null)
      gatherUint8(column.nulls, rows, count, (this.nulls ??= new Uint8Array(this.capacity)), this.length);
    this.copy(column as never, rows, count);
    this.length = (this.length + count) | 0;
  }

  /** Forgets the rows, and keeps the memory. */
  clear(): void {
    this.length = 0;
    this.nulls = null;
  }

  /** The rows so far, in the builder's own memory. */
  abstract view(): Column;
  /** The memory that the rows so far take. */
  abstract get byteLength(): number;
  abstract set(row: number, value: never): void;
  protected abstract setEmpty(row: number): void;
  protected abstract resize(): void;
  protected abstract copy(column: never, rows: Int32Array | null, count: number): void;
}

abstract class FixedWidthBuilder<Values extends Uint8Array | Int32Array | Float64Array> extends ColumnBuilder {
  constructor(public values: Values) {
    super();
  }

  get byteLength(): number {
    return this.length * this.values.BYTES_PER_ELEMENT;
  }

  protected setEmpty(row: number): void {
    this.values[row] = 0;
  }

  protected resize(): void {
    this.values = grown(this.values, this.capacity);
  }
}

export class FlagBuilder extends FixedWidthBuilder<Uint8Array> {
  constructor() {
    super(new Uint8Array(0));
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
  constructor() {
    super(new Int32Array(0));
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
  constructor() {
    super(new Float64Array(0));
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

  constructor() {
    super(new Float64Array(0));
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
    return (this.rest ??= new Float64Array(2 * this.capacity));
  }

  override clear(): void {
    super.clear();
    this.rest = null;
  }

  override get byteLength(): number {
    return this.length * (this.rest === null ? 8 : 24);
  }

  view(): WideColumn {
    return { layout: 'wide', length: this.length, nulls: this.nulls, values: this.values, rest: this.rest };
  }

  protected override resize(): void {
    super.resize();
    if (this.rest !== null) this.rest = grown(this.rest, 2 * this.capacity);
  }

  protected copy(column: WideColumn, rows: Int32Array | null, count: number): void {
    gatherFloat64(column.values, rows, count, this.values, this.length);
    if (column.rest === null) return;
    const rest = this.ensureRest();
    for (let index = 0, at = 2 * this.length; index < count; index++) {
      const row = rows === null ? index : rows[index];
      rest[at++] = column.rest[2 * row];
      rest[at++] = column.rest[2 * row + 1];
    }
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
    this.offsets = grown(this.offsets, this.capacity + 1);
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
    this.bytes = grown(this.bytes, Math.min(MAX_COLUMN_BYTES, Math.max(size, 2 * this.bytes.length)));
    this.words = viewOf(this.bytes);
  }
}

abstract class NestedBuilder extends ColumnBuilder {
  constructor(readonly children: readonly ColumnBuilder[]) {
    super();
  }

  get byteLength(): number {
    return this.children.reduce((sum, child) => sum + child.byteLength, 4 * this.length);
  }

  override clear(): void {
    super.clear();
    for (const child of this.children) child.clear();
  }
}

export class ListBuilder extends NestedBuilder {
  offsets: Int32Array = new Int32Array(1);

  set(row: number, value: readonly Value[] | MapValue): void {
    const lists = Array.isArray(value) ? [value] : [(value as MapValue).keys, (value as MapValue).values];
    this.children.forEach((child, index) => {
      for (const item of lists[index]) child.append(item);
    });
    this.offsets[row + 1] = this.children[0].length;
  }

  view(): ListColumn {
    const { length, nulls, offsets } = this;
    return { layout: 'list', length, nulls, offsets, children: this.children.map((child) => child.view()) };
  }

  protected setEmpty(row: number): void {
    this.offsets[row + 1] = this.offsets[row];
  }

  protected resize(): void {
    this.offsets = grown(this.offsets, this.capacity + 1);
  }

  protected copy({ offsets, children }: ListColumn, rows: Int32Array | null, count: number): void {
    const items = pickItems(offsets, rows ?? identityRows(count), this.offsets, this.length);
    this.children.forEach((child, index) => child.appendRows(children[index], items));
  }
}

export class StructBuilder extends NestedBuilder {
  set(_row: number, fields: readonly Value[]): void {
    this.children.forEach((child, index) => child.append(fields[index]));
  }

  view(): StructColumn {
    const { length, nulls } = this;
    return { layout: 'struct', length, nulls, children: this.children.map((child) => child.view()) };
  }

  protected setEmpty(): void {
    for (const child of this.children) child.append(null);
  }

  protected resize(): void {}

  protected copy({ children }: StructColumn, rows: Int32Array | null, count: number): void {
    this.children.forEach((child, index) => child.appendRows(children[index], rows ?? identityRows(count)));
  }
}

export function builderFor(type: DataType): ColumnBuilder {
  switch (layoutOf(type)) {
    case 'flag':
      return new FlagBuilder();
    case 'int32':
      return new Int32Builder();
    case 'float64':
      return new Float64Builder();
    case 'wide':
      return new WideBuilder();
    case 'bytes':
      return new BytesBuilder();
    case 'list':
      return new ListBuilder(childColumnTypes(type).map(builderFor));
    case 'struct':
      return new StructBuilder(childColumnTypes(type).map(builderFor));
  }
}

export class BatchBuilder {
  readonly columns: readonly ColumnBuilder[];
  rowCount = 0;

  constructor(types: readonly DataType[]) {
    this.columns = Array.from(types, builderFor);
  }

  reserve(rowCount: number): void {
    for (const column of this.columns) column.reserve(rowCount);
  }

  appendRow(row: readonly Value[]): void {
    this.columns.forEach((column, index) => column.append(row[index]));
    this.rowCount++;
  }

  appendRows(batch: Batch, rows: Int32Array | null = null): void {
    this.columns.forEach((column, index) => column.appendRows(batch.columns[index], rows));
    this.rowCount += rows === null ? batch.rowCount : rows.length;
  }

  /** Counts the rows that were written through the columns' setters. */
  setRowCount(rowCount: number): void {
    this.rowCount = rowCount;
    for (const column of this.columns) column.length = rowCount | 0;
  }

  get byteLength(): number {
    return this.columns.reduce((sum, column) => sum + column.byteLength, 0);
  }

  view(): Batch {
    return { rowCount: this.rowCount, columns: this.columns.map((column) => column.view()) };
  }

  clear(): void {
    this.rowCount = 0;
    for (const column of this.columns) column.clear();
  }
}

export function batchOfRows(types: readonly DataType[], rows: readonly (readonly Value[])[]): Batch {
  const builder = new BatchBuilder(types);
  builder.reserve(rows.length);
  for (const row of rows) builder.appendRow(row);
  return builder.view();
}
