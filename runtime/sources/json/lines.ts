import { JsonKind } from '../../../codegen/support/json/document.js';
import type { JsonOptions } from '../../../codegen/support/json/options.js';
import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { kernels } from '../files/kernels.js';
import { CellTable } from '../lines/cell-table.js';
import type { PlainSpelling } from '../lines/plain-cells.js';
import type { TextWindow } from '../lines/window.js';

const POINT = 0x2e;
const NUMBERS = (1 << JsonKind.Integer) | (1 << JsonKind.Float);
const BOOLEANS = (1 << JsonKind.True) | (1 << JsonKind.False);

/** Walks a window's lines, and splits each object into the values of the named fields. */
export class JsonLines implements PlainSpelling {
  readonly point = POINT;
  readonly table: CellTable;
  private readonly names: Int32Array;

  /** Unless `allowsOtherNames`, an object with a field that is not named is irregular. */
  constructor(
    private readonly window: TextWindow,
    names: readonly string[],
    private readonly options: JsonOptions,
    private readonly allowsOtherNames: boolean,
  ) {
    this.table = new CellTable(window, names.length, [...names.keys()]);
    const encoded = names.map((name) => this.table.pool.create().copyOf(encodeUtf8(name)));
    // Two integers for each name, and two for the kernel's hash table.
    this.names = this.table.pool
      .create()
      .integers(4 * names.length)
      .fill(0, 0, 4 * names.length);
    this.names.set(encoded.flatMap((name) => [name.byteOffset, name.length]));
    kernels.indexJsonNames(this.names.byteOffset, names.length);
  }

  /** Moves to the next run of records. */
  async next(rowLimit?: number): Promise<boolean> {
    const split = (from: number, isLast: boolean): number =>
      kernels.splitJsonLines(from, isLast, this.names.byteOffset, this.allowsOtherNames);
    while (!this.table.fill(split, rowLimit)) if (!(await this.window.advance())) return false;
    return true;
  }

  kindsFor({ kind }: DataType): number {
    if (kind === 'boolean') return BOOLEANS;
    if (kind === 'date') return this.options.dateFormat === undefined ? 1 << JsonKind.Text : 0;
    // A STRING gets any other value as it was written.
    return kind === 'string' ? ~(1 << JsonKind.EscapedText) : NUMBERS;
  }
}
