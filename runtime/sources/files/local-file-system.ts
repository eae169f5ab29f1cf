// Synchronous calls underneath: on a local disk they cost far less than a round trip through libuv's threads.
import { closeSync, fstatSync, openSync, readdirSync, readSync, rmSync, type Stats, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { corrupt, fileChanged, fileGone } from './corrupt.js';
import type { FileStatus, FileSystem, OpenFile } from './file-system.js';

const LONGEST_READ = 2 ** 30;

export const localFileSystem: FileSystem = {
  isRemote: false,
  resolve: (path) =>
    resolve(path.replace(/^file:(\/\/(?=\/))?(\/(?=[a-z]:))?/i, ''))
      .split(sep)
      .join('/'),
  uriOf: (path) => pathToFileURL(path).href,
  stat: async (path) => stat(path),
  list: async (folder) => readdirSync(folder).flatMap((name) => stat(`${folder.replace(/\/$/, '')}/${name}`) ?? []),
  async open({ path, size, modified }) {
    const file = unlessMissing(() => new LocalFile(path)) ?? fileGone(path);
    if (file.status.size === size && file.status.modified === modified) return file;
    file.close();
    return fileChanged(path);
  },
  remove: async (paths) => paths.forEach((path) => rmSync(path, { force: true })),
};

function stat(path: string): FileStatus | undefined {
  return unlessMissing(() => statusOf(path, statSync(path)));
}

function statusOf(path: string, stats: Stats): FileStatus {
  return { path, size: stats.size, modified: stats.mtimeMs, isDirectory: stats.isDirectory() };
}

function unlessMissing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw error;
  }
}

class LocalFile implements OpenFile {
  readonly status: FileStatus;
  private readonly descriptor: number;

  constructor(path: string) {
    this.descriptor = openSync(path, 'r');
    this.status = statusOf(path, fstatSync(this.descriptor));
  }

  async fetch(): Promise<void> {}

  read(start: number, length: number, target: Uint8Array, at: number): void {
    for (let done = 0; done < length;) {
      const count = readSync(this.descriptor, target, at + done, Math.min(length - done, LONGEST_READ), start + done);
      if (count === 0) corrupt(`the file ends at byte ${start + done}, before its data does`);
      done += count;
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
