import { redactedEntries } from '../../../compiler/secrets.js';
import { fullName } from '../../catalog/catalog.js';
import type { CommandContext, CommandOf } from './context.js';
import { CommandResult } from './result.js';
import { printName } from '../../catalog/names.js';

const COLUMNS = ['key', 'value'];

export async function showProperties(
  { name, key }: CommandOf<'showProperties'>,
  context: CommandContext,
): Promise<CommandResult> {
  const target = await context.target(name);
  if (target.kind === 'temporaryView') return new CommandResult(COLUMNS, []);
  const options = target.kind === 'table' ? [...target.options] : [];
  const entries = redactedEntries([
    ...target.properties,
    ...options.map(([name, value]) => [`option.${name}`, value] as const),
  ]);
  if (key === undefined) return new CommandResult(COLUMNS, entries);
  const missing = [key, `Table ${printName(fullName(target))} does not have property: ${key}`];
  return new CommandResult(COLUMNS, [entries.find(([other]) => other === key) ?? missing]);
}
