import { type Batch, childColumnTypes, layoutOf } from '../../codegen/layout/column.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import type { ColumnBuilder } from './column-builder.js';
import { BytesBuilder, FlagBuilder, Float64Builder, Int32Builder, WideBuilder } from './flat-builders.js';
import { ListBuilder, StructBuilder } from './nested-builders.js';
import type { Workspace } from './workspace.js';

export function builderFor(type: DataType, workspace?: Workspace): ColumnBuilder {
  const children = (): ColumnBuilder[] => childColumnTypes(type).map((child) => builderFor(child, workspace));
  switch (layoutOf(type)) {
    case 'flag':
      return new FlagBuilder(workspace);
    case 'int32':
      return new Int32Builder(workspace);
    case 'float64':
      return new Float64Builder(workspace);
    case 'wide':
      return new WideBuilder(workspace);
    case 'bytes':
      return new BytesBuilder(workspace);
    case 'list':
      return new ListBuilder(children());
    case 'struct':
      return new StructBuilder(children());
  }
}

export class BatchBuilder {
  readonly columns: readonly ColumnBuilder[];
  rowCount = 0;

  constructor(types: readonly DataType[], workspace?: Workspace) {
    this.columns = Array.from(types, (type) => builderFor(type, workspace));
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
