import type { ListColumn, StructColumn } from '../../codegen/layout/column.js';
import type { MapValue, Value } from '../../compiler/types/value.js';
import { identityRows, pickItems } from './arrays.js';
import { ColumnBuilder } from './column-builder.js';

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
    this.offsets = this.workspace.grown(this.offsets, this.capacity + 1);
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
