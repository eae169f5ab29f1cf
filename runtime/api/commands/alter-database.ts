import type { CommandContext, CommandOf } from './context.js';
import { withProperties } from './properties.js';

export async function alterDatabase(
  { name, change }: CommandOf<'alterDatabase'>,
  context: CommandContext,
): Promise<void> {
  await context.atomically(async (locked) => {
    const database = await locked.database(name);
    await locked.catalog.alterDatabase(
      change.kind === 'setLocation'
        ? { ...database, location: context.location(change.location, locked.catalog.warehouse) }
        : withProperties(database, change),
    );
  });
}
