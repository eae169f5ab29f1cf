import { fail } from '../../../compiler/errors.js';
import { columnsOfTarget, type CommandContext, type CommandOf } from './context.js';
import { evolvedTarget } from './create-view.js';
import { CommandResult } from './result.js';
import { printName } from '../../catalog/names.js';

export async function showColumns(
  { name, database }: CommandOf<'showColumns'>,
  context: CommandContext,
): Promise<CommandResult> {
  const target = await evolvedTarget(database && name.length === 1 ? [...database, ...name] : name, context);
  if (database && name.length > 1 && context.databaseName(database) !== context.tableName(name).database) {
    fail(
      'SHOW_COLUMNS_WITH_CONFLICT_NAMESPACE',
      `${printName(name)} is not in ${printName(database)}. Name the database once.`,
    );
  }
  return CommandResult.column(
    'col_name',
    columnsOfTarget(target).map((column) => column.name),
  );
}
