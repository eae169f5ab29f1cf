import { fail, unsupported } from '../../../compiler/errors.js';
import type { Bucketing } from '../../../compiler/plan/command.js';
import { redactedEntries } from '../../../compiler/secrets.js';
import { type DataType, quoteIfNeeded, typeSql } from '../../../compiler/types/data-type.js';
import {
  type CatalogColumn,
  fullName,
  type Properties,
  type TableDefinition,
  type ViewDefinition,
} from '../../catalog/catalog.js';
import { usable } from '../../catalog/errors.js';
import { locationUri } from '../../catalog/locations.js';
import type { CommandContext, CommandOf } from './context.js';
import { evolvedTarget } from './create-view.js';
import { CommandResult } from './result.js';
import { printName, stringSql } from '../../catalog/names.js';

export async function showCreateTable(
  { name, asSerde }: CommandOf<'showCreateTable'>,
  context: CommandContext,
): Promise<CommandResult> {
  const target = await evolvedTarget(name, context);
  if (target.kind === 'temporaryView') {
    fail('EXPECT_PERMANENT_VIEW_NOT_TEMP', `${printName(name)} is temporary, and has no stored definition.`);
  }
  if (asSerde && target.kind === 'table') {
    if (target.isHiveFormat) unsupported('AS SERDE. Leave it out');
    fail('UNSUPPORTED_SHOW_CREATE_TABLE', `${printName(name)} is not in one of Hive's formats. Leave out AS SERDE.`);
  }
  usable(target);
  const clauses = target.kind === 'view' ? viewClauses(target) : tableClauses(target);
  return CommandResult.column('createtab_stmt', [clauses.map((clause) => `${clause}\n`).join('')]);
}

function tableClauses(table: TableDefinition): string[] {
  return [
    `CREATE TABLE ${printName(fullName(table))} ${indented(table.columns.map(columnSql))}`,
    `USING ${table.format}`,
    ...propertyClause('OPTIONS', table.options),
    ...(table.partitionBy.length > 0 ? [`PARTITIONED BY ${nameList(table.partitionBy)}`] : []),
    ...(table.bucketing ? bucketClauses(table.bucketing) : []),
    ...commentClause(table.comment),
    ...(table.external ? [`LOCATION ${stringSql(locationUri(table.location))}`] : []),
    ...propertyClause('TBLPROPERTIES', table.properties),
  ];
}

function viewClauses(view: ViewDefinition): string[] {
  const columns = view.columns.map(({ name, comment }) => [quoteIfNeeded(name), ...commentClause(comment)].join(' '));
  return [
    `CREATE VIEW ${printName(view)} ${indented(columns)}`,
    ...commentClause(view.comment),
    ...propertyClause('TBLPROPERTIES', view.properties),
    `WITH SCHEMA ${(view.schemaMode ?? 'compensation').toUpperCase()}`,
    `AS ${view.sql}`,
  ];
}

function columnSql({ name, type, defaultSql, comment }: CatalogColumn): string {
  const defaultClause = defaultSql === undefined ? [] : [`DEFAULT ${defaultSql}`];
  return [quoteIfNeeded(name), declaredTypeSql(type), ...defaultClause, ...commentClause(comment)].join(' ');
}

/** With the comments of nested fields. */
function declaredTypeSql(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${declaredTypeSql(type.element)}>`;
  if (type.kind === 'map') return `MAP<${declaredTypeSql(type.key)}, ${declaredTypeSql(type.value)}>`;
  if (type.kind !== 'struct') return typeSql(type);
  const fields = type.fields.map((field) =>
    [`${quoteIfNeeded(field.name)}:`, declaredTypeSql(field.type), ...commentClause(field.comment)].join(' '),
  );
  return `STRUCT<${fields.join(', ')}>`;
}

function bucketClauses({ columns, sortColumns, count }: Bucketing): string[] {
  const sorted = sortColumns.length > 0 ? [`SORTED BY ${nameList(sortColumns)}`] : [];
  return [`CLUSTERED BY ${nameList(columns)}`, ...sorted, `INTO ${count} BUCKETS`];
}

function propertyClause(keyword: string, properties: Properties): string[] {
  const pairs = redactedEntries(properties).map((entry) => entry.map(stringSql).join(' = '));
  return pairs.length > 0 ? [`${keyword} ${indented(pairs)}`] : [];
}

function commentClause(comment: string | undefined): string[] {
  return comment === undefined ? [] : [`COMMENT ${stringSql(comment)}`];
}

const indented = (items: readonly string[]): string => `(\n  ${items.join(',\n  ')})`;
const nameList = (names: readonly string[]): string => `(${names.map(quoteIfNeeded).join(', ')})`;
