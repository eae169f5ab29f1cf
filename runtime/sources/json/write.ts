import type { Column } from '../../../codegen/layout/column.js';
import { readValue } from '../../../codegen/layout/read.js';
import { quoteJson } from '../../../codegen/support/json/compact.js';
import { type JsonOptions, jsonOptions } from '../../../codegen/support/json/options.js';
import { jsonPrinter } from '../../../codegen/support/json/print.js';
import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import { type DataType, isNumeric, type StructType } from '../../../compiler/types/data-type.js';
import type { FileWriter, WriterSpec } from '../files/format.js';
import type { ByteWriter } from '../writing/byte-writer.js';
import { byteFlags, CONTROLS, hasFlagged, plainCellWriter } from '../writing/cells.js';
import { checkSchema } from '../writing/checks.js';
import { createTextWriter, type LineWriter } from '../writing/text-file.js';

const [OPEN, CLOSE, COMMA, QUOTE] = encodeUtf8('{},"');
const NEEDS_ESCAPE = byteFlags([...CONTROLS, '"', '\\']);

export function createJsonWriter(spec: WriterSpec): Promise<FileWriter> {
  checkSchema('JSON', spec, () => false);
  const options = jsonOptions(spec.options, spec.settings);
  const writeLine = (options.pretty ? prettyWriter : compactWriter)(spec.schema, options);
  return createTextWriter(spec, { extension: '.json', writeLine });
}

function prettyWriter(schema: StructType, options: JsonOptions): LineWriter {
  const print = jsonPrinter(schema, options);
  return ({ columns }, row, output) => {
    output.text(print(schema.fields.map(({ type }, index) => readValue(columns[index], type, row))));
    return true;
  };
}

function compactWriter({ fields }: StructType, options: JsonOptions): LineWriter {
  const labels = fields.map(({ name }) => encodeUtf8(`${quoteJson(name)}:`));
  const values = fields.map(({ type }) => valueWriter(type, options));
  return ({ columns }, row, output) => {
    output.byte(OPEN);
    const start = output.length;
    for (let index = 0; index < labels.length; index++) {
      if (options.ignoreNullFields && columns[index].nulls?.[row] === 1) continue;
      if (output.length > start) output.byte(COMMA);
      output.appendShort(labels[index]);
      values[index](columns[index], row, output);
    }
    output.byte(CLOSE);
    return true;
  };
}

/** Writes the plain text first, and takes it back if it turns out to need escapes. */
function valueWriter(type: DataType, options: JsonOptions): (column: Column, row: number, output: ByteWriter) => void {
  const print = jsonPrinter(type, options);
  const writePlain = plainCellWriter(type, options);
  const isQuoted = !isNumeric(type);
  return (column, row, output) => {
    const start = output.length;
    if (writePlain !== undefined && column.nulls?.[row] !== 1) {
      if (isQuoted) output.byte(QUOTE);
      const isWritten = writePlain(column, row, output);
      if (isWritten && !isQuoted) return;
      if (isWritten && !hasFlagged(output, start + 1, NEEDS_ESCAPE)) return output.byte(QUOTE);
      output.length = start;
    }
    output.text(print(readValue(column, type, row)));
  };
}
