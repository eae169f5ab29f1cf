import { callSiteOf } from '../../../codegen/bindings.js';
import { recordOf } from '../../../codegen/functions/registry.js';
import type { Batch } from '../../../codegen/layout/column.js';
import type { Attribute, WindowCall } from '../../../compiler/plan/expression.js';
import { ascending } from '../../../compiler/planner/nodes.js';
import type { ColumnOrder } from '../../../compiler/planner/physical.js';
import { sortKeys, typesOf } from '../../../compiler/planner/shapes.js';
import type { SortKey, WindowStep } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { BatchBuilder } from '../../columns/builder.js';
import type { ColumnBuilder } from '../../columns/column-builder.js';
import { sliceBatch } from '../../columns/select.js';
import type { BatchConsumer } from '../consumer.js';
import type { Storage } from '../storage.js';
import { boundariesOf, NEW_PARTITION } from './boundaries.js';
import { FrameAggregate } from './frame-aggregate.js';
import { PAGE_ROWS, Pages } from './pages.js';
import { Partition } from './partition.js';

/** Starts on the partition at these rows of the pages, and gives the function of its rows. */
type Evaluator = (start: number, size: number) => (row: number) => Value;

/** Takes sorted rows, and adds the window functions' columns to each partition once it is complete. */
export class WindowKernel implements BatchConsumer {
  private readonly types: readonly DataType[];
  private readonly partitionBy: readonly SortKey[];
  private readonly orderBy: readonly SortKey[];
  private readonly filling: BatchBuilder;
  private readonly pages: Pages;
  private readonly evaluators: readonly Evaluator[];
  /** The functions' values for the page that goes out next. */
  private readonly results: BatchBuilder;
  private partitionStart = 0;
  private wanted = true;

  constructor(
    { input, functions }: WindowStep,
    storage: Storage,
    private readonly next: BatchConsumer,
  ) {
    const [{ partitionBy, orderBy }] = functions;
    this.types = typesOf(input);
    this.partitionBy = sortKeys(input, partitionBy.filter((key) => key.kind === 'column').map(ascending));
    this.orderBy = sortKeys(input, orderBy as readonly ColumnOrder[]);
    this.filling = new BatchBuilder(this.types, storage.workspace);
    this.pages = new Pages(this.types, storage);
    this.evaluators = functions.map((call) => evaluatorOf(call, input, this.pages));
    this.results = new BatchBuilder(typesOf(functions));
  }

  push(batch: Batch): boolean {
    for (let start = 0; start < batch.rowCount && this.wanted;) {
      const end = Math.min(batch.rowCount, start + PAGE_ROWS - this.filling.rowCount);
      this.filling.appendRows(sliceBatch(batch, start, end));
      if (this.filling.rowCount === PAGE_ROWS) this.addPage();
      start = end;
    }
    return this.wanted;
  }

  finish(): void {
    if (this.filling.rowCount > 0) this.addPage();
    this.evaluateUpTo(this.pages.rowCount);
    this.next.finish();
  }

  private addPage(): void {
    const { pages } = this;
    const first = pages.rowCount;
    const batch = this.filling.view();
    const previous = first === 0 ? undefined : pages.page(first / PAGE_ROWS - 1);
    const boundaries = boundariesOf(batch, previous, this.types, this.partitionBy, this.orderBy);
    pages.append(batch, boundaries);
    this.filling.clear();
    for (let row = 0; row < boundaries.length; row++)
      if (boundaries[row] === NEW_PARTITION) this.evaluateUpTo(first + row);
  }

  private evaluateUpTo(end: number): void {
    const { partitionStart, pages, results } = this;
    if (end === partitionStart) return;
    const functions = this.evaluators.map((evaluator) => evaluator(partitionStart, end - partitionStart));
    for (let from = partitionStart; from < end && this.wanted;) {
      const page = Math.floor(from / PAGE_ROWS);
      const pageEnd = Math.min(pages.rowCount, (page + 1) * PAGE_ROWS);
      const to = Math.min(end, pageEnd);
      for (let index = 0; index < functions.length; index++) {
        appendResults(functions[index], from - partitionStart, to - partitionStart, results.columns[index]);
      }
      if (to === pageEnd) this.emit(pages.page(page));
      from = to;
    }
    this.partitionStart = end;
    pages.dropBefore(end - 1);
  }

  private emit({ rowCount, columns }: Batch): void {
    this.wanted = this.next.push({ rowCount, columns: [...columns, ...this.results.view().columns] });
    this.results.clear();
  }
}

function appendResults(valueAt: (row: number) => Value, start: number, end: number, builder: ColumnBuilder): void {
  for (let row = start | 0; row < end; row++) builder.append(valueAt(row));
}

function evaluatorOf(call: WindowCall, input: readonly Attribute[], pages: Pages): Evaluator {
  const partition = new Partition(call, input, pages);
  const begin =
    call.function.kind === 'aggregate'
      ? aggregateOver(new FrameAggregate(call.function, partition))
      : recordOf(call.function.name, 'window').window(callSiteOf(call.function));
  return (start, size) => {
    partition.moveTo(start, size | 0);
    return begin(partition);
  };
}

function aggregateOver(frame: FrameAggregate): () => (row: number) => Value {
  const valueAt = (row: number): Value => frame.valueAt(row);
  return () => valueAt;
}
