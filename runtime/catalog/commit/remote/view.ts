// Readers of a remote folder take no lock. While a commit is under way or cut short, they leave out its new files or
// its old ones, by whether it has happened.
import type { Settings } from '../../../../compiler/settings.js';
import type { FolderView } from '../snapshot.js';
import { Patience } from './lock.js';
import type { Head, Log } from './log.js';
import { awaitFree, hasHappened, logAt } from './recovery.js';

interface State {
  readonly head: Head | undefined;
  readonly stamp: string;
  readonly hidden: readonly string[];
}

export async function remoteView(root: string, settings: Settings): Promise<FolderView> {
  const log = await logAt(root, settings);
  const { head, stamp, hidden } = await stateOf(log, settings);
  return {
    stamp,
    hidden: new Set(log.pathsOf(hidden)),
    isCurrent: async () => (await stateOf(log, settings, head)).stamp === stamp,
  };
}

async function stateOf(log: Log, settings: Settings, known?: Head): Promise<State> {
  let head = await log.head(known);
  if (head?.record.plan?.blocksReaders) head = await awaitFree(log, settings, new Patience());
  const plan = head?.record.plan;
  if (head === undefined || plan === undefined) return { head, stamp: head?.record.stamp ?? '', hidden: [] };
  const { transaction } = head.record;
  // Deleting the old files changes nothing for a reader, and so the stamp is already the last.
  if (await hasHappened(log, head.record, settings)) return { head, stamp: transaction, hidden: plan.removals };
  return { head, stamp: `before ${transaction}`, hidden: [...plan.arrivals, ...plan.moves.map(([, name]) => name)] };
}
