import type { CompiledCode } from '../../codegen/bindings.js';
import type { Input, Stage, StageId } from '../../compiler/planner/stage.js';
import { rowCountOf } from '../kernels/storage.js';
import { rangeLength } from './divide.js';
import type { Program } from './program.js';
import { feedRows, type Task } from './task.js';
import type { RunEvent } from './watch.js';

/** Until a stage starts, it is taken to read this share of what the stages before it read. */
const SURVIVING_SHARE = 0.25;

interface StageProgress {
  readonly totalRows: number;
  readonly hasStarted: boolean;
  doneRows: number;
}

/** How far a query has come, by the rows that its stages have read of those that they are expected to. */
export class Progress {
  /** From 0 to 1. It never goes back. */
  fraction = 0;
  finishedTasks = 0;
  runningTasks = 0;
  private readonly stages = new Map<StageId, StageProgress>();

  constructor(program: Program) {
    this.expect(program);
  }

  update(event: RunEvent): void {
    if (event.kind === 'plannedAgain') this.expect(event.program);
    else if (event.kind === 'finished') this.fraction = 1;
    else if (event.kind === 'taskStarted') this.runningTasks++;
    else if (event.kind === 'stageEnded') this.advance(event.stage, Infinity);
    else if (event.kind === 'stageStarted')
      this.stages.set(event.stage.id, { totalRows: event.inputRows + 1, doneRows: 0, hasStarted: true });
    else if (event.kind === 'taskEnded') {
      this.runningTasks--;
      this.finishedTasks++;
      this.advance(event.stage, inputRowsOf(event.task));
    }
  }

  /** A program lists each stage after those that it needs. */
  private expect(program: Program): void {
    for (const [id, { hasStarted }] of this.stages) if (!hasStarted) this.stages.delete(id);
    for (const stage of program.staged.stages.values())
      this.stages.set(stage.id, { totalRows: this.expectedRows(stage) + 1, doneRows: 0, hasStarted: false });
  }

  private expectedRows(stage: Stage<CompiledCode>): number {
    const before = [...stage.needsFirst, ...stage.needs].map((id) => this.stages.get(id)?.totalRows ?? 0);
    const sources = stage.kind === 'tasks' ? stage.branches.map(({ input }) => sourceRows(input)) : [];
    return Math.max(sum(sources), SURVIVING_SHARE * sum(before));
  }

  private advance(id: StageId, rows: number): void {
    const stage = this.stages.get(id);
    if (!stage) return;
    stage.doneRows = Math.min(stage.totalRows, stage.doneRows + rows);
    const stages = [...this.stages.values()];
    const fraction = sum(stages.map(({ doneRows }) => doneRows)) / sum(stages.map(({ totalRows }) => totalRows));
    if (fraction > this.fraction) this.fraction = fraction;
  }
}

export function inputRowsOf(task: Task): number {
  if (task.kind !== 'chain') return task.kind === 'table' ? rowCountOf(task.batches) : 0;
  return sum(task.feeds.map(feedRows));
}

function sourceRows(input: Input<CompiledCode>): number {
  if (input.kind === 'scan') return input.table.statistics.rowCount;
  return input.kind === 'range' ? Number(rangeLength(input)) : input.kind === 'local' ? input.rows.length : 0;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
