import { fail } from '../../../compiler/errors.js';
import { DEFAULT_DATABASE } from '../../catalog/catalog.js';
import { databaseLocation } from '../../catalog/locations.js';
import type { CommandContext, CommandOf } from './context.js';
import { dropEntry } from './drop-table.js';

export async function dropDatabase(command: CommandOf<'dropDatabase'>, context: CommandContext): Promise<void> {
  const { catalog } = context;
  const name = context.databaseName(command.name);
  if (name === DEFAULT_DATABASE) fail('UNSUPPORTED_FEATURE.DROP_DATABASE', 'The default database cannot be dropped.');
  if (command.ifExists && !(await catalog.findDatabase(name))) return;
  await context.atomically(async (locked) => {
    const folder = databaseLocation(await locked.database([name]), catalog);
    if (command.cascade) {
      for (const entry of await locked.catalog.listEntries(name)) await dropEntry(entry, locked);
      for (const stored of await locked.catalog.listFunctions(name)) await locked.catalog.dropFunction(stored);
    }
    await locked.catalog.dropDatabase(name);
    locked.transaction.removeIfEmpty(folder);
  });
}
