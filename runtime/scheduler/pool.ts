import { existsSync } from 'node:fs';
import type { Piscina } from 'piscina';
import { fail, FiresteelError } from '../../compiler/errors.js';
import type { Arena } from '../columns/arena.js';
import type { Attempt, TaskResult } from './task.js';
import {
  CANCELLED,
  SLOT_FIELDS,
  THREAD_ID,
  type WorkerReply,
  type WorkerRequest,
  type WorkerSetup,
} from './worker-protocol.js';

/** A cancelled task stops at its next batch. If that takes longer than this, its thread is ended. */
const GRACE_MILLISECONDS = 300;

/** The thread of a task ended before the task did. */
export class LostWorker extends Error {}

/** The worker threads, started with the first task. Tasks get them in order of arrival, whichever query they serve. */
export class WorkerPool {
  private started: Promise<Piscina<WorkerRequest, WorkerReply>> | undefined;
  private readonly controls: Int32Array;
  private readonly freeSlots: number[];
  private readonly waiting = new Set<(slot: number) => void>();

  constructor(
    readonly size: number,
    private readonly arena: Arena,
  ) {
    this.controls = new Int32Array(new SharedArrayBuffer(4 * SLOT_FIELDS * size));
    this.freeSlots = Array.from({ length: size }, (_, slot) => slot);
  }

  get isStarted(): boolean {
    return this.started !== undefined;
  }

  /** Settles only once no thread works on the attempt any more, so that its memory can then be reused. */
  async run(attempt: Attempt, signal: AbortSignal): Promise<TaskResult> {
    const piscina = await (this.started ??= this.start());
    const slot = await this.takeSlot(signal);
    let timer: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(this.controls, slot * SLOT_FIELDS + CANCELLED, 1);
      timer = setTimeout(() => this.endThread(piscina, slot), GRACE_MILLISECONDS);
    };
    this.controls.fill(0, slot * SLOT_FIELDS, (slot + 1) * SLOT_FIELDS);
    signal.addEventListener('abort', cancel);
    try {
      signal.throwIfAborted();
      const reply = await piscina.run({ attempt, slot }).catch((cause: unknown) => {
        throw new LostWorker(cause instanceof Error ? cause.message : String(cause), { cause });
      });
      if ('result' in reply) return reply.result;
      const { errorClass, reason, origin, cause } = reply.failure;
      throw new FiresteelError(errorClass, reason, origin, cause && { cause });
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', cancel);
      this.releaseSlot(slot);
    }
  }

  async close(): Promise<void> {
    const piscina = await this.started?.catch(() => undefined);
    this.started = undefined;
    await piscina?.destroy();
  }

  private async start(): Promise<Piscina<WorkerRequest, WorkerReply>> {
    const file = new URL('./worker-entry.cjs', import.meta.url);
    if (!existsSync(file)) {
      fail(
        'WORKER_NOT_FOUND',
        `The worker file ${file.pathname} is missing. If this program is bundled, mark the package firesteel as external.`,
      );
    }
    const workerData: WorkerSetup = { arena: this.arena.memory, controls: this.controls };
    // Threads inherit Node's flags, and this one would keep them from loading a file.
    const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
    const { Piscina } = await import('piscina');
    const piscina = new Piscina<WorkerRequest, WorkerReply>({
      filename: file.href,
      minThreads: this.size,
      maxThreads: this.size,
      workerData,
      execArgv,
      recordTiming: false,
    });
    // A thread that dies while idle is replaced, and no task is the worse for it.
    return piscina.on('error', () => {});
  }

  private takeSlot(signal: AbortSignal): number | Promise<number> {
    signal.throwIfAborted();
    return (
      this.freeSlots.pop() ??
      new Promise((resolve, reject) => {
        const giveUp = (): void => {
          this.waiting.delete(take);
          reject(signal.reason);
        };
        const take = (slot: number): void => {
          signal.removeEventListener('abort', giveUp);
          resolve(slot);
        };
        signal.addEventListener('abort', giveUp, { once: true });
        this.waiting.add(take);
      })
    );
  }

  private releaseSlot(slot: number): void {
    const [first] = this.waiting;
    if (this.waiting.delete(first)) first(slot);
    else this.freeSlots.push(slot);
  }

  private endThread(piscina: Piscina<WorkerRequest, WorkerReply>, slot: number): void {
    const threadId = Atomics.load(this.controls, slot * SLOT_FIELDS + THREAD_ID);
    void piscina.threads.find((thread) => thread.threadId === threadId)?.terminate();
  }
}
