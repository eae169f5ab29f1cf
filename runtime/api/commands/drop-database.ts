import { fail } from '../../../compiler/errors.js';
import { DEFAULT_DATABASE } from '../../catalog/catalog.js';
import type { CommandContext, CommandOf } from './context.js';
import { dropEntry } from './drop-table.js';

export async function dropDatabase(command: CommandOf<'dropDatabase'>, context: CommandContext): Promise<void> {
  const { catalog } = context;
  const name = context.databaseName(command.name);
  if (name === DEFAULT_DATABASE) fail('UNSUPPORTED_FEATURE.DROP_DATABASE', 'The default database cannot be dropped.');
  if (command.ifExists && !(await catalog.findDatabase(name))) return;
  if (command.cascade) for (const entry of await catalog.listEntries(name)) await dropEntry(entry, context);
  await catalog.dropDatabase(name);
}
