// What the actions of a DataFrameWriter do.
import { fail } from '../../../compiler/errors.js';
import type { Bucketing, InsertIntoTable } from '../../../compiler/plan/command.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { fullName, optionOf, type Properties, type TableDefinition, withoutOption } from '../../catalog/catalog.js';
import { absoluteLocation } from '../../catalog/locations.js';
import { isJdbc } from '../../sources/formats.js';
import type { CommandContext } from './context.js';
import { prepareTable } from './create-table.js';
import { prepareInsert } from './insert.js';
import { checkedFormat, defaultFormat } from './table-columns.js';
import { commitWrites, type SaveMode, type Write } from './write/commit.js';
import { databaseWrite } from './write/database.js';
import { folderWrite } from './write/folder.js';
import { printName } from '../../catalog/names.js';

export { CommandContext } from './context.js';

export interface SaveRequest {
  readonly query: UnresolvedPlan;
  readonly mode: SaveMode;
  readonly format?: string;
  readonly options: Properties;
  readonly partitionBy?: readonly string[];
  readonly bucketing?: Bucketing;
  readonly signal?: AbortSignal;
}

export async function save(request: SaveRequest, context: CommandContext): Promise<void> {
  const { options, partitionBy = [], mode, signal } = request;
  if (request.bucketing) refuse('Only a table keeps track of buckets. Use saveAsTable with bucketBy.');
  if (isJdbc(request.format)) {
    if (partitionBy.length > 0) refuse('A table in a database has no folders. Leave out partitionBy.');
    return commitWrites([databaseWrite(options, await context.analyze(request.query), mode)], context, signal);
  }
  const format = request.format === undefined ? defaultFormat(context) : checkedFormat(request.format);
  const location = optionOf(options, 'path') ?? refuse('Give a path to write to.');
  const query = await context.analyze(request.query);
  await commitWrites([folderWrite({ format, options, location, partitionBy }, query, mode, context)], context, signal);
}

export async function insertInto(table: Name, request: SaveRequest, context: CommandContext): Promise<void> {
  if (request.partitionBy || request.bucketing) {
    refuse("insertInto follows the table's own partitions and buckets. Leave out partitionBy and bucketBy.");
  }
  await commitWrites([await prepareInsert(insertion(table, request), context)], context, request.signal);
}

export async function saveAsTable(name: Name, request: SaveRequest, context: CommandContext): Promise<void> {
  const existing = request.mode === 'append' ? await context.catalog.findEntry(context.tableName(name)) : undefined;
  if (existing?.kind === 'view') fail('EXPECT_TABLE_NOT_VIEW', `${printName(existing)} is a view, and takes no rows.`);
  const write = await (existing ? appendTo(existing, request, context) : createFrom(name, request, context));
  if (write) await commitWrites([write], context, request.signal);
}

function createFrom(
  name: Name,
  { query, mode, format, options, partitionBy = [], bucketing }: SaveRequest,
  context: CommandContext,
): Promise<Write | undefined> {
  const path = optionOf(options, 'path');
  return prepareTable(
    {
      kind: 'createTable',
      name,
      ifNotExists: mode === 'ignore',
      replace: mode === 'overwrite',
      external: false,
      columns: [],
      partitionBy,
      bucketing,
      properties: new Map(),
      provider: format,
      options: withoutOption(options, 'path'),
      location: path === undefined ? undefined : absoluteLocation(path),
      query,
    },
    context,
  );
}

/** Columns match by name. What the writer says of the layout must agree with the table. */
async function appendTo(table: TableDefinition, request: SaveRequest, context: CommandContext): Promise<Write> {
  const { format = table.format, partitionBy = table.partitionBy, bucketing = table.bucketing } = request;
  const path = optionOf(request.options, 'path');
  const comparisons = {
    format: [format, table.isHiveFormat && /^hive$/i.test(format) ? format : table.format],
    partitioning: [partitionBy, table.partitionBy],
    bucketing: [bucketing, table.bucketing],
    location: [path === undefined ? table.location : absoluteLocation(path), table.location],
  };
  for (const [aspect, pair] of Object.entries(comparisons)) {
    const [given, stored] = pair.map((value) => JSON.stringify(value) ?? 'none');
    if (given.toLowerCase() !== stored.toLowerCase()) {
      refuse(`The ${aspect} of ${printName(table)} is ${stored}, but the writer's is ${given}. Leave it out.`);
    }
  }
  const { fields } = await context.analyze(request.query);
  if (fields.length !== table.columns.length) {
    fail(
      'INSERT_COLUMN_ARITY_MISMATCH',
      `${printName(table)} has ${table.columns.length} columns, and the DataFrame ${fields.length}.`,
    );
  }
  return prepareInsert({ ...insertion(fullName(table), request), byName: true }, context);
}

function insertion(table: Name, { query, mode, options }: SaveRequest): InsertIntoTable {
  // Other options stay the table's own, since its readers go by those.
  const kept = [...options].filter(([key]) => /^(partitionOverwriteMode|maxRecordsPerFile|compression)$/i.test(key));
  return {
    kind: 'insert',
    table,
    overwrite: mode === 'overwrite',
    ifPartitionNotExists: false,
    byName: false,
    options: new Map(kept),
    query,
  };
}

function refuse(reason: string): never {
  return fail('INVALID_PARAMETER_VALUE', reason);
}
