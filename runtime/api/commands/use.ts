import { fail } from '../../../compiler/errors.js';
import { CATALOG_NAME } from '../../catalog/catalog.js';
import type { CommandContext, CommandOf } from './context.js';
import { printName } from '../../catalog/names.js';

export async function use({ name }: CommandOf<'use'>, context: CommandContext): Promise<void> {
  if (isOwnCatalog(name)) return;
  const database = await context.database(name);
  const { names } = context.scope;
  names.value = { ...names.value, database: database.name };
}

export function setCatalog({ name }: CommandOf<'setCatalog'>): void {
  if (!isOwnCatalog(name))
    fail('CATALOG_NOT_FOUND', `There is no catalog ${printName(name)}: the only one is ${CATALOG_NAME}.`);
}

function isOwnCatalog(name: readonly string[]): boolean {
  return name.length === 1 && name[0].toLowerCase() === CATALOG_NAME;
}
