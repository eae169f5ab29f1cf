import { fail } from '../../../compiler/errors.js';
import type { CatalogEntry } from '../../catalog/catalog.js';
import { printName } from '../../catalog/errors.js';
import { dropTemporaryView } from '../session/views.js';
import type { CommandContext, CommandOf } from './context.js';

export async function dropTable({ name, ifExists }: CommandOf<'dropTable'>, context: CommandContext): Promise<void> {
  const target = await (ifExists ? context.findTarget(name) : context.target(name));
  if (target?.kind === 'view') fail('WRONG_COMMAND_FOR_OBJECT_TYPE', `${printName(name)} is a view. Use DROP VIEW.`);
  if (target?.kind === 'temporaryView') dropTemporaryView(context.scope, name);
  else if (target) await dropEntry(target, context);
}

/** The definition goes first, so that a failure never leaves a table without its rows. */
export async function dropEntry(entry: CatalogEntry, { catalog, storage }: CommandContext): Promise<void> {
  await catalog.dropEntry(entry);
  if (entry.kind === 'table' && !entry.external) await storage.remove(entry);
}
