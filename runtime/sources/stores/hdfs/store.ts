import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { mapConcurrently } from '../../files/concurrency.js';
import { fileChanged, fileGone } from '../../files/corrupt.js';
import type { FileStatus, OpenFile } from '../../files/file-system.js';
import { remoteUri, resolveRemote, splitRemote } from '../../files/urls.js';
import { isRefused, StoreError } from '../errors.js';
import { RemoteFile, type Transfer } from '../remote-file.js';
import type { Purpose } from '../requests.js';
import type { Store, Upload } from '../store.js';
import { Cluster, type Content, type Operation } from './cluster.js';
import type { ClusterConfiguration } from './configuration.js';
import { listFolder, statPath, unlessMissing } from './listing.js';
import { Spool } from './spool.js';

export function openHdfs(configuration: ClusterConfiguration): Store {
  return new HdfsStore(new Cluster(configuration));
}

/** Files are written under a hidden name and renamed, which is atomic and never replaces a file. */
class HdfsStore implements Store {
  readonly isRemote = true;
  readonly renames = true;
  readonly resolve = resolveRemote;
  readonly uriOf = remoteUri;

  constructor(private readonly cluster: Cluster) {}

  stat(path: string): Promise<FileStatus | undefined> {
    return statPath(this.cluster, path);
  }

  list(folder: string): Promise<FileStatus[]> {
    return listFolder(this.cluster, folder);
  }

  async listDeep(folder: string): Promise<FileStatus[]> {
    const children = await this.list(folder);
    return (
      await mapConcurrently(children, async (child) => (child.isDirectory ? this.listDeep(child.path) : child))
    ).flat();
  }

  async open(status: FileStatus, checkCancelled?: () => void): Promise<OpenFile> {
    const confirm = async (signal: AbortSignal): Promise<void> => {
      const now = (await statPath(this.cluster, status.path, signal)) ?? fileGone(status.path);
      if (now.version !== status.version) fileChanged(status.path);
    };
    const load = (transfer: Transfer, signal: AbortSignal): Promise<void> =>
      this.load(status.path, transfer, signal).catch(async (error: unknown) => {
        // A file that has gone or shrunk is the likelier cause of a refusal.
        if (error instanceof StoreError) await confirm(signal);
        throw error;
      });
    return new RemoteFile(status, { load, confirm }, checkCancelled);
  }

  readText(path: string): Promise<string | undefined> {
    return unlessMissing(
      this.cluster.requests.run({ verb: 'read', path }, async (attempt) => {
        const answer = await this.cluster.send({ method: 'GET', path, parameters: { op: 'OPEN' } }, attempt);
        return textOf(answer);
      }),
    );
  }

  async writeText(path: string, text: string): Promise<void> {
    await this.create({ verb: 'write', path }, contentOf(text), () => path);
  }

  async writeIfAbsent(path: string, text: string): Promise<boolean> {
    const drafts = new Set<string>();
    const newDraft = (): string => {
      const draft = `${posix.dirname(path)}/draft-${randomUUID()}`;
      drafts.add(draft);
      return draft;
    };
    try {
      const draft = await this.create({ verb: 'write', path }, contentOf(text), newDraft);
      const isMade = await this.rename(draft, path);
      if (isMade) drafts.delete(draft);
      return isMade;
    } finally {
      // The next writer removes what stays.
      await this.remove([...drafts]).catch(() => {});
    }
  }

  upload(staged: string, destination: string, signal?: AbortSignal): Upload {
    const spool = new Spool(this.cluster.configuration.localDirectory);
    const release = (): Promise<void> => spool.close().catch(() => {});
    let written = staged;
    return {
      write: (bytes) => spool.write(bytes),
      finish: async () => {
        // An attempt that was given up may still be writing, and so each has a name of its own.
        written = await this.create(
          { verb: 'write', path: destination, signal },
          spool,
          (number) => `${staged}-${number}`,
        );
        await spool.close();
      },
      place: () => this.relocate(written, destination),
      release,
      abort: release,
    };
  }

  discardStaged(folder: string): Promise<void> {
    return this.removeStaged(folder);
  }

  async removeStaged(folder: string): Promise<void> {
    await this.delete(folder, true);
  }

  async relocate(from: string, to: string): Promise<void> {
    // Most often the folder is there.
    if (await this.rename(from, to)) return;
    await this.makeFolder(posix.dirname(to));
    if (await this.rename(from, to)) return;
    const [source, target] = await Promise.all([this.stat(from), this.stat(to)]);
    // An attempt whose answer was lost has done it.
    if (target && !source) return;
    const cause = target ? 'a file is there already' : source ? 'the name node refuses' : 'it is gone';
    throw new StoreError('TASK_WRITE_FAILED', `Cannot rename ${from} to ${to}: ${cause}.`, undefined);
  }

  async remove(paths: readonly string[]): Promise<void> {
    await mapConcurrently(paths, (path) => this.delete(path, false));
  }

  async makeFolder(folder: string, permission?: string): Promise<void> {
    await this.change({ verb: 'write', path: folder }, 'PUT', { op: 'MKDIRS', permission });
  }

  async makeSharedFolder(folder: string): Promise<void> {
    const parent = await statPath(this.cluster, posix.dirname(folder));
    if (parent) await this.makeFolder(folder, parent.permission?.slice(-3));
  }

  async removeIfEmpty(folder: string): Promise<void> {
    // The name node refuses if a file has come since.
    if ((await this.stat(folder))?.isDirectory && (await this.list(folder)).length === 0)
      await this.deleteIfEmpty(folder);
  }

  async removeEmptyTree(folder: string): Promise<void> {
    const children = await this.list(folder);
    const folders = children.filter(({ isDirectory }) => isDirectory);
    await mapConcurrently(folders, ({ path }) => this.removeEmptyTree(path));
    if (folders.length === children.length) await this.removeIfEmpty(folder);
  }

  private load(path: string, transfer: Transfer, signal: AbortSignal): Promise<void> {
    return this.cluster.requests.run({ verb: 'read', path, signal }, async (attempt) => {
      const { start, length } = transfer.missing;
      const parameters = { op: 'OPEN', offset: String(start), length: String(length) };
      await transfer.receive(await this.cluster.send({ method: 'GET', path, parameters }, attempt), attempt);
    });
  }

  /** Gives the path of the attempt that succeeded. */
  private create(purpose: Purpose, content: Content, pathOf: (attempt: number) => string): Promise<string> {
    return this.cluster.requests.run({ ...purpose, byteCount: content.byteCount }, async (attempt) => {
      const path = pathOf(attempt.number);
      const parameters = { op: 'CREATE', overwrite: 'true' };
      await textOf(await this.cluster.send({ method: 'PUT', path, parameters, content }, attempt));
      return path;
    });
  }

  private async rename(from: string, to: string): Promise<boolean> {
    const parameters = { op: 'RENAME', destination: splitRemote(to).path };
    return (await unlessMissing(this.change({ verb: 'rename', path: from }, 'PUT', parameters))) ?? false;
  }

  private async delete(path: string, isRecursive: boolean): Promise<void> {
    await unlessMissing(
      this.change({ verb: 'delete', path }, 'DELETE', { op: 'DELETE', recursive: String(isRecursive) }),
    );
  }

  private deleteIfEmpty(folder: string): Promise<void> {
    return this.delete(folder, false).catch((error: unknown) =>
      isRefused(error, 403) ? undefined : Promise.reject(error),
    );
  }

  private change(purpose: Purpose, method: Operation['method'], parameters: Operation['parameters']): Promise<boolean> {
    return this.cluster.ask<{ boolean: boolean }, boolean>(purpose, { method, parameters }, (answer) => answer.boolean);
  }
}

function contentOf(text: string): Content {
  const bytes = Buffer.from(text);
  return { byteCount: bytes.length, open: () => Readable.from([bytes], { objectMode: false }) };
}
