import type { Transaction } from '../../../catalog/commit/transaction.js';
import type { CommandContext } from '../context.js';

/** A write whose query is analyzed. */
export interface Write {
  readonly usesCatalog: boolean;
  /** Runs the query, with no lock held. It gives the step that lists the changes, or nothing if there will be none. */
  stage(transaction: Transaction, signal?: AbortSignal): Promise<Publication | undefined>;
}

/** The context has joined the transaction if the write uses the catalog. */
type Publication = (context: CommandContext) => Promise<void>;

export function commitWrites(
  writes: readonly Write[],
  context: CommandContext,
  signal = context.scope.signal,
): Promise<void> {
  return context.transact(async (transaction) => {
    const publications = [];
    for (const write of writes) publications.push(await write.stage(transaction, signal));
    const joined = writes.some(({ usesCatalog }) => usesCatalog) ? await context.join(transaction) : context;
    for (const publish of publications) await publish?.(joined);
    signal?.throwIfAborted();
  }, signal);
}

export type SaveMode = 'append' | 'overwrite' | 'ignore' | 'errorifexists';
