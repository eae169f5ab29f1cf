import type { CsvOptions } from '../../../codegen/support/csv/options.js';

const MOST_RECORDS = 2000;

export interface SampleRecord {
  readonly cells: string[];
  doublesQuotes: boolean;
  escapesQuotes: boolean;
  spansLines: boolean;
}

/** Splits the text once for each way that is asked for. */
export function sampleSplitter(text: string): (options: CsvOptions) => readonly SampleRecord[] {
  const known = new Map<string, readonly SampleRecord[]>();
  return (options) => {
    const key = JSON.stringify([options.delimiter, options.quote, options.comment, options.trimsLeading]);
    const records = known.get(key) ?? sampleRecords(text, options);
    known.set(key, records);
    return records;
  };
}

/** Splits text whose way of quoting is not known yet, and notes which ways each record uses. */
function sampleRecords(text: string, { delimiter, quote, comment, trimsLeading }: CsvOptions): SampleRecord[] {
  const cellPattern = patternOf(delimiter, quote, trimsLeading);
  const plainLine = new RegExp(`([^${literally(quote)}\\r\\n]*)(?:\\r\\n?|\\n)`, 'y');
  const records: SampleRecord[] = [];
  for (let at = 0; at < text.length && records.length < MOST_RECORDS;) {
    const isComment = comment !== '' && text.startsWith(comment, at);
    plainLine.lastIndex = cellPattern.lastIndex = at;
    const line = trimsLeading ? undefined : plainLine.exec(text)?.[1];
    const record =
      line === undefined ? readRecord(text, cellPattern, delimiter, quote) : recordOf(line.split(delimiter));
    at = (line === undefined ? cellPattern : plainLine).lastIndex;
    if (!isComment && (record.cells.length > 1 || record.cells[0].trim() !== '')) records.push(record);
  }
  return records;
}

function recordOf(cells: string[]): SampleRecord {
  return { cells, doublesQuotes: false, escapesQuotes: false, spansLines: false };
}

/** From the pattern's `lastIndex`, which it moves on. */
function readRecord(text: string, cellPattern: RegExp, delimiter: string, quote: string): SampleRecord {
  const record = recordOf([]);
  for (let ending = delimiter; ending === delimiter;) {
    const [, doubled, escaped, plain, end] = cellPattern.exec(text) as (string | undefined)[];
    record.doublesQuotes ||= doubled?.replaceAll(`\\${quote}`, '').includes(quote + quote) ?? false;
    record.escapesQuotes ||= escaped !== undefined;
    record.spansLines ||= /[\r\n]/.test(doubled ?? escaped ?? '');
    record.cells.push(doubled ?? escaped ?? plain ?? '');
    ending = end ?? '';
  }
  return record;
}

function literally(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A cell in quotes that doubles them, one that escapes them with a backslash, or a plain one; then what ends it. */
function patternOf(delimiter: string, quote: string, trimsLeading: boolean): RegExp {
  const [separator, mark] = [delimiter, quote].map(literally);
  const doubled = `[${mark}]((?:[^${mark}]|[${mark}]{2})*)[${mark}]`;
  const escaped = `[${mark}]((?:[^${mark}\\\\]|\\\\[^])*)[${mark}]`;
  return new RegExp(
    `${trimsLeading ? ' *' : ''}(?:${doubled}|${escaped}|([^\\r\\n]*?))(${separator}|\\r\\n?|\\n|$)`,
    'y',
  );
}
