import type { Column } from '../../../codegen/layout/column.js';
import { builderFor } from '../../columns/builder.js';
import type { ColumnBuilder } from '../../columns/column-builder.js';
import { Int32Builder } from '../../columns/flat-builders.js';
import { sliceColumn } from '../../columns/select.js';
import { corrupt } from '../files/corrupt.js';
import type { Scratch, ScratchPool } from '../files/scratch.js';
import type { HybridDecoder } from './hybrid.js';
import type { PageCursor, PageValues } from './pages.js';

/** The levels and values of one leaf of a nested field, for a run of rows. A row may span pages. */
export class LeafLevels {
  readonly repetitions = new Int32Builder();
  readonly definitions = new Int32Builder();
  private readonly values: ColumnBuilder | undefined;
  private readonly memory: readonly Scratch[];
  private pageRepetitions: Int32Array = new Int32Array(0);
  private pageDefinitions: Int32Array = new Int32Array(0);
  private page: PageValues | undefined;
  private pageLength = 0;
  private position = 0;
  private valuePosition = 0;

  constructor(
    private readonly cursor: PageCursor,
    pool: ScratchPool,
  ) {
    this.values = cursor.plan.type && builderFor(cursor.plan.type);
    this.memory = [pool.create(), pool.create(), pool.create()];
  }

  /** The values that are not null, and then one null. */
  valuesWithNull(): Column {
    return (this.values as ColumnBuilder).view();
  }

  read(rowCount: number, keeps: boolean): void {
    for (const builder of [this.repetitions, this.definitions, this.values]) builder?.clear();
    try {
      let rowsLeft = rowCount;
      while (this.position < this.pageLength || this.loadPage()) {
        const { pageRepetitions, pageLength } = this;
        let end = this.position;
        for (; end < pageLength && (pageRepetitions[end] !== 0 || rowsLeft > 0); end++) {
          if (pageRepetitions[end] === 0) rowsLeft--;
        }
        this.advance(end, keeps);
        if (end < pageLength) break;
      }
      if (rowsLeft > 0) corrupt('the column has fewer rows than its row group');
      this.values?.append(null);
    } catch (error) {
      throw this.cursor.placed(error);
    }
  }

  private loadPage(): boolean {
    if (!this.cursor.hasNext) return false;
    this.pageLength = this.cursor.next();
    this.position = this.valuePosition = 0;
    const body = this.cursor.body();
    this.pageRepetitions = readLevels(body.repetitions, this.pageLength, this.memory[0]);
    this.pageDefinitions = readLevels(body.definitions, this.pageLength, this.memory[1]);
    this.page = this.values && this.cursor.values(body, this.countValues(this.pageLength));
    return true;
  }

  private countValues(end: number): number {
    const { pageDefinitions } = this;
    const { definition } = this.cursor.plan.node;
    let count = 0;
    for (let index = this.position; index < end; index++) count += Number(pageDefinitions[index] === definition);
    return count;
  }

  private advance(end: number, keeps: boolean): void {
    const valueCount = this.countValues(end);
    if (keeps) {
      appendLevels(this.repetitions, this.pageRepetitions.subarray(this.position, end));
      appendLevels(this.definitions, this.pageDefinitions.subarray(this.position, end));
      if (this.values && this.page) this.appendValues(this.values, this.page, valueCount);
    }
    this.position = end;
    this.valuePosition += valueCount;
  }

  private appendValues(values: ColumnBuilder, { entries, codes }: PageValues, count: number): void {
    if (codes === undefined)
      return values.appendRows(sliceColumn(entries, this.valuePosition, this.valuePosition + count));
    const rows = this.memory[2].integers(count).subarray(0, count);
    codes.read(this.valuePosition, count, rows);
    values.appendRows(entries, rows);
  }
}

function readLevels(decoder: HybridDecoder | undefined, count: number, scratch: Scratch): Int32Array {
  const levels = scratch.integers(count);
  if (decoder === undefined) levels.fill(0, 0, count);
  else decoder.read(0, count, levels);
  return levels;
}

function appendLevels(builder: Int32Builder, values: Int32Array): void {
  builder.appendRows({ layout: 'int32', length: values.length, nulls: null, values });
}
