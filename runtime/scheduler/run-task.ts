import { threadId } from 'node:worker_threads';
import type { Arena } from '../columns/arena.js';
import { buildSharedTable } from '../kernels/join/shared-table.js';
import { sampleBounds } from '../kernels/sort/range-partitioner.js';
import { Storage } from '../kernels/storage.js';
import type { Attempt, TaskResult } from './task.js';
import { Chain } from './chain.js';

/** Runs on a worker, or on the calling thread for small input. `checkCancelled` throws to stop it. `pause` is awaited between batches. */
export async function runTask(
  attempt: Attempt,
  arena: Arena,
  checkCancelled: () => void,
  pause?: () => Promise<void>,
): Promise<TaskResult> {
  const started = performance.now();
  const storage = new Storage(arena, attempt.storage);
  try {
    const output = await outputOf(attempt, storage, checkCancelled, pause);
    return {
      stored: [],
      rowCounts: [],
      ...output,
      spilledBytes: storage.spilledBytes,
      milliseconds: performance.now() - started,
      startedAt: performance.timeOrigin + started,
      threadId,
    };
  } finally {
    storage.close();
  }
}

async function outputOf(
  attempt: Attempt,
  storage: Storage,
  checkCancelled: () => void,
  pause: (() => Promise<void>) | undefined,
): Promise<Partial<TaskResult>> {
  const { task } = attempt;
  switch (task.kind) {
    case 'chain':
      return new Chain(task, attempt, storage, checkCancelled, pause).runAll();
    case 'table':
      return buildSharedTable(task.batches, task.shape, storage);
    case 'sample':
      return { bounds: sampleBounds(task.batches, task.types, task.keys, task.partitions, storage) };
    case 'infer':
      return { inferred: JSON.stringify(await (await import('../sources/formats.js')).inferTypes(task)) };
    case 'encode': {
      const { encodePortion } = await import('../sources/writing/encode-task.js');
      return { portion: await encodePortion(task, storage, checkCancelled) };
    }
  }
}
