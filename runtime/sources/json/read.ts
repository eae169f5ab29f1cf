import { BATCH_ROWS } from '../../../codegen/layout/column.js';
import { JsonConverters, type NodeConverter } from '../../../codegen/support/json/convert.js';
import { ROOT } from '../../../codegen/support/json/document.js';
import { type JsonOptions, jsonOptions } from '../../../codegen/support/json/options.js';
import { JsonScanner } from '../../../codegen/support/json/scanner.js';
import { decodeUtf8 } from '../../../codegen/support/utf8.js';
import { type DataType, structType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { CellBatches, type CellConverter } from '../lines/cell-batches.js';
import type { RecordRange } from '../lines/parts.js';
import { type ParsedRecord, RecordRows } from '../lines/record-rows.js';
import type { TextWindow } from '../lines/window.js';
import { batchChunks } from '../memory.js';
import type { ScanChunk, ScanRequest } from '../source.js';
import { hasOwnRecords, type ScannedRecord, scanRecords } from './documents.js';
import { JsonLines } from './lines.js';
import { objectsOf, scanCell } from './objects.js';

export async function* readJson(
  window: TextWindow,
  range: RecordRange,
  request: ScanRequest,
): AsyncIterable<ScanChunk> {
  const options = jsonOptions(range.options, request.settings);
  const output = new RecordRows(request.fields, range.fields, options);
  const parser = new GeneralParser(window, output, options);
  if (!hasOwnRecords(range.options)) return yield* readLines(window, parser, output, options);
  for await (const records of scanRecords(window, parser.scanner, range.options)) {
    for (const { start, end, outcome, faultLine } of records) {
      output.add(parser.parse(outcome, faultLine), () => decodeUtf8(window.bytes, start, end), window.offset + start);
      if (output.builder.rowCount >= BATCH_ROWS) yield* batchChunks(output.take());
    }
  }
  yield* batchChunks(output.take());
}

async function* readLines(
  window: TextWindow,
  parser: GeneralParser,
  output: RecordRows,
  options: JsonOptions,
): AsyncIterable<ScanChunk> {
  const lines = new JsonLines(
    window,
    output.parsedFields.map(({ name }) => name),
    options,
    true,
  );
  const { table } = lines;
  const batches = new CellBatches(
    table,
    {
      point: lines.point,
      kindsFor: (type) => lines.kindsFor(type),
      converterFor: (type) => parser.converterFor(type),
      parseRecord: (row) =>
        parser.parse(parser.scanner.scan(window.bytes, table.recordStart(row), table.recordEnd(row))),
    },
    output,
  );
  while (await lines.next()) yield* batchChunks(batches.next());
}

class GeneralParser {
  readonly scanner: JsonScanner;
  private readonly converters: JsonConverters;
  private readonly convertRow: NodeConverter;

  constructor(
    private readonly window: TextWindow,
    private readonly output: RecordRows,
    options: JsonOptions,
  ) {
    this.scanner = new JsonScanner(options.syntax);
    this.converters = new JsonConverters(options, true);
    this.convertRow = this.converters.converterFor(structType(output.parsedFields));
  }

  /** The record that the scanner holds. */
  parse(outcome: ScannedRecord['outcome'], faultLine?: number): ParsedRecord {
    const objects = objectsOf(this.scanner, outcome, faultLine);
    if (typeof objects === 'string') return { rows: [this.output.parsedFields.map(() => null)], problem: objects };
    this.converters.problem = undefined;
    const rows = objects.map((node) => this.convertRow(this.scanner, node) as Value[]);
    return { rows, problem: this.converters.problem };
  }

  converterFor(type: DataType): CellConverter {
    const { scanner, converters, window, output } = this;
    const convert = converters.converterFor(type);
    return (cells, row) => {
      scanCell(scanner, window.bytes, cells, row);
      converters.problem = undefined;
      const value = convert(scanner, ROOT);
      // A struct that fits only in part is still a value, but makes its record malformed.
      return converters.problem !== undefined && output.mindsMalformed ? undefined : value;
    };
  }
}
