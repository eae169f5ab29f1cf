// Detects other spellings of numbers and dates. A spelling counts only when whole columns follow it.
import { patternParser } from '../../../codegen/support/datetime/pattern/parser.js';
import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import { type DataType, isNumeric } from '../../../compiler/types/data-type.js';
import type { Findings } from '../lines/findings.js';
import { numberPattern } from './options.js';

interface SampleColumn {
  readonly name: string;
  /** If a schema declares it. */
  readonly type: DataType | undefined;
  /** At least one, and none that is null. */
  readonly cells: readonly string[];
}

type Separators = readonly [decimal: string, thousands: string];

const NUMBER_SPELLINGS: readonly Separators[] = ['.', ','].flatMap((decimal) =>
  ['', ',', '.', "'", '’', ' ', '\u00a0', '\u202f']
    .filter((thousands) => thousands !== decimal)
    .map((thousands) => [decimal, thousands] as const),
);

const DATE_PATTERNS = [
  'd.M.yyyy',
  'd/M/yyyy',
  'M/d/yyyy',
  'd-M-yyyy',
  'M-d-yyyy',
  'yyyy/M/d',
  'yyyy.M.d',
  'd MMM yyyy',
  'd MMMM yyyy',
  'd-MMM-yyyy',
  'MMM d, yyyy',
  'MMMM d, yyyy',
];
const TIME_PATTERNS = [' H:mm[:ss][.SSSSSS]', ' h:mm[:ss] a'];

export function detectNumbers(columns: readonly SampleColumn[], delimiter: string, findings: Findings): void {
  if (!findings.isUnset('decimalSeparator', 'thousandsSeparator')) return;
  const follows = ({ cells }: SampleColumn, spelling: Separators): boolean => {
    const pattern = numberPattern(...spelling);
    return cells.every((cell) => pattern.test(cell));
  };
  const numeric = columns.filter(
    (column) =>
      (column.type === undefined || isNumeric(column.type)) &&
      NUMBER_SPELLINGS.some((spelling) => follows(column, spelling)),
  );
  const unusual = numeric.find((column) => !follows(column, NUMBER_SPELLINGS[0]));
  if (unusual === undefined) return;
  const fitting = NUMBER_SPELLINGS.filter((spelling) => numeric.every((column) => follows(column, spelling)));
  const [withPoint, withComma] = ['.', ','].map((mark) => fitting.find(([decimal]) => decimal === mark));
  // Spreadsheets put semicolons between cells exactly where the comma is the decimal mark.
  const [decimal, thousands] =
    (delimiter === ';' ? (withComma ?? withPoint) : (withPoint ?? withComma)) ?? NUMBER_SPELLINGS[0];
  if (decimal !== '.') findings.set('decimalSeparator', decimal);
  if (thousands !== '') findings.set('thousandsSeparator', thousands);
  const example = unusual.cells.find((cell) => !numberPattern('.', '').test(cell));
  if (fitting.length === 0)
    findings.remark(
      `Columns spell numbers in different ways, such as '${example}' in ${unusual.name}: set decimalSeparator.`,
    );
  else if (withPoint && withComma && example?.includes(','))
    findings.remark(`'${example}' in ${unusual.name} could be read both ways: set decimalSeparator to choose.`);
}

/** One odd cell, such as a total's label or `n/a`, makes a column of numbers text. */
export function remarkOnMixedColumn(columns: readonly SampleColumn[], findings: Findings): void {
  const patterns = NUMBER_SPELLINGS.map((spelling) => numberPattern(...spelling));
  for (const { name, cells } of columns) {
    const others = cells.filter(
      (cell) => !/^(NaN|-?Inf(inity)?)$/.test(cell) && !patterns.some((pattern) => pattern.test(cell.trim())),
    );
    if (others.length === 0 || 2 * others.length >= cells.length) continue;
    findings.remark(`${name} is read as text because of '${others[0]}': if that stands for no value, set nullValue.`);
    return;
  }
}

export function detectDates(columns: readonly SampleColumn[], findings: Findings): void {
  const candidates = columns.filter(
    ({ type, cells }) =>
      (type === undefined || isDatetime(type)) &&
      /^\w+[-/., ]+\w+[-/., ]+\d/.test(cells[0]) &&
      !/^\d{4}-/.test(cells[0]),
  );
  const timestampPatterns = DATE_PATTERNS.flatMap((date) => TIME_PATTERNS.map((time) => date + time));
  detectPattern('dateFormat', DATE_PATTERNS, candidates, findings);
  detectPattern('timestampFormat', timestampPatterns, candidates, findings);
}

function detectPattern(
  option: string,
  patterns: readonly string[],
  columns: readonly SampleColumn[],
  findings: Findings,
): void {
  if (!findings.isUnset(option)) return;
  const fits = columns.map((column) => ({
    column,
    patterns: patterns.filter((pattern) => followsPattern(column, pattern)),
  }));
  const dated = fits.filter((fit) => fit.patterns.length > 0);
  if (dated.length === 0) return;
  const shared = dated[0].patterns.filter((pattern) => dated.every((fit) => fit.patterns.includes(pattern)));
  const { name, cells } = dated[0].column;
  // Short and long month names agree about May, so only a swap of day and month is ambiguous.
  if (new Set(shared.map((pattern) => pattern[0])).size === 1) findings.set(option, shared[0]);
  else if (shared.length > 0)
    findings.remark(
      `'${cells[0]}' in ${name} could be ${shared.join(' or ')}, so it is not read as a date: set ${option}.`,
    );
  else findings.remark(`Columns spell dates in different ways, such as '${cells[0]}' in ${name}: set ${option}.`);
}

function followsPattern({ cells }: SampleColumn, pattern: string): boolean {
  const parse = patternParser(pattern, undefined);
  return cells.every((cell) => {
    const bytes = encodeUtf8(cell);
    return parse(bytes, 0, bytes.length) !== null;
  });
}
