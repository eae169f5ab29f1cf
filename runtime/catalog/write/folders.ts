// The checks that stand between a command and the folders that it fills or empties.
import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { sep } from 'node:path';
import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { fileSystemFor } from '../../sources/files/file-system.js';
import { isRemote, originOf } from '../../sources/files/urls.js';
import type { Catalog } from '../catalog.js';
import { CONTROL_FOLDER, errorCode, isInside, rootOf, unlessMissing } from '../commit/disk.js';
import { inSnapshot } from '../commit/snapshot.js';
import type { Transaction } from '../commit/transaction.js';
import { absoluteLocation, CATALOG_FOLDER } from '../locations.js';

export async function writableFolder(location: string, settings: Settings): Promise<string> {
  const folder = absoluteLocation(location);
  const status = await (await fileSystemFor(folder, settings)).stat(folder).catch(unlessTooLong);
  if (status?.isDirectory === false) {
    fail('PATH_ALREADY_EXISTS', `${folder} is a file, and a write makes a folder of files. Choose another path.`);
  }
  return folder;
}

/** The write itself reports such a name. */
function unlessTooLong(error: unknown): undefined {
  if (errorCode(error) !== 'ENAMETOOLONG') throw error;
}

/** A folder that only an unfinished write has made does not count. */
export function isOccupied(folder: string, transaction: Transaction): Promise<boolean> {
  const { settings } = transaction;
  return inSnapshot(settings, async (watch) => {
    const fileSystem = await fileSystemFor(folder, settings);
    const status = await watch(folder)
      .then(() => fileSystem.stat(folder))
      .catch(unlessTooLong);
    if (!status?.isDirectory) return status !== undefined;
    if (!(await fileSystem.stat(`${rootOf(folder)}/${CONTROL_FOLDER}`))) return true;
    const { hidden } = await watch(folder);
    return (await transaction.filesUnder(folder)).some((path) => !hidden.has(path));
  });
}

/** Locks the folder of a new table, which must hold no files. */
export async function claimFolder(location: string, transaction: Transaction): Promise<void> {
  const folder = await writableFolder(location, transaction.settings);
  await transaction.lock(folder);
  if ((await transaction.filesUnder(folder)).length > 0) {
    fail(
      'LOCATION_ALREADY_EXISTS',
      `${folder} already holds files. Remove them, or keep them as a table with CREATE TABLE and LOCATION.`,
    );
  }
  transaction.keepFolder(folder);
}

/** Removes all files under a location, unless that would take more than a slip of the pen should. */
export async function clearFolder(location: string, transaction: Transaction, { warehouse }: Catalog): Promise<void> {
  const folder = absoluteLocation(location);
  const refuse = (what: string): never =>
    fail(
      'UNSUPPORTED_OVERWRITE.PATH',
      `Emptying ${folder} would delete the ${what}. Give the data a folder of its own.`,
    );
  if (isRemote(folder)) {
    if (folder === originOf(folder)) refuse('whole store');
    // One store has several addresses, so a catalog is known by its files.
    const files = await transaction.clear(folder);
    if (files.some((path) => path.includes(`/${CATALOG_FOLDER}/`))) refuse('catalog');
    return;
  }
  const real = realPath(folder);
  if (real !== undefined) {
    const guarded = {
      'working folder': process.cwd(),
      'home folder': homedir(),
      catalog: `${warehouse}/${CATALOG_FOLDER}`,
    };
    for (const [what, path] of Object.entries(guarded)) if (isInside(realPath(path) ?? '', real)) refuse(what);
  }
  await transaction.clear(folder);
}

function realPath(path: string): string | undefined {
  return unlessMissing(() => realpathSync.native(path))
    ?.split(sep)
    .join('/');
}
