import type { CompiledCode, TaskBinding } from '../../codegen/bindings.js';
import { instantiate } from '../../codegen/emit/instantiate.js';
import { type Batch, BATCH_ROWS } from '../../codegen/layout/column.js';
import { link, type Linker } from '../../codegen/link.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { BatchBuilder } from '../columns/builder.js';
import type { ColumnBuilder } from '../columns/column-builder.js';
import type { BatchConsumer } from './consumer.js';
import { type ColumnView, viewsOf } from '../../codegen/layout/view.js';
import type { Workspace } from '../columns/workspace.js';
import { LOOK_AHEAD_ROWS, LookAhead, type Probed } from './look-ahead.js';
import { Trial } from './trial.js';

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

const MIN_LOOK_AHEAD_ROWS = 32;
const NO_GAPS = new Int32Array(0);
const NO_LOOK_AHEAD: readonly LookAhead[] = [];

/** What a thread has learned about a function, in all the tasks that ran it. */
interface Experience {
  rowCount: number;
  readonly lookingAhead: Trial;
}

const experiences = new WeakMap<PipelineFunction, Experience>();

/** Generated code, joined with what it needs from this task. */
export function linkPipeline(code: CompiledCode, linker: Linker, sink: unknown): (batch: Batch) => void {
  const run = instantiate<PipelineFunction>(code.source);
  const supply = (binding: TaskBinding): unknown => (binding.kind === 'sink' ? sink : linker.supply(binding));
  const bindings = link(code.bindings, { ...linker, supply });
  const lookAheads = code.probes.map((keys) => new LookAhead(bindings[keys.binding] as Probed, keys));
  const experience = experiences.get(run) ?? { rowCount: 0, lookingAhead: new Trial() };
  experiences.set(run, experience);

  /** Calls the function on at most `pieceRows` rows at a time, and around the batch's gaps. */
  const runInPieces = (batch: Batch, pieceRows: number, fetchers: readonly LookAhead[]): void => {
    const { rowCount, gaps = NO_GAPS } = batch;
    const views = viewsOf(batch.columns);
    for (let start = 0, gap = 0; start < rowCount;) {
      const end = Math.min(rowCount, start + pieceRows) | 0;
      for (const ahead of fetchers) ahead.fetch(start, end);
      for (; gap < gaps.length && gaps[gap] < end; start = gaps[gap++] + 1) {
        if (start < gaps[gap] && !run(views, bindings, start, gaps[gap])) return;
      }
      if (!run(views, bindings, start, end)) return;
      start = end;
    }
  };

  return (batch) => {
    const { rowCount } = batch;
    const isWarm = experience.rowCount >= WARM_UP_ROWS;
    if (!isWarm) experience.rowCount += rowCount;
    const pieceRows = isWarm ? rowCount : WARM_UP_CALL_ROWS;
    const needed = rowCount < MIN_LOOK_AHEAD_ROWS ? NO_LOOK_AHEAD : lookAheads.filter((ahead) => ahead.isNeeded(batch));
    if (needed.length === 0) return runInPieces(batch, pieceRows, NO_LOOK_AHEAD);
    const started = performance.now();
    if (experience.lookingAhead.choose()) {
      for (const ahead of needed) ahead.prepare(batch);
      runInPieces(batch, Math.min(pieceRows, LOOK_AHEAD_ROWS), needed);
    } else {
      runInPieces(batch, pieceRows, NO_LOOK_AHEAD);
    }
    experience.lookingAhead.record((performance.now() - started) / rowCount);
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

/** The `output` that generated code writes to. */
export class OutputRows {
  readonly columns: readonly ColumnBuilder[];
  capacity = 0;
  count = 0;
  wanted = true;
  private readonly builder: BatchBuilder;
  private readonly maxCapacity: number;
  private hasFilled = false;

  constructor(
    types: readonly DataType[],
    workspace: Workspace,
    private readonly next: BatchConsumer,
  ) {
    this.builder = new BatchBuilder(types, workspace);
    this.columns = this.builder.columns;
    this.maxCapacity = Math.max(16, Math.min(BATCH_ROWS, Math.floor(MAX_CELLS / types.length))) | 0;
  }

  /** The arrays must not move while the code runs, so they grow here. Small queries never need the full size. */
  prepareFor(rowCount: number): void {
    const capacity =
      this.hasFilled || rowCount > FIRST_CAPACITY ? this.maxCapacity : Math.min(FIRST_CAPACITY, this.maxCapacity);
    if (capacity > this.capacity) this.builder.reserve((this.capacity = capacity));
  }

  flush(count: number): boolean {
    this.builder.setRowCount(count);
    this.wanted = this.next.push(this.builder.view());
    this.builder.clear();
    this.count = 0;
    this.hasFilled = true;
    return this.wanted;
  }
}

/** Runs a pipeline that puts out rows. */
export function pipelineStep(
  { code, types }: { readonly code: CompiledCode; readonly types: readonly DataType[] },
  linker: Linker,
  workspace: Workspace,
  next: BatchConsumer,
): BatchConsumer {
  const output = new OutputRows(types, workspace, next);
  const run = linkPipeline(code, linker, output);
  return {
    push(batch) {
      output.prepareFor(batch.rowCount);
      if (output.wanted) run(batch);
      return output.wanted;
    },
    finish() {
      if (output.wanted && output.count > 0) output.flush(output.count);
      next.finish();
    },
  };
}
