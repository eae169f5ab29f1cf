import type { Batch, Column } from '../../../codegen/layout/column.js';
import { readValues } from '../../../codegen/layout/read.js';
import { fail } from '../../../compiler/errors.js';
import { containsType, type DataType, type StructField } from '../../../compiler/types/data-type.js';
import { addJsonHelp, needsJsonHelp } from '../../../codegen/values/json.js';
import { objectMaker } from '../../../codegen/values/objects.js';
import { converterFor, type ValueStyle } from '../../../codegen/values/to-javascript.js';

export type Row = Record<string, unknown>;

export interface RowOptions {
  /** Gives each row as an array of values by position. */
  readonly arrays?: boolean;
  readonly values?: ValueStyle;
}

const STYLES: readonly ValueStyle[] = ['natural', 'lossless', 'json'];

/** Turns batches into the rows that users receive, which it appends to `rows`. */
export function rowAppender(
  fields: readonly StructField[],
  { arrays = false, values: style = 'natural' }: RowOptions,
  prototype?: object,
): (batch: Batch, rows: object[]) => void {
  if (!STYLES.includes(style)) {
    fail('INVALID_PARAMETER_VALUE', `The option "values" is one of ${STYLES.join(', ')}, but got ${String(style)}.`);
  }
  const readers = fields.map((field) => cellReader(field.type, style));
  const makeRow = arrays ? (cells: readonly unknown[]) => [...cells] : objectMaker(fields.map((field) => field.name));
  const awkward = fields.flatMap((field, index) => (containsType(field.type, mayResistJson) ? [index] : []));
  const cells = new Array<unknown>(fields.length).fill(null);
  return (batch, rows) => {
    const columns = readers.map((read, index) => read(batch.columns[index], batch.rowCount));
    const first = rows.length;
    for (let row = 0; row < batch.rowCount; row++) {
      for (let index = 0; index < columns.length; index++) cells[index] = columns[index][row];
      rows.push(prototype && !arrays ? Object.setPrototypeOf(makeRow(cells), prototype) : makeRow(cells));
    }
    for (const index of awkward) {
      columns[index].forEach((cell, row) => needsJsonHelp(cell) && addJsonHelp(rows[first + row]));
    }
  };
}

function mayResistJson({ kind }: DataType): boolean {
  return kind === 'long' || kind === 'map';
}

function cellReader(type: DataType, style: ValueStyle): (column: Column, rowCount: number) => readonly unknown[] {
  const convert = converterFor(type, style);
  return (column, rowCount) => {
    const values = readValues(column, type, 0, rowCount);
    return convert ? values.map(convert) : values;
  };
}
