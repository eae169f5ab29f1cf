import type { CommandContext, CommandOf } from './context.js';

/** Makes every view and DataFrame of the session infer the schema of its files again. */
export async function refresh(
  command: CommandOf<'refreshTable' | 'refreshPath'>,
  context: CommandContext,
): Promise<void> {
  if (command.kind !== 'refreshPath') await context.target(command.name);
  context.state.openedFiles = new WeakMap();
}
