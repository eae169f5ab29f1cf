// The rows that `createDataFrame` is given, as columns.
import type { Batch, Column } from '../../../codegen/layout/column.js';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { type StructField, structField, type StructType, structType } from '../../../compiler/types/data-type.js';
import { builderFor } from '../../columns/builder.js';
import type { DataSource } from '../../sources/source.js';
import { memorySource } from '../../sources/memory.js';
import { type Encoder, encoderFor } from '../../../codegen/values/from-javascript.js';
import { inferStruct, inferType } from './infer.js';
import { describeValue, propertyReader } from '../../../codegen/values/properties.js';

/** Few enough for the objects to stay in the processor's cache from one column to the next. */
const ROWS_AT_ONCE = 16_384;

/** `given` is a whole schema, or only the columns' names. Rows are all objects, or all arrays of values by position. */
export function localSource(
  rows: readonly object[],
  given: StructType | readonly string[] | undefined,
  settings: Settings,
): DataSource {
  if (!Array.isArray(rows)) {
    fail('INVALID_PARAMETER_VALUE', `createDataFrame takes an array of rows, but got ${describeValue(rows)}.`);
  }
  const positional = Array.isArray(rows[0]);
  const names = given && ('fields' in given ? given.fields.map((field) => field.name) : given);
  checkShapes(rows, positional ? (names ?? (rows[0] as unknown[])).length : undefined);
  const readerOf = (name: string, index: number): CellReader => propertyReader(positional ? String(index) : name);
  const schema = given && 'fields' in given ? structType(given.fields) : inferSchema(rows, names, readerOf);
  const columns = schema.fields.map((field, index) => ({
    field,
    read: readerOf(field.name, index),
    encode: encoderFor(field.type, field.nullable, settings),
  }));
  const batches: Batch[] = [];
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const end = Math.min(rows.length, start + ROWS_AT_ONCE);
    batches.push({ rowCount: end - start, columns: columns.map((column) => encodeColumn(rows, start, end, column)) });
  }
  return memorySource('rows', schema, batches);
}

type CellReader = (row: object) => unknown;

function checkShapes(rows: readonly unknown[], width: number | undefined): void {
  const fits = (row: unknown): boolean =>
    Array.isArray(row) ? row.length === width : width === undefined && typeof row === 'object' && row !== null;
  const misfit = rows.findIndex((row) => !fits(row));
  if (misfit < 0) return;
  const wanted = width === undefined ? 'an object' : `an array of ${width} values`;
  fail('INVALID_EXTERNAL_TYPE', `Row ${misfit} is ${describeValue(rows[misfit])}, but each row must be ${wanted}.`);
}

function inferSchema(
  rows: readonly object[],
  givenNames: readonly string[] | undefined,
  readerOf: (name: string, index: number) => CellReader,
): StructType {
  if (rows.length === 0) {
    fail(
      'CANNOT_INFER_EMPTY_SCHEMA',
      "There are no rows to infer a schema from. Pass one, such as 'id INT, name STRING'.",
    );
  }
  const names = givenNames ?? (Array.isArray(rows[0]) ? rows[0].map((_, index) => `_${index + 1}`) : undefined);
  if (!names) return inferStruct(rows);
  return structType(names.map((name, index) => structField(name, inferType(rows.map(readerOf(name, index)), name))));
}

function encodeColumn(
  rows: readonly object[],
  start: number,
  end: number,
  { field, read, encode }: { field: StructField; read: CellReader; encode: Encoder },
): Column {
  const builder = builderFor(field.type);
  builder.reserve(end - start);
  let row = start;
  try {
    for (; row < end; row++) builder.append(encode(read(rows[row])));
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    fail(error.errorClass, `Row ${row}, column ${field.name}: ${error.reason}`);
  }
  return builder.view();
}
