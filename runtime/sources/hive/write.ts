import { readValue } from '../../../codegen/layout/read.js';
import type { FileWriter, WriterSpec } from '../files/format.js';
import { createTextWriter } from '../writing/text-file.js';
import { hiveDialect, withEncoding } from './options.js';
import { HiveValues } from './values.js';

export function createHiveTextWriter(spec: WriterSpec): Promise<FileWriter> {
  const dialect = hiveDialect(spec.options);
  const { fields } = spec.schema;
  const [delimiter] = dialect.delimiters;
  const values = new HiveValues(dialect, spec.settings);
  const printers = fields.map(({ name, type }) => values.printer(type, 1, name));
  // The reader skips these lines, so they must not be rows.
  const headerLines = new Array<string>(dialect.headerLines).fill(
    fields.map(({ name }) => name.replace(/[\r\n]/g, ' ')).join(delimiter),
  );
  const lineSpec = { ...spec, options: withEncoding(spec.options) };
  return createTextWriter(lineSpec, {
    extension: '',
    header: headerLines.length > 0 ? headerLines.join('\n') : undefined,
    writeLine({ columns }, row, output) {
      output.text(
        printers.map((print, index) => print(readValue(columns[index], fields[index].type, row))).join(delimiter),
      );
      return true;
    },
  });
}
