import { fail, unsupported } from '../../../compiler/errors.js';
import type { CreateTable } from '../../../compiler/plan/command.js';
import type { CatalogColumn, TableDefinition, TableName } from '../../catalog/catalog.js';
import { printName, tableExists } from '../../catalog/errors.js';
import type { Analysis } from '../session/analysis.js';
import { checkStoredName, columnsOfTarget, type CommandContext } from './context.js';
import { declaredFields } from './declared-fields.js';
import { checkedLocation, managedLocation } from './locations.js';
import { declaredColumn, FORMATS, withColumns } from './table-columns.js';
import { tableBatches } from './table-rows.js';

export async function createTable(command: CreateTable, context: CommandContext): Promise<void> {
  if (command.replace) unsupported('REPLACE TABLE. Drop the table, and create it again');
  const name = context.tableName(command.name);
  checkStoredName(name.name);
  const query = command.query && (await context.analyze(command.query));
  if (await context.catalog.findEntry(name)) return command.ifNotExists ? undefined : tableExists(name);
  const table = await defineTable(name, command, query, context);
  if (query) await fillTable(table, query, context);
  else await context.catalog.createEntry(table);
}

async function defineTable(
  name: TableName,
  command: CreateTable,
  query: Analysis | undefined,
  context: CommandContext,
): Promise<TableDefinition> {
  const model = command.like && (await context.target(command.like));
  const like = model?.kind === 'table' ? model : undefined;
  const [pathKey = '', path] = [...command.options].find(([key]) => key.toLowerCase() === 'path') ?? [];
  const location = checkedLocation(command.location ?? path);
  const format = formatOf(command, like, context);
  const table: TableDefinition = {
    kind: 'table',
    ...name,
    format,
    options: new Map([...(like?.options ?? []), ...command.options].filter(([key]) => key !== pathKey)),
    external: location !== undefined,
    location: location ?? (await managedLocation(name, context)),
    columns: [],
    partitionBy: [],
    bucketing: command.bucketing ?? like?.bucketing,
    comment: command.comment,
    properties: command.properties,
  };
  await context.database([name.database]);
  const given = query ? declaredFields(query) : model ? columnsOfTarget(model) : command.columns.map(declaredColumn);
  const columns = given.length > 0 ? given : await inferColumns(table, context);
  return withColumns(table, columns, like?.partitionBy ?? command.partitionBy, context);
}

function formatOf(
  { provider, storedAs, rowFormat }: CreateTable,
  like: TableDefinition | undefined,
  { settings }: CommandContext,
): string {
  if (rowFormat || storedAs === 'textfile') unsupported("tables in Hive's text format. Write USING csv");
  const fallback = like?.format ?? settings.values.get('spark.sql.sources.default') ?? 'parquet';
  const format = (provider ?? storedAs ?? fallback).toLowerCase();
  if (FORMATS.has(format)) return format;
  return fail('DATA_SOURCE_NOT_FOUND', `There is no format ${format}. Use one of ${[...FORMATS.keys()].join(', ')}.`);
}

async function inferColumns(
  table: TableDefinition,
  { storage, settings }: CommandContext,
): Promise<readonly CatalogColumn[]> {
  if (table.external) return (await storage.open(table, settings)).schema.fields;
  return fail(
    'UNABLE_TO_INFER_SCHEMA',
    `${printName(table)} has no columns. List them, or add a LOCATION or AS SELECT.`,
  );
}

/** The rows come first, so that a query that fails leaves no table. */
async function fillTable(
  table: TableDefinition,
  query: Analysis,
  { catalog, storage, settings }: CommandContext,
): Promise<void> {
  const sources = table.columns.map(({ name }) => ({
    position: query.fields.findIndex((field) => field.name === name),
  }));
  const batches = tableBatches(table, sources, query, { settings, byName: false });
  const written = await storage.write(table, { batches, replaces: () => true, settings });
  await catalog.createEntry(table);
  if (table.partitionBy.length > 0)
    await catalog.changePartitions(
      table,
      [],
      written.map((values) => ({ values })),
    );
}
