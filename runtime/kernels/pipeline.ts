import type { CompiledCode, TaskBinding } from '../../codegen/bindings.js';
import { instantiate } from '../../codegen/emit/instantiate.js';
import { type Batch, BATCH_ROWS } from '../../codegen/layout/column.js';
import { link, type Linker } from '../../codegen/link.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { BatchBuilder, type ColumnBuilder } from '../columns/builder.js';
import type { BatchConsumer } from './consumer.js';

export type PipelineFunction<Result = void> = (batch: Batch, bindings: readonly unknown[]) => Result;

/** Generated code, joined with what it needs from this task. */
export function linkPipeline<Result = void>(
  code: CompiledCode,
  linker: Linker,
  sink: unknown,
): (batch: Batch) => Result {
  const run = instantiate<PipelineFunction<Result>>(code.source);
  const supply = (binding: TaskBinding): unknown => (binding.kind === 'sink' ? sink : linker.supply(binding));
  const bindings = link(code.bindings, { ...linker, supply });
  return (batch) => run(batch, bindings);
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
    this.maxCapacity = Math.max(16, Math.min(BATCH_ROWS, Math.floor(MAX_CELLS / types.length)));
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
