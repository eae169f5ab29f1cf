// Detects how a file that a person or a spreadsheet saved is laid out. A file that Spark's defaults fit stays as it is.
import { textOption } from '../../../codegen/support/text-format/options.js';
import { baseName } from '../files/file-system.js';
import type { FormatContext } from '../files/format.js';
import type { Findings } from '../lines/findings.js';
import type { Sample } from '../lines/sample.js';
import { detectDates, detectNumbers } from './detect-values.js';
import { csvFileOptions } from './options.js';
import { type SampleRecord, sampleRecords } from './sample-records.js';

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_TITLE_ROWS = 10;
/** The share of records that must agree on their number of cells. */
const AGREEMENT = 0.9;
const LOOKS_LIKE_DATA = /^\s*([+-]?[\d.,]*\d([eE][+-]?\d+)?|\d+[-/.]\d+[-/.]\d+([T ].*)?|true|false)\s*$/i;

type Rows = readonly (readonly string[])[];

export function detectCsv({ text, path, findings }: Sample, context: FormatContext): void {
  const { settings, schema, detectsSchema } = context;
  // Spark and Firesteel write such files, whose rows are all data, however empty they look.
  const detectsLayout = context.detectsLayout && !baseName(path).startsWith('part-');
  if (!detectsLayout && !detectsSchema) return;
  const split = (delimiter: string): SampleRecord[] => sampleRecords(text, { ...csvFileOptions(findings.options, settings), delimiter });
  const hint = detectsLayout ? /^"?sep=(.)"?[\r\n]/.exec(text)?.[1] : undefined;
  if (detectsLayout && findings.isUnset('sep', 'delimiter')) {
    const delimiter = hint ?? chooseDelimiter(split, schema?.fields.length);
    if (delimiter !== ',') findings.set('sep', delimiter);
  }
  const records = split(csvFileOptions(findings.options, settings).delimiter);
  if (detectsLayout) detectQuoting(records, findings);
  const filled = records.filter(({ cells }) => cells.some((cell) => cell.trim() !== ''));
  const mayHaveHeader = csvFileOptions(findings.options, settings).header || (detectsSchema && findings.isUnset('header'));
  if (detectsLayout && mayHaveHeader && filled.length < records.length) findings.set('skipEmptyRows', 'true');
  const rows = (csvFileOptions(findings.options, settings).skipEmptyRows ? filled : records).map(({ cells }) => cells);
  const titleRows = Math.max(Number(hint !== undefined), detectsLayout && mayHaveHeader ? countTitleRows(rows) : 0);
  if (titleRows > 0) findings.set('skipRows', String(titleRows));
  const body = rows.slice(csvFileOptions(findings.options, settings).skipRows);
  if (detectsSchema) {
    findings.assume('header', String(startsWithHeader(body)));
    findings.assume('inferSchema', 'true');
  }
  if (detectsLayout) detectValues(body, findings, context);
}

function detectValues(rows: Rows, findings: Findings, { schema, settings }: FormatContext): void {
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
}

function usualWidth(rows: Rows): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort(([leftWidth, left], [rightWidth, right]) => right - left || rightWidth - leftWidth)[0]?.[0] ?? 0;
}

/** The one that cuts the most records into the same number of cells. */
function chooseDelimiter(split: (delimiter: string) => SampleRecord[], declaredWidth: number | undefined): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = split(delimiter).map(({ cells }) => cells);
    const width = usualWidth(rows);
    const first = rows.findIndex(({ length }) => length === width);
    const agreeing = rows.filter(({ length }) => length === width).length;
    const isSteady = first <= MOST_TITLE_ROWS && agreeing >= Math.max(AGREEMENT * (rows.length - first), Math.min(2, rows.length));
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
  const needsDoubling = records.some((record) => record.doublesQuotes) && !records.some((record) => record.escapesQuotes);
  if (needsDoubling) findings.set('escape', '"');
  if (records.some((record) => record.spansLines)) findings.set('multiLine', 'true');
}

/** Title rows are short or nearly empty, and stand above a row with a name for every column. */
function countTitleRows(rows: Rows): number {
  const width = usualWidth(rows);
  const filledCount = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== '').length;
  const isTitle = (cells: readonly string[]): boolean =>
    cells.length < width ? filledCount(cells) <= Math.max(1, width / 2) : cells[0] !== '' && filledCount(cells) === 1;
  const count = rows.findIndex((cells) => !isTitle(cells));
  if (width < 2 || count < 1 || count > MOST_TITLE_ROWS) return 0;
  return filledCount(rows[count]) >= width - 1 && !rows[count].some((cell) => LOOKS_LIKE_DATA.test(cell)) ? count : 0;
}

/** A first row is data when it holds numbers or dates, unless they are a table's years. */
function startsWithHeader([first = []]: Rows): boolean {
  const values = first.filter((cell) => LOOKS_LIKE_DATA.test(cell));
  const areYears = values.every((cell, index) => /^(19|20)\d\d$/.test(cell) && (index === 0 || Math.abs(Number(cell) - Number(values[index - 1])) === 1));
  return values.length === 0 || (values.length > 1 && areYears);
}
