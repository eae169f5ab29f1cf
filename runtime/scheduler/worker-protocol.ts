import type { Origin } from '../../compiler/errors.js';
import type { ArenaMemory } from '../columns/arena.js';
import type { Attempt, TaskResult } from './task.js';

export interface WorkerSetup {
  readonly arena: ArenaMemory;
  /** For each slot of the pool, the fields below. A running task holds one slot. */
  readonly controls: Int32Array;
}

export const CANCELLED = 0;
export const THREAD_ID = 1;
export const SLOT_FIELDS = 2;

export interface WorkerRequest {
  readonly attempt: Attempt;
  readonly slot: number;
}

/** An error loses its class and its own fields between threads, so it travels in parts. */
interface Failure {
  readonly errorClass: string;
  readonly reason: string;
  readonly origin: Origin | undefined;
  readonly cause: Error | undefined;
}

export type WorkerReply = { readonly result: TaskResult } | { readonly failure: Failure };
