// Where databases, tables and partitions lie.
import { fail } from '../../compiler/errors.js';
import { localFileSystem } from '../sources/files/local-file-system.js';
import { isRemote, resolveRemote } from '../sources/files/urls.js';
import { type Catalog, type Database, DEFAULT_DATABASE, type TableName } from './catalog.js';
import { databaseNotFound } from './errors.js';

/** No table can have this name, and readers of the warehouse's files skip it. */
export const CATALOG_FOLDER = '_firesteel-catalog';

/** A location that does not depend on the working folder. A relative one starts at `base`, if that is given. */
export function absoluteLocation(location: string, base?: string): string {
  if (location === '') fail('INVALID_EMPTY_LOCATION', 'The location is empty. Give a path, or leave it out.');
  if (isRemote(location)) return resolveRemote(location);
  const isRelative = !/^([/\\]|[a-z]:|file:)/i.test(location);
  return base !== undefined && isRelative ? absoluteLocation(`${base}/${location}`) : localFileSystem.resolve(location);
}

/** As Spark prints it. */
export function locationUri(location: string): string {
  return isRemote(location) ? location : `file:${location}`;
}

export function databaseLocation({ name, location }: Database, { warehouse }: Catalog): string {
  return location ?? (name === DEFAULT_DATABASE ? warehouse : `${warehouse}/${name}.db`);
}

export async function managedLocation({ database, name }: TableName, catalog: Catalog): Promise<string> {
  return `${databaseLocation((await catalog.findDatabase(database)) ?? databaseNotFound([database]), catalog)}/${name}`;
}
