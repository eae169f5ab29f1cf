// A folder's lock is the folder `.firesteel/lock` with one file in it, named after the owner. It is taken by renaming
// a ready folder into place, and taken over by renaming that file: of several processes that try, one succeeds.
import { existsSync, mkdirSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fail } from '../../../compiler/errors.js';
import { controlPath, entriesOf, errorCode, readText, removeIfEmpty, tolerating, unlessMissing } from './disk.js';
import { readJournal, rollBack } from './journal.js';
import { ABANDONED, isGone, newOwnerName } from './owner.js';

/** How long the lock of a process that cannot be asked lasts without a sign of life. */
const LEASE_MILLISECONDS = 60_000;
const HEARTBEAT_MILLISECONDS = 5_000;
const PATIENCE_MILLISECONDS = 2 * LEASE_MILLISECONDS;
const LONGEST_PAUSE_MILLISECONDS = 25;
const TAKEN = ['ENOTEMPTY', 'EEXIST', ...(process.platform === 'win32' ? ['EPERM'] : [])];

/** Whose work a lock protects. */
interface Claim {
  readonly transaction: string;
  /** The folder in which that transaction keeps its journal. */
  readonly home: string;
}

export class FolderLock {
  readonly file: string;
  private readonly heartbeat = setInterval(() => this.touch(), HEARTBEAT_MILLISECONDS).unref();

  private constructor(
    readonly root: string,
    owner: string,
  ) {
    this.file = `${lockFolder(root)}/${owner}`;
  }

  /** `draft` is a free path in the root's control folder. */
  static async acquire(root: string, { transaction, home }: Claim, draft: string): Promise<FolderLock> {
    mkdirSync(draft);
    writeFileSync(`${draft}/${transaction}`, `${transaction}\n${posix.relative(root, home)}`);
    await waitFor(root, async () => {
      if (!(await isFree(root))) return false;
      touch(`${draft}/${transaction}`);
      return tolerating(TAKEN, () => (renameSync(draft, lockFolder(root)), true)) ?? false;
    });
    return new FolderLock(root, transaction);
  }

  /** Undefined when another process was quicker. */
  static takeOver(root: string, file: string): FolderLock | undefined {
    const owner = newOwnerName();
    return unlessMissing(() => {
      renameSync(file, `${lockFolder(root)}/${owner}`);
      touch(`${lockFolder(root)}/${owner}`);
      return new FolderLock(root, owner);
    });
  }

  /** False once a process elsewhere has taken this one for dead. */
  get isHeld(): boolean {
    return existsSync(this.file);
  }

  release(): void {
    clearInterval(this.heartbeat);
    rmSync(this.file, { force: true });
    removeIfEmpty(lockFolder(this.root));
  }

  /** Leaves the folder to be recovered by whoever comes next. */
  abandon(): void {
    clearInterval(this.heartbeat);
    unlessMissing(() => renameSync(this.file, `${lockFolder(this.root)}/${ABANDONED}`));
  }

  private touch(): void {
    try {
      touch(this.file);
    } catch {
      // The commit finds out for itself whether it has lost the lock.
    }
  }
}

/** Waits until no commit is under way in the folder, and takes back one whose process has ended. */
export async function settle(root: string): Promise<void> {
  if (existsSync(lockFolder(root))) await waitFor(root, () => isFree(root));
}

function lockFolder(root: string): string {
  return controlPath(root, 'lock');
}

function touch(file: string): void {
  utimesSync(file, new Date(), new Date());
}

function holderOf(root: string): (Claim & { readonly file: string }) | undefined {
  const [entry] = entriesOf(lockFolder(root));
  if (!entry) return undefined;
  const file = `${lockFolder(root)}/${entry.name}`;
  const [transaction, ...home] = (readText(file) ?? '').split('\n');
  return { file, transaction, home: posix.join(root, home.join('\n')) };
}

async function isFree(root: string): Promise<boolean> {
  const holder = holderOf(root);
  if (!holder) {
    removeIfEmpty(lockFolder(root));
    return true;
  }
  const { file, home, transaction } = holder;
  const isSilent = (): boolean =>
    Date.now() - (unlessMissing(() => statSync(file).mtimeMs) ?? Infinity) > LEASE_MILLISECONDS;
  if (!isGone(posix.basename(file), isSilent)) return false;
  // All folders of a transaction are restored at once, under the lock of the one with the journal.
  if (home !== root && readJournal(home)?.transaction === transaction && !(await isFree(home))) return false;
  return recover(root, file);
}

async function recover(root: string, file: string): Promise<boolean> {
  let lock: FolderLock | undefined;
  try {
    lock = FolderLock.takeOver(root, file);
    const journal = lock && readJournal(root);
    if (journal) {
      const stillLocked = journal.roots.filter((other) => holderOf(other)?.transaction === journal.transaction);
      await rollBack(journal, stillLocked);
    }
    lock?.release();
    return lock !== undefined;
  } catch (error) {
    lock?.abandon();
    if (errorCode(error) === undefined && !(error instanceof SyntaxError)) throw error;
    return fail(
      'UNFINISHED_WRITE',
      `A write to ${root} was cut short, and cannot be taken back: ${(error as Error).message}. ` +
        'Nothing is lost. Remove the cause, or read the folder once as a user who may write to it.',
    );
  }
}

async function waitFor(root: string, attempt: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  for (let pause = 1; !(await attempt()); pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
    if (performance.now() > deadline) {
      fail(
        'LOCK_TIMEOUT',
        `Another process has kept ${root} locked for ${PATIENCE_MILLISECONDS / 1000} seconds. ` +
          `Let it finish, or end it: its id is the second part of the name in ${lockFolder(root)}.`,
      );
    }
    await sleep(pause * Math.random());
  }
}
