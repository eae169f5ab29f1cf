import { posix } from 'node:path';
import { FiresteelError } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { checkInside } from '../../sources/confinement.js';
import { isRemote } from '../../sources/files/urls.js';
import { acrossStores, type Changes, type FileSink } from './changes.js';
import { conflict } from './conflict.js';
import { errorCode, rootOf } from './disk.js';
import { LocalChanges } from './local-changes.js';
import { newOwnerName } from './owner.js';
import { RemoteChanges } from './remote/changes.js';

type Step = () => Promise<void>;

/**
 * Changes to files, local or remote, that take effect together or not at all. Files are staged without a lock. Then
 * the folders are locked, the changes are listed, and they are made when the work returns. `Changes` describes the
 * methods that only pass a call on.
 */
export class Transaction {
  private readonly id = newOwnerName();
  private readonly local = new LocalChanges(this.id);
  private remote: RemoteChanges | undefined;
  private readonly finalSteps: Step[] = [];
  private readonly epilogue: Step[] = [];

  private constructor(
    readonly settings: Settings,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** It keeps to the folders that the settings' policy allows. */
  static async run<Result>(
    work: (transaction: Transaction) => Promise<Result>,
    settings: Settings,
    signal?: AbortSignal,
  ): Promise<Result> {
    const transaction = new Transaction(settings, signal);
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

  create(folder: string, name: string): Promise<FileSink> {
    return this.changesAt(folder, rootOf(folder)).create(folder, name);
  }

  lock(folder: string): Promise<void> {
    return this.changesAt(folder, rootOf(folder)).lock(folder);
  }

  place(staged: string, destination: string): void {
    if (isRemote(staged) !== isRemote(destination))
      conflict(`A partition was moved to ${posix.dirname(destination)} meanwhile`);
    this.changesAt(posix.dirname(destination)).place(staged, destination);
  }

  write(path: string, text: string, isPrivate = false): void {
    this.changesAt(posix.dirname(path)).write(path, text, isPrivate);
  }

  remove(path: string): void {
    this.changesAt(posix.dirname(path)).remove(path);
  }

  read(path: string, readStored: (path: string) => string | undefined): string | undefined {
    return this.changesAt(posix.dirname(path)).read(path, readStored);
  }

  filesUnder(folder: string): Promise<string[]> {
    return this.changesAt(folder).filesUnder(folder);
  }

  storedIn(folder: string): Promise<string[]> {
    return this.changesAt(folder).storedIn(folder);
  }

  async areStored(paths: readonly string[]): Promise<boolean> {
    const remote = paths.filter(isRemote);
    if (!(await this.local.areStored(paths.filter((path) => !isRemote(path))))) return false;
    return remote.length === 0 || this.remoteChanges().areStored(remote);
  }

  clear(folder: string): Promise<string[]> {
    return this.changesAt(folder, rootOf(folder)).clear(folder);
  }

  moveFolder(from: string, to: string): Promise<void> {
    if (isRemote(from) !== isRemote(to)) acrossStores(from, to);
    return this.changesAt(from, rootOf(from), to, rootOf(to)).moveFolder(from, to);
  }

  removeIfEmpty(folder: string): void {
    this.changesAt(folder).removeIfEmpty(folder);
  }

  keepFolder(folder: string): void {
    this.changesAt(folder).keepFolder(folder);
  }

  keepMark(path: string): void {
    this.changesAt(posix.dirname(path)).keepMark(path);
  }

  /** Steps run in order once the new files are in place, and while the old still exist. A failure takes the files back. */
  finishWith(step: Step): void {
    this.finalSteps.push(step);
  }

  /** For tidying that the data does not depend on. A kill can skip it, and its failure is ignored. */
  afterCommit(step: Step): void {
    this.epilogue.push(step);
  }

  /** Every change comes through here, with the folders that it touches. */
  private changesAt(folder: string, ...others: string[]): Changes {
    for (const each of [folder, ...others]) checkInside(each, this.settings);
    return isRemote(folder) ? this.remoteChanges() : this.local;
  }

  private remoteChanges(): RemoteChanges {
    return (this.remote ??= new RemoteChanges(this.id, this.settings, this.signal));
  }

  private async commit(): Promise<void> {
    const { local, remote, finalSteps } = this;
    if (remote) {
      const witness = local.isEmpty || remote.isEmpty ? undefined : local.addWitness();
      await remote.prepare(witness);
      await remote.confirmLocks();
      await local.commit(finalSteps);
      await remote.complete(witness !== undefined || finalSteps.length > 0);
    } else await local.commit(finalSteps);
    for (const step of this.epilogue) await step().catch(() => {});
  }

  private async close(): Promise<void> {
    try {
      await this.local.close();
    } finally {
      await this.remote?.close();
    }
  }
}

function writeFailure(error: unknown): unknown {
  if (errorCode(error) === undefined) return error;
  const { message } = error as Error;
  return new FiresteelError('TASK_WRITE_FAILED', `The write failed: ${message}.`, undefined, { cause: error });
}
