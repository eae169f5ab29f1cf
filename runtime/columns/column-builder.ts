import type { Column } from '../../codegen/layout/column.js';
import type { Value } from '../../compiler/types/value.js';
import { gatherUint8 } from './arrays.js';
import { Workspace } from './workspace.js';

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
  /** From before the last `clear`. */
  private spareNulls: Uint8Array | null = null;

  constructor(protected readonly workspace = Workspace.LASTING) {}

  reserve(rowCount: number): void {
    if (rowCount <= this.capacity) return;
    this.capacity = Math.max(rowCount, this.capacity * 2) | 0;
    if (this.nulls !== null) this.nulls = this.workspace.grown(this.nulls, this.capacity);
    this.resize();
  }

  setNull(row: number): void {
    (this.nulls ??= this.noNulls())[row] = 1;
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
    if (column.nulls !== null) gatherUint8(column.nulls, rows, count, (this.nulls ??= this.noNulls()), this.length);
    this.copy(column as never, rows, count);
    this.length = (this.length + count) | 0;
  }

  /** Forgets the rows, and keeps the memory. */
  clear(): void {
    this.length = 0;
    this.spareNulls = this.nulls ?? this.spareNulls;
    this.nulls = null;
  }

  private noNulls(): Uint8Array {
    const { spareNulls, capacity } = this;
    return spareNulls?.length === capacity ? spareNulls.fill(0) : this.workspace.array(Uint8Array, capacity);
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
