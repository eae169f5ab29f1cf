import type { CommandContext, CommandOf } from './context.js';

export async function commentOnDatabase(
  { name, comment }: CommandOf<'commentOnDatabase'>,
  context: CommandContext,
): Promise<void> {
  await context.atomically(async (locked) =>
    locked.catalog.alterDatabase({ ...(await locked.database(name)), comment: comment ?? undefined }),
  );
}

export async function commentOnTable(
  { name, comment }: CommandOf<'commentOnTable'>,
  context: CommandContext,
): Promise<void> {
  await context.changeTable(name, 'COMMENT ON TABLE', (table, { catalog }) =>
    catalog.alterEntry(table, { ...table, comment: comment ?? undefined }),
  );
}
