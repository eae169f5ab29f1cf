import { quoteIfNeeded } from '../../../compiler/types/data-type.js';
import { CATALOG_NAME } from '../../catalog/catalog.js';
import type { CommandContext, CommandOf } from './context.js';
import { matchingNames } from './patterns.js';
import { CommandResult } from './result.js';

export async function showDatabases(
  { database, pattern }: CommandOf<'showDatabases'>,
  context: CommandContext,
): Promise<CommandResult> {
  const isInCatalog = !database || (database.length === 1 && database[0].toLowerCase() === CATALOG_NAME);
  // A database holds no others, but must exist.
  if (!isInCatalog) await context.database(database);
  const names = isInCatalog ? await context.catalog.listDatabases() : [];
  return CommandResult.column('namespace', matchingNames(names, pattern).map(quoteIfNeeded));
}

export function showCatalogs({ pattern }: CommandOf<'showCatalogs'>): CommandResult {
  return CommandResult.column('catalog', matchingNames([CATALOG_NAME], pattern));
}

export function showCurrentDatabase(_command: unknown, { currentDatabase }: CommandContext): CommandResult {
  return new CommandResult(['catalog', 'namespace'], [[CATALOG_NAME, currentDatabase]]);
}
