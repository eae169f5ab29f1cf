// The rows that `createDataFrame` is given, as columns.
import type { Batch, Column } from '../../../codegen/layout/column.js';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { type StructField, structField, type StructType, structType } from '../../../compiler/types/data-type.js';
import { builderFor } from '../../columns/builder.js';
import type { DataSource } from '../../sources/source.js';
import { memorySource } from '../../sources/memory.js';
import { type Encoder, encoderFor } from '../../../codegen/values/from-javascript.js';
import { inferType, propertyNames } from './infer.js';
import { type CopiedColumn, CopyScratch, PlainColumn } from './plain-column.js';
import { describeValue, propertyReader } from '../../../codegen/values/properties.js';
import { refuseArgument } from '../checks.js';

/** Few enough for the objects to stay in the processor's cache from one column to the next. */
const ROWS_AT_ONCE = 16_384;
/** For fewer, generating a loop for each column costs more than it saves. */
const LEAST_ROWS_FOR_CODE = 2000;

/** `given` is a whole schema, or only the columns' names. Rows are all objects, or all arrays of values by position. */
export function localSource(
  rows: readonly object[],
  given: StructType | readonly string[] | undefined,
  settings: Settings,
): DataSource {
  if (!Array.isArray(rows)) {
    refuseArgument('createDataFrame takes an array of rows', rows);
  }
  const positional = Array.isArray(rows[0]);
  const declared = given && 'fields' in given ? given.fields : undefined;
  const givenNames = given && ('fields' in given ? given.fields.map((field) => field.name) : given);
  checkShapes(rows, positional ? (givenNames ?? (rows[0] as unknown[])).length : undefined);
  if (!declared && rows.length === 0) {
    fail(
      'CANNOT_INFER_EMPTY_SCHEMA',
      "There are no rows to infer a schema from. Pass one, such as 'id INT, name STRING'.",
    );
  }
  if (givenNames && !declared && !positional) checkProperties(rows, givenNames);
  const names =
    givenNames ?? (Array.isArray(rows[0]) ? rows[0].map((_, index) => `_${index + 1}`) : propertyNames(rows));
  const keys = positional ? [...names.keys()] : names;
  const copied = copyPlainColumns(rows, keys, declared);
  const columns = names.map((name, index) => {
    const read = propertyReader(String(keys[index]));
    const field = declared?.[index] ?? structField(name, copied[index]?.type ?? inferType(rows.map(read), name));
    return { field, read, encode: encoderFor(field.type, field.nullable, settings) };
  });
  const batches = piecesOf(rows).map(({ start, end }, piece): Batch => ({
    rowCount: end - start,
    columns: columns.map((column, index) => copied[index]?.pieces[piece] ?? encodeColumn(rows, start, end, column)),
  }));
  return memorySource('rows', structType(columns.map(({ field }) => field)), batches);
}

function piecesOf({ length }: readonly object[]): { start: number; end: number }[] {
  return Array.from({ length: Math.ceil(length / ROWS_AT_ONCE) }, (_, piece) => ({
    start: piece * ROWS_AT_ONCE,
    end: Math.min(length, (piece + 1) * ROWS_AT_ONCE),
  }));
}

function copyPlainColumns(
  rows: readonly object[],
  keys: readonly (string | number)[],
  declared: readonly StructField[] | undefined,
): (CopiedColumn | undefined)[] {
  if (rows.length < LEAST_ROWS_FOR_CODE) return [];
  const columns = keys.map((key, index) => PlainColumn.of(rows, key, declared?.[index]));
  const scratch = new CopyScratch(ROWS_AT_ONCE);
  for (const { start, end } of piecesOf(rows)) for (const column of columns) column?.add(rows, start, end, scratch);
  return columns.map((column) => column?.finish());
}

/** Without a type, a name that no object has could only give a column of nulls. */
function checkProperties(rows: readonly object[], names: readonly string[]): void {
  const absent = names.find((name) => !rows.some((row) => name in row));
  if (absent === undefined) return;
  const advice = 'Names pick the properties of objects. To rename columns, call toDF on the DataFrame.';
  fail('FIELD_NOT_FOUND', `No row has a property ${describeValue(absent)}. ${advice}`);
}

function hasShape(row: unknown, width: number | undefined): boolean {
  return Array.isArray(row) ? row.length === width : width === undefined && typeof row === 'object' && row !== null;
}

function checkShapes(rows: readonly unknown[], width: number | undefined): void {
  let misfit = 0;
  while (misfit < rows.length && hasShape(rows[misfit], width)) misfit++;
  if (misfit === rows.length) return;
  const wanted = width === undefined ? 'an object' : `an array of ${width} values`;
  fail('INVALID_EXTERNAL_TYPE', `Row ${misfit} is ${describeValue(rows[misfit])}, but each row must be ${wanted}.`);
}

function encodeColumn(
  rows: readonly object[],
  start: number,
  end: number,
  { field, read, encode }: { field: StructField; read: (row: object) => unknown; encode: Encoder },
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
