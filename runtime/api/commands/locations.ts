import { resolve } from 'node:path';
import { fail } from '../../../compiler/errors.js';
import { DEFAULT_DATABASE, type TableName } from '../../catalog/catalog.js';
import { settingValue } from '../session/known-settings.js';
import type { CommandContext } from './context.js';

const URL_SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** A location that does not depend on the working folder. */
export function checkedLocation(location: string | undefined): string | undefined {
  if (location === '') fail('INVALID_EMPTY_LOCATION', 'The location is empty. Give a path, or leave it out.');
  return location === undefined || URL_SCHEME.test(location) ? location : resolve(location);
}

/** Where a managed table lies. */
export async function managedLocation({ database, name }: TableName, context: CommandContext): Promise<string> {
  const warehouse = checkedLocation(settingValue(context.settings, 'spark.sql.warehouse.dir'));
  const usual = database === DEFAULT_DATABASE ? warehouse : `${warehouse}/${database}.db`;
  return `${(await context.database([database])).location ?? usual}/${name}`;
}
