import type { CommandContext, CommandOf } from './context.js';
import { checkedLocation } from './locations.js';
import { withProperties } from './properties.js';

export async function alterDatabase(
  { name, change }: CommandOf<'alterDatabase'>,
  context: CommandContext,
): Promise<void> {
  const database = await context.database(name);
  await context.catalog.alterDatabase(
    change.kind === 'setLocation'
      ? { ...database, location: checkedLocation(change.location) }
      : withProperties(database, change),
  );
}
