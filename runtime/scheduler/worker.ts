// What the pool's threads run.
import { threadId, workerData } from 'node:worker_threads';
import { fail } from '../../compiler/errors.js';
import { Arena } from '../columns/arena.js';
import { classified } from './failure.js';
import { runTask } from './run-task.js';
import {
  CANCELLED,
  SLOT_FIELDS,
  THREAD_ID,
  type WorkerReply,
  type WorkerRequest,
  type WorkerSetup,
} from './worker-protocol.js';
import { keepSpecimens } from '../kernels/specimens.js';

const { arena: memory, controls } = workerData as WorkerSetup;
const arena = new Arena(memory);
keepSpecimens();

export default async function work({ attempt, slot }: WorkerRequest): Promise<WorkerReply> {
  const checkCancelled = (): void => {
    if (Atomics.load(controls, slot * SLOT_FIELDS + CANCELLED) !== 0)
      fail('OPERATION_CANCELED', 'The task was cancelled.');
  };
  Atomics.store(controls, slot * SLOT_FIELDS + THREAD_ID, threadId);
  try {
    checkCancelled();
    return { result: await runTask(attempt, arena, checkCancelled) };
  } catch (error) {
    const { errorClass, reason, origin, cause } = classified(error);
    return { failure: { errorClass, reason, origin, cause: cause instanceof Error ? cause : undefined } };
  } finally {
    Atomics.store(controls, slot * SLOT_FIELDS + THREAD_ID, 0);
  }
}
