import type { CsvOptions } from '../../../codegen/support/csv/options.js';

const MOST_RECORDS = 2000;

export interface SampleRecord {
  readonly cells: string[];
  doublesQuotes: boolean;
  escapesQuotes: boolean;
  spansLines: boolean;
}

/** Splits text whose way of quoting is not known yet, and notes which ways each record uses. */
export function sampleRecords(text: string, { delimiter, quote, comment, trimsLeading }: CsvOptions): SampleRecord[] {
  const cellPattern = patternOf(delimiter, quote, trimsLeading);
  const records: SampleRecord[] = [];
  for (let at = 0; at < text.length && records.length < MOST_RECORDS;) {
    const record: SampleRecord = { cells: [], doublesQuotes: false, escapesQuotes: false, spansLines: false };
    const isComment = comment !== '' && text.startsWith(comment, at);
    for (let ending = delimiter; ending === delimiter; at = cellPattern.lastIndex) {
      cellPattern.lastIndex = at;
      const [, doubled, escaped, plain, end] = cellPattern.exec(text) as (string | undefined)[];
      record.doublesQuotes ||= doubled?.replaceAll(`\\${quote}`, '').includes(quote + quote) ?? false;
      record.escapesQuotes ||= escaped !== undefined;
      record.spansLines ||= /[\r\n]/.test(doubled ?? escaped ?? '');
      record.cells.push(doubled ?? escaped ?? plain ?? '');
      ending = end ?? '';
    }
    if (!isComment && (record.cells.length > 1 || record.cells[0].trim() !== '')) records.push(record);
  }
  return records;
}

/** A cell in quotes that doubles them, one that escapes them with a backslash, or a plain one; then what ends it. */
function patternOf(delimiter: string, quote: string, trimsLeading: boolean): RegExp {
  const [separator, mark] = [delimiter, quote].map((text) =>
    text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
  const doubled = `[${mark}]((?:[^${mark}]|[${mark}]{2})*)[${mark}]`;
  const escaped = `[${mark}]((?:[^${mark}\\\\]|\\\\[^])*)[${mark}]`;
  return new RegExp(
    `${trimsLeading ? ' *' : ''}(?:${doubled}|${escaped}|([^\\r\\n]*?))(${separator}|\\r\\n?|\\n|$)`,
    'y',
  );
}
