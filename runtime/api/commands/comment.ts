import type { CommandContext, CommandOf } from './context.js';

export async function commentOnDatabase(
  { name, comment }: CommandOf<'commentOnDatabase'>,
  context: CommandContext,
): Promise<void> {
  await context.catalog.alterDatabase({ ...(await context.database(name)), comment: comment ?? undefined });
}

export async function commentOnTable(
  { name, comment }: CommandOf<'commentOnTable'>,
  context: CommandContext,
): Promise<void> {
  const table = await context.table(name, 'COMMENT ON TABLE');
  await context.catalog.alterEntry(table, { ...table, comment: comment ?? undefined });
}
