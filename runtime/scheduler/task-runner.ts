import { rmSync } from 'node:fs';
import { FiresteelError } from '../../compiler/errors.js';
import { alwaysUsesPool } from '../../compiler/planner/context.js';
import { booleanSetting, type Settings } from '../../compiler/settings.js';
import type { Arena, Owner } from '../columns/arena.js';
import { type MemoryBudget, memoryBudget } from '../kernels/budget.js';
import { Storage, type StorageOptions } from '../kernels/storage.js';
import { classified } from './failure.js';
import { Outgrown } from './growth-limit.js';
import { LostWorker, type WorkerPool } from './pool.js';
import { runTask } from './run-task.js';
import { SpillFolders } from './spill-folders.js';
import type { Task, TaskResult } from './task.js';
import { mayStallThread, needsCallingThread, takingTurns } from './calling-thread.js';

export interface FinishedTask extends TaskResult {
  readonly owner: Owner;
}

/** Up to this many rows a stage takes a few milliseconds, and runs on the calling thread. */
const INLINE_ROWS = 50_000;
/** Once the pool runs, a task costs so little that it pays for fewer. */
const INLINE_ROWS_BESIDE_POOL = 12_000;
const MAX_ATTEMPTS = 4;
const MAX_OWNER = 2 ** 31 - 1;

let lastOwner = 0;

/** Runs one query's tasks, and owns the memory and the files that they leave. */
export class TaskRunner {
  readonly budget: MemoryBudget;
  measuresSteps = false;
  private readonly folders: SpillFolders;
  /** Each owner that holds something, with whether that includes a file. */
  private readonly owners = new Map<Owner, boolean>();
  private lastLocalTask: Promise<unknown> = Promise.resolve();
  private readonly takeTurns = takingTurns();

  constructor(
    private readonly arena: Arena,
    readonly pool: WorkerPool,
    private readonly settings: Settings,
  ) {
    this.budget = memoryBudget(settings, pool.size);
    this.folders = new SpillFolders(settings);
  }

  get alwaysUsesPool(): boolean {
    return alwaysUsesPool({ settings: this.settings });
  }

  /** `work` is the number of rows that the task's whole stage handles. */
  run(task: Task, work: number, signal: AbortSignal): Promise<FinishedTask> {
    if (!needsCallingThread(task)) return this.attempt(task, work, signal, false);
    // One at a time, so that a function with side effects sees the rows in order.
    const finished = this.lastLocalTask.then(() => this.attempt(task, work, signal, true));
    this.lastLocalTask = finished.catch(() => undefined);
    return finished;
  }

  private async attempt(task: Task, work: number, signal: AbortSignal, isLocal: boolean): Promise<FinishedTask> {
    const isSmall = work <= (this.pool.isStarted ? INLINE_ROWS_BESIDE_POOL : INLINE_ROWS);
    let inline = isSmall && !this.alwaysUsesPool && !mayStallThread(task);
    // Many small tasks in a row, as in a recursion, would never let the event loop run.
    if (inline) await this.takeTurns();
    for (let losses = 0, locatesErrors = false; ;) {
      const storage = this.storageOptions();
      const attempt = {
        task,
        storage,
        followsLostWorker: losses > 0,
        locatesErrors,
        measuresSteps: this.measuresSteps,
        mustStaySmall: inline && !isLocal,
      };
      try {
        signal.throwIfAborted();
        const result = await (inline || isLocal
          ? runTask(attempt, this.arena, () => signal.throwIfAborted(), isLocal ? takingTurns() : undefined)
          : this.pool.run(attempt, signal));
        this.owners.set(
          storage.owner,
          result.stored.some((batch) => batch.file !== undefined),
        );
        return { ...result, owner: storage.owner };
      } catch (error) {
        this.owners.set(storage.owner, true);
        this.release([storage.owner]);
        signal.throwIfAborted();
        if (error instanceof Outgrown) {
          inline = false;
          continue;
        }
        if (error instanceof LostWorker) {
          if (++losses < MAX_ATTEMPTS) continue;
          throw new FiresteelError(
            'WORKER_LOST',
            `A task lost its worker thread ${losses} times: ${error.message}`,
            undefined,
            { cause: error.cause },
          );
        }
        const failure = classified(error);
        if (failure.errorClass === 'FAILED_EXECUTE_UDF' && !inline && !isLocal) {
          // A worker has only a copy of the function. The original gives the user's own stack and error.
          isLocal = true;
          continue;
        }
        if (failure.errorClass === 'FAILED_TO_PARSE_TOO_COMPLEX' && inline && !isLocal) {
          // A worker has four times the stack.
          inline = false;
          continue;
        }
        if (locatesErrors || !mayHavePlace(failure)) throw failure;
        locatesErrors = true;
      }
    }
  }

  /** For reading stored batches on the calling thread. The caller closes it. */
  openStorage(): Storage {
    return new Storage(this.arena, this.storageOptions());
  }

  release(owners: readonly Owner[]): void {
    this.arena.release(new Set(owners));
    for (const owner of owners) {
      const hasFile = this.owners.get(owner);
      this.owners.delete(owner);
      if (hasFile) removeFile(`${this.folders.filePrefix(owner)}.data`);
    }
  }

  /** No task may still be running. */
  close(): void {
    this.arena.release(new Set(this.owners.keys()));
    this.owners.clear();
    this.folders.remove();
  }

  private storageOptions(): StorageOptions {
    const owner = (lastOwner = (lastOwner % MAX_OWNER) + 1);
    const compress = booleanSetting(this.settings, 'spark.shuffle.compress', false);
    return { owner, budget: this.budget, filePrefix: this.folders.filePrefix(owner), compress };
  }
}

function removeFile(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The folder is unusable, which the task that needed it has reported.
  }
}

const PLACELESS_CLASSES =
  /^(INTERNAL_ERROR|FAILED_READ_FILE|SPILL_OUT_OF_MEMORY|UNABLE_TO_ACQUIRE_MEMORY|WORKER_|MALFORMED_RECORD|FAILED_EXECUTE_UDF)/;

/** Whether a second run, which notes where each function stands in the SQL, could say more. */
function mayHavePlace({ origin, errorClass }: FiresteelError): boolean {
  return origin === undefined && !PLACELESS_CLASSES.test(errorClass);
}
