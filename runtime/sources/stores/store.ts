import type { FileStatus, FileSystem } from '../files/file-system.js';

/** A file on its way to a store. No reader sees it before `place`. */
export interface Upload {
  /** It may keep the bytes, and waits while too many are unsent. */
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<void>;
  /** Makes the finished file appear at its destination, whole. */
  place(): Promise<void>;
  /** Frees memory and local files, and settles once none of its requests runs any more. */
  release(): Promise<void>;
  /** Also tells the store, if it must and can. Neither of the two fails. */
  abort(): Promise<void>;
}

/** A remote file system, with the steps that a commit is made of. Each step can be repeated. */
export interface Store extends FileSystem {
  /** Whether `relocate` takes the file away. Otherwise it copies. */
  readonly renames: boolean;
  /** The files at any depth, hidden ones too, in no order. */
  listDeep(folder: string): Promise<FileStatus[]>;
  /** Undefined when the file is gone. */
  readText(path: string): Promise<string | undefined>;
  /** Replaces a file that is there. */
  writeText(path: string, text: string): Promise<void>;
  /** Of several writers that try, one makes the file, and it appears whole. False also if an earlier try made it. */
  writeIfAbsent(path: string, text: string): Promise<boolean>;
  /** Whatever it leaves in the store before `place` can be found from `staged`, a free path in a staging folder. */
  upload(staged: string, destination: string, signal?: AbortSignal): Upload;
  /** Removes a staging folder with the unplaced uploads that it stands for. It touches nothing outside `root`. */
  discardStaged(folder: string, root: string): Promise<void>;
  /** The same where all uploads are known to be placed. */
  removeStaged(folder: string): Promise<void>;
  relocate(from: string, to: string): Promise<void>;
  makeFolder(folder: string): Promise<void>;
  /** Where folders have permissions: makes one that lets in all who may write to its parent. */
  makeSharedFolder?(folder: string): Promise<void>;
  removeIfEmpty(folder: string): Promise<void>;
  /** Removes the folders of a tree that hold no file. */
  removeEmptyTree(folder: string): Promise<void>;
}
