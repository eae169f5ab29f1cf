import type { Batch, Column } from '../../../codegen/layout/column.js';
import { type DataType, STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { builderFor } from '../../columns/builder.js';
import type { ColumnBuilder } from '../../columns/column-builder.js';
import { sliceBatch, sliceColumn } from '../../columns/select.js';
import { ConstantColumn } from '../files/constant-column.js';
import type { Cells, CellTable } from './cell-table.js';
import { PlainCells, type PlainSpelling, UNUSUAL } from './plain-cells.js';
import type { ParsedRecord, RecordRows } from './record-rows.js';

/** Undefined for a cell that does not fit. */
export type CellConverter = (cells: Cells, row: number) => Value | undefined;

/** A format's general parsers, for what the kernels leave. */
export interface RecordParser extends PlainSpelling {
  converterFor(type: DataType): CellConverter;
  parseRecord(row: number): ParsedRecord;
}

interface ColumnReader {
  readonly type: DataType;
  readonly plain: PlainCells;
  readonly convert: CellConverter;
  readonly builder: ColumnBuilder;
}

/** Turns the present records of a cell table into a batch. */
export class CellBatches {
  private readonly readers: readonly ColumnReader[];
  private readonly noCorruptText = new ConstantColumn(STRING, null);

  constructor(
    private readonly table: CellTable,
    private readonly parser: RecordParser,
    private readonly output: RecordRows,
  ) {
    this.readers = output.parsedFields.map(({ type }, index) => ({
      type,
      plain: new PlainCells(table, table.columns[index], parser),
      convert: parser.converterFor(type),
      builder: builderFor(type),
    }));
  }

  next(): Batch {
    const { table, output } = this;
    const { rowCount } = table;
    const columns = output.arrange(
      this.readers.map((reader) => this.readColumn(reader)),
      this.noCorruptText.rows(rowCount),
    );
    const regular = { rowCount, columns };
    if (table.nextIrregular(0) === rowCount) return regular;
    for (let row = 0; row < rowCount; row++) {
      const irregular = table.nextIrregular(row);
      if (irregular > row) output.builder.appendRows(sliceBatch(regular, row, irregular));
      if ((row = irregular) === rowCount) break;
      output.add(
        this.parser.parseRecord(row),
        () => table.recordText(irregular),
        table.window.offset + table.recordStart(row),
      );
    }
    return output.take();
  }

  private readColumn({ type, plain, convert, builder }: ColumnReader): Column {
    const { rowCount, irregular } = this.table;
    const column = plain.parse(type);
    if (column !== undefined && !plain.hasUnusual) return column;
    const { statuses, cells } = plain;
    builder.clear();
    for (let row = 0; row < rowCount; row++) {
      if (statuses[row] !== UNUSUAL) {
        if (column === undefined) builder.append(null);
        continue;
      }
      if (column !== undefined && builder.length < row) builder.appendRows(sliceColumn(column, builder.length, row));
      const value = convert(cells, row);
      if (value === undefined && this.output.mindsMalformed) irregular[row] = 1;
      builder.append(value ?? null);
    }
    if (column !== undefined) builder.appendRows(sliceColumn(column, builder.length, rowCount));
    return builder.view();
  }
}
