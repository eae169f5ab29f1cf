import { isUtf8 } from 'node:buffer';
import { CsvSplitter } from '../../../codegen/support/csv/split.js';
import { repairUtf8 } from '../../../codegen/support/encoding/charsets.js';
import { JsonKind } from '../../../codegen/support/json/document.js';
import { decodeUtf8, encodeUtf8 } from '../../../codegen/support/utf8.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { kernels } from '../files/kernels.js';
import { type Cells, CellTable } from '../lines/cell-table.js';
import { isUtf8Prefix } from '../lines/encoding.js';
import type { PlainSpelling } from '../lines/plain-cells.js';
import type { TextWindow } from '../lines/window.js';
import type { CsvFileOptions } from './options.js';

/** Walks a window's records, a cell table at a time. */
export class CsvRecords implements PlainSpelling {
  readonly table: CellTable;
  readonly point: number;
  private readonly dialect: Int32Array;
  private readonly splitter: CsvSplitter;
  private checkedText: Uint8Array | undefined;
  private isValidText = true;

  constructor(
    private readonly window: TextWindow,
    private readonly options: CsvFileOptions,
    columns: { readonly count: number; readonly wanted: readonly number[]; readonly checksCount: boolean },
  ) {
    this.table = new CellTable(window, columns.count, columns.wanted);
    this.point = options.decimalSeparator.charCodeAt(0);
    this.dialect = writeDialect(window, options, columns.checksCount);
    this.splitter = new CsvSplitter(options);
  }

  /** Moves to the next run of records. */
  async next(rowLimit?: number): Promise<boolean> {
    const split = (from: number, isLast: boolean): number => {
      kernels.useCsvDialect(this.dialect.byteOffset);
      return kernels.splitCsv(from, isLast);
    };
    while (!this.table.fill(split, rowLimit)) if (!(await this.window.advance())) return false;
    return true;
  }

  /** The cells of the next record. */
  async nextRecord(): Promise<(string | null)[] | undefined> {
    return (await this.next(1)) ? this.recordCells(0) : undefined;
  }

  /** At the start of a file: passes what stands above the data, and gives the header if there is one. */
  async skipToData(): Promise<(string | null)[] | undefined> {
    let skipped = 0;
    while (skipped < this.options.skipRows && (await this.next(1))) skipped++;
    return this.options.header ? this.nextRecord() : undefined;
  }

  kindsFor({ kind }: DataType): number {
    const isSpecial =
      kind === 'string' ? !this.holdsValidText() : kind === 'date' && this.options.dateFormat !== undefined;
    return isSpecial ? 0 : 1 << JsonKind.Text;
  }

  recordCells(row: number): (string | null)[] {
    return this.splitter.split(this.textOf(this.table.recordStart(row), this.table.recordEnd(row)));
  }

  /** For a cell that the kernel did not find null. */
  cellText({ starts, ends, kinds }: Cells, row: number): string | null {
    const text = this.textOf(starts[row], ends[row]);
    return kinds[row] === JsonKind.Text ? text : this.splitter.split(text)[0];
  }

  /** Spark replaces bytes that are not UTF-8, and gives a line end inside quotes as a line feed. */
  private textOf(start: number, end: number): string {
    const decoded = decodeUtf8(this.window.bytes, start, end);
    const text = this.holdsValidText() ? decoded : repairUtf8(decoded);
    return this.options.multiLine ? text.replaceAll('\r\n', '\n') : text;
  }

  private holdsValidText(): boolean {
    const { bytes, isLast } = this.window;
    if (this.checkedText !== bytes) {
      this.checkedText = bytes;
      this.isValidText = isLast ? isUtf8(bytes) : isUtf8Prefix(bytes);
    }
    return this.isValidText;
  }
}

/** In the order of the fields of `Dialect` in assembly/csv-dialect.ts. */
function writeDialect({ pool }: TextWindow, options: CsvFileOptions, checksWidth: boolean): Int32Array {
  const texts = [options.delimiter, options.nullValue].map((text) => pool.create().copyOf(encodeUtf8(text)));
  const characters = [...options.lineEnds, options.quote, options.escape, options.escapeOfEscape, options.comment];
  const keepsStrayQuotes = options.unescapedQuoteHandling === 'STOP_AT_CLOSING_QUOTE';
  const flags = [
    options.multiLine,
    options.trimsLeading,
    options.trimsTrailing,
    keepsStrayQuotes,
    options.skipEmptyRows,
    checksWidth,
  ];
  return pool
    .create()
    .copyOfIntegers(
      Int32Array.of(
        ...texts.flatMap((bytes) => [bytes.byteOffset, bytes.length]),
        ...characters.map((character) => character.codePointAt(0) ?? -1),
        ...flags.map(Number),
      ),
    );
}
