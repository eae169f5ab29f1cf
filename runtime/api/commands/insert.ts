import { incompatible } from '../../../codegen/support/cast/store.js';
import { fail, unsupported } from '../../../compiler/errors.js';
import type { Insert, InsertIntoDirectory, InsertIntoTable } from '../../../compiler/plan/command.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { type CatalogColumn, optionOf, partitionColumns, type TableDefinition } from '../../catalog/catalog.js';
import { HIVE_TEXT } from '../../sources/hive/options.js';
import { isJdbc } from '../../sources/formats.js';
import type { CommandContext, CommandOf } from './context.js';
import { defaultValue, withDefaults } from './defaults.js';
import { PartitionFilter } from './partition-spec.js';
import { declaredFormat } from './table-columns.js';
import { commitWrites, type Write } from './write/commit.js';
import { databaseInsert } from './write/database.js';
import { folderWrite } from './write/folder.js';
import { type ColumnSource, planRows } from './write/rows.js';
import { tableWrite } from './write/table.js';
import { printName } from '../../catalog/names.js';

export function insert(command: Insert, context: CommandContext): Promise<void> {
  return runInserts([command], context);
}

export function multiInsert({ inserts }: CommandOf<'multiInsert'>, context: CommandContext): Promise<void> {
  return runInserts(inserts, context);
}

/** All parts read the tables as they were, and take effect together. */
async function runInserts(inserts: readonly Insert[], context: CommandContext): Promise<void> {
  const writes: Write[] = [];
  for (const part of inserts) {
    writes.push(await (part.kind === 'insert' ? prepareInsert(part, context) : prepareDirectory(part, context)));
  }
  await commitWrites(writes, context);
}

async function prepareDirectory(command: InsertIntoDirectory, context: CommandContext): Promise<Write> {
  const { format, options } = declaredFormat(command) ?? { format: HIVE_TEXT, options: command.options };
  const path = optionOf(options, 'path');
  if (path !== undefined && command.location !== undefined) {
    fail('INVALID_STATEMENT_OR_CLAUSE', 'Give the folder after DIRECTORY or as the option path, but not both.');
  }
  const location = command.location ?? path ?? fail('INVALID_STATEMENT_OR_CLAUSE', 'Give a folder after DIRECTORY.');
  const query = await context.analyze(command.query);
  return folderWrite({ format, options, location, partitionBy: [] }, query, 'overwrite', context);
}

export async function prepareInsert(command: InsertIntoTable, context: CommandContext): Promise<Write> {
  const table = await context.table(command.table, 'INSERT');
  const filter = new PartitionFilter(table, command.partition, context);
  if (command.ifPartitionNotExists && !filter.isComplete) {
    unsupported('IF NOT EXISTS with a PARTITION clause that leaves a column without a value');
  }
  const fixed = new Map(
    partitionColumns(table).flatMap((column, index) =>
      filter.values[index] === undefined ? [] : [[column, filter.values[index]] as const],
    ),
  );
  const listed = command.columns && namedColumns(command.columns, table, fixed, context);
  const positional = listed ?? table.columns.filter((column) => !fixed.has(column));
  const plan = command.byName ? command.query : withDefaults(command.query, positional, context);
  const query = await (command.overwrite ? context.analyzeReplacing(table, plan) : context.analyze(plan));
  const targets = command.byName ? columnsByName(query.fields, table, fixed, context) : positional;
  checkArity(table, targets, query.fields);
  const sources = table.columns.map((column): ColumnSource => {
    if (targets.includes(column)) return { position: targets.indexOf(column) };
    return { constant: fixed.has(column) ? (fixed.get(column) ?? null) : defaultValue(column, context) };
  });
  const rows = planRows(table, sources, query, command.byName);
  if (isJdbc(table.format)) return databaseInsert(table, rows, command.overwrite);
  return tableWrite(table, rows, filter, command, context);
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
