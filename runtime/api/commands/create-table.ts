import { fail, unsupported } from '../../../compiler/errors.js';
import type { CreateTable } from '../../../compiler/plan/command.js';
import { settingsOf } from '../../../compiler/settings.js';
import { optionOf, type TableDefinition, type TableName, withoutOption } from '../../catalog/catalog.js';
import { isTaken, tableExists, usable } from '../../catalog/errors.js';
import { HIVE_TEXT, hiveTextOptions, readingProperties } from '../../sources/hive/options.js';
import { databaseLocation, managedLocation } from '../../catalog/locations.js';
import { findPartitionFolders, partitionsOf } from '../../catalog/partitions.js';
import { checkOwnBuckets } from '../../catalog/write/foreign-layouts.js';
import { claimFolder, clearFolder } from '../../catalog/write/folders.js';
import { placeFiles, writtenPartitions } from '../../catalog/write/publish.js';
import { openFiles } from '../../sources/index.js';
import { isJdbc } from '../../sources/formats.js';
import type { Analysis } from '../session/analysis.js';
import { withClustering } from './clustering.js';
import { checkStoredName, columnsOfTarget, type CommandContext } from './context.js';
import { declaredFields } from './declared-fields.js';
import { dropEntry } from './drop-table.js';
import { declaredColumn, declaredFormat, defaultFormat, withColumns } from './table-columns.js';
import { commitWrites, type Write } from './write/commit.js';
import { checkUnchangedFiles } from './write/conflicts.js';
import { defineDatabaseTable } from './write/database.js';
import { planRows, sourcesByName, stageRows } from './write/rows.js';
import { printName } from '../../catalog/names.js';

export async function createTable(command: CreateTable, context: CommandContext): Promise<void> {
  if (command.replace) unsupported('REPLACE TABLE. Drop the table, and create it again');
  const write = await prepareTable(command, context);
  try {
    if (write) await commitWrites([write], context);
  } catch (error) {
    // A metastore has no lock, so another process can come first at the last moment.
    const cameSecond = isTaken(error) && (await context.catalog.findEntry(context.tableName(command.name)));
    if (!command.ifNotExists || !cameSecond) throw error;
  }
}

/** With `replace`, a table of the name is dropped in the same commit. Undefined when there is nothing to do. */
export async function prepareTable(command: CreateTable, context: CommandContext): Promise<Write | undefined> {
  const name = context.tableName(command.name);
  checkStoredName(name.name);
  const query = command.query && (await context.analyzeReplacing(name, command.query));
  const nameIsTaken = (): undefined => (command.ifNotExists ? undefined : tableExists(name));
  if (!command.replace && (await context.catalog.findEntry(name))) return nameIsTaken();
  const defined = await defineTable(name, command, query, context);
  const table = command.clusterBy ? withClustering(defined, command.clusterBy, context) : defined;
  if (query) checkOwnBuckets(table, context.catalog);
  const rows = query && planRows(table, sourcesByName(table, query), query);
  if (table.external && !query) await warnOfPartitions(table, context);
  return {
    usesCatalog: true,
    async stage(transaction, signal) {
      const files = rows && (await stageRows(table, rows, { transaction, keepsSchema: true, signal }));
      return async (locked) => {
        const { catalog } = locked;
        const old = await catalog.findEntry(name);
        if (old && !command.replace) return nameIsTaken();
        if (old?.kind === 'view')
          fail('EXPECT_TABLE_NOT_VIEW', `${printName(name)} is a view, which a table cannot replace.`);
        if (old && query) await checkUnchangedFiles(old, query, await partitionsOf(old, catalog), transaction);
        if (old) await dropEntry(old, { catalog, transaction });
        if (command.replace && table.external) await clearFolder(table.location, transaction, catalog);
        if (files || !table.external) await claimFolder(table.location, transaction);
        await catalog.createEntry(table);
        if (!files) return;
        await placeFiles(table, files, [], transaction);
        if (table.partitionBy.length === 0) return;
        await catalog.changePartitions(
          table,
          [],
          writtenPartitions(files).map((values) => ({ values })),
        );
      };
    },
  };
}

async function defineTable(
  name: TableName,
  command: CreateTable,
  query: Analysis | undefined,
  context: CommandContext,
): Promise<TableDefinition> {
  if (isJdbc(command.provider)) return defineDatabaseTable(name, command, context);
  const model = command.like && (await context.target(command.like));
  const like = model?.kind === 'table' ? usable(model) : undefined;
  const location = await ownLocation(name, command, context);
  const declared = declaredFormat(command);
  const { format, options } = declared ?? {
    format: like?.format ?? defaultFormat(context),
    options: command.options,
  };
  const inherited = format === like?.format ? like.options : [];
  const allOptions = withoutOption(new Map([...inherited, ...options]), 'path');
  const table: TableDefinition = {
    kind: 'table',
    ...name,
    format,
    options:
      format === HIVE_TEXT ? hiveTextOptions([...allOptions, ...readingProperties(command.properties)]) : allOptions,
    isHiveFormat: declared ? (command.provider ?? 'hive').toLowerCase() === 'hive' : like?.isHiveFormat,
    external: location !== undefined,
    location: location ?? (await managedLocation(name, context.catalog)),
    columns: [],
    partitionBy: [],
    bucketing: command.bucketing ?? like?.bucketing,
    comment: command.comment,
    properties: command.properties,
  };
  const given = query ? declaredFields(query) : model ? columnsOfTarget(model) : command.columns.map(declaredColumn);
  if (given.length > 0) return withColumns(table, given, like?.partitionBy ?? command.partitionBy, context);
  return inferTable(table, context);
}

async function ownLocation(
  name: TableName,
  { location, options, external }: CreateTable,
  context: CommandContext,
): Promise<string | undefined> {
  const base = databaseLocation(await context.database([name.database]), context.catalog);
  const path = optionOf(options, 'path');
  const [first, second = first] = [location, path].flatMap((given) =>
    given === undefined ? [] : [context.location(given, base)],
  );
  if (first !== second)
    fail('INVALID_STATEMENT_OR_CLAUSE', 'LOCATION and the option path differ. Give only one of them.');
  if (external && first === undefined) fail('INVALID_STATEMENT_OR_CLAUSE', 'An EXTERNAL table needs a LOCATION.');
  return first;
}

/** The files give the columns, and the names of their folders the partitioning. */
async function inferTable(table: TableDefinition, context: CommandContext): Promise<TableDefinition> {
  if (!table.external) {
    fail('UNABLE_TO_INFER_SCHEMA', `${printName(table)} has no columns. List them, or add a LOCATION or AS SELECT.`);
  }
  // Nothing is detected: every later read has only the stored options to go by.
  const settings = settingsOf(new Map(context.settings.values).set('firesteel.files.detect', 'false'));
  const { schema, partitionFields } = await openFiles({
    format: table.format,
    options: table.options,
    paths: [table.location],
    settings,
    inferOnWorkers: (tasks) => context.state.engine.infer(tasks, settings),
  });
  return withColumns(
    table,
    schema.fields,
    partitionFields.map(({ name }) => name),
    context,
  );
}

async function warnOfPartitions(table: TableDefinition, { settings, state }: CommandContext): Promise<void> {
  if (table.partitionBy.length === 0 || (await findPartitionFolders(table, settings)).length === 0) return;
  const name = printName(table);
  state.warn(`As in Spark, ${name} has no rows until its partitions are added. Run MSCK REPAIR TABLE ${name}.`);
}
