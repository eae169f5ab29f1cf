import { prepareCast } from '../../../codegen/support/cast/index.js';
import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { STRING, TIMESTAMP } from '../../../compiler/types/data-type.js';
import type { Watch } from '../../catalog/commit/snapshot.js';
import { checkPath, confined } from '../confinement.js';
import { mapConcurrently, PARALLEL_REQUESTS } from './concurrency.js';
import { readFailure } from './corrupt.js';
import { baseName, type FileStatus, type FileSystem, fileSystemFor } from './file-system.js';
import { expandFolderChoices, globPattern, isGlob } from './glob.js';
import { isRemote } from './urls.js';
import { watched } from './watched.js';
import {
  type FormatOptions,
  flagOption,
  invalidOption,
  textOption,
} from '../../../codegen/support/text-format/options.js';

export interface ListedFile {
  readonly status: FileStatus;
  /** The names of the folders between the table's root and the file. */
  readonly folders: readonly string[];
}

/** The data files under the paths, in the order of their names. */
export async function listFiles(
  paths: readonly string[],
  options: FormatOptions,
  settings: Settings,
  { mayBeMissing, watch }: { readonly mayBeMissing: boolean; readonly watch: Watch },
): Promise<ListedFile[]> {
  const isWanted = fileFilter(options, settings);
  const listOne = async (path: string): Promise<ListedFile[]> => {
    const listed: ListedFile[][] = [];
    const fileSystem = confined(watched(await fileSystemFor(path, settings), watch), settings);
    const roots = await naming(path, findRoots(fileSystem, fileSystem.resolve(path)));
    if (roots.length === 0 && !mayBeMissing) {
      fail('PATH_NOT_FOUND', `There is no file or folder at ${fileSystem.resolve(path)}.`);
    }
    for (const root of roots) {
      const base = baseOf(root, options, fileSystem);
      const files = root.isDirectory ? await naming(root.path, filesUnder(fileSystem, root)) : [root];
      listed.push(files.filter(isWanted).map((status) => ({ status, folders: foldersBetween(base, status.path) })));
    }
    return listed.flat();
  };
  const files = (await mapConcurrently(paths, listOne, paths.some(isRemote) ? PARALLEL_REQUESTS : 1)).flat();
  // A file inside an allowed folder may be a link to one outside.
  for (const { status } of files) checkPath(status.path, settings);
  return flagOption(options, 'recursiveFileLookup', false) ? files.map((file) => ({ ...file, folders: [] })) : files;
}

function naming<Result>(path: string, listing: Promise<Result>): Promise<Result> {
  return listing.catch((error: unknown) => Promise.reject(isSystemError(error) ? readFailure(error, path) : error));
}

function isSystemError(error: unknown): boolean {
  return error instanceof Error && 'code' in error;
}

async function findRoots(fileSystem: FileSystem, path: string): Promise<FileStatus[]> {
  const literal = await fileSystem.stat(path);
  if (literal !== undefined || !isGlob(path)) return literal ? [literal] : [];
  const matches = await Promise.all(expandFolderChoices(path).map((glob) => matchGlob(fileSystem, glob)));
  return matches.flat().filter((status) => !isHidden(status));
}

async function matchGlob(fileSystem: FileSystem, glob: string): Promise<FileStatus[]> {
  const names = glob.split('/');
  const firstPattern = names.findIndex(isGlob);
  const fixed = firstPattern < 0 ? names : names.slice(0, firstPattern);
  const start = await fileSystem.stat(fixed.join('/') || '/');
  let matches = start ? [start] : [];
  for (const pattern of names.slice(fixed.length).map(globPattern)) {
    const folders = matches.filter((match) => match.isDirectory);
    const children = await Promise.all(folders.map((folder) => sortedChildren(fileSystem, folder)));
    matches = children.flat().filter((child) => pattern.test(baseName(child.path)));
  }
  return matches;
}

async function sortedChildren(fileSystem: FileSystem, folder: FileStatus): Promise<FileStatus[]> {
  return (await fileSystem.list(folder.path)).sort((left, right) => (left.path < right.path ? -1 : 1));
}

async function filesUnder(fileSystem: FileSystem, folder: FileStatus): Promise<FileStatus[]> {
  if (fileSystem.listTree) return visibleInOrder(await fileSystem.listTree(folder.path), folder.path);
  const children = (await sortedChildren(fileSystem, folder)).filter((child) => !isHidden(child));
  const files = await Promise.all(
    children.map((child) => (child.isDirectory ? filesUnder(fileSystem, child) : [child])),
  );
  return files.flat();
}

/** The same files, in the same order, as a walk through the folders finds. */
function visibleInOrder(files: readonly FileStatus[], folder: string): FileStatus[] {
  return files
    .map((status) => ({ status, names: status.path.slice(folder.length).split('/') }))
    .filter(({ names }) => !names.some((path) => isHidden({ path })))
    .map(({ status, names }) => ({ status, key: names.join('\0') }))
    .sort((left, right) => (left.key < right.key ? -1 : 1))
    .map(({ status }) => status);
}

export function isHidden({ path }: Pick<FileStatus, 'path'>): boolean {
  const name = baseName(path);
  return name.startsWith('.') || (name.startsWith('_') && !name.includes('=')) || name.endsWith('._COPYING_');
}

function baseOf(root: FileStatus, options: FormatOptions, fileSystem: FileSystem): string {
  const option = textOption(options, 'basePath');
  if (option === undefined) return root.path;
  const base = fileSystem.resolve(option);
  return `${root.path}/`.startsWith(`${base}/`)
    ? base
    : invalidOption('basePath', option, `a folder above ${root.path}`);
}

function foldersBetween(base: string, path: string): string[] {
  return path.slice(base.length).split('/').filter(Boolean).slice(0, -1);
}

function fileFilter(options: FormatOptions, settings: Settings): (file: FileStatus) => boolean {
  const glob = textOption(options, 'pathGlobFilter');
  const pattern = glob === undefined ? undefined : globPattern(glob);
  const before = timeOption(options, 'modifiedBefore', settings) ?? Infinity;
  const after = timeOption(options, 'modifiedAfter', settings) ?? -Infinity;
  return ({ path, modified }) => modified < before && modified > after && (pattern?.test(baseName(path)) ?? true);
}

function timeOption(options: FormatOptions, name: string, settings: Settings): number | undefined {
  const text = textOption(options, name);
  if (text === undefined) return undefined;
  const timeZone = textOption(options, 'timeZone') ?? settings.timeZone;
  const microseconds = prepareCast(STRING, TIMESTAMP, 'try', { ...settings, timeZone })(text);
  return microseconds === null
    ? invalidOption(name, text, 'a time such as 2024-06-01T13:00:00')
    : Number(microseconds) / 1000;
}
