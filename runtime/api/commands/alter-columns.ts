// ALTER TABLE ADD COLUMNS and ALTER COLUMN.
import { fail, unsupported } from '../../../compiler/errors.js';
import type { ColumnChange, NewColumn } from '../../../compiler/plan/command.js';
import { sameType, typeSql } from '../../../compiler/types/data-type.js';
import { type CatalogColumn, fullName, type TableDefinition } from '../../catalog/catalog.js';
import { printName } from '../../catalog/errors.js';
import type { CommandContext } from './context.js';
import { defaultValue } from './defaults.js';
import { declaredColumn, withColumns } from './table-columns.js';
import { type ColumnSource, tableBatches } from './table-rows.js';

/** The rows that are there get the new columns' defaults. */
export async function addColumns(
  table: TableDefinition,
  added: readonly NewColumn[],
  context: CommandContext,
): Promise<void> {
  const { catalog, storage, settings } = context;
  if (added.some(({ parent, position }) => parent.length > 0 || position)) {
    unsupported('adding a column inside a struct, or with FIRST or AFTER');
  }
  const wider = withColumns(table, [...table.columns, ...added.map(declaredColumn)], table.partitionBy, context);
  if (!table.external) {
    const sources = wider.columns.map((column): ColumnSource => {
      const position = table.columns.findIndex(({ name }) => name === column.name);
      return position < 0 ? { constant: defaultValue(column, context) } : { position };
    });
    const rows = await context.analyze({ kind: 'relation', name: fullName(table) });
    const batches = tableBatches(wider, sources, rows, { settings, byName: false });
    await storage.write(wider, { batches, replaces: () => true, settings });
  } else if (added.some((column) => column.default)) {
    unsupported('adding a column with a DEFAULT to a table with a location of its own');
  }
  await catalog.alterEntry(table, wider);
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
