// The checks that stand between a command and the folders that it fills or empties.
import { realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { sep } from 'node:path';
import { fail } from '../../../compiler/errors.js';
import { isHidden } from '../../sources/files/listing.js';
import type { Catalog } from '../catalog.js';
import { allFilesUnder, CONTROL_FOLDER, entriesOf, exists, isInside, rootOf, unlessMissing } from '../commit/disk.js';
import { inSnapshot } from '../commit/snapshot.js';
import type { Transaction } from '../commit/transaction.js';
import { CATALOG_FOLDER, localPath } from '../locations.js';

export function writableFolder(location: string): string {
  const folder = localPath(location);
  if (unlessMissing(() => statSync(folder, { throwIfNoEntry: false }))?.isFile()) {
    fail('PATH_ALREADY_EXISTS', `${folder} is a file, and a write makes a folder of files. Choose another path.`);
  }
  return folder;
}

/** A folder that only an unfinished write has made does not count. */
export function isOccupied(folder: string): Promise<boolean> {
  return inSnapshot(async (watch) => {
    await watch(folder);
    return exists(folder) && (!exists(`${rootOf(folder)}/${CONTROL_FOLDER}`) || allFilesUnder(folder).length > 0);
  });
}

/** The files right in a folder that readers take for data. */
export function dataFilesIn(folder: string): string[] {
  return entriesOf(folder)
    .filter((entry) => entry.isFile())
    .map(({ name }) => `${folder}/${name}`)
    .filter((path) => !isHidden({ path }));
}

/** Locks the folder of a new table, which must hold no files. */
export async function claimFolder(location: string, transaction: Transaction): Promise<void> {
  const folder = writableFolder(location);
  await transaction.lock(folder);
  if (transaction.filesUnder(folder).length > 0) {
    fail(
      'LOCATION_ALREADY_EXISTS',
      `${folder} already holds files. Remove them, or keep them as a table with CREATE TABLE and LOCATION.`,
    );
  }
  transaction.keepFolder(folder);
}

/** Removes all files under a location, unless that would take more than a slip of the pen should. */
export async function clearFolder(location: string, transaction: Transaction, { warehouse }: Catalog): Promise<void> {
  const folder = localPath(location);
  const real = realPath(folder);
  if (real !== undefined) {
    const guarded = {
      'working folder': process.cwd(),
      'home folder': homedir(),
      catalog: `${warehouse}/${CATALOG_FOLDER}`,
    };
    for (const [what, path] of Object.entries(guarded)) {
      if (isInside(realPath(path) ?? '', real)) {
        fail(
          'UNSUPPORTED_OVERWRITE.PATH',
          `Emptying ${folder} would delete the ${what}. Give the data a folder of its own.`,
        );
      }
    }
  }
  await transaction.clear(folder);
}

function realPath(path: string): string | undefined {
  return unlessMissing(() => realpathSync.native(path))
    ?.split(sep)
    .join('/');
}
