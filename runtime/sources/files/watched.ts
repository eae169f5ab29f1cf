// A file system as Firesteel's readers see it: with each folder that is looked into in one committed state.
import { CONTROL_FOLDER } from '../../catalog/commit/disk.js';
import type { Watch } from '../../catalog/commit/snapshot.js';
import type { FileStatus, FileSystem } from './file-system.js';
import { isGlob } from './glob.js';

export function watched(fileSystem: FileSystem, watch: Watch): FileSystem {
  const listTree = fileSystem.listTree?.bind(fileSystem);
  const overrides: Pick<FileSystem, 'stat' | 'list' | 'listTree'> = {
    async stat(path) {
      // Watching a remote folder takes requests, which a file need not cost. A folder is watched when it is listed.
      const early = fileSystem.isRemote ? await fileSystem.stat(path) : undefined;
      if (early || (fileSystem.isRemote && isGlob(path))) return early;
      await watch(path);
      return fileSystem.stat(path);
    },
    async list(folder) {
      const { hidden } = await watch(folder);
      return (await fileSystem.list(folder)).filter(({ path }) => !hidden.has(path));
    },
    listTree: listTree && ((folder) => watchedTree(folder, listTree, watch)),
  };
  return Object.assign(Object.create(fileSystem) as FileSystem, overrides);
}

/** A tree may hold folders with commits of their own, which only a first listing shows. */
async function watchedTree(
  folder: string,
  listTree: (folder: string) => Promise<FileStatus[]>,
  watch: Watch,
): Promise<FileStatus[]> {
  for (const roots = new Set([folder]); ;) {
    const views = await Promise.all([...roots].map(watch));
    const files = await listTree(folder);
    for (const { path } of files) {
      const end = path.indexOf(`/${CONTROL_FOLDER}/`, folder.length);
      if (end >= 0) roots.add(path.slice(0, end));
    }
    if (roots.size === views.length) return files.filter(({ path }) => !views.some(({ hidden }) => hidden.has(path)));
  }
}
