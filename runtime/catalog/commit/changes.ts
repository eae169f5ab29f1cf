import { unsupported } from '../../../compiler/errors.js';

/** A new file on its way to the staging place. */
export interface FileSink {
  /** What `place` takes. */
  readonly path: string;
  /** It may keep the bytes. */
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<void>;
  /** For a file that will not be finished. The transaction removes what was written. */
  release(): void;
}

/** What a transaction is to do to folders of one kind, local or remote. A change needs the lock of a folder above. */
export interface Changes {
  readonly isEmpty: boolean;
  /** Stages a file that is meant to get this name in the folder. It needs no lock. */
  create(folder: string, name: string): Promise<FileSink>;
  /** Lock the catalog first, so that two transactions never wait for each other. */
  lock(folder: string): Promise<void>;
  place(staged: string, destination: string): void;
  /** Replaces a file that is there. On a local disk, only its owner can ever read a private one. */
  write(path: string, text: string, isPrivate?: boolean): void;
  remove(path: string): void;
  /** The text that a file will have. */
  read(path: string, readStored: (path: string) => string | undefined): string | undefined;
  /** The files that a folder will hold, at any depth. */
  filesUnder(folder: string): Promise<string[]>;
  /** The files that are right in a folder before the commit. */
  storedIn(folder: string): Promise<string[]>;
  areStored(paths: readonly string[]): Promise<boolean>;
  /** Removes all files under a folder, which it gives, and then the folders that stay empty. */
  clear(folder: string): Promise<string[]>;
  moveFolder(from: string, to: string): Promise<void>;
  /** The folder is to go if nothing else is left in it. */
  removeIfEmpty(folder: string): void;
  /** The folder is to exist, even with no file in it. */
  keepFolder(folder: string): void;
  /** An empty file such as `_SUCCESS` is to exist. A kill can skip it. */
  keepMark(path: string): void;
}

export function acrossStores(from: string, to: string): never {
  return unsupported(`moving the files in ${from} to another store, ${to}. Copy them with CREATE TABLE AS SELECT`);
}
