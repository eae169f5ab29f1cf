// Keeps a server's callers inside the folders and URLs that its operator named.
import { lstatSync, realpathSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { fail } from '../../compiler/errors.js';
import type { Settings } from '../../compiler/settings.js';
import { CONTROL_FOLDER, isInside, tolerating } from '../catalog/commit/disk.js';
import { absoluteLocation, CATALOG_FOLDER } from '../catalog/locations.js';
import type { FileSystem } from './files/file-system.js';
import { isRemote } from './files/urls.js';

/** They hold journals, stored functions and the passwords of JDBC tables. */
const INTERNAL_NAMES = new Set([CONTROL_FOLDER, CATALOG_FOLDER]);
const UNRESOLVABLE = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EACCES'];
/** A store, or a proxy before it, may take these for a step up. */
const STEP_UP = /(^|[/\\]|%2f|%5c)(\.|%2e){2}($|[/\\?#]|%2f|%5c)/i;

export function isUrl(location: string): boolean {
  return isRemote(location) || /^jdbc:/i.test(location);
}

/**
 * Where a path leads once its links are followed. What does not exist yet is taken as it is written. Undefined for a
 * path whose end cannot be told, such as one through a broken link.
 */
export function realLocation(location: string): string | undefined {
  if (isUrl(location)) return STEP_UP.test(location) ? undefined : location.replace(/\/+$/, '');
  if (location.includes('\0')) return undefined;
  const missing: string[] = [];
  for (let path = absoluteLocation(location); ; path = posix.dirname(path)) {
    const real = tolerating(UNRESOLVABLE, () => realpathSync.native(path));
    if (real !== undefined) return posix.join(real.split(sep).join('/'), ...missing);
    if (tolerating(UNRESOLVABLE, () => lstatSync(path)) || path === posix.dirname(path)) return undefined;
    missing.unshift(posix.basename(path));
  }
}

/** For a path that a caller names, or that is read for one. */
export function checkPath(location: string, settings: Settings): void {
  const real = checkInside(location, settings);
  if (real?.split('/').some(isInternal)) {
    fail('INSUFFICIENT_PERMISSIONS', `${location} holds the server's own records, which callers cannot use as files.`);
  }
}

/** Also passes the catalog's own folder, to which commands write. It gives the real location, if confined. */
export function checkInside(location: string, { policy }: Settings): string | undefined {
  if (!policy?.allowedPaths) return undefined;
  const real = realLocation(location);
  if (real !== undefined && policy.allowedPaths.some((allowed) => isInside(real, allowed))) return real;
  const shown = isUrl(location) ? location.replace(/\/\/[^/]*@/, '//').replace(/\?.*/s, '') : location;
  return fail(
    'INSUFFICIENT_PERMISSIONS',
    `${shown} lies outside what this server may reach, or leads outside. Its operator can add it with --allow-path.`,
  );
}

function isInternal(name: string): boolean {
  // Some disks ignore case.
  return INTERNAL_NAMES.has(name.toLowerCase());
}

/** Checks each folder before it is looked into, since a pattern or a link can lead anywhere. */
export function confined(fileSystem: FileSystem, settings: Settings): FileSystem {
  if (!settings.policy?.allowedPaths) return fileSystem;
  const check = (path: string): void => {
    // A choice such as {../a,b} brings in a step up, which a link before it would give another meaning.
    if (path.split('/').includes('..')) fail('INSUFFICIENT_PERMISSIONS', `Write the pattern ${path} without "..".`);
    checkPath(path, settings);
  };
  const checked: Pick<FileSystem, 'stat' | 'list'> = {
    async stat(path) {
      check(path);
      return fileSystem.stat(path);
    },
    async list(folder) {
      check(folder);
      return (await fileSystem.list(folder)).filter(({ path }) => !isInternal(posix.basename(path)));
    },
  };
  return Object.assign(Object.create(fileSystem) as FileSystem, checked);
}
