import { fail } from '../../../compiler/errors.js';
import { dropTemporaryView } from '../session/views.js';
import type { CommandContext, CommandOf } from './context.js';
import { printName } from '../../catalog/names.js';

export async function dropView({ name, ifExists }: CommandOf<'dropView'>, context: CommandContext): Promise<void> {
  const target = await (ifExists ? context.findTarget(name) : context.target(name));
  if (target?.kind === 'table') fail('WRONG_COMMAND_FOR_OBJECT_TYPE', `${printName(name)} is a table. Use DROP TABLE.`);
  if (target?.kind === 'temporaryView') dropTemporaryView(context.scope, name);
  else if (target) await context.catalog.dropEntry(target);
}
