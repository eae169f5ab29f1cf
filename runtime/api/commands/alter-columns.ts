// ALTER TABLE ADD COLUMNS and ALTER COLUMN.
import { fail, unsupported } from '../../../compiler/errors.js';
import type { ColumnChange, NewColumn } from '../../../compiler/plan/command.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { sameType, typeSql } from '../../../compiler/types/data-type.js';
import { type CatalogColumn, fullName, type TableDefinition } from '../../catalog/catalog.js';
import { partitionsOf } from '../../catalog/partitions.js';
import { checkOwnBuckets, checkSameFormat } from '../../catalog/write/foreign-layouts.js';
import { placeFiles } from '../../catalog/write/publish.js';
import type { CommandContext } from './context.js';
import { defaultValue } from './defaults.js';
import { declaredColumn, withColumns } from './table-columns.js';
import { checkUnchangedFiles, lockUnchanged } from './write/conflicts.js';
import { type ColumnSource, planRows, stageRows } from './write/rows.js';
import { printName } from '../../catalog/names.js';

/** Files that lack a column give NULL for it, so a column with a default is written into the rows that are there. */
export async function addColumns(name: Name, added: readonly NewColumn[], context: CommandContext): Promise<void> {
  if (added.some(({ parent, position }) => parent.length > 0 || position)) {
    unsupported('adding a column inside a struct, or with FIRST or AFTER');
  }
  const required = added.find(({ nullable }) => !nullable);
  if (required)
    fail('INVALID_STATEMENT_OR_CLAUSE', `The rows that are there lack ${required.name}. Leave out NOT NULL.`);
  const widen = (table: TableDefinition): TableDefinition =>
    withColumns(table, [...table.columns, ...added.map(declaredColumn)], table.partitionBy, context);
  if (!added.some((column) => column.default)) {
    return context.changeTable(name, 'ALTER TABLE', (table, { catalog }) => catalog.alterEntry(table, widen(table)));
  }
  const table = await context.table(name, 'ALTER TABLE');
  if (table.external) unsupported('adding a column with a DEFAULT to an external table, whose files it would rewrite');
  const wider = widen(table);
  const rows = await context.analyzeReplacing(table, { kind: 'relation', name: fullName(table) });
  const sources = wider.columns.map((column): ColumnSource => {
    const position = table.columns.findIndex((old) => old.name === column.name);
    return position < 0 ? { constant: defaultValue(column, context) } : { position };
  });
  await context.transact(async (transaction) => {
    const partitions = await partitionsOf(table, context.catalog);
    checkOwnBuckets(table, context.catalog);
    checkSameFormat(table, partitions);
    const files = await stageRows(wider, planRows(wider, sources, rows), { transaction, partitions });
    const locked = await context.join(transaction);
    const current = await lockUnchanged(table, transaction, locked);
    const read = await checkUnchangedFiles(current, rows, await partitionsOf(current, locked.catalog), transaction);
    for (const path of read) transaction.remove(path);
    await placeFiles(wider, files, partitions, transaction);
    await locked.catalog.alterEntry(current, { ...current, columns: wider.columns, statistics: undefined });
    await locked.catalog.changePartitions(current, [], table.partitionBy.length > 0 ? partitions : []);
  });
}

/** As for Spark's tables of files, only a comment and a default can change. */
export async function changeColumns(
  table: TableDefinition,
  changes: readonly ColumnChange[],
  context: CommandContext,
): Promise<void> {
  const columns = [...table.columns];
  for (const change of changes) {
    if (change.column.length > 1 || change.position || change.nullable === false) {
      unsupported('changing a field of a struct, moving a column or making it NOT NULL');
    }
    const index = columns.findIndex(({ name }) => context.sameName(name, change.column[0]));
    if (index < 0) fail('UNRESOLVED_COLUMN', `${printName(table)} has no column ${printName(change.column)}.`);
    if (table.partitionBy.includes(columns[index].name)) {
      fail(
        'CANNOT_ALTER_PARTITION_COLUMN',
        `${columns[index].name} partitions ${printName(table)}, so it cannot change.`,
      );
    }
    columns[index] = changed(columns[index], change, context);
  }
  await context.catalog.alterEntry(table, withColumns(table, columns, table.partitionBy, context));
}

function changed(column: CatalogColumn, change: ColumnChange, context: CommandContext): CatalogColumn {
  const { type = column.type, newName = column.name, comment = column.comment } = change;
  if (!sameType(type, column.type) || !context.sameName(newName, column.name)) {
    fail(
      'NOT_SUPPORTED_CHANGE_COLUMN',
      `${column.name} ${typeSql(column.type)} keeps its name and type. Copy the table with CREATE TABLE AS SELECT.`,
    );
  }
  return { ...column, comment, defaultSql: change.default === undefined ? column.defaultSql : change.default?.text };
}
