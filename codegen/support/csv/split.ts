import { malformedRecord } from '../text-format/schema.js';
import type { CsvOptions } from './options.js';

export function trimCell(text: string, { trimsLeading, trimsTrailing }: CsvOptions): string {
  let start = 0;
  let end = text.length;
  while (trimsLeading && start < end && text[start] <= ' ') start++;
  while (trimsTrailing && end > start && text[end - 1] <= ' ') end--;
  return text.slice(start, end);
}

/** Splits the text of one record. A cell with nothing in it, not even quotes, is null. */
export class CsvSplitter {
  private record = '';
  /** After a cell is read, its delimiter or the end of the record. */
  private at = 0;

  constructor(private readonly options: CsvOptions) {}

  split(record: string): (string | null)[] {
    const { delimiter, quote, trimsLeading } = this.options;
    const cells: (string | null)[] = [];
    this.record = record;
    for (this.at = 0; this.at <= record.length; this.at += delimiter.length) {
      if (trimsLeading) this.at = this.skipBlanks(this.at);
      cells.push(record[this.at] === quote ? this.quotedCell() : this.plainCell(''));
    }
    return cells;
  }

  private endsCell(at: number): boolean {
    return at >= this.record.length || this.record.startsWith(this.options.delimiter, at);
  }

  private skipBlanks(at: number): number {
    while (!this.endsCell(at) && this.record[at] <= ' ') at++;
    return at;
  }

  private plainCell(prefix: string): string | null {
    const start = this.at;
    const delimiter = this.record.indexOf(this.options.delimiter, start);
    this.at = delimiter < 0 ? this.record.length : delimiter;
    return trimCell(prefix + this.record.slice(start, this.at), this.options) || null;
  }

  private quotedCell(): string | null {
    const { record } = this;
    const { quote, escape, escapeOfEscape, emptyValue, unescapedQuoteHandling } = this.options;
    const start = this.at;
    let text = '';
    for (let at = start + 1; at < record.length; at++) {
      const [current, next] = [record[at], record[at + 1]];
      if ((current === escape && next === quote) || (current === escapeOfEscape && next === escape)) {
        text += record[++at];
      } else if (current !== quote) {
        text += current;
      } else if (this.endsCell(this.skipBlanks(at + 1))) {
        this.at = this.skipBlanks(at + 1);
        return text || emptyValue;
      } else if (unescapedQuoteHandling === 'STOP_AT_CLOSING_QUOTE') {
        text += current;
      } else {
        return this.strayQuoteCell(start, at, text);
      }
    }
    this.at = record.length;
    return text || emptyValue;
  }

  /** A quoted cell with a quote that neither ends it nor is escaped. It is then read as if it had no quotes. */
  private strayQuoteCell(start: number, stray: number, textSoFar: string): string | null {
    const { quote, unescapedQuoteHandling } = this.options;
    if (unescapedQuoteHandling === 'RAISE_ERROR') malformedRecord(this.record, 'a quote inside a cell is not escaped');
    const restarts = unescapedQuoteHandling === 'BACK_TO_DELIMITER';
    this.at = restarts ? start : stray;
    const text = this.plainCell(restarts ? '' : quote + textSoFar);
    return unescapedQuoteHandling === 'SKIP_VALUE' ? null : text;
  }
}
