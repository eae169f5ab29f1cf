import { quoteIfNeeded } from '../../../compiler/types/data-type.js';
import { CATALOG_NAME } from '../../catalog/catalog.js';
import type { CommandContext, CommandOf } from './context.js';
import { matchingNames } from './patterns.js';
import { CommandResult } from './result.js';

export async function showDatabases(
  { pattern }: CommandOf<'showDatabases'>,
  { catalog }: CommandContext,
): Promise<CommandResult> {
  return CommandResult.column('namespace', matchingNames(await catalog.listDatabases(), pattern).map(quoteIfNeeded));
}

export function showCatalogs({ pattern }: CommandOf<'showCatalogs'>): CommandResult {
  return CommandResult.column('catalog', matchingNames([CATALOG_NAME], pattern));
}

export function showCurrentDatabase(_command: unknown, { currentDatabase }: CommandContext): CommandResult {
  return new CommandResult(['catalog', 'namespace'], [[CATALOG_NAME, currentDatabase]]);
}
