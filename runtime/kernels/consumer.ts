import type { Batch } from '../../codegen/layout/column.js';

/** A link of a task's chain. */
export interface BatchConsumer {
  /** Returns false once it wants no more rows. The batch's memory may be reused after the call. */
  push(batch: Batch): boolean;
  /** Hands on what it still holds, then finishes the next link. */
  finish(): void;
}

export function pushAll(batches: Iterable<Batch>, consumer: BatchConsumer): boolean {
  for (const batch of batches) if (!consumer.push(batch)) return false;
  return true;
}
