// Detects how a file that a person or a spreadsheet saved is laid out. A file that Spark's defaults fit stays as it is.
import { textOption } from '../../../codegen/support/text-format/options.js';
import { baseName } from '../files/file-system.js';
import type { FormatContext } from '../files/format.js';
import type { Findings } from '../lines/findings.js';
import type { Sample } from '../lines/sample.js';
import { detectDates, detectNumbers, remarkOnMixedColumn } from './detect-values.js';
import { type CsvFileOptions, csvFileOptions } from './options.js';
import { type SampleRecord, sampleSplitter } from './sample-records.js';

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_TITLE_ROWS = 10;
/** The share of records that must agree on their number of cells. */
const AGREEMENT = 0.9;
const LOOKS_LIKE_DATA = /^\s*([+-]?[\d.,]*\d([eE][+-]?\d+)?|\d+[-/.]\d+[-/.]\d+([T ].*)?|true|false)\s*$/i;

type Rows = readonly (readonly string[])[];
type Splitter = (delimiter: string) => readonly SampleRecord[];

export function detectCsv({ text, path, findings }: Sample, context: FormatContext): void {
  // Spark and Firesteel write such files, whose rows are all data, however empty they look.
  const detectsLayout = context.detectsLayout && !baseName(path).startsWith('part-');
  if (!detectsLayout && !context.detectsSchema) return;
  const current = (): CsvFileOptions => csvFileOptions(findings.options, context.settings);
  const split = sampleSplitter(text);
  if (detectsLayout) {
    const given = current();
    detectDelimiter(text, (delimiter) => split({ ...given, delimiter }), context.schema?.fields.length, findings);
    const records = split(current());
    detectQuoting(records, findings);
    if (current().header || (context.detectsSchema && findings.isUnset('header'))) detectSurplusRows(records, findings);
  }
  const rows = rowsAsRead(split(current()), current());
  if (context.detectsSchema) {
    findings.assume('header', String(startsWithHeader(rows)));
    findings.assume('inferSchema', 'true');
  }
  if (detectsLayout) detectValues(rows, findings, context);
}

function isEmptyRow(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}

/** From the header on. */
function rowsAsRead(records: readonly SampleRecord[], options: CsvFileOptions): Rows {
  const rows = records.map(({ cells }) => cells);
  return rows.filter((cells) => !options.skipEmptyRows || !isEmptyRow(cells)).slice(options.skipRows);
}

function detectDelimiter(text: string, split: Splitter, declaredWidth: number | undefined, findings: Findings): void {
  const hint = /^"?sep=(.)"?[\r\n]/.exec(text)?.[1];
  if (findings.isUnset('sep', 'delimiter')) {
    const delimiter = hint ?? chooseDelimiter(text, split, declaredWidth);
    if (delimiter !== ',') findings.set('sep', delimiter);
    if (hasSpaceAfter(delimiter, text)) findings.set('ignoreLeadingWhiteSpace', 'true');
  }
  if (hint !== undefined) findings.set('skipRows', '1');
}

/** Some programs leave the space out before a quote. */
function hasSpaceAfter(delimiter: string, text: string): boolean {
  const lines = text.trim().split(/[\r\n]+/, 3);
  const isSpaced = (line: string): boolean => {
    const later = line
      .replace(/"[^"]*"/g, '"')
      .split(delimiter)
      .slice(1);
    return later.some((cell) => cell.startsWith(' ')) && later.every((cell) => /^[ "]/.test(cell));
  };
  return lines.length > 1 && lines.every(isSpaced);
}

function detectSurplusRows(records: readonly SampleRecord[], findings: Findings): void {
  const filled = records.map(({ cells }) => cells).filter((cells) => !isEmptyRow(cells));
  if (filled.length < records.length) findings.set('skipEmptyRows', 'true');
  const titleRows = countTitleRows(filled);
  if (titleRows > 0) findings.set('skipRows', String(titleRows));
}

function detectValues(rows: Rows, findings: Findings, { schema, settings, detectsSchema }: FormatContext): void {
  if (schema === undefined && textOption(findings.options, 'inferSchema')?.toLowerCase() !== 'true') return;
  const options = csvFileOptions(findings.options, settings);
  const data = rows.slice(Number(options.header));
  const columns = (rows[0] ?? []).map((name, index) => ({
    name: schema?.fields[index]?.name ?? (options.header ? name : `_c${index}`),
    type: schema?.fields[index]?.type,
    cells: data.map((cells) => cells[index] ?? '').filter((cell) => cell !== '' && cell !== options.nullValue),
  }));
  const filled = columns.filter(({ cells }) => cells.length > 0);
  detectNumbers(filled, options.delimiter, findings);
  detectDates(filled, findings);
  if (detectsSchema && schema === undefined) remarkOnMixedColumn(filled, findings);
}

function usualWidth(rows: Rows): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return (
    [...counts].sort(([leftWidth, left], [rightWidth, right]) => right - left || rightWidth - leftWidth)[0]?.[0] ?? 0
  );
}

/** The one that cuts the most records into the same number of cells. */
function chooseDelimiter(text: string, split: Splitter, declaredWidth: number | undefined): string {
  const scores = DELIMITERS.map((delimiter) => {
    if (delimiter !== ',' && !text.includes(delimiter)) return 0;
    const rows = split(delimiter).map(({ cells }) => cells);
    const width = usualWidth(rows);
    const first = rows.findIndex(({ length }) => length === width);
    const agreeing = rows.filter(({ length }) => length === width).length;
    const isSteady =
      first <= MOST_TITLE_ROWS && agreeing >= Math.max(AGREEMENT * (rows.length - first), Math.min(2, rows.length));
    if (delimiter === ',' && width === declaredWidth) return Infinity;
    if (delimiter === ',' && width > 1) return agreeing + (commasLookDecimal(rows) ? -0.5 : 0.5);
    return width > 1 && isSteady && width === (declaredWidth ?? width) ? agreeing : 0;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

function commasLookDecimal(rows: Rows): boolean {
  return rows.every((cells) => cells.slice(1).every((cell, index) => /^\d/.test(cell) && /\d$/.test(cells[index])));
}

function detectQuoting(records: readonly SampleRecord[], findings: Findings): void {
  const needsDoubling =
    records.some((record) => record.doublesQuotes) && !records.some((record) => record.escapesQuotes);
  if (needsDoubling) findings.set('escape', '"');
  if (records.some((record) => record.spansLines)) findings.set('multiLine', 'true');
}

/** Title rows are short or nearly empty, and stand above a row with a name for every column. */
function countTitleRows(rows: Rows): number {
  const width = usualWidth(rows);
  const filledCount = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== '').length;
  const isTitle = (cells: readonly string[], index: number): boolean => {
    if (cells.length < width) return filledCount(cells) <= Math.max(1, width / 2);
    // Headings over groups of columns could be a header with gaps, unless the data shows up only after the next row.
    const mostFilled = rows[index + 2]?.some((cell) => LOOKS_LIKE_DATA.test(cell)) ? width / 2 : 1;
    return cells[0] !== '' && filledCount(cells) <= mostFilled;
  };
  const count = rows.findIndex((cells, index) => !isTitle(cells, index));
  if (width < 2 || count < 1 || count > MOST_TITLE_ROWS) return 0;
  return filledCount(rows[count]) >= width - 1 && !rows[count].some((cell) => LOOKS_LIKE_DATA.test(cell)) ? count : 0;
}

/** A first row is data when it holds numbers or dates, unless they are a table's years. */
function startsWithHeader([first = []]: Rows): boolean {
  const values = first.filter((cell) => LOOKS_LIKE_DATA.test(cell));
  const areYears = values.every(
    (cell, index) =>
      /^(19|20)\d\d$/.test(cell) && (index === 0 || Math.abs(Number(cell) - Number(values[index - 1])) === 1),
  );
  return values.length === 0 || (values.length > 1 && areYears);
}
