// Ends a commit from its records alone: for its own writer, and for whoever finds it after that has ended.
import { posix } from 'node:path';
import type { Settings } from '../../../../compiler/settings.js';
import { mapConcurrently } from '../../../sources/files/concurrency.js';
import { storeFor } from '../../../sources/stores/index.js';
import { isInside } from '../disk.js';
import { newOwnerName } from '../owner.js';
import { stagingFolder } from '../staging.js';
import { forgetWitness, isWitnessed } from '../witness.js';
import { abandon, type Patience, RemoteLock } from './lock.js';
import { type Head, Log, type LogRecord } from './log.js';

export async function logAt(root: string, settings: Settings): Promise<Log> {
  return new Log(await storeFor(root, settings), root);
}

/** Whether the commit of a record with a plan has happened. */
export async function hasHappened(
  log: Log,
  { phase, transaction, plan }: LogRecord,
  settings: Settings,
): Promise<boolean> {
  if (phase === 'committed' || plan === undefined) return phase === 'committed';
  if (plan.witness !== undefined && isWitnessed(plan.witness, transaction)) return true;
  if (plan.roots.length === 1) return false;
  // The first root is freed last, and so still knows.
  const first = (await (await logAt(log.absolute(plan.roots[0]), settings)).head())?.record;
  return first?.transaction === transaction && first.phase === 'committed';
}

/** Waits until a folder is free, and ends the commit of a holder that has gone. It gives the last record. */
export async function awaitFree(log: Log, settings: Settings, patience: Patience): Promise<Head | undefined> {
  for (let head = await log.head(); ; head = await log.head(head)) {
    if (head === undefined || head.record.phase === 'free') return head;
    if (patience.isOrphaned(head)) await recover(log, head, settings, patience);
    await patience.pause(log.root);
  }
}

/** Says whether the commit has happened, which `isDecided` settles. Undefined if another process has ended it. */
export async function recover(
  log: Log,
  { record }: Head,
  settings: Settings,
  patience: Patience,
  isDecided = false,
): Promise<boolean | undefined> {
  const holder = newOwnerName();
  const locks: RemoteLock[] = [];
  try {
    for (const root of record.plan?.roots.map((portable) => log.absolute(portable)) ?? [log.root]) {
      const lock = await takeOver(await logAt(root, settings), record, holder, patience);
      if (lock) locks.push(lock);
    }
    // The records of a folder that was copied or moved still name the old place.
    const own = locks.some(({ root }) => root === log.root) ? undefined : await takeOver(log, record, holder, patience);
    if (own) locks.push(own);
    const [first] = locks;
    if (first === undefined) return undefined;
    const isCommitted = isDecided || (await hasHappened(first.log, first.record, settings));
    if (isCommitted) await markCommitted(first);
    await (isCommitted ? carryThrough(locks) : takeBack(locks));
    for (const lock of locks.toReversed()) await lock.release({ erases: false });
    return isCommitted;
  } catch (error) {
    abandon(holder);
    await Promise.all(locks.map((lock) => lock.stop()));
    throw error;
  }
}

/** Undefined when the transaction does not hold the folder. */
async function takeOver(
  log: Log,
  orphan: LogRecord,
  holder: string,
  patience: Patience,
): Promise<RemoteLock | undefined> {
  for (;;) {
    const head = await log.head();
    if (head?.record.transaction !== orphan.transaction || head.record.phase === 'free') return undefined;
    const mayTake = head.record.holder === orphan.holder || patience.isOrphaned(head);
    const lock = mayTake ? await RemoteLock.take(log, head, { ...head.record, holder }) : undefined;
    if (lock) return lock;
    await patience.pause(log.root);
  }
}

export async function markCommitted(first: RemoteLock): Promise<void> {
  const { phase, plan, transaction } = first.record;
  if (phase !== 'committed') await first.update({ phase: 'committed' });
  if (plan?.witness !== undefined) forgetWitness(plan.witness, transaction);
}

export async function carryThrough(locks: readonly RemoteLock[]): Promise<void> {
  for (const lock of locks) {
    const { root, log, record } = lock;
    await lock.confirm();
    await log.store.remove(log.pathsOf(record.plan?.removals ?? []));
    await mapConcurrently(record.plan?.texts ?? [], ([name, text]) => log.store.writeText(`${root}/${name}`, text));
  }
}

async function takeBack(locks: readonly RemoteLock[]): Promise<void> {
  for (const { root, log, record } of locks) {
    if (record.plan === undefined) continue;
    const { store } = log;
    // First, so that a writer that has only stalled has nothing left to place. A later sweep tries again.
    await store.discardStaged(stagingFolder(root, record.transaction), root).catch(() => {});
    const moves = record.plan.moves
      .map(([from, name]) => ({ from: log.absolute(from), to: `${root}/${name}` }))
      .filter(({ from }) => locks.some((lock) => isInside(from, lock.root)));
    await mapConcurrently(moves, async ({ from, to }) => {
      if (!(await store.stat(from)) && (await store.stat(to))) await store.relocate(to, from);
    });
    const placed = [...log.pathsOf(record.plan.arrivals), ...moves.map(({ to }) => to)];
    await store.remove(placed);
    if (store.renames) await removeEmptyFolders(log, placed);
  }
}

/** Those between the root and the files, which renames have made. */
async function removeEmptyFolders({ store, root }: Log, files: readonly string[]): Promise<void> {
  for (let paths = files; paths.length > 0;) {
    paths = [...new Set(paths.map(posix.dirname))].filter((folder) => folder.startsWith(`${root}/`));
    await mapConcurrently(paths, (folder) => store.removeIfEmpty(folder));
  }
}
