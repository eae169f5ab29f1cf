import { cellConverter } from '../../../codegen/support/csv/convert.js';
import { JsonKind } from '../../../codegen/support/json/document.js';
import { datetimeReader } from '../../../codegen/support/text-format/values.js';
import { fail } from '../../../compiler/errors.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import { type DataType, isNumeric, type StructField, typeSql } from '../../../compiler/types/data-type.js';
import { positionNamed } from '../../../compiler/types/name-index.js';
import type { Value } from '../../../compiler/types/value.js';
import { CellBatches, type CellConverter, type RecordParser } from '../lines/cell-batches.js';
import type { RecordRange } from '../lines/parts.js';
import { type ParsedRecord, RecordRows } from '../lines/record-rows.js';
import type { TextWindow } from '../lines/window.js';
import { batchChunks } from '../memory.js';
import type { ScanChunk, ScanRequest } from '../source.js';
import { type CsvFileOptions, csvFileOptions, numberRespeller } from './options.js';
import { CsvRecords } from './records.js';
import { foldCase } from '../../../compiler/settings.js';

type TextConverter = (cell: string | null) => Value | undefined;

export async function* readCsv(window: TextWindow, range: RecordRange, request: ScanRequest): AsyncIterable<ScanChunk> {
  const options = csvFileOptions(range.options, request.settings);
  const stored = range.fields.filter(({ name }) => name !== options.corruptColumn);
  const output = new RecordRows(request.fields, range.fields, options);
  const wanted = output.parsedFields.map((field) => positionNamed(stored, field.name));
  const checksCount = output.mindsMalformed && (!options.prunesColumns || wanted.length === stored.length);
  const columns = { count: stored.length, wanted, checksCount };
  const records = new CsvRecords(window, options, columns);
  const header = range.start === 0 ? await records.skipToData() : undefined;
  if (header !== undefined && !options.enforceSchema)
    checkHeader(header, stored, options.prunesColumns ? wanted : [...stored.keys()], options);

  const converters = output.parsedFields.map(({ type }) => textConverter(type, options));
  function parseRecord(row: number): ParsedRecord {
    const cells = records.recordCells(row);
    let problem =
      checksCount && cells.length !== stored.length ? `it has ${cells.length} cells, not ${stored.length}` : undefined;
    const values = wanted.map((column, index) => {
      const value = converters[index](cells[column] ?? null);
      if (value === undefined)
        problem ??= `'${cells[column]}' in the column ${stored[column].name} is no ${typeSql(stored[column].type)}`;
      return value ?? null;
    });
    return { rows: [values], problem };
  }

  const parser: RecordParser = {
    point: records.point,
    kindsFor: (type) => records.kindsFor(type),
    converterFor: (type) => converterFor(type, records, options),
    parseRecord,
  };
  const batches = new CellBatches(records.table, parser, output);
  while (await records.next()) yield* batchChunks(batches.next());
}

function textConverter(type: DataType, options: CsvFileOptions): TextConverter {
  const convert = cellConverter(type, options);
  const respell = numberRespeller(options);
  return isNumeric(type) ? (cell) => convert(respell(cell)) : convert;
}

export function converterFor(type: DataType, records: CsvRecords, options: CsvFileOptions): CellConverter {
  const convert = textConverter(type, options);
  const readDatetime = isDatetime(type) ? datetimeReader(type, options) : undefined;
  const { window } = records.table;
  return (cells, row) =>
    readDatetime !== undefined && cells.kinds[row] === JsonKind.Text
      ? (readDatetime(window.bytes, cells.starts[row], cells.ends[row]) ?? undefined)
      : convert(records.cellText(cells, row));
}

function checkHeader(
  header: readonly (string | null)[],
  fields: readonly StructField[],
  wanted: readonly number[],
  { settings }: CsvFileOptions,
): void {
  const differs = (column: number): boolean =>
    foldCase(header[column] ?? '', settings) !== foldCase(fields[column].name, settings);
  const isWhole = wanted.length === fields.length;
  if (!wanted.some(differs) && (!isWhole || header.length === fields.length)) return;
  fail(
    'FAILED_READ_FILE.NO_HINT',
    `Its header names the columns (${header.join(', ')}), but the schema (${fields.map(({ name }) => name).join(', ')}). ` +
      'Set enforceSchema=true to read them by position.',
  );
}
