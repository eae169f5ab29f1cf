import type { Settings } from '../../../../compiler/settings.js';
import { mapConcurrently } from '../../../sources/files/concurrency.js';
import { baseName } from '../../../sources/files/file-system.js';
import type { Store, Upload } from '../../../sources/stores/store.js';
import { CONTROL_FOLDER } from '../disk.js';
import { KEPT_MILLISECONDS, STAGING_PREFIX, stagingFolder } from '../staging.js';
import { hasEnded, Patience, RemoteLock } from './lock.js';
import type { Head, Log } from './log.js';
import { awaitFree, logAt, recover } from './recovery.js';

export interface StagedUpload {
  readonly path: string;
  readonly destination: string;
  readonly upload: Upload;
}

/** What a transaction has under one remote root: its uploads, and the lock. */
export class RemoteArea {
  lock: RemoteLock | undefined;
  /** Whether the log begins with this transaction. */
  isFirstWriter = false;
  private triedToLock = false;
  private readonly uploads: Upload[] = [];

  private constructor(
    readonly log: Log,
    private readonly transaction: string,
    private readonly settings: Settings,
    readonly existed: boolean,
  ) {}

  static async open(root: string, transaction: string, settings: Settings): Promise<RemoteArea> {
    const log = await logAt(root, settings);
    const existed = (await log.store.stat(root)) !== undefined;
    if (existed) await log.store.makeSharedFolder?.(`${root}/${CONTROL_FOLDER}`);
    return new RemoteArea(log, transaction, settings, existed);
  }

  get root(): string {
    return this.log.root;
  }

  get store(): Store {
    return this.log.store;
  }

  stage(destination: string, signal: AbortSignal | undefined): StagedUpload {
    const path = `${stagingFolder(this.root, this.transaction)}/${this.uploads.length}`;
    const upload = this.store.upload(path, destination, signal);
    this.uploads.push(upload);
    return { path, destination, upload };
  }

  async acquire(signal: AbortSignal | undefined): Promise<void> {
    const { log, transaction } = this;
    for (const patience = new Patience(signal); this.lock === undefined;) {
      const last = await awaitFree(log, this.settings, patience);
      const record = { phase: 'locked', transaction, holder: transaction, stamp: last?.record.stamp ?? '' } as const;
      this.triedToLock = true;
      this.isFirstWriter = last === undefined;
      this.lock = await RemoteLock.take(log, last, record);
      if (this.lock) await this.sweep(this.lock.head).catch(() => {});
      else await patience.pause(this.root);
    }
  }

  /** Call it once the lock is stopped. It ends this transaction's commit as a later writer would. */
  async recover(isDecided: boolean): Promise<boolean | undefined> {
    const head = this.triedToLock ? await this.log.head() : undefined;
    if (head?.record.transaction !== this.transaction || head.record.phase === 'free') return undefined;
    return recover(this.log, head, this.settings, new Patience(), isDecided);
  }

  async removeStaging(placedCount: number): Promise<void> {
    if (this.uploads.length === 0) return;
    const folder = stagingFolder(this.root, this.transaction);
    if (placedCount === this.uploads.length) return this.store.removeStaged(folder);
    await mapConcurrently(this.uploads, (upload) => upload.abort());
    await this.store.discardStaged(folder, this.root);
  }

  /** Frees memory and local files alone, for when the store is out of reach. */
  async dropUploads(): Promise<void> {
    await Promise.all(this.uploads.map((upload) => upload.release()));
  }

  /** Removes what ended processes have staged. */
  private async sweep({ neighbours }: Head): Promise<void> {
    for (const { path } of neighbours.filter((entry) => baseName(entry.path).startsWith(STAGING_PREFIX))) {
      const owner = baseName(path).slice(STAGING_PREFIX.length);
      if (owner === this.transaction) continue;
      const files = await this.store.listDeep(path);
      const isOld = (): boolean =>
        files.length > 0 && files.every(({ modified }) => Date.now() - modified > KEPT_MILLISECONDS);
      if (hasEnded(owner, isOld)) await this.store.discardStaged(path, this.root);
    }
  }
}
