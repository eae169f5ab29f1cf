import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { checkInside } from '../../sources/confinement.js';
import {
  allFilesUnder,
  errorCode,
  exists,
  isInside,
  readText,
  removeEmptyTree,
  removeIfEmpty,
  rootOf,
  syncAll,
} from './disk.js';
import { type Journal, journalPath, makeMove, type Move, rollBack, writeJournal } from './journal.js';
import { FolderLock } from './lock.js';
import { newOwnerName } from './owner.js';
import { changeStamp } from './snapshot.js';
import { StagingArea } from './staging.js';

const MOVES_BETWEEN_BREATHS = 256;

/**
 * Changes to files in local folders that take effect together or not at all. Files are staged without a lock. Then
 * the folders are locked, the changes are listed, and they are made when the work returns.
 */
export class Transaction {
  private readonly id = newOwnerName();
  private readonly areas = new Map<string, StagingArea>();
  private readonly locks = new Map<string, FolderLock>();
  /** The present path of each file, by the path that it will have. */
  private readonly arrivals = new Map<string, string>();
  private readonly removals = new Set<string>();
  private readonly emptied = new Set<string>();
  private readonly unwanted: string[] = [];
  private readonly kept = new Set<string>();
  private readonly epilogue: (() => void)[] = [];
  /** The roots that are to go once they are unlocked. */
  private discarded: string[] = [];
  /** Whether a commit has failed that could not be taken back. */
  private isStranded = false;

  private constructor(private readonly settings: Settings | undefined) {}

  /** With settings, it keeps to the folders that their policy allows. */
  static async run<Result>(work: (transaction: Transaction) => Promise<Result>, settings?: Settings): Promise<Result> {
    const transaction = new Transaction(settings);
    try {
      const result = await work(transaction);
      await transaction.commit();
      return result;
    } catch (error) {
      throw writeFailure(error);
    } finally {
      await transaction.close();
    }
  }

  /** A path at which to write a file that is meant for the folder. */
  stage(folder: string): string {
    this.checkAllowed(folder, rootOf(folder));
    return this.areaOf(rootOf(folder)).newPath();
  }

  /** Lock the catalog first, so that two transactions never wait for each other. */
  async lock(folder: string): Promise<void> {
    const root = rootOf(folder);
    this.checkAllowed(folder, root);
    if (this.locks.has(root)) return;
    const [home = root] = this.locks.keys();
    this.locks.set(root, await FolderLock.acquire(root, { transaction: this.id, home }, this.stage(root)));
  }

  /** Like all changes, it needs the lock of a folder above each path. It replaces a file that is there. */
  move(from: string, to: string): void {
    this.checkAllowed(posix.dirname(to));
    this.removals.delete(to);
    this.arrivals.set(to, from);
  }

  write(path: string, text: string): void {
    const staged = this.stage(this.lockedRootOver(path));
    writeFileSync(staged, text);
    this.move(staged, path);
  }

  remove(path: string): void {
    this.arrivals.delete(path);
    if (exists(path)) this.removals.add(path);
  }

  /** The text that a file will have. */
  read(path: string): string | undefined {
    return this.removals.has(path) ? undefined : readText(this.arrivals.get(path) ?? path);
  }

  /** The files that a folder will hold, at any depth. */
  filesUnder(folder: string): string[] {
    const arriving = [...this.arrivals.keys()].filter((path) => isInside(path, folder));
    return [...new Set([...allFilesUnder(folder), ...arriving])].filter((path) => !this.removals.has(path));
  }

  /** Removes all files under a folder, and then the folders that stay empty. */
  async clear(folder: string): Promise<void> {
    this.checkAllowed(folder);
    if (!exists(folder) && !this.locks.has(rootOf(folder))) return;
    await this.lock(folder);
    for (const path of this.filesUnder(folder)) this.remove(path);
    this.emptied.add(folder);
  }

  async moveFolder(from: string, to: string): Promise<void> {
    await this.lock(from);
    await this.lock(to);
    for (const path of allFilesUnder(from)) this.move(path, to + path.slice(from.length));
    this.emptied.add(from);
    this.keepFolder(to);
  }

  /** The folder is to go if nothing else is left in it. */
  removeIfEmpty(folder: string): void {
    this.checkAllowed(folder);
    this.unwanted.push(folder);
  }

  /** The folder is to exist, even with no file in it. */
  keepFolder(folder: string): void {
    this.checkAllowed(folder);
    this.kept.add(folder);
    this.afterCommit(() => mkdirSync(folder, { recursive: true }));
  }

  /** For tidying that the data does not depend on. A kill can skip it, and its failure is ignored. */
  afterCommit(action: () => void): void {
    this.epilogue.push(action);
  }

  private checkAllowed(...folders: string[]): void {
    if (this.settings) for (const folder of folders) checkInside(folder, this.settings);
  }

  private async commit(): Promise<void> {
    for (const root of this.areas.keys()) await this.lock(root);
    const areas = [...this.areas.values()];
    for (const area of areas) await area.sweep();
    await syncAll([...this.arrivals.values()].filter((path) => areas.some(({ folder }) => isInside(path, folder))));
    const arrivals = [...this.arrivals].map(([to, from]): Move => [from, to]);
    if (this.removals.size > 0 || arrivals.length > 1) {
      await this.commitWithJournal(arrivals);
    } else if (arrivals.length === 1) {
      // One rename is atomic by itself.
      this.announce();
      makeMove(arrivals[0]);
    }
    this.tidy();
  }

  private async commitWithJournal(arrivals: readonly Move[]): Promise<void> {
    const replaced = [...this.removals, ...[...this.arrivals.keys()].filter(exists)];
    const moves = [...replaced.map((path): Move => [path, this.stage(this.lockedRootOver(path))]), ...arrivals];
    const journal: Journal = { transaction: this.id, roots: [...this.locks.keys()], moves };
    const [home] = journal.roots;
    this.announce();
    try {
      await writeJournal(journal, this.stage(home));
      await syncAll(
        [...this.locks.values()].flatMap(({ file }) => [file, posix.dirname(file), posix.join(file, '../..')]),
      );
      for (const [index, move] of moves.entries()) {
        if (index % MOVES_BETWEEN_BREATHS === 0) await this.pause();
        makeMove(move);
      }
      await syncAll([...moves.flat().map(posix.dirname), ...journal.roots]);
      this.checkLocks();
      rmSync(journalPath(home));
    } catch (error) {
      this.isStranded = true;
      this.checkLocks();
      await rollBack(journal, journal.roots);
      this.isStranded = false;
      throw error;
    }
    // The replaced files may be deleted only once the journal cannot come back.
    await syncAll([posix.dirname(journalPath(home))]);
  }

  private announce(): void {
    this.checkLocks();
    for (const root of this.locks.keys()) changeStamp(root, this.id);
  }

  private async pause(): Promise<void> {
    await breathe();
    this.checkLocks();
  }

  private checkLocks(): void {
    const lost = [...this.locks.values()].find((lock) => !lock.isHeld);
    if (lost) conflict(`This process stalled, and another took over the lock of ${lost.root}`);
  }

  private tidy(): void {
    for (const folder of this.emptied) removeEmptyTree(folder);
    this.discarded = [...this.emptied].filter((folder) => this.locks.has(folder) && !this.kept.has(folder));
    for (const action of this.epilogue) {
      try {
        action();
      } catch {
        // The commit stands.
      }
    }
  }

  private async close(): Promise<void> {
    for (const lock of [...this.locks.values()].reverse()) {
      if (this.isStranded) lock.abandon();
      else lock.release();
    }
    if (this.isStranded) return;
    for (const area of [...this.areas.values()].reverse()) await area.remove();
    for (const root of this.discarded) removeEmptyTree(root);
    this.unwanted.forEach(removeIfEmpty);
  }

  private areaOf(root: string): StagingArea {
    const area = this.areas.get(root) ?? new StagingArea(root, this.id);
    this.areas.set(root, area);
    return area;
  }

  private lockedRootOver(path: string): string {
    const [innermost] = [...this.locks.keys()]
      .filter((root) => isInside(path, root))
      .sort((a, b) => b.length - a.length);
    return innermost ?? fail('INTERNAL_ERROR', `No folder above ${path} is locked.`);
  }
}

export function conflict(cause: string): never {
  return fail('CONCURRENT_WRITE_CONFLICT', `${cause}. This write has changed nothing: run it again.`);
}

function writeFailure(error: unknown): unknown {
  if (errorCode(error) === undefined) return error;
  const { message } = error as Error;
  return new FiresteelError('TASK_WRITE_FAILED', `The write failed: ${message}.`, undefined, { cause: error });
}
