// `df.write` and `df.writeTo`.
import { fail, unsupported } from '../../../../compiler/errors.js';
import { parseName } from '../../../../compiler/parser/index.js';
import type { UnresolvedExpression } from '../../../../compiler/plan/unresolved-expression.js';
import { CommandContext } from '../../../api/commands/context.js';
import { prepareTable } from '../../../api/commands/create-table.js';
import { prepareInsert } from '../../../api/commands/insert.js';
import { commitWrites, type Write } from '../../../api/commands/write/commit.js';
import type { DataFrame } from '../../../api/dataframe.js';
import { optionOf, withoutOption } from '../../../catalog/catalog.js';
import * as proto from '../../protocol/messages.js';
import { malformed } from '../../protocol/wire.js';
import { expressionOf } from '../plans/expressions.js';
import type { Translation } from '../plans/translation.js';

const SAVE_MODES = new Map([
  [proto.WriteOperation_SaveMode.APPEND, 'append'],
  [proto.WriteOperation_SaveMode.OVERWRITE, 'overwrite'],
  [proto.WriteOperation_SaveMode.IGNORE, 'ignore'],
]);

export function write(frame: DataFrame, asked: proto.WriteOperation, signal: AbortSignal): Promise<void> {
  const { source, saveType, mode, options, partitioningColumns, bucketBy, sortColumnNames, clusteringColumns } = asked;
  const writer = frame.write.mode(SAVE_MODES.get(mode) ?? 'errorifexists');
  writer.options(options).sortBy(sortColumnNames);
  if (source !== undefined) writer.format(source);
  if (partitioningColumns.length > 0) writer.partitionBy(partitioningColumns);
  if (bucketBy) writer.bucketBy(bucketBy.numBuckets, bucketBy.bucketColumnNames);
  if (saveType.case !== 'table') return writer.save(saveType.value, signal);
  // Only a table keeps it: as in Spark, it means nothing to a folder.
  if (clusteringColumns.length > 0) unsupported('clusterBy with saveAsTable. Use writeTo');
  const { tableName, saveMethod } = saveType.value;
  return saveMethod === proto.WriteOperation_SaveTable_TableSaveMethod.INSERT_INTO
    ? writer.insertInto(tableName, signal)
    : writer.saveAsTable(tableName, signal);
}

const Mode = proto.WriteOperationV2_Mode;

export function writeToTable(frame: DataFrame, asked: proto.WriteOperationV2, translation: Translation): Promise<void> {
  const { state } = frame.query;
  const { signal } = translation;
  const creates = [Mode.CREATE, Mode.REPLACE, Mode.CREATE_OR_REPLACE].includes(asked.mode);
  return state.command(async (scope) => {
    const context = new CommandContext(state, { ...scope, signal }, new Map());
    const prepared = await (creates ? creation : insertion)(frame, asked, translation, context);
    if (prepared) await commitWrites([prepared], context, signal);
  });
}

async function creation(
  { query }: DataFrame,
  asked: proto.WriteOperationV2,
  translation: Translation,
  context: CommandContext,
): Promise<Write | undefined> {
  const name = parseName(asked.tableName);
  if (asked.mode === Mode.REPLACE) await context.target(name);
  const [options, properties] = [asked.options, asked.tableProperties].map((given) => new Map(Object.entries(given)));
  return prepareTable(
    {
      kind: 'createTable',
      name,
      ifNotExists: false,
      replace: asked.mode !== Mode.CREATE,
      external: false,
      columns: [],
      partitionBy: asked.partitioningColumns.map((column) => partitionName(expressionOf(column, translation))),
      clusterBy:
        asked.clusteringColumns.length > 0 ? asked.clusteringColumns.map((name) => name.split('.')) : undefined,
      provider: asked.provider,
      options: withoutOption(options, 'path'),
      location: optionOf(options, 'path') ?? optionOf(properties, 'location'),
      comment: optionOf(properties, 'comment'),
      properties: withoutOption(withoutOption(properties, 'location'), 'comment'),
      query: query.plan,
    },
    context,
  );
}

function partitionName(column: UnresolvedExpression): string {
  if (column.kind === 'name' && column.parts.length === 1) return column.parts[0];
  return unsupported('partitioning by a function of a column. Add a column with its value, and partition by that');
}

function insertion(
  { query }: DataFrame,
  { tableName, mode, overwriteCondition }: proto.WriteOperationV2,
  translation: Translation,
  context: CommandContext,
): Promise<Write> {
  if (![Mode.APPEND, Mode.OVERWRITE, Mode.OVERWRITE_PARTITIONS].includes(mode)) malformed('writeTo needs a mode.');
  const condition = mode === Mode.OVERWRITE ? expressionOf(overwriteCondition, translation) : undefined;
  if (condition && !(condition.kind === 'literal' && condition.value === true)) {
    fail(
      'UNSUPPORTED_FEATURE.TABLE_OPERATION',
      'Firesteel cannot overwrite the rows that meet a condition. Use overwritePartitions, or overwrite(lit(True)).',
    );
  }
  return prepareInsert(
    {
      kind: 'insert',
      table: parseName(tableName),
      overwrite: mode !== Mode.APPEND,
      ifPartitionNotExists: false,
      byName: true,
      options: new Map([['partitionOverwriteMode', mode === Mode.OVERWRITE_PARTITIONS ? 'dynamic' : 'static']]),
      query: query.plan,
    },
    context,
  );
}
