import type { Batch } from '../../codegen/layout/column.js';
import { FiresteelError } from '../../compiler/errors.js';
import type { Settings } from '../../compiler/settings.js';
import type { Value } from '../../compiler/types/value.js';
import { Arena } from '../columns/arena.js';
import { type MemoryBudget, memoryBudget } from '../kernels/budget.js';
import type { InferredTypes, InferTask } from '../sources/files/format.js';
import { Execution, type ResultTaker } from './execution.js';
import { inOrder } from './in-order.js';
import { WorkerPool } from './pool.js';
import type { Program } from './program.js';
import { sweepAbandonedFolders } from './spill-folders.js';
import { TaskRunner } from './task-runner.js';
import { announce, type QuerySource, type QueryWatcher, type RunEvent } from './watch.js';

interface EngineOptions {
  readonly workers: number;
  readonly settings: Settings;
  /** It may gain and lose members later. */
  readonly watchers?: ReadonlySet<QueryWatcher>;
}

interface ExecuteOptions {
  readonly parameters?: ReadonlyMap<string, Value>;
  readonly signal?: AbortSignal;
  readonly source?: QuerySource;
  /** Gets the result as it is stored. No batch comes out then. */
  readonly take?: ResultTaker;
}

/** Runs programs. All its queries share one pool of threads and one arena of shared memory. */
export class Engine {
  readonly arena: Arena;
  readonly budget: MemoryBudget;
  private readonly pool: WorkerPool;
  private readonly running = new Set<Execution>();
  private readonly inferences = new Set<AbortController>();
  private readonly watchers: ReadonlySet<QueryWatcher> | undefined;

  constructor({ workers, settings, watchers }: EngineOptions) {
    this.watchers = watchers;
    this.budget = memoryBudget(settings, workers);
    this.arena = Arena.create(this.budget.limitBytes);
    this.pool = new WorkerPool(workers, this.arena);
    void sweepAbandonedFolders(settings);
  }

  /** The result in order. A batch lasts until the next is asked for, and tasks run only a little ahead. */
  async *execute(
    program: Program,
    { parameters = new Map(), signal, source, take }: ExecuteOptions = {},
  ): AsyncGenerator<Batch, void> {
    signal?.throwIfAborted();
    const tasks = new TaskRunner(this.arena, this.pool, program.settings);
    const execution = new Execution(program, tasks, parameters);
    const cancel = (): void => execution.cancel(signal?.reason);
    signal?.addEventListener('abort', cancel);
    this.running.add(execution);
    if (this.watchers?.size) {
      const query = { source, program, workers: this.pool.size, cancel: (reason: unknown) => execution.cancel(reason) };
      execution.notify = announce(this.watchers, query);
      tasks.measuresSteps = true;
    }
    let ending: RunEvent = { kind: 'finished' };
    try {
      yield* execution.batches(take);
    } catch (error) {
      ending = { kind: 'failed', error, wasCancelled: execution.wasCancelled };
      throw error;
    } finally {
      execution.notify?.(ending);
      signal?.removeEventListener('abort', cancel);
      this.running.delete(execution);
    }
  }

  /** Runs the tasks that infer a schema, which come before any program. */
  async infer(tasks: readonly InferTask[], settings: Settings): Promise<InferredTypes[]> {
    const runner = new TaskRunner(this.arena, this.pool, settings);
    const jobs = tasks.map((task) => ({
      phase: 0,
      start: (signal: AbortSignal) => runner.run(task, Infinity, signal),
    }));
    const cancellation = new AbortController();
    this.inferences.add(cancellation);
    try {
      const results: InferredTypes[] = [];
      const limits = { concurrency: this.pool.size, lookahead: Infinity };
      for await (const { inferred } of inOrder(jobs, limits, cancellation.signal))
        if (inferred) results.push(JSON.parse(inferred) as InferredTypes);
      return results;
    } finally {
      this.inferences.delete(cancellation);
      runner.close();
    }
  }

  /** Cancels the queries that still run, and ends the threads. */
  async close(): Promise<void> {
    const running = [...this.running];
    const stopped = (): Error =>
      new FiresteelError('OPERATION_CANCELED', 'The session was stopped while the query ran.');
    for (const execution of running) execution.cancel(stopped());
    for (const inference of this.inferences) inference.abort(stopped());
    await this.pool.close();
    await Promise.all(running.map((execution) => execution.close()));
  }
}
