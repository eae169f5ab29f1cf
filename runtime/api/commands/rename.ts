import { fail } from '../../../compiler/errors.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { Catalog, TableDefinition } from '../../catalog/catalog.js';
import { isInside } from '../../catalog/commit/disk.js';
import { tableExists, tableNotFound, usable } from '../../catalog/errors.js';
import { managedLocation } from '../../catalog/locations.js';
import { claimFolder } from '../../catalog/write/folders.js';
import { addTemporaryView, dropTemporaryView, temporaryViewName } from '../session/views.js';
import { checkStoredName, type CommandContext, type Target } from './context.js';

/** RENAME TO, for tables and views. */
export async function rename(target: Target, to: Name, context: CommandContext): Promise<void> {
  const { scope } = context;
  if (target.kind === 'temporaryView') {
    const isGlobal = target.name.length > 1;
    addTemporaryView(scope, { ...target, name: temporaryViewName(isGlobal ? to.slice(-1) : to, isGlobal) }, false);
    return dropTemporaryView(scope, target.name);
  }
  const name = context.tableName(to.length === 1 ? [target.database, ...to] : to);
  checkStoredName(name.name);
  if (name.database !== target.database)
    fail('UNSUPPORTED_FEATURE.TABLE_OPERATION', 'A table or view keeps its database when it is renamed.');
  await context.atomically(async (locked) => {
    const { catalog, transaction } = locked;
    const entry = usable((await catalog.findEntry(target)) ?? tableNotFound(target));
    if (await catalog.findEntry(name)) tableExists(name);
    if (entry.kind === 'view' || entry.external) return catalog.alterEntry(entry, { ...entry, ...name });
    const location = await managedLocation(name, catalog);
    if (location !== entry.location) {
      await claimFolder(location, transaction);
      await transaction.moveFolder(entry.location, location);
      await followPartitions(entry, location, catalog);
    }
    await catalog.alterEntry(entry, { ...entry, ...name, location });
  });
}

/** A partition whose own location lies inside the table's folder moves with it. */
async function followPartitions(table: TableDefinition, folder: string, catalog: Catalog): Promise<void> {
  const moved = (await catalog.listPartitions(table)).flatMap(({ location, ...partition }) =>
    location && isInside(location, table.location)
      ? [{ ...partition, location: folder + location.slice(table.location.length) }]
      : [],
  );
  await catalog.changePartitions(
    table,
    moved.map(({ values }) => values),
    moved,
  );
}
