import { closeSync, mkdirSync, openSync, rmSync, writeFile, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { promisify } from 'node:util';
import { fail } from '../../../compiler/errors.js';
import type { Changes, FileSink } from './changes.js';
import { conflict } from './conflict.js';
import { allFilesUnder, entriesOf, exists, isInside, removeEmptyTree, removeIfEmpty, rootOf, syncAll } from './disk.js';
import { type Journal, journalPath, makeMove, type Move, rollBack, writeJournal } from './journal.js';
import { FolderLock } from './lock.js';
import { changeStamp } from './snapshot.js';
import { StagingArea } from './staging.js';
import { witnessPath } from './witness.js';

const MOVES_BETWEEN_BREATHS = 256;

const append = promisify(writeFile);

/** The list of a transaction's changes to local folders, and their commit by renames. */
export class LocalChanges implements Changes {
  private readonly areas = new Map<string, StagingArea>();
  private readonly locks = new Map<string, FolderLock>();
  /** The present path of each file, by the path that it will have. */
  private readonly arrivals = new Map<string, string>();
  private readonly removals = new Set<string>();
  private readonly emptied = new Set<string>();
  private readonly unwanted: string[] = [];
  private readonly kept = new Set<string>();
  /** Tidying that the data does not depend on. */
  private readonly epilogue: (() => void)[] = [];
  /** The roots that are to go once they are unlocked. */
  private discarded: string[] = [];
  /** Whether a commit has failed that could not be taken back. */
  private isStranded = false;

  constructor(private readonly id: string) {}

  get isEmpty(): boolean {
    return this.arrivals.size + this.removals.size === 0;
  }

  async create(folder: string): Promise<FileSink> {
    const path = this.stage(folder);
    const descriptor = openSync(path, 'wx');
    let isOpen = true;
    const release = (): void => {
      if (!isOpen) return;
      isOpen = false;
      closeSync(descriptor);
    };
    return { path, write: (bytes) => append(descriptor, bytes), finish: async () => release(), release };
  }

  async lock(folder: string): Promise<void> {
    const root = rootOf(folder);
    if (this.locks.has(root)) return;
    const [home = root] = this.locks.keys();
    this.locks.set(root, await FolderLock.acquire(root, { transaction: this.id, home }, this.stage(root)));
  }

  place(from: string, to: string): void {
    this.removals.delete(to);
    this.arrivals.set(to, from);
  }

  write(path: string, text: string, isPrivate = false): void {
    const staged = this.stage(this.lockedRootOver(path));
    writeFileSync(staged, text, { mode: isPrivate ? 0o600 : 0o666 });
    this.place(staged, path);
  }

  remove(path: string): void {
    this.arrivals.delete(path);
    if (exists(path)) this.removals.add(path);
  }

  read(path: string, readStored: (path: string) => string | undefined): string | undefined {
    return this.removals.has(path) ? undefined : readStored(this.arrivals.get(path) ?? path);
  }

  async filesUnder(folder: string): Promise<string[]> {
    const arriving = [...this.arrivals.keys()].filter((path) => isInside(path, folder));
    return [...new Set([...allFilesUnder(folder), ...arriving])].filter((path) => !this.removals.has(path));
  }

  async storedIn(folder: string): Promise<string[]> {
    return entriesOf(folder)
      .filter((entry) => entry.isFile())
      .map(({ name }) => `${folder}/${name}`);
  }

  async areStored(paths: readonly string[]): Promise<boolean> {
    return paths.every(exists);
  }

  async clear(folder: string): Promise<string[]> {
    if (!exists(folder) && !this.locks.has(rootOf(folder))) return [];
    await this.lock(folder);
    const files = await this.filesUnder(folder);
    for (const path of files) this.remove(path);
    this.emptied.add(folder);
    return files;
  }

  async moveFolder(from: string, to: string): Promise<void> {
    await this.lock(from);
    await this.lock(to);
    for (const path of allFilesUnder(from)) this.place(path, to + path.slice(from.length));
    this.emptied.add(from);
    this.keepFolder(to);
  }

  removeIfEmpty(folder: string): void {
    this.unwanted.push(folder);
  }

  keepFolder(folder: string): void {
    this.kept.add(folder);
    this.epilogue.push(() => mkdirSync(folder, { recursive: true }));
  }

  keepMark(path: string): void {
    this.epilogue.push(() => writeFileSync(path, '', { flag: 'a' }));
  }

  /** Makes this commit decide for remote folders too, and gives the folder in which they find out. */
  addWitness(): string {
    const [home] = this.locks.keys();
    this.write(witnessPath(home, this.id), '');
    return home;
  }

  async commit(finalSteps: readonly (() => Promise<void>)[]): Promise<void> {
    for (const root of this.areas.keys()) await this.lock(root);
    const areas = [...this.areas.values()];
    for (const area of areas) await area.sweep();
    await syncAll([...this.arrivals.values()].filter((path) => areas.some(({ folder }) => isInside(path, folder))));
    const arrivals = [...this.arrivals].map(([to, from]): Move => [from, to]);
    const finish = async (): Promise<void> => {
      for (const step of finalSteps) await step();
    };
    if (this.isEmpty) {
      await finish();
    } else if (this.removals.size > 0 || arrivals.length > 1 || finalSteps.length > 0) {
      await this.commitWithJournal(arrivals, finish);
    } else {
      // One rename is atomic by itself.
      this.announce();
      makeMove(arrivals[0]);
    }
    this.tidy();
  }

  private async commitWithJournal(arrivals: readonly Move[], finish: () => Promise<void>): Promise<void> {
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
      await finish();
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

  async close(): Promise<void> {
    for (const lock of [...this.locks.values()].reverse()) {
      if (this.isStranded) lock.abandon();
      else lock.release();
    }
    if (this.isStranded) return;
    for (const area of [...this.areas.values()].reverse()) await area.remove();
    for (const root of this.discarded) removeEmptyTree(root);
    this.unwanted.forEach(removeIfEmpty);
  }

  /** A free path in the staging area of the folder's root. */
  private stage(folder: string): string {
    return this.areaOf(rootOf(folder)).newPath();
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
