import type { Column, EncodedColumn } from '../../../codegen/layout/column.js';
import { identityRows } from '../../columns/arrays.js';
import { sliceColumn } from '../../columns/select.js';
import { ColumnMemory, withNulls } from '../files/column-memory.js';
import { kernels } from '../files/kernels.js';
import type { Scratch, ScratchPool } from '../files/scratch.js';
import type { FieldReader } from './field-reader.js';
import { NullRows } from './null-rows.js';
import type { PageCursor, PageValues } from './pages.js';

/** When fewer than one row in this many is selected, finding each code beats unpacking them all. */
const SPARSE = 8;

/** A column without nesting. A chunk never spans two of its pages, so its values are used where they lie. */
export class FlatReader implements FieldReader {
  private readonly result: ColumnMemory;
  private readonly nullRows: NullRows;
  private readonly codeMemory: Scratch;
  private readonly denseMemory: Scratch;
  private readonly selectedMemory: Scratch;
  private readonly nullMemory: Scratch;
  private pageStart = 0;
  private pageEnd = 0;
  private page: PageValues | undefined = undefined;
  /** The chunk's rows, counted from the start of the page. */
  private offset = 0;
  private count = 0;
  private codes: Int32Array | undefined = undefined;

  constructor(
    private readonly cursor: PageCursor,
    pool: ScratchPool,
  ) {
    this.result = new ColumnMemory(pool);
    this.nullRows = new NullRows(pool.create());
    this.codeMemory = pool.create();
    this.denseMemory = pool.create();
    this.selectedMemory = pool.create();
    this.nullMemory = pool.create();
  }

  limitFrom(row: number): number {
    if (row < this.pageEnd) return this.pageEnd;
    try {
      this.pageStart = this.pageEnd;
      this.page = undefined;
      return (this.pageEnd += this.cursor.next());
    } catch (error) {
      throw this.cursor.placed(error);
    }
  }

  moveTo(row: number, count: number): void {
    this.offset = row - this.pageStart;
    this.count = count;
    this.codes = undefined;
  }

  encoded(): EncodedColumn | undefined {
    if (!this.cursor.usesDictionary) return undefined;
    try {
      const page = this.load();
      return { dictionary: page.entries, codes: this.allCodes(page) };
    } catch (error) {
      throw this.cursor.placed(error);
    }
  }

  column(selection: Int32Array | null): Column {
    try {
      const page = this.load();
      return selection === null ? this.allRows(page) : this.selectedRows(page, selection);
    } catch (error) {
      throw this.cursor.placed(error);
    }
  }

  private load(): PageValues {
    if (this.page === undefined) {
      const body = this.cursor.body();
      this.nullRows.load(body.definitions, this.pageEnd - this.pageStart);
      this.page = this.cursor.values(body, this.nullRows.valueCount);
    }
    this.nullRows.focus(this.offset, this.count);
    return this.page;
  }

  private allRows(page: PageValues): Column {
    const { nullRows, count } = this;
    if (page.codes === undefined && nullRows.count === 0) {
      return sliceColumn(page.entries, nullRows.firstValue, nullRows.firstValue + count);
    }
    return this.lookUp(page.entries, this.allCodes(page), count);
  }

  /** For each of the chunk's rows, its row in the page's entries, which for a null is one past their end. */
  private allCodes({ entries, codes }: PageValues): Int32Array {
    if (this.codes !== undefined) return this.codes;
    const { nullRows, count } = this;
    const { firstValue } = nullRows;
    const valueCount = count - nullRows.count;
    const target = this.codeMemory.integers(count).subarray(0, count);
    if (codes === undefined) {
      const dense = this.denseMemory.copyOfIntegers(identityRows(firstValue + valueCount).subarray(firstValue));
      nullRows.spread(dense, entries.length, target);
    } else if (nullRows.count === 0) {
      codes.read(firstValue, count, target);
    } else {
      const dense = this.denseMemory.integers(count);
      codes.read(firstValue, valueCount, dense);
      nullRows.spread(dense, entries.length, target);
    }
    return (this.codes = target);
  }

  private selectedRows(page: PageValues, selection: Int32Array): Column {
    const { nullRows, result } = this;
    const { entries, codes } = page;
    const { length } = selection;
    const rows = this.selectedMemory.copyOfIntegers(selection);
    if (codes === undefined && nullRows.count === 0) return result.gather(this.allRows(page), rows, length);
    if (
      codes === undefined ||
      this.codes !== undefined ||
      length * SPARSE > this.count ||
      nullRows.count === this.count
    ) {
      kernels.gather4(this.allCodes(page).byteOffset, rows.byteOffset, length, rows.byteOffset);
      return this.lookUp(entries, rows, length);
    }
    const nulls = nullRows.count === 0 ? null : this.nullMemory.bytes(length);
    if (nulls !== null) nullRows.findValues(rows, length, nulls);
    codes.pick(nulls === null ? nullRows.firstValue : 0, length, rows);
    return withNulls(result.gather(entries, rows, length), nulls);
  }

  private lookUp(entries: Column, codes: Int32Array, count: number): Column {
    const column = this.result.gather(entries, codes, count);
    if (this.nullRows.count === 0) return column;
    const nulls = this.nullMemory.bytes(count);
    kernels.flagCode(codes.byteOffset, count, entries.length, nulls.byteOffset);
    return withNulls(column, nulls);
  }
}
