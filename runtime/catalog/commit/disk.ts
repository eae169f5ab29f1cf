// The calls on the local disk that commits share. Those that only touch names are synchronous, as they are quick.
import { type Dirent, lstatSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { posix } from 'node:path';

/** Holds a folder's lock, its journal and the files that wait for a commit. Readers skip names with a leading dot. */
export const CONTROL_FOLDER = '.firesteel';

export function controlPath(root: string, name: string): string {
  return `${root}/${CONTROL_FOLDER}/${name}`;
}

/** The folder whose lock covers this one. A partition such as `sales/day=1` belongs to `sales`. */
export function rootOf(folder: string): string {
  return folder.replace(/(\/[^/=]+=[^/]*)+$/, '');
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder.replace(/\/$/, '')}/`);
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Undefined when the action fails with one of the codes. */
export function tolerating<Result>(codes: readonly string[], action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (codes.includes(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

export function unlessMissing<Result>(action: () => Result): Result | undefined {
  return tolerating(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'], action);
}

export function exists(path: string): boolean {
  return unlessMissing(() => lstatSync(path, { throwIfNoEntry: false })) !== undefined;
}

export function readText(path: string): string | undefined {
  return unlessMissing(() => readFileSync(path, 'utf8'));
}

export function entriesOf(folder: string): Dirent[] {
  return unlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

/** Hidden files too. A symbolic link counts as a file, and is not followed. */
export function allFilesUnder(folder: string): string[] {
  return entriesOf(folder)
    .filter(({ name }) => name !== CONTROL_FOLDER)
    .flatMap((entry) => (entry.isDirectory() ? allFilesUnder(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]));
}

/** Says whether it did. */
export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

/** Removes a folder and then its parents for as long as they are empty, up to and with `last`. */
export function removeEmptyParents(folder: string, last: string): void {
  let current = folder;
  while (isInside(current, last) && removeIfEmpty(current)) current = posix.dirname(current);
}

/** Removes the folders of a tree that hold no data, unless a writer is at work in them. */
export function removeEmptyTree(folder: string): void {
  for (const entry of entriesOf(folder)) {
    if (entry.isDirectory() && entry.name !== CONTROL_FOLDER) removeEmptyTree(`${folder}/${entry.name}`);
  }
  const holdsOnly = (path: string, name: string): boolean => entriesOf(path).every((entry) => entry.name === name);
  const control = `${folder}/${CONTROL_FOLDER}`;
  if (holdsOnly(folder, CONTROL_FOLDER) && holdsOnly(control, 'stamp')) {
    unlessMissing(() => rmSync(`${control}/stamp`));
    removeIfEmpty(control);
  }
  removeIfEmpty(folder);
}

const PARALLEL_SYNCS = 16;
/** Some systems can neither open nor sync a folder. */
const CANNOT_SYNC = ['EISDIR', 'EPERM', 'EINVAL', 'ENOTSUP'];

/** Waits until the files or folders are on the disk. Syncs that run together share the disk's work. */
export async function syncAll(paths: Iterable<string>): Promise<void> {
  const distinct = [...new Set(paths)];
  for (let start = 0; start < distinct.length; start += PARALLEL_SYNCS) {
    await Promise.all(distinct.slice(start, start + PARALLEL_SYNCS).map(sync));
  }
}

async function sync(path: string): Promise<void> {
  try {
    const file = await open(path, process.platform === 'win32' ? 'r+' : 'r');
    await file.sync().finally(() => file.close());
  } catch (error) {
    if (!CANNOT_SYNC.includes(errorCode(error) ?? '')) throw error;
  }
}
