import { fail, unsupported } from '../../../compiler/errors.js';
import type { InsertIntoTable } from '../../../compiler/plan/command.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import {
  type CatalogColumn,
  partitionColumns,
  partitionKey,
  type PartitionValues,
  type TableDefinition,
} from '../../catalog/catalog.js';
import { printName } from '../../catalog/errors.js';
import type { CommandContext, CommandOf } from './context.js';
import { defaultValue, withDefaults } from './defaults.js';
import { PartitionFilter } from './partition-spec.js';
import { incompatible } from './store-assignment.js';
import { type ColumnSource, tableBatches } from './table-rows.js';

export async function insert(command: InsertIntoTable, context: CommandContext): Promise<void> {
  const write = await prepareInsert(command, context);
  await write();
}

/** Every part is analyzed before any writes, so all read the tables as they were. */
export async function multiInsert({ inserts }: CommandOf<'multiInsert'>, context: CommandContext): Promise<void> {
  const writes = [];
  for (const part of inserts) {
    if (part.kind !== 'insert') unsupported('INSERT OVERWRITE DIRECTORY', part.origin);
    writes.push(await prepareInsert(part, context));
  }
  for (const write of writes) await write();
}

async function prepareInsert(command: InsertIntoTable, context: CommandContext): Promise<() => Promise<void>> {
  const { catalog, storage, settings } = context;
  const table = await context.table(command.table, 'INSERT');
  const filter = new PartitionFilter(table, command.partition, context);
  const fixed = new Map(
    partitionColumns(table).flatMap((column, index) =>
      filter.values[index] === undefined ? [] : [[column, filter.values[index]] as const],
    ),
  );
  const listed = command.columns && namedColumns(command.columns, table, fixed, context);
  const positional = listed ?? table.columns.filter((column) => !fixed.has(column));
  const query = await context.analyze(
    command.byName ? command.query : withDefaults(command.query, positional, context),
  );
  const targets = command.byName ? columnsByName(query.fields, table, fixed, context) : positional;
  checkArity(table, targets, query.fields);
  const sources = table.columns.map((column): ColumnSource => {
    if (targets.includes(column)) return { position: targets.indexOf(column) };
    return { constant: fixed.has(column) ? (fixed.get(column) ?? null) : defaultValue(column, context) };
  });
  const batches = tableBatches(table, sources, query, { settings, byName: command.byName });
  const replaces = replacementRule(command, table, filter, context);

  return async () => {
    const existing = await filter.existing();
    if (command.ifPartitionNotExists && filter.isComplete && existing.length > 0) return;
    const written = await storage.write(table, { batches, replaces, settings });
    if (table.partitionBy.length === 0) return;
    const added = filter.isComplete ? [filter.complete()] : written;
    const kept = new Set(added.map(partitionKey));
    const dropped = existing.filter((values) => !kept.has(partitionKey(values)) && replaces(values, false));
    await catalog.changePartitions(
      table,
      dropped,
      added.map((values) => ({ values })),
    );
  };
}

/** A static overwrite clears all that the PARTITION clause matches. A dynamic one clears only what gets new rows. */
function replacementRule(
  { overwrite }: InsertIntoTable,
  table: TableDefinition,
  filter: PartitionFilter,
  { settings }: CommandContext,
): (partition: PartitionValues, written: boolean) => boolean {
  if (!overwrite) return () => false;
  const [, tableMode] = [...table.options].find(([key]) => key.toLowerCase() === 'partitionoverwritemode') ?? [];
  const mode = tableMode ?? settings.values.get('spark.sql.sources.partitionOverwriteMode');
  const isDynamic = mode?.toUpperCase() === 'DYNAMIC' && filter.values.includes(undefined);
  return (partition, written) => (isDynamic ? written : filter.matches(partition));
}

type FixedValues = ReadonlyMap<CatalogColumn, Value>;

function namedColumns(
  names: readonly string[],
  table: TableDefinition,
  fixed: FixedValues,
  context: CommandContext,
): CatalogColumn[] {
  context.checkDistinct(names);
  return names.map((name) => {
    const column = table.columns.find((candidate) => context.sameName(candidate.name, name));
    if (!column)
      fail('UNRESOLVED_COLUMN', `${printName(table)} has no column ${name}. It has ${namesOf(table.columns)}.`);
    if (fixed.has(column)) incompatible(`The PARTITION clause already gives ${name} a value.`);
    return column;
  });
}

function columnsByName(
  fields: readonly StructField[],
  table: TableDefinition,
  fixed: FixedValues,
  context: CommandContext,
): CatalogColumn[] {
  const open = table.columns.filter((column) => !fixed.has(column));
  if (fields.length > open.length) checkArity(table, open, fields);
  const columns = fields.map(
    ({ name }) =>
      open.find((column) => context.sameName(column.name, name)) ??
      incompatible(`The query gives ${name}, but ${printName(table)} takes only ${namesOf(open)}.`),
  );
  if (new Set(columns).size < columns.length) incompatible(`The query gives a name twice among ${namesOf(fields)}.`);
  return columns;
}

function checkArity(table: TableDefinition, targets: readonly CatalogColumn[], fields: readonly StructField[]): void {
  if (targets.length === fields.length) return;
  fail(
    'INSERT_COLUMN_ARITY_MISMATCH',
    `${printName(table)} takes ${targets.length} columns here (${namesOf(targets)}), and the query gives ${fields.length}. ` +
      'To fill only some, list them after the name of the table.',
  );
}

function namesOf(fields: readonly StructField[]): string {
  return fields.map((field) => field.name).join(', ');
}
