import type { Column } from '../../../codegen/layout/column.js';
import { readValue } from '../../../codegen/layout/read.js';
import { type CsvOptions, csvOptions } from '../../../codegen/support/csv/options.js';
import { csvCellPrinter } from '../../../codegen/support/csv/print.js';
import { trimCell } from '../../../codegen/support/csv/split.js';
import { flagOption, invalidOption, textOption } from '../../../codegen/support/text-format/options.js';
import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import { type DataType, isNested, STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { FileWriter, WriterSpec } from '../files/format.js';
import type { ByteWriter } from '../writing/byte-writer.js';
import { byteFlags, CONTROLS, hasFlagged, plainCellWriter } from '../writing/cells.js';
import { checkSchema } from '../writing/checks.js';
import { createTextWriter } from '../writing/text-file.js';

interface CsvWriteOptions extends CsvOptions {
  readonly escapeFormulas: boolean;
}

type CellWriter = (column: Column, row: number, output: ByteWriter) => void;

/** What a spreadsheet may take for a formula. */
const FORMULA = /^([\t\r\n]|\s*[-+=@－＋＝＠])/;

export function createCsvWriter(spec: WriterSpec): Promise<FileWriter> {
  checkSchema('CSV', spec, (type) => isNested(type) || type.kind === 'null');
  const options = {
    ...csvOptions(spec.options, spec.settings, 'write'),
    escapeFormulas: flagOption(spec.options, 'escapeFormulas', false),
  };
  const extension = textOption(spec.options, 'extension') ?? 'csv';
  if (!/^[a-z]{3}$/i.test(extension)) invalidOption('extension', extension, 'three letters');
  const { fields } = spec.schema;
  const titles = fields.map(({ name }, index) => cellPrinter(STRING, index === 0, options)(name));
  const cells = fields.map(({ type }, index) => cellWriter(type, index === 0, options));
  const delimiter = encodeUtf8(options.delimiter);
  return createTextWriter(spec, {
    extension: `.${extension}`,
    header: flagOption(spec.options, 'header', false) ? titles.join(options.delimiter) : undefined,
    writeLine({ columns }, row, output) {
      const start = output.length;
      for (let index = 0; index < cells.length; index++) {
        if (index > 0) output.appendShort(delimiter);
        cells[index](columns[index], row, output);
      }
      return output.length > start;
    },
  });
}

function cellPrinter(type: DataType, isFirst: boolean, options: CsvWriteOptions): (value: Value) => string {
  const print = csvCellPrinter(type, isFirst, options);
  if (type.kind !== 'string' || !options.escapeFormulas) return print;
  return (value) => {
    const text = value === null ? '' : trimCell(value as string, options);
    return print(FORMULA.test(text) ? `'${text}` : value);
  };
}

/** Writes the plain text first, and takes it back if it turns out to need quotes or trimming. */
function cellWriter(type: DataType, isFirst: boolean, options: CsvWriteOptions): CellWriter {
  const print = cellPrinter(type, isFirst, options);
  const writeGeneral: CellWriter = (column, row, output) => output.text(print(readValue(column, type, row)));
  const writePlain = plainCellWriter(type, options);
  if (writePlain === undefined || options.quoteAll || (options.escapeFormulas && type.kind === 'string')) {
    return writeGeneral;
  }
  const special = byteFlags([options.delimiter, options.quote, options.lineSeparator, '\r', '\n']);
  const specialAtEnds = byteFlags([...CONTROLS, ' ', options.comment || '#']);
  return (column, row, output) => {
    const start = output.length;
    if (column.nulls?.[row] !== 1 && writePlain(column, row, output) && output.length > start) {
      const hasPlainEnds = specialAtEnds[output.bytes[start]] + specialAtEnds[output.bytes[output.length - 1]] === 0;
      if (hasPlainEnds && !hasFlagged(output, start, special)) return;
      output.length = start;
    }
    writeGeneral(column, row, output);
  };
}
