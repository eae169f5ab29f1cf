// Hive's delimited text: the lines of the text format, cut into the columns that a table declares.
import { readValue } from '../../../codegen/layout/read.js';
import { fail } from '../../../compiler/errors.js';
import { type DataType, STRING, structField } from '../../../compiler/types/data-type.js';
import { BatchBuilder } from '../../columns/builder.js';
import type { FileFormat } from '../files/format.js';
import type { TextRange } from '../lines/parts.js';
import { batchChunks } from '../memory.js';
import { format as text } from '../text/format.js';
import { hiveDialect, withEncoding } from './options.js';
import { HiveValues } from './values.js';

export const format: FileFormat = {
  async open(files, context) {
    const schema = context.schema ?? fail('UNABLE_TO_INFER_SCHEMA', "Hive's text names no columns. Declare them.");
    const options = withEncoding(context.options);
    const lines = await text.open(files, { ...context, options, schema: undefined, detectsLayout: false });
    // A request's types have lost the lengths of CHAR and VARCHAR.
    const types = schema.fields.map(({ type }) => type);
    return {
      ...lines,
      schema,
      planParts: async (...given) => (await lines.planParts(...given)).map((part) => ({ ...part, types })),
    };
  },

  async *read(file, range: TextRange & { readonly types: readonly DataType[] }, request) {
    const dialect = hiveDialect(range.options);
    const values = new HiveValues(dialect, request.settings);
    const parsers = request.ordinals.map((ordinal) => values.parser(range.types[ordinal], 1));
    const rows = new BatchBuilder(request.fields.map(({ type }) => type));
    const lineRequest = { ...request, fields: [structField('line', STRING)], ordinals: [0], predicates: [] };
    let headerLines = range.start === 0 ? dialect.headerLines : 0;
    for await (const chunk of text.read(file, range as never, lineRequest)) {
      const lines = chunk.column(0, null);
      rows.clear();
      rows.reserve(chunk.rowCount);
      for (let row = 0; row < chunk.rowCount; row++) {
        if (headerLines-- > 0) continue;
        const cells = values.cells(readValue(lines, STRING, row) as string, 0, range.types.length);
        rows.appendRow(parsers.map((parse, column) => parse(cells[request.ordinals[column]])));
      }
      yield* batchChunks(rows.view());
    }
  },

  createWriter: async (spec) => (await import('./write.js')).createHiveTextWriter(spec),
};
