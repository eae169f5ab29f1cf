import { BOOLEAN, structField } from '../../../compiler/types/data-type.js';
import { GLOBAL_TEMPORARY_DATABASE } from '../session/scope.js';
import type { CommandContext, CommandOf } from './context.js';
import { matchingNames } from './patterns.js';
import { CommandResult } from './result.js';
import { foldCase } from '../../../compiler/settings.js';

/** SHOW TABLES and SHOW VIEWS. Both list the temporary views too. */
export async function showTables(command: CommandOf<'showTables'>, context: CommandContext): Promise<CommandResult> {
  const { kind } = command;
  const rows = await listTables(command, context);
  const columns = ['namespace', kind === 'showTables' ? 'tableName' : 'viewName', structField('isTemporary', BOOLEAN)];
  return new CommandResult(
    columns,
    rows,
    rows.map(([, name]) => name),
  );
}

export async function listTables(
  { kind, database: given, pattern }: CommandOf<'showTables' | 'showTableExtended'>,
  context: CommandContext,
): Promise<(readonly [database: string, name: string, isTemporary: boolean])[]> {
  const database = context.databaseName(given);
  const isGlobal = database === GLOBAL_TEMPORARY_DATABASE;
  const temporary = [...context.scope.names.value.views.values()].map(({ name }) =>
    name.map((part) => foldCase(part, context.settings)),
  );
  const stored = isGlobal ? [] : await context.catalog.listNames(database, kind === 'showViews' ? 'view' : undefined);
  const inDatabase = isGlobal ? temporary.filter((name) => name.length === 2).map(([, name]) => name) : stored;
  const local = temporary.filter((name) => name.length === 1).flat();
  return [
    ...matchingNames(inDatabase, pattern).map((name) => [database, name, isGlobal] as const),
    ...matchingNames(local, pattern).map((name) => ['', name, true] as const),
  ];
}
