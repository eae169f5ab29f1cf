import { fail } from '../../../compiler/errors.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { tableExists } from '../../catalog/errors.js';
import { addTemporaryView, dropTemporaryView, temporaryViewName } from '../session/views.js';
import { checkStoredName, type CommandContext, type Target } from './context.js';
import { managedLocation } from './locations.js';

/** RENAME TO, for tables and views. */
export async function rename(target: Target, to: Name, context: CommandContext): Promise<void> {
  const { catalog, storage, scope } = context;
  if (target.kind === 'temporaryView') {
    const isGlobal = target.name.length > 1;
    addTemporaryView(scope, { ...target, name: temporaryViewName(isGlobal ? to.slice(-1) : to, isGlobal) }, false);
    return dropTemporaryView(scope, target.name);
  }
  const name = context.tableName(to.length === 1 ? [target.database, ...to] : to);
  checkStoredName(name.name);
  if (name.database !== target.database)
    fail('UNSUPPORTED_FEATURE.TABLE_OPERATION', 'A table or view keeps its database when it is renamed.');
  if (await catalog.findEntry(name)) tableExists(name);
  if (target.kind === 'view' || target.external) return catalog.alterEntry(target, { ...target, ...name });
  const moved = { ...target, ...name, location: await managedLocation(name, context) };
  await catalog.alterEntry(target, moved);
  await storage.move(target, moved);
}
