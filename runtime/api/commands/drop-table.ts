import { fail } from '../../../compiler/errors.js';
import type { CatalogEntry } from '../../catalog/catalog.js';
import { tableNotFound, usable } from '../../catalog/errors.js';
import { clearFolder } from '../../catalog/write/folders.js';
import { dropTemporaryView } from '../session/views.js';
import type { CommandContext, CommandOf, LockedContext } from './context.js';
import { printName } from '../../catalog/names.js';

export async function dropTable({ name, ifExists }: CommandOf<'dropTable'>, context: CommandContext): Promise<void> {
  const target = await (ifExists ? context.findTarget(name) : context.target(name));
  if (target?.kind === 'view') fail('WRONG_COMMAND_FOR_OBJECT_TYPE', `${printName(name)} is a view. Use DROP VIEW.`);
  if (target?.kind === 'temporaryView') dropTemporaryView(context.scope, name);
  else if (target) {
    await context.atomically(async (locked) => {
      const current = await locked.catalog.findEntry(target);
      if (current?.kind === 'table') await dropEntry(current, locked);
      else if (!ifExists) tableNotFound(name);
    });
  }
}

/** A managed table's files go with it. */
export async function dropEntry(
  entry: CatalogEntry,
  { catalog, transaction }: Pick<LockedContext, 'catalog' | 'transaction'>,
): Promise<void> {
  if (!entry.obstacle?.allowsDropping) usable(entry);
  if (entry.kind === 'table' && !entry.external) {
    const elsewhere = (await catalog.listPartitions(entry)).flatMap(({ location }) => location ?? []);
    for (const folder of [entry.location, ...elsewhere]) await clearFolder(folder, transaction, catalog);
  }
  await catalog.dropEntry(entry);
}
