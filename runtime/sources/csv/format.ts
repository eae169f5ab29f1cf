import { corruptColumnOf } from '../../../codegen/support/text-format/schema.js';
import { fail } from '../../../compiler/errors.js';
import { isNested, type StructField, typeSql } from '../../../compiler/types/data-type.js';
import type { FileFormat } from '../files/format.js';
import type { RecordRange } from '../lines/parts.js';
import { recordTable, takeSample } from '../lines/sample.js';
import { overWindow } from '../lines/window.js';
import { detectCsv } from './detect.js';
import { inferCsvSchema, inferCsvTypes } from './infer.js';
import { csvFileOptions } from './options.js';
import { readCsv } from './read.js';

export const format: FileFormat = {
  async open(files, context) {
    const sample = await takeSample(files, context);
    detectCsv(sample, context);
    sample.findings.report(sample.path, context.notify);
    const options = csvFileOptions(sample.findings.options, context.settings);
    const schema =
      context.schema ??
      (files.length === 0 ? undefined : await inferCsvSchema(files, sample.findings.options, context));
    schema?.fields.forEach(checkFlat);
    if (schema !== undefined) corruptColumnOf(schema, options);
    return recordTable(files, sample, schema, options.multiLine);
  },
  read: (file, range: RecordRange, request) => overWindow(file, range, (window) => readCsv(window, range, request)),
  infer: inferCsvTypes,
  createWriter: async (spec) => (await import('./write.js')).createCsvWriter(spec),
};

function checkFlat({ name, type }: StructField): void {
  if (!isNested(type)) return;
  fail(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `A CSV cell cannot hold ${typeSql(type)}. Declare ${name} as a STRING, and use from_json.`,
  );
}
