import type { CompiledCode, TaskBinding } from '../../codegen/bindings.js';
import { instantiate } from '../../codegen/emit/instantiate.js';
import { type Batch, BATCH_ROWS } from '../../codegen/layout/column.js';
import { link, type Linker } from '../../codegen/link.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { BatchBuilder, type ColumnBuilder } from '../columns/builder.js';
import type { BatchConsumer } from './consumer.js';
import { type ColumnView, viewsOf } from '../../codegen/layout/view.js';

/** Takes the rows from `start` to `end`. It returns false if its output is no longer wanted. */
type PipelineFunction = (
  columns: readonly ColumnView[],
  bindings: readonly unknown[],
  start: number,
  end: number,
) => boolean;

/**
 * A new function gets few rows a call. V8 then optimizes it once, between calls, and not a second time to replace
 * it in the middle of a long loop.
 */
const WARM_UP_ROWS = 300_000;
const WARM_UP_CALL_ROWS = 32;

const rowsSeen = new WeakMap<PipelineFunction, number>();

/** Generated code, joined with what it needs from this task. */
export function linkPipeline(code: CompiledCode, linker: Linker, sink: unknown): (batch: Batch) => void {
  const run = instantiate<PipelineFunction>(code.source);
  const supply = (binding: TaskBinding): unknown => (binding.kind === 'sink' ? sink : linker.supply(binding));
  const bindings = link(code.bindings, { ...linker, supply });
  return ({ rowCount, columns }) => {
    const views = viewsOf(columns);
    const seen = rowsSeen.get(run) ?? 0;
    if (seen >= WARM_UP_ROWS) return void run(views, bindings, 0, rowCount | 0);
    rowsSeen.set(run, seen + rowCount);
    for (let start = 0; start < rowCount; start += WARM_UP_CALL_ROWS) {
      if (!run(views, bindings, start, Math.min(rowCount, start + WARM_UP_CALL_ROWS) | 0)) return;
    }
  };
}

/** For a pipeline that writes the positions of the rows that pass. The result gives their number. */
export function linkSelection(code: CompiledCode, linker: Linker, rows: Int32Array): (batch: Batch) => number {
  const selection = { rows, count: 0 };
  const run = linkPipeline(code, linker, selection);
  return (batch) => {
    selection.count = 0;
    run(batch);
    return selection.count;
  };
}

/** The most cells in one output batch, so that very wide rows come in fewer at a time. */
const MAX_CELLS = 64 * BATCH_ROWS;
const FIRST_CAPACITY = 256;

/** Runs a pipeline that puts out rows, and is the `output` that its code writes to. */
export class OutputBatch implements BatchConsumer {
  readonly columns: readonly ColumnBuilder[];
  capacity = 0;
  count = 0;
  private readonly builder: BatchBuilder;
  private readonly run: (batch: Batch) => void;
  private readonly maxCapacity: number;
  private wanted = true;
  private hasFilled = false;

  constructor(
    code: CompiledCode,
    types: readonly DataType[],
    linker: Linker,
    private readonly next: BatchConsumer,
  ) {
    this.builder = new BatchBuilder(types);
    this.columns = this.builder.columns;
    this.maxCapacity = Math.max(16, Math.min(BATCH_ROWS, Math.floor(MAX_CELLS / types.length))) | 0;
    this.run = linkPipeline(code, linker, this);
  }

  push(batch: Batch): boolean {
    // The arrays must not move while the code runs, so they grow here. Small queries never need the full size.
    const capacity =
      this.hasFilled || batch.rowCount > FIRST_CAPACITY ? this.maxCapacity : Math.min(FIRST_CAPACITY, this.maxCapacity);
    if (capacity > this.capacity) this.builder.reserve((this.capacity = capacity));
    if (this.wanted) this.run(batch);
    return this.wanted;
  }

  flush(count: number): boolean {
    this.builder.setRowCount(count);
    this.wanted = this.next.push(this.builder.view());
    this.builder.clear();
    this.count = 0;
    this.hasFilled = true;
    return this.wanted;
  }

  finish(): void {
    if (this.wanted && this.count > 0) this.flush(this.count);
    this.next.finish();
  }
}
