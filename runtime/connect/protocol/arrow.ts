// Rows cross the wire as Arrow IPC streams, each with its schema and in the types that Spark uses.
import * as arrow from 'apache-arrow';
import type { Batch } from '../../../codegen/layout/column.js';
import { FiresteelError } from '../../../compiler/errors.js';
import { type StructField, structField } from '../../../compiler/types/data-type.js';
import { arrowColumns, sqlTypeOf } from '../../api/arrow/read.js';
import { arrowBatch, arrowSchema } from '../../api/arrow/write.js';
import { checkColumn, checkHeaders } from './arrow-checks.js';
import { malformed } from './wire.js';

/** One stream with one record batch of all the rows. `timeZone` only labels the TIMESTAMP columns. */
export function encodeBatches(fields: readonly StructField[], batches: readonly Batch[], timeZone: string): Uint8Array {
  const types = fields.map(({ type }) => type);
  const batch = arrowBatch(arrow, arrowSchema(arrow, fields, timeZone), types, batches);
  return arrow.RecordBatchStreamWriter.writeAll([batch]).toUint8Array(true);
}

/** The fields are those that Arrow's own types imply: the message that carries the bytes may state more exact ones. */
export function decodeBatches(bytes: Uint8Array): { fields: StructField[]; batches: Batch[] } {
  try {
    checkHeaders(bytes);
    const reader = arrow.RecordBatchReader.from(bytes).open();
    const { fields } = reader.schema;
    return {
      fields: fields.map((field) => structField(field.name, sqlTypeOf(field), field.nullable)),
      batches: reader
        .readAll()
        .filter(({ numRows }) => numRows > 0)
        .map(({ data }) => {
          if (fields.length > 0) checkColumn(data);
          return arrowColumns(fields, data);
        }),
    };
  } catch (error) {
    if (error instanceof FiresteelError) throw error;
    // Of an offset that leads nowhere, JavaScript's own words would tell a user nothing.
    const isBlind = error instanceof TypeError || error instanceof RangeError;
    return malformed(
      `The rows are not a valid Arrow stream: ${isBlind ? 'a header is damaged' : (error as Error).message}`,
    );
  }
}
