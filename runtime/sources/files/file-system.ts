import { unsupported } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { checkPath } from '../confinement.js';
import { localFileSystem } from './local-file-system.js';

export interface FileStatus {
  /** As `FileSystem.resolve` gives it. */
  readonly path: string;
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  readonly isDirectory: boolean;
}

export interface ByteRange {
  readonly start: number;
  readonly length: number;
}

/** Reading has two steps, so that decoders stay synchronous and lazy while a remote file system waits for the network. */
export interface OpenFile {
  readonly status: FileStatus;
  /** Makes these ranges readable, in place of those fetched before. */
  fetch(ranges: readonly ByteRange[]): Promise<void>;
  /** Fills `target` from `at` on with bytes that lie inside one fetched range. */
  read(start: number, length: number, target: Uint8Array, at: number): void;
  close(): void;
}

export interface FileSystem {
  /** The absolute spelling, with forward slashes and none at the end. */
  resolve(path: string): string;
  /** What `input_file_name()` shows. */
  uriOf(path: string): string;
  stat(path: string): Promise<FileStatus | undefined>;
  list(folder: string): Promise<FileStatus[]>;
  /** Undefined when the file is gone. */
  open(path: string): Promise<OpenFile | undefined>;
}

/** By URI scheme. */
const FILE_SYSTEMS: Record<string, (settings: Settings) => Promise<FileSystem>> = {
  file: async () => localFileSystem,
};

export function fileSystemFor(path: string, settings: Settings): Promise<FileSystem> {
  checkPath(path, settings);
  const scheme = /^([a-z][a-z\d+.-]+):\//i.exec(path)?.[1].toLowerCase() ?? 'file';
  return Object.hasOwn(FILE_SYSTEMS, scheme) ? FILE_SYSTEMS[scheme](settings) : unsupported(`${scheme}:// paths`);
}

export async function readRange(file: OpenFile, start: number, length: number): Promise<Uint8Array> {
  await file.fetch([{ start, length }]);
  const bytes = new Uint8Array(length);
  file.read(start, length, bytes, 0);
  return bytes;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
