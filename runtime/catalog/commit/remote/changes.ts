import { posix } from 'node:path';
import { fail, unsupported } from '../../../../compiler/errors.js';
import type { Settings } from '../../../../compiler/settings.js';
import { mapConcurrently } from '../../../sources/files/concurrency.js';
import { originOf } from '../../../sources/files/urls.js';
import { storeFor } from '../../../sources/stores/index.js';
import type { Store } from '../../../sources/stores/store.js';
import { acrossStores, type Changes, type FileSink } from '../changes.js';
import { conflict } from '../conflict.js';
import { CONTROL_FOLDER, isInside, rootOf } from '../disk.js';
import { RemoteArea, type StagedUpload } from './area.js';
import { RemoteCommit, type RootChanges } from './commit.js';
import { leadsUp } from './log.js';

/** The list of a transaction's changes to remote folders. */
export class RemoteChanges implements Changes {
  private readonly opening = new Map<string, Promise<RemoteArea>>();
  private readonly areas: RemoteArea[] = [];
  private readonly staged = new Map<string, StagedUpload>();
  /** These three are by the path that a file will have. */
  private readonly arrivals = new Map<string, StagedUpload>();
  private readonly moves = new Map<string, string>();
  private readonly texts = new Map<string, string>();
  private readonly removals = new Set<string>();
  private readonly emptied = new Set<string>();
  private readonly unwanted = new Set<string>();
  private readonly kept = new Set<string>();
  private readonly marks = new Set<string>();
  /** One store can go by several addresses, as with s3:// and s3a://. Its paths are kept under the first. */
  private readonly firstOrigins = new Map<Store, string>();
  private readonly origins = new Map<string, string>();
  private readonly commit: RemoteCommit;

  constructor(
    private readonly transaction: string,
    private readonly settings: Settings,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.commit = new RemoteCommit(transaction, this.areas);
  }

  get isEmpty(): boolean {
    return this.arrivals.size + this.moves.size + this.texts.size + this.removals.size === 0;
  }

  async create(folder: string, name: string): Promise<FileSink> {
    const staged = (await this.areaOf(folder)).stage(this.spelled(`${folder}/${name}`), this.signal);
    const { path, upload } = staged;
    this.staged.set(path, staged);
    return { path, write: (bytes) => upload.write(bytes), finish: () => upload.finish(), release() {} };
  }

  async lock(folder: string): Promise<void> {
    await (await this.areaOf(folder)).acquire(this.signal);
  }

  place(path: string, given: string): void {
    const destination = this.spelled(given);
    const staged = this.staged.get(path);
    // An upload has had its destination from the start.
    if (staged?.destination !== destination)
      conflict(`A partition was moved to ${posix.dirname(destination)} meanwhile`);
    this.arrivals.set(destination, staged);
  }

  write(path: string, text: string): void {
    this.removals.delete(this.spelled(path));
    this.texts.set(this.spelled(path), text);
  }

  remove(given: string): void {
    const path = this.spelled(given);
    if (leadsUp(path)) unsupported(`deleting ${path}, whose name holds "..". Delete it with another tool`);
    this.texts.delete(path);
    if (!this.arrivals.delete(path)) this.removals.add(path);
  }

  read(path: string, readStored: (path: string) => string | undefined): string | undefined {
    return this.texts.get(this.spelled(path)) ?? (this.removals.has(this.spelled(path)) ? undefined : readStored(path));
  }

  async filesUnder(given: string): Promise<string[]> {
    const folder = await this.learnSpelling(given);
    const coming = [...this.arrivals.keys(), ...this.moves.keys(), ...this.texts.keys()];
    const all = new Set([...(await this.storedUnder(folder)), ...coming.filter((path) => isInside(path, folder))]);
    return [...all].filter((path) => !this.removals.has(path));
  }

  async storedIn(folder: string): Promise<string[]> {
    const children = await (await storeFor(folder, this.settings)).list(folder);
    return children.filter(({ isDirectory }) => !isDirectory).map(({ path }) => path);
  }

  async areStored(paths: readonly string[]): Promise<boolean> {
    const listed = await mapConcurrently([...new Set(paths.map(posix.dirname))], (folder) => this.storedIn(folder));
    const stored = new Set(listed.flat());
    return paths.every((path) => stored.has(path));
  }

  async clear(given: string): Promise<string[]> {
    const folder = await this.learnSpelling(given);
    const isKnown = this.opening.has(rootOf(folder));
    if (!isKnown && !(await (await storeFor(folder, this.settings)).stat(folder))) return [];
    await this.lock(folder);
    const files = await this.filesUnder(folder);
    for (const path of files) this.remove(path);
    this.emptied.add(folder);
    return files;
  }

  async moveFolder(from: string, to: string): Promise<void> {
    if ((await storeFor(from, this.settings)) !== (await storeFor(to, this.settings))) acrossStores(from, to);
    await this.lock(from);
    await this.lock(to);
    for (const path of await this.storedUnder(from)) {
      this.remove(path);
      this.moves.set(this.spelled(to) + path.slice(from.length), this.spelled(path));
    }
    this.emptied.add(this.spelled(from));
    this.keepFolder(to);
  }

  removeIfEmpty(folder: string): void {
    this.unwanted.add(folder);
  }

  keepFolder(folder: string): void {
    this.kept.add(this.spelled(folder));
  }

  keepMark(path: string): void {
    this.marks.add(this.spelled(path));
  }

  /** Puts the new files beside the old ones, where Firesteel's readers do not yet see them. */
  async prepare(witness: string | undefined): Promise<void> {
    this.signal?.throwIfAborted();
    await this.commit.prepare(this.byRoot(), witness);
  }

  /** Fails if a lock has been lost. */
  confirmLocks(): Promise<void> {
    return this.commit.confirmLocks();
  }

  /** `isDecided` says that other changes have taken effect, with which these belong. */
  async complete(isDecided: boolean): Promise<void> {
    const discarded = [...this.emptied].filter((folder) => !this.kept.has(folder));
    if (!(await this.commit.complete(isDecided))) return;
    // The commit stands, whatever fails from here on.
    await this.tidy().catch(() => {});
    await this.commit.release(discarded);
    for (const folder of this.unwanted) {
      await storeFor(folder, this.settings)
        .then((store) => store.removeIfEmpty(folder))
        .catch(() => {});
    }
  }

  /** Call it last, whatever has happened. */
  close(): Promise<void> {
    return this.commit.close();
  }

  private async tidy(): Promise<void> {
    const filled = new Set([...this.arrivals.keys(), ...this.moves.keys(), ...this.marks].map(posix.dirname));
    const each = (paths: Iterable<string>, action: (store: Store, path: string) => Promise<void>): Promise<unknown> =>
      mapConcurrently([...paths], async (path) => action(await storeFor(path, this.settings), path));
    const isCovered = (folder: string): boolean => this.emptied.has(rootOf(folder)) && rootOf(folder) !== folder;
    await each(
      [...this.emptied].filter((folder) => !isCovered(folder)),
      (store, folder) => store.removeEmptyTree(folder),
    );
    await each(
      [...this.kept].filter((folder) => !filled.has(folder)),
      async (store, folder) => ((await store.stat(folder)) ? undefined : store.makeFolder(folder)),
    );
    await each(this.marks, (store, path) => store.writeText(path, ''));
  }

  private byRoot(): Map<RemoteArea, RootChanges> {
    const locked = this.areas.filter(({ lock }) => lock).sort((a, b) => b.root.length - a.root.length);
    const grouped = new Map<RemoteArea, RootChanges>();
    const changesOver = (path: string): RootChanges => {
      const area = locked.find(({ root }) => isInside(path, root));
      if (area === undefined) fail('INTERNAL_ERROR', `No folder above ${path} is locked.`);
      const changes = grouped.get(area) ?? { arrivals: [], removals: [], moves: [], texts: [] };
      grouped.set(area, changes);
      return changes;
    };
    for (const [path, staged] of this.arrivals) changesOver(path).arrivals.push(staged);
    for (const path of this.removals) changesOver(path).removals.push(path);
    for (const [to, from] of this.moves) changesOver(to).moves.push([from, to]);
    for (const [path, text] of this.texts) changesOver(path).texts.push([path, text]);
    return grouped;
  }

  private async storedUnder(folder: string): Promise<string[]> {
    const files = await (await storeFor(folder, this.settings)).listDeep(folder);
    return files.map(({ path }) => path).filter((path) => !path.includes(`/${CONTROL_FOLDER}/`, folder.length));
  }

  private async learnSpelling(path: string): Promise<string> {
    const store = await storeFor(path, this.settings);
    const first = this.firstOrigins.get(store) ?? originOf(path);
    this.firstOrigins.set(store, first);
    this.origins.set(originOf(path), first);
    return this.spelled(path);
  }

  private spelled(path: string): string {
    const origin = originOf(path);
    return (this.origins.get(origin) ?? origin) + path.slice(origin.length);
  }

  private async areaOf(folder: string): Promise<RemoteArea> {
    const root = rootOf(await this.learnSpelling(folder));
    const opened =
      this.opening.get(root) ??
      RemoteArea.open(root, this.transaction, this.settings).then((area) => (this.areas.push(area), area));
    this.opening.set(root, opened);
    return opened;
  }
}
