import { threadId } from 'node:worker_threads';
import type { CompiledCode } from '../../codegen/bindings.js';
import { FiresteelError } from '../../compiler/errors.js';
import type { Stage, StageId } from '../../compiler/planner/stage.js';
import { functionsOnCallingThread, type StuckFunction } from '../api/session/explain.js';
import type { Program } from '../scheduler/program.js';
import { Progress } from '../scheduler/progress.js';
import type { QuerySource, RunEvent, StartedQuery } from '../scheduler/watch.js';
import { Censor } from './censor.js';
import { findingsOf } from './findings.js';
import type { Operator, Plan, QueryReport, QuerySummary, Status } from './model.js';
import { graphOf } from './plan-graph.js';
import { PlanRecording } from './plan-recording.js';
import { StageRecording } from './stage-recording.js';

const MAX_SQL_LENGTH = 100_000;
const MAX_TITLE_LENGTH = 160;
const MAX_MESSAGE_LENGTH = 4000;
const TITLED_OPERATORS = 4;

/** A query as the page knows it. */
export interface RecordedQuery {
  readonly plans: readonly Plan[];
  summary(): QuerySummary;
  report(): QueryReport;
}

/** Follows one query while it runs. */
export class QueryRecording implements RecordedQuery {
  private readonly startedAt = now();
  private readonly censor: Censor;
  private readonly progress: Progress;
  private readonly title: string;
  private readonly sql: string | undefined;
  private readonly stuckFunctions: readonly StuckFunction[];
  private readonly recordings: PlanRecording[] = [];
  private readonly stages = new Map<StageId, StageRecording>();
  private readonly workerOfThread = new Map([[threadId, 0]]);
  private current: PlanRecording;
  private resultStage: StageId;
  private ending: { readonly status: Status; readonly milliseconds: number; readonly error?: string } | undefined;

  constructor(
    private readonly id: number,
    private readonly query: StartedQuery,
  ) {
    const { program, source } = query;
    const sql = source && 'sql' in source ? source.sql : undefined;
    this.censor = new Censor(program, sql);
    this.progress = new Progress(program);
    this.sql = sql && this.censor.clean(sql.trim(), MAX_SQL_LENGTH);
    this.title = this.censor.clean(this.sql ? oneLine(this.sql) : actionText(source), MAX_TITLE_LENGTH);
    this.stuckFunctions = functionsOnCallingThread(program.logical);
    this.current = this.addPlan(program);
    this.resultStage = program.staged.result;
  }

  get plans(): Plan[] {
    return this.recordings.map(({ graph }) => graph.plan);
  }

  /** A query whose reader has paused notices only later, so it counts as cancelled from now on. */
  cancel(): void {
    this.query.cancel(new FiresteelError('OPERATION_CANCELED', 'The query was cancelled on the web page.'));
    this.end('cancelled');
  }

  update(event: RunEvent): void {
    this.progress.update(event);
    switch (event.kind) {
      case 'plannedAgain':
        this.current = this.addPlan(event.program);
        this.resultStage = event.program.staged.result;
        return;
      case 'stageStarted':
        return this.startStage(event.stage);
      case 'stageEnded':
        return this.changeStage(event.stage, (stage) => (stage.end = this.elapsed()));
      case 'taskStarted':
        this.current.taskStarted(event.task);
        return this.changeStage(event.stage, (stage) => stage.runningTasks++);
      case 'taskEnded':
        return this.endTask(event);
      case 'finished':
        return this.end('finished');
      case 'failed':
        return event.wasCancelled ? this.end('cancelled') : this.end('failed', event.error);
    }
  }

  summary(): QuerySummary {
    return summaryOf(this.report());
  }

  report(): QueryReport {
    const { id, title, sql, startedAt, ending, stuckFunctions } = this;
    const rowsOfStage = (stage: StageId): number | undefined => this.stages.get(stage)?.totals.rowsOut;
    const stages = Array.from(this.stages.values(), (stage) => stage.report());
    const plans = this.recordings.map((plan) => ({ graph: plan.graph, measures: plan.measured(rowsOfStage) }));
    const findings = findingsOf({ stages, plans, stuckFunctions, workers: this.query.workers });
    return {
      id,
      title,
      sql,
      startedAt,
      status: ending?.status ?? 'running',
      milliseconds: ending?.milliseconds ?? this.elapsed(),
      error: ending?.error,
      progress: this.progress.fraction,
      workers: this.query.workers,
      resultRows: rowsOfStage(this.resultStage),
      stages,
      measures: plans.map(({ measures }) => measures),
      findings,
      findingCount: findings.length,
    };
  }

  private addPlan(program: Program): PlanRecording {
    const recording = new PlanRecording(graphOf(program, this.censor));
    this.recordings.push(recording);
    return recording;
  }

  private startStage({ id, kind }: Stage<CompiledCode>): void {
    if (this.stages.has(id)) return this.changeStage(id, (stage) => (stage.end = undefined));
    const { plan, ownerOfStage } = this.current.graph;
    const owner = ownerOfStage.get(id);
    const work = owner === undefined ? 'Part of a recursion or of a very large plan' : chainText(plan.operators, owner);
    const title = kind === 'table' ? 'Build the table of a join' : kind === 'range' ? 'Divide rows by ranges' : work;
    const key = owner === undefined ? undefined : plan.operators[owner].summary.replace(/^by /, '');
    this.stages.set(id, new StageRecording({ id, number: this.stages.size + 1, title, start: this.elapsed() }, key));
  }

  private endTask({ stage: id, task, result }: Extract<RunEvent, { kind: 'taskEnded' }>): void {
    const worker = this.workerOfThread.get(result.threadId) ?? this.workerOfThread.size;
    this.workerOfThread.set(result.threadId, worker);
    this.current.taskEnded(id, task, result);
    this.changeStage(id, (stage) => {
      stage.runningTasks--;
      stage.add(task, result, { worker, start: Math.max(0, result.startedAt - this.startedAt) });
    });
  }

  private changeStage(id: StageId, change: (stage: StageRecording) => void): void {
    const stage = this.stages.get(id);
    if (stage) change(stage);
  }

  private end(status: Status, error?: unknown): void {
    const milliseconds = this.ending?.milliseconds ?? this.elapsed();
    const message = error instanceof Error ? error.message : String(error);
    this.ending = {
      status,
      milliseconds,
      error: status === 'failed' ? this.censor.clean(message, MAX_MESSAGE_LENGTH) : undefined,
    };
    for (const stage of this.stages.values()) {
      stage.end ??= milliseconds;
      stage.runningTasks = 0;
    }
  }

  private elapsed(): number {
    return now() - this.startedAt;
  }
}

export function summaryOf(report: QueryReport): QuerySummary {
  const { id, title, status, startedAt, milliseconds, progress, findingCount } = report;
  return { id, title, status, startedAt, milliseconds, progress, findingCount };
}

/** The clock of the tasks, which never jumps. */
function now(): number {
  return performance.timeOrigin + performance.now();
}

function oneLine(sql: string): string {
  return sql
    .replace(/^(?:\s*--.*\n)+/, '')
    .replace(/\s+/g, ' ')
    .trim();
}

function actionText(source: QuerySource | undefined): string {
  return source && 'action' in source ? `${source.action} at ${source.place}` : 'DataFrame action';
}

/** The operators that lead to a stage's end, without those that only change rows one by one. */
function chainText(operators: readonly Operator[], end: number): string {
  const names: string[] = [];
  for (let at: number | undefined = operators[end].inputs[0]; at !== undefined; at = operators[at].inputs[0]) {
    const { kind, name, summary } = operators[at];
    if (kind === 'exchange') break;
    if (kind !== 'row' && name !== names[0]) names.unshift(name.includes('Scan') ? `Scan ${summary}` : name);
    if (kind === 'source') break;
  }
  if (names.length > TITLED_OPERATORS) names.splice(2, names.length - TITLED_OPERATORS + 1, '…');
  return names.join(' → ') || operators[end].name;
}
