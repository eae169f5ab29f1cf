import type { Batch } from '../../codegen/layout/column.js';
import { FiresteelError } from '../../compiler/errors.js';
import type { Settings } from '../../compiler/settings.js';
import type { Value } from '../../compiler/types/value.js';
import { Arena } from '../columns/arena.js';
import { type MemoryBudget, memoryBudget } from '../kernels/budget.js';
import { Execution } from './execution.js';
import { WorkerPool } from './pool.js';
import type { Program } from './program.js';
import { sweepAbandonedFolders } from './spill-folders.js';
import { TaskRunner } from './task-runner.js';

export interface EngineOptions {
  readonly workers: number;
  readonly settings: Settings;
}

export interface ExecuteOptions {
  readonly parameters?: ReadonlyMap<string, Value>;
  readonly signal?: AbortSignal;
}

/** Runs programs. All its queries share one pool of threads and one arena of shared memory. */
export class Engine {
  readonly arena: Arena;
  readonly budget: MemoryBudget;
  private readonly pool: WorkerPool;
  private readonly running = new Set<Execution>();

  constructor({ workers, settings }: EngineOptions) {
    this.budget = memoryBudget(settings, workers);
    this.arena = Arena.create(this.budget.limitBytes);
    this.pool = new WorkerPool(workers, this.arena);
    void sweepAbandonedFolders(settings);
  }

  /** The result in order. A batch lasts until the next is asked for, and tasks run only a little ahead. */
  async *execute(
    program: Program,
    { parameters = new Map(), signal }: ExecuteOptions = {},
  ): AsyncGenerator<Batch, void> {
    signal?.throwIfAborted();
    const execution = new Execution(program, new TaskRunner(this.arena, this.pool, program.settings), parameters);
    const cancel = (): void => execution.cancel(signal?.reason);
    signal?.addEventListener('abort', cancel);
    this.running.add(execution);
    try {
      yield* execution.batches();
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.running.delete(execution);
    }
  }

  /** Cancels the queries that still run, and ends the threads. */
  async close(): Promise<void> {
    const running = [...this.running];
    for (const execution of running)
      execution.cancel(new FiresteelError('OPERATION_CANCELED', 'The session was stopped while the query ran.'));
    await this.pool.close();
    await Promise.all(running.map((execution) => execution.close()));
  }
}
