import type { Settings } from '../../../compiler/settings.js';
import { checkPath } from '../confinement.js';
import { PARALLEL_REQUESTS } from './concurrency.js';
import { localFileSystem } from './local-file-system.js';
import { isRemote } from './urls.js';

export interface FileStatus {
  /** As `FileSystem.resolve` gives it. */
  readonly path: string;
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  /** In a remote store, whose times are too coarse to show every change. */
  readonly version?: string;
  readonly isDirectory: boolean;
}

export interface ByteRange {
  readonly start: number;
  readonly length: number;
}

/** Reading has two steps, so that decoders stay synchronous and lazy while a remote file system waits for the network. */
export interface OpenFile {
  readonly status: FileStatus;
  /** Makes these ranges readable, in place of those fetched before. A reader that goes on in order says how far. */
  fetch(ranges: readonly ByteRange[], readsOnTo?: number): Promise<void>;
  /** Fills `target` from `at` on with bytes that lie inside one fetched range. */
  read(start: number, length: number, target: Uint8Array, at: number): void;
  close(): void;
}

export interface FileSystem {
  readonly isRemote: boolean;
  /** The absolute spelling, with forward slashes and none at the end. */
  resolve(path: string): string;
  /** What `input_file_name()` shows. */
  uriOf(path: string): string;
  stat(path: string): Promise<FileStatus | undefined>;
  list(folder: string): Promise<FileStatus[]>;
  /** Where that is cheaper than folder by folder: the files at any depth, hidden ones too, in no order. */
  listTree?(folder: string): Promise<FileStatus[]>;
  /**
   * The file must still be as it was listed, since plans rest on its statistics and offsets. A remote one finds out
   * only as it fetches, and meanwhile calls `checkCancelled`, which throws to stop it.
   */
  open(listed: FileStatus, checkCancelled?: () => void): Promise<OpenFile>;
  /** Outside any commit. Files that are gone already do not count. */
  remove(paths: readonly string[]): Promise<void>;
}

export async function fileSystemFor(path: string, settings: Settings): Promise<FileSystem> {
  checkPath(path, settings);
  return isRemote(path) ? (await import('../stores/index.js')).storeFor(path, settings) : localFileSystem;
}

/** How many calls to make at once. Those on a local disk are synchronous. */
export function concurrencyFor(files: readonly FileStatus[]): number {
  return files.some(({ path }) => isRemote(path)) ? PARALLEL_REQUESTS : 1;
}

/** Equal for two statuses of a file only if it has not changed. */
export function identityOf({ size, modified, version, path }: FileStatus): string {
  return `${size} ${modified} ${version} ${path}`;
}

export async function readRange(
  file: OpenFile,
  start: number,
  length: number,
  readsOnTo?: number,
): Promise<Uint8Array> {
  await file.fetch([{ start, length }], readsOnTo);
  const bytes = new Uint8Array(length);
  file.read(start, length, bytes, 0);
  return bytes;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
