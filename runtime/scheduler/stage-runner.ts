import type { CompiledCode } from '../../codegen/bindings.js';
import { failOnSecondRow } from '../../codegen/emit/helpers.js';
import type { Batch } from '../../codegen/layout/column.js';
import { readValue } from '../../codegen/layout/read.js';
import type { RunMetrics } from '../../compiler/planner/metrics.js';
import type { RangeStage, StageId, TableStage, TaskStage } from '../../compiler/planner/stage.js';
import { numberSetting, type Settings } from '../../compiler/settings.js';
import type { Value } from '../../compiler/types/value.js';
import { byteLengthOf, rowCountOf } from '../kernels/storage.js';
import { packRuns, type Sizing } from './divide.js';
import { inOrder, type Job } from './in-order.js';
import { type StageOutput, tasksOf } from './stage-tasks.js';
import type { ChainTask, Task } from './task.js';
import type { FinishedTask, TaskRunner } from './task-runner.js';
import type { RunListener } from './watch.js';

interface RunContext {
  readonly tasks: TaskRunner;
  readonly settings: Settings;
  readonly parameters: ReadonlyMap<string, Value>;
  readonly signal: AbortSignal;
  readonly metrics: RunMetrics<CompiledCode>;
  /** For the stages that a recursion repeats, how often they have run. */
  readonly rounds: ReadonlyMap<StageId, number>;
  outputOf(stage: StageId): StageOutput;
  listener(): RunListener | undefined;
}

const MIN_TASK_ROWS = 12_000;
const MAX_TASK_ROWS = 4_000_000;
/** A result's tasks are smaller, because their output waits for the reader. */
const MAX_RESULT_TASK_ROWS = 262_144;
const MIN_PARTITIONS = 32;
const MAX_PARTITIONS = 1024;
/** Small partitions stay in the processor's cache, but past this many, writing them costs more than that saves. */
const MAX_PARTITIONS_FOR_CACHE = 128;
const PARTITION_BYTES = 2 * 2 ** 20;
const SORTED_PARTITION_ROWS = 100_000;
/** With `firesteel.pool.always`, tiny input is still cut into several tasks and partitions. */
const FORCED_PARTITIONS = 3;

/** Runs the tasks of one stage whose inputs are ready. */
export class StageRunner {
  private readonly sizing: Sizing;
  private readonly hashPartitions: number;

  constructor(
    private readonly context: RunContext,
    shuffleBytes: number,
  ) {
    const { alwaysUsesPool, pool, budget } = context.tasks;
    const maxBytes = budget.alwaysSpills ? Infinity : budget.operatorBytes / 3;
    this.sizing = { workers: pool.size, minRows: alwaysUsesPool ? 1 : MIN_TASK_ROWS, maxRows: MAX_TASK_ROWS, maxBytes };
    const needed = Math.ceil(
      Math.max(Math.min(MAX_PARTITIONS_FOR_CACHE, shuffleBytes / PARTITION_BYTES), shuffleBytes / maxBytes),
    );
    this.hashPartitions = numberSetting(
      context.settings,
      'spark.sql.shuffle.partitions',
      Math.min(MAX_PARTITIONS, Math.max(MIN_PARTITIONS, 2 * pool.size, needed)),
    );
  }

  async materialize(stage: TaskStage<CompiledCode>): Promise<StageOutput> {
    const finished: FinishedTask[] = [];
    let rowCount = 0;
    const limited = stage.enoughRows < Infinity;
    for await (const task of this.results(stage, limited)) {
      finished.push(task);
      rowCount += rowCountOf(task.stored);
      if (rowCount >= stage.enoughRows) break;
    }
    const { routing } = stage;
    return outputFrom(
      finished,
      stage,
      routing.kind === 'none' ? 1 : routing.kind === 'hash' ? this.hashPartitions : routing.partitions,
    );
  }

  /** The tasks' outputs in order. With `paced`, tasks start only a little ahead of the reader. */
  async *results(stage: TaskStage<CompiledCode>, paced: boolean): AsyncGenerator<FinishedTask, void> {
    const { settings, outputOf, signal } = this.context;
    const parameters = new Map(this.context.parameters);
    for (const [name, subquery] of stage.subqueries) parameters.set(name, this.scalarOf(outputOf(subquery)));
    const sizing = paced ? { ...this.sizing, maxRows: MAX_RESULT_TASK_ROWS } : this.sizing;
    const { tasks, work, inputRows } = await tasksOf(stage, {
      settings,
      sizing,
      hashPartitions: this.hashPartitions,
      parameters,
      round: this.context.rounds.get(stage.id) ?? 0,
      outputOf,
    });
    this.context.listener()?.({ kind: 'stageStarted', stage, inputRows });
    const jobs = function* (runner: StageRunner): Iterable<Job<FinishedTask>> {
      for (const { task, phase } of tasks) yield runner.job(stage.id, task, work, phase);
    };
    yield* inOrder(
      jobs(this),
      { concurrency: sizing.workers, lookahead: paced ? 2 * sizing.workers : Infinity },
      signal,
    );
  }

  async buildTable(stage: TableStage): Promise<StageOutput> {
    const { batches } = this.context.outputOf(stage.input);
    this.context.listener()?.({ kind: 'stageStarted', stage, inputRows: rowCountOf(batches) });
    const built = await this.job(stage.id, { kind: 'table', batches, shape: stage.shape }, rowCountOf(batches)).start(
      this.context.signal,
    );
    return { ...outputFrom([built], stage, 1), shared: built.shared };
  }

  async divideByRange(stage: RangeStage): Promise<StageOutput> {
    const { keys, types, id } = stage;
    const { signal, tasks } = this.context;
    const { batches } = this.context.outputOf(stage.input);
    const work = rowCountOf(batches);
    this.context.listener()?.({ kind: 'stageStarted', stage, inputRows: work });
    const needed = Math.max(
      Math.min(MAX_PARTITIONS_FOR_CACHE, work / SORTED_PARTITION_ROWS),
      byteLengthOf(batches) / this.sizing.maxBytes,
      tasks.alwaysUsesPool ? FORCED_PARTITIONS : 1,
    );
    const partitions = stage.partitions ?? Math.min(MAX_PARTITIONS, Math.ceil(needed));
    const sample =
      partitions > 1
        ? await this.job(id, { kind: 'sample', batches, types, keys, partitions }, work).start(signal)
        : undefined;
    const routing = sample
      ? { kind: 'range' as const, keys, bounds: sample.bounds as Batch }
      : { kind: 'none' as const };
    const jobs = packRuns(batches, this.sizing).map((run, partitionIndex) => {
      const task: ChainTask = {
        kind: 'chain',
        feeds: [{ input: { kind: 'stored', types, batches: run }, partitionIndex, builds: new Map() }],
        steps: [],
        types,
        routing,
        parameters: new Map(),
        tables: new Map(),
      };
      return this.job(id, task, work);
    });
    const finished: FinishedTask[] = [];
    for await (const task of inOrder(jobs, { concurrency: this.sizing.workers, lookahead: Infinity }, signal))
      finished.push(task);
    return outputFrom(finished, stage, partitions);
  }

  private job(stage: StageId, task: Task, work: number, phase = 0): Job<FinishedTask> {
    const { tasks, metrics, listener } = this.context;
    const start = async (signal: AbortSignal): Promise<FinishedTask> => {
      listener()?.({ kind: 'taskStarted', stage, task });
      const result = await tasks.run(task, work, signal);
      listener()?.({ kind: 'taskEnded', stage, task, result });
      metrics.addTask(stage, task.kind === 'chain' ? task.steps : [], result);
      return result;
    };
    return { phase, start };
  }

  private scalarOf({ batches, types }: StageOutput): Value {
    if (rowCountOf(batches) > 1) failOnSecondRow();
    const storage = this.context.tasks.openStorage();
    try {
      return batches.length === 0 ? null : readValue(storage.load(batches[0], types).columns[0], types[0], 0);
    } finally {
      storage.close();
    }
  }
}

function outputFrom(
  tasks: readonly FinishedTask[],
  { types }: Pick<StageOutput, 'types'>,
  partitions: number,
): StageOutput {
  return { types, partitions, batches: tasks.flatMap((task) => task.stored), owners: tasks.map((task) => task.owner) };
}
