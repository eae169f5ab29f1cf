import { publicFunctionNames } from '../../../codegen/functions/registry.js';
import type { CommandContext, CommandOf } from './context.js';
import { matchingNames } from './patterns.js';
import { CommandResult } from './result.js';

export async function showFunctions(
  { database, pattern, scope }: CommandOf<'showFunctions'>,
  context: CommandContext,
): Promise<CommandResult> {
  if (database) await context.database(database);
  return CommandResult.column('function', matchingNames(scope === 'user' ? [] : publicFunctionNames(), pattern));
}
