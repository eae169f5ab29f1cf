import { BATCH_ROWS } from '../../../codegen/layout/column.js';
import { flagOption } from '../../../codegen/support/text-format/options.js';
import { fail } from '../../../compiler/errors.js';
import { STRING, structField, structType } from '../../../compiler/types/data-type.js';
import type { FileFormat } from '../files/format.js';
import { LineSplitter } from '../lines/line-splitter.js';
import { lineSeparatorOf, planRanges, type TextRange, wholeFile } from '../lines/parts.js';
import { takeSample, textStatistics } from '../lines/sample.js';
import { overWindow, type TextWindow } from '../lines/window.js';
import { batchChunks } from '../memory.js';
import type { ScanChunk, ScanRequest } from '../source.js';

export const format: FileFormat = {
  async open(files, context) {
    const schema = context.schema ?? structType([structField('value', STRING)]);
    if (schema.fields.length !== 1 || schema.fields[0].type.kind !== 'string') {
      fail('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', 'A text table has one STRING column. Use the format csv for more.');
    }
    const sample = await takeSample(files, context);
    const { options } = sample.findings;
    const isWhole = flagOption(options, 'wholetext', false);
    sample.findings.report(sample.path, context.notify);
    return {
      schema,
      statistics: { ...textStatistics(files, sample), ...(isWhole && { rowCount: files.length }) },
      planParts: async (file, _request, targetBytes) =>
        isWhole
          ? [{ ...wholeFile(file, options), rowCount: 1, keepsMark: !context.detectsLayout }]
          : planRanges(file, options, targetBytes, sample.bytesPerRow),
    };
  },
  read: (file, range: TextRange, request) =>
    overWindow(file, range, (window) =>
      flagOption(range.options, 'wholetext', false)
        ? readWhole(window, request)
        : readLines(window, lineSeparatorOf(range.options), request),
    ),
  createWriter: async (spec) => (await import('./write.js')).createPlainTextWriter(spec),
};

async function* readWhole(window: TextWindow, request: ScanRequest): AsyncIterable<ScanChunk> {
  const bytes = await window.readAll();
  yield* chunksOf(bytes, Int32Array.of(0), Int32Array.of(bytes.length), 1, request);
}

async function* readLines(
  window: TextWindow,
  separator: Uint8Array | undefined,
  request: ScanRequest,
): AsyncIterable<ScanChunk> {
  const [starts, ends] = [window.pool.create().integers(BATCH_ROWS), window.pool.create().integers(BATCH_ROWS)];
  while (await window.advance()) {
    const lines = new LineSplitter(window, separator);
    for (let count = BATCH_ROWS; count === BATCH_ROWS;) {
      for (count = 0; count < BATCH_ROWS && lines.next(); count++) {
        starts[count] = lines.start;
        ends[count] = lines.end;
      }
      yield* chunksOf(window.bytes, starts, ends, count, request);
    }
  }
}

function chunksOf(
  bytes: Uint8Array,
  starts: Int32Array,
  ends: Int32Array,
  length: number,
  { fields }: ScanRequest,
): Iterable<ScanChunk> {
  return batchChunks({
    rowCount: length,
    columns: fields.map(() => ({ layout: 'bytes', length, nulls: null, bytes, starts, ends })),
  });
}
