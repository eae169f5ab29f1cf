import { redactedEntries } from '../../../compiler/secrets.js';
import { CATALOG_NAME } from '../../catalog/catalog.js';
import { databaseLocation, locationUri } from '../../catalog/locations.js';
import type { CommandContext, CommandOf } from './context.js';
import { CommandResult } from './result.js';

export async function describeDatabase(
  { name, extended }: CommandOf<'describeDatabase'>,
  context: CommandContext,
): Promise<CommandResult> {
  const database = await context.database(name);
  const pairs = redactedEntries(database.properties).map(([key, value]) => `(${key},${value})`);
  return new CommandResult(
    ['info_name', 'info_value'],
    [
      ['Catalog Name', CATALOG_NAME],
      ['Namespace Name', database.name],
      ['Comment', database.comment ?? ''],
      ['Location', locationUri(databaseLocation(database, context.catalog))],
      ...(extended ? [['Properties', pairs.length > 0 ? `(${pairs.join(', ')})` : '']] : []),
    ],
  );
}
