import type { FileStatus } from '../../files/file-system.js';
import { isRefused, StoreError } from '../errors.js';
import type { Cluster } from './cluster.js';

interface NodeStatus {
  readonly pathSuffix: string;
  readonly type: 'FILE' | 'DIRECTORY' | 'SYMLINK';
  readonly length: number;
  readonly modificationTime: number;
  readonly fileId?: number;
  readonly permission?: string;
}

interface NodeStatuses {
  readonly FileStatuses?: { readonly FileStatus?: readonly NodeStatus[] };
}

interface Page {
  readonly entries: readonly NodeStatus[];
  readonly hasMore: boolean;
}

interface HdfsStatus extends FileStatus {
  /** In octal. */
  readonly permission: string | undefined;
}

/** A plain 404 is from some other server, and says nothing of the file. Below a file, HDFS reports a lack of access. */
export function unlessMissing<Result>(work: Promise<Result>): Promise<Result | undefined> {
  return work.catch((error: unknown) => {
    if (!(error instanceof StoreError)) throw error;
    const isMissing = /^(FileNotFound|ParentNotDirectory)Exception$/.test(error.refusal?.code ?? '');
    if (isMissing || (isRefused(error, 403) && /is not a directory/.test(error.reason))) return undefined;
    throw error;
  });
}

export async function statPath(cluster: Cluster, path: string, signal?: AbortSignal): Promise<HdfsStatus | undefined> {
  const found = await unlessMissing(
    cluster.ask<{ FileStatus: NodeStatus }, NodeStatus>(
      { verb: 'read', path, signal },
      { method: 'GET', parameters: { op: 'GETFILESTATUS' } },
      (answer) => answer.FileStatus,
    ),
  );
  return found && statusOf(path, found);
}

/** Empty for a folder that is gone, and for a file. */
export async function listFolder(cluster: Cluster, folder: string): Promise<FileStatus[]> {
  const children: FileStatus[] = [];
  for (let startAfter: string | undefined; ;) {
    const page = await unlessMissing(pageOf(cluster, folder, startAfter));
    for (const entry of page?.entries ?? []) {
      if (entry.pathSuffix !== '') children.push(statusOf(`${folder}/${entry.pathSuffix}`, entry));
    }
    startAfter = page?.entries.at(-1)?.pathSuffix;
    if (!page?.hasMore || !startAfter) return children;
  }
}

async function pageOf(cluster: Cluster, path: string, startAfter: string | undefined): Promise<Page> {
  const purpose = { verb: 'list', path } as const;
  try {
    return await cluster.ask<{ DirectoryListing: { partialListing?: NodeStatuses; remainingEntries: number } }, Page>(
      purpose,
      { method: 'GET', parameters: { op: 'LISTSTATUS_BATCH', startAfter } },
      ({ DirectoryListing: listing }) => {
        const entries = listing?.partialListing?.FileStatuses?.FileStatus;
        return entries && { entries, hasMore: listing.remainingEntries > 0 };
      },
    );
  } catch (error) {
    // Old clusters and some gateways give a listing only whole.
    if (startAfter !== undefined || !isRefused(error, 400, 405, 501)) throw error;
    return cluster.ask<NodeStatuses, Page>(
      purpose,
      { method: 'GET', parameters: { op: 'LISTSTATUS' } },
      ({ FileStatuses }) => FileStatuses?.FileStatus && { entries: FileStatuses.FileStatus, hasMore: false },
    );
  }
}

function statusOf(path: string, { type, length, modificationTime, fileId, permission }: NodeStatus): HdfsStatus {
  const version = `${fileId} ${modificationTime} ${length}`;
  return { path, size: length, modified: modificationTime, version, isDirectory: type === 'DIRECTORY', permission };
}
