import { fail } from '../../../compiler/errors.js';
import type { FileWriter, WriterSpec } from '../files/format.js';
import { writeBytes } from '../writing/cells.js';
import { checkSchema } from '../writing/checks.js';
import { createTextWriter } from '../writing/text-file.js';

/** A null is an empty line. */
export function createPlainTextWriter(spec: WriterSpec): Promise<FileWriter> {
  checkSchema('text', spec, (type) => type.kind !== 'string');
  const { length } = spec.schema.fields;
  if (length > 1) {
    fail(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `A text file holds one STRING column, not ${length}. Join them with concat_ws, or write CSV.`,
    );
  }
  return createTextWriter(spec, {
    extension: '.txt',
    writeLine: ({ columns }, row, output) => columns[0].nulls?.[row] === 1 || writeBytes(columns[0], row, output),
  });
}
