import { locate, unsupported } from '../../../compiler/errors.js';
import type { Command } from '../../../compiler/plan/command.js';
import type { Scope } from '../session/scope.js';
import type { SessionState } from '../session/state.js';
import type { Literals } from '../session/statement.js';
import { alterDatabase } from './alter-database.js';
import { alterTable } from './alter-table.js';
import { alterView } from './alter-view.js';
import { analyzeTable, analyzeTables } from './analyze.js';
import { cacheTable, clearCache, uncacheTable } from './cache.js';
import { commentOnDatabase, commentOnTable } from './comment.js';
import { CommandContext, type CommandOf } from './context.js';
import { createDatabase } from './create-database.js';
import { createTable } from './create-table.js';
import { createView } from './create-view.js';
import { describeDatabase } from './describe-database.js';
import { describeFunction } from './describe-function.js';
import { describeQuery } from './describe-query.js';
import { describeTable } from './describe-table.js';
import { dropDatabase } from './drop-database.js';
import { dropTable } from './drop-table.js';
import { dropView } from './drop-view.js';
import { explainStatement } from './explain.js';
import { insert, multiInsert } from './insert.js';
import { loadData } from './load-data.js';
import { optimize } from './optimize.js';
import { refresh } from './refresh.js';
import { repairTable } from './repair.js';
import { type CommandResult, NO_RESULT } from './result.js';
import { showColumns } from './show-columns.js';
import { showCreateTable } from './show-create-table.js';
import { showCatalogs, showCurrentDatabase, showDatabases } from './show-databases.js';
import { showFunctions } from './show-functions.js';
import { showPartitions } from './show-partitions.js';
import { showProperties } from './show-properties.js';
import { showTableExtended } from './show-table-extended.js';
import { showTables } from './show-tables.js';
import { truncate } from './truncate.js';
import { setCatalog, use } from './use.js';
import { createFunction, dropFunction, refreshFunction } from './create-function.js';

type Handler<Given> = (command: Given, context: CommandContext) => Promise<CommandResult | void> | CommandResult | void;

const HANDLERS: { readonly [Kind in Command['kind']]?: Handler<CommandOf<Kind>> } = {
  alterDatabase,
  alterTable,
  alterView,
  analyzeTable,
  analyzeTables,
  cache: cacheTable,
  clearCache,
  commentOnDatabase,
  commentOnTable,
  createDatabase,
  createFunction,
  createTable,
  createView,
  describeDatabase,
  describeFunction,
  describeQuery,
  describeTable,
  dropDatabase,
  dropFunction,
  dropTable,
  dropView,
  explain: explainStatement,
  insert,
  insertDirectory: insert,
  loadData,
  multiInsert,
  optimize,
  refreshFunction,
  refreshPath: refresh,
  refreshTable: refresh,
  repairTable,
  setCatalog,
  showCatalogs,
  showColumns,
  showCreateTable,
  showCurrentDatabase,
  showDatabases,
  showFunctions,
  showPartitions,
  showProperties,
  showTableExtended,
  showTables,
  showViews: showTables,
  truncate,
  uncache: uncacheTable,
  use,
};

export async function runCommand(
  command: Command,
  state: SessionState,
  scope: Scope,
  parameters: Literals,
): Promise<CommandResult> {
  const handler = HANDLERS[command.kind] as Handler<Command> | undefined;
  if (!handler) unsupported('this statement', command.origin);
  try {
    return (await handler(command, new CommandContext(state, scope, parameters))) ?? NO_RESULT;
  } catch (error) {
    throw locate(error, command.origin);
  }
}
