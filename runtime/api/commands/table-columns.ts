// The columns that a table may have.
import { fail } from '../../../compiler/errors.js';
import type { ColumnDefinition } from '../../../compiler/plan/command.js';
import { allNullable } from '../../../compiler/types/coercion.js';
import { containsType, type DataType, isNested, typeSql } from '../../../compiler/types/data-type.js';
import type { CatalogColumn, TableDefinition } from '../../catalog/catalog.js';
import { printName } from '../../catalog/errors.js';
import type { CommandContext } from './context.js';
import { defaultValue } from './defaults.js';

const isStorable = ({ kind }: DataType): boolean => kind !== 'calendarInterval';
const isStorableValue = (type: DataType): boolean => isStorable(type) && type.kind !== 'null';

/** The types that each format can hold. */
export const FORMATS = new Map<string, (type: DataType) => boolean>([
  ['parquet', isStorable],
  ['orc', isStorableValue],
  ['json', isStorable],
  ['csv', (type) => isStorableValue(type) && !isNested(type)],
  ['text', ({ kind }) => kind === 'string'],
]);

export function declaredColumn({ name, type, nullable, comment, default: written }: ColumnDefinition): CatalogColumn {
  return { name, type, nullable, comment, defaultSql: written?.text };
}

/** Checks the columns, and moves those that partition the table to the end. Files allow nulls everywhere. */
export function withColumns(
  table: TableDefinition,
  given: readonly CatalogColumn[],
  partitionBy: readonly string[],
  context: CommandContext,
): TableDefinition {
  context.checkDistinct(given.map((column) => column.name));
  context.checkDistinct(partitionBy);
  const columns = given.map((column) => ({ ...column, type: allNullable(column.type), nullable: true }));
  const find = (name: string): CatalogColumn =>
    columns.find((column) => context.sameName(column.name, name)) ??
    fail('COLUMN_NOT_DEFINED_IN_TABLE', `${printName(table)} has no column ${name} to partition, bucket or sort by.`);
  const partitioning = partitionBy.map(find);
  const stored = columns.filter((column) => !partitioning.includes(column));
  if (table.bucketing) [...table.bucketing.columns, ...table.bucketing.sortColumns].forEach(find);
  if (stored.length === 0)
    fail('ALL_PARTITION_COLUMNS_NOT_ALLOWED', 'At least one column must be left out of PARTITIONED BY.');
  partitioning.forEach(checkPartitionColumn);
  for (const column of stored) checkStoredColumn(column, table.format);
  for (const column of columns) defaultValue(column, context);
  return { ...table, columns: [...stored, ...partitioning], partitionBy: partitioning.map((column) => column.name) };
}

function checkPartitionColumn({ name, type }: CatalogColumn): void {
  if (!isNested(type) && isStorableValue(type)) return;
  fail('INVALID_PARTITION_COLUMN_DATA_TYPE', `${name} is ${typeSql(type)}, which cannot name a partition.`);
}

function checkStoredColumn({ name, type }: CatalogColumn, format: string): void {
  if (!containsType(type, (part) => !FORMATS.get(format)?.(part))) return;
  fail(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `The format ${format} cannot hold ${name}, which is ${typeSql(type)}. Add a CAST.`,
  );
}
