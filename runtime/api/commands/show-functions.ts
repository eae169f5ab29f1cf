import { publicFunctionNames } from '../../../codegen/functions/registry.js';
import type { CommandContext, CommandOf } from './context.js';
import { matchingNames } from './patterns.js';
import { CommandResult } from './result.js';
import { fullName } from '../../catalog/catalog.js';

/** Spark lists them as functions. */
const PARTS_OF_THE_SYNTAX = ['!=', '<>', '||', 'case', 'cast', 'range'];

export async function showFunctions(
  { database, pattern, scope }: CommandOf<'showFunctions'>,
  context: CommandContext,
): Promise<CommandResult> {
  const stored = await context.catalog.listFunctions((await context.database(database)).name);
  const own = [
    ...(context.scope.names.value.functions?.keys() ?? []),
    ...stored.map((each) => fullName(each).join('.')),
  ];
  const builtIn = [...publicFunctionNames(), ...PARTS_OF_THE_SYNTAX];
  const names = new Set([...(scope === 'user' ? [] : builtIn), ...(scope === 'system' ? [] : own)]);
  // A pattern is for the last part of a name.
  const matches = (name: string): boolean => matchingNames(name.split('.').slice(-1), pattern).length > 0;
  return CommandResult.column('function', [...names].filter(matches).sort());
}
