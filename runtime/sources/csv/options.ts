import { type CsvOptions, csvOptions } from '../../../codegen/support/csv/options.js';
import {
  flagOption,
  type FormatOptions,
  invalidOption,
  textOption,
} from '../../../codegen/support/text-format/options.js';
import { booleanSetting, type Settings } from '../../../compiler/settings.js';

/** What files add to the options of `from_csv`. */
export interface CsvFileOptions extends CsvOptions {
  readonly header: boolean;
  readonly enforceSchema: boolean;
  readonly multiLine: boolean;
  /** Whether only the requested columns decide if a record is malformed. */
  readonly prunesColumns: boolean;
  /** Either of two characters ends a line. */
  readonly lineEnds: readonly [string, string];
  readonly skipRows: number;
  readonly skipEmptyRows: boolean;
  readonly decimalSeparator: string;
  readonly thousandsSeparator: string;
}

export function csvFileOptions(options: FormatOptions, settings: Settings): CsvFileOptions {
  const multiLine = flagOption(options, 'multiLine', false);
  const pruning = booleanSetting(settings, 'spark.sql.csv.parser.columnPruning.enabled', true);
  const matching = (name: string, fallback: string, pattern: RegExp, expected: string): string => {
    const text = textOption(options, name) ?? fallback;
    return pattern.test(text) ? text : invalidOption(name, text, expected);
  };
  const lineSep = matching('lineSep', '\r\n', /^(\r\n|\p{ASCII})$/u, 'one ASCII character, or \\r\\n');
  for (const name of ['quote', 'escape', 'charToEscapeQuoteEscaping', 'comment']) {
    matching(name, '', /^\p{ASCII}?$/u, 'one ASCII character');
  }
  return {
    ...csvOptions(options, settings),
    header: flagOption(options, 'header', false),
    enforceSchema: flagOption(options, 'enforceSchema', true),
    multiLine,
    prunesColumns: flagOption(options, 'columnPruning', pruning && !multiLine),
    lineEnds: [lineSep[0], lineSep[1] ?? lineSep[0]],
    skipRows: Number(matching('skipRows', '0', /^\d+$/, 'a whole number')),
    skipEmptyRows: flagOption(options, 'skipEmptyRows', false),
    decimalSeparator: matching('decimalSeparator', '.', /^[.,]$/, 'a point or a comma'),
    thousandsSeparator: matching('thousandsSeparator', '', /^[.,'’\s]?$/, 'a point, a comma, an apostrophe or a space'),
  };
}

/** Respells a number with the file's separators as the converters read it. Other text stays as it is. */
export function numberRespeller({
  decimalSeparator,
  thousandsSeparator,
}: CsvFileOptions): (cell: string | null) => string | null {
  if (decimalSeparator === '.' && thousandsSeparator === '') return (cell) => cell;
  const pattern = numberPattern(decimalSeparator, thousandsSeparator);
  return (cell) => {
    if (cell === null || !pattern.test(cell)) return cell;
    return (thousandsSeparator ? cell.replaceAll(thousandsSeparator, '') : cell).replace(decimalSeparator, '.');
  };
}

export function numberPattern(decimalSeparator: string, thousandsSeparator: string): RegExp {
  return new RegExp(
    `^[+-]?(\\d+|[1-9]\\d{0,2}([${thousandsSeparator}]\\d{3})+)([${decimalSeparator}]\\d+)?([eE][+-]?\\d+)?$`,
  );
}
