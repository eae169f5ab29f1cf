// ANALYZE TABLE, which measures rows and keeps the figures for the optimizer.
import { fail } from '../../../compiler/errors.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import { settingsOf } from '../../../compiler/settings.js';
import { type DataType, INT, isNested, typeSql } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import {
  type AnalyzedColumn,
  type AnalyzedStatistics,
  type CatalogColumn,
  fullName,
  type Partition,
  partitionKey,
  type TableDefinition,
} from '../../catalog/catalog.js';
import { usable } from '../../catalog/errors.js';
import { partitionPrinter, partitionsOf } from '../../catalog/partitions.js';
import { openSomePartitions, sizeOfFiles } from '../../catalog/table-files.js';
import type { CommandContext, CommandOf } from './context.js';
import { PartitionFilter } from './partition-spec.js';
import { call } from '../column/nodes.js';
import { printName } from '../../catalog/names.js';
import { allRows } from '../session/actions.js';

type Request = Pick<CommandOf<'analyzeTable'>, 'noScan' | 'columns' | 'partition'>;

const FIXED_LENGTHS: Partial<Record<DataType['kind'], number>> = {
  boolean: 1,
  byte: 1,
  short: 2,
  int: 4,
  float: 4,
  date: 4,
  yearMonthInterval: 4,
};
const MOST_DIGITS_IN_EIGHT_BYTES = 18;

/** As in Spark, the least and greatest timestamp are stored in UTC. */
export const SETTINGS_OF_BOUNDS = settingsOf(new Map([['spark.sql.session.timeZone', 'UTC']]));

export async function analyzeTable(command: CommandOf<'analyzeTable'>, context: CommandContext): Promise<void> {
  await analyzeOne(await context.fileTable(command.name, 'ANALYZE TABLE'), command, context);
}

export async function analyzeTables(
  { database, noScan }: CommandOf<'analyzeTables'>,
  context: CommandContext,
): Promise<void> {
  for (const entry of await context.catalog.listEntries(context.databaseName(database))) {
    if (entry.kind === 'table') await analyzeOne(usable(entry), { noScan }, context);
  }
}

async function analyzeOne(table: TableDefinition, request: Request, context: CommandContext): Promise<void> {
  // As in Spark, figures for columns are always those of the whole table.
  if (request.partition && !request.columns) return analyzePartitions(table, request, context);
  const measured = await measure(table, await partitionsOf(table, context.catalog), request, context);
  await context.changeTable(fullName(table), 'ANALYZE TABLE', (current, { catalog }) =>
    catalog.alterEntry(current, { ...current, statistics: combine(current.statistics, measured) }),
  );
}

async function analyzePartitions(table: TableDefinition, request: Request, context: CommandContext): Promise<void> {
  const filter = new PartitionFilter(table, request.partition, context);
  const firstOpen = filter.texts.indexOf(undefined);
  if (firstOpen >= 0 && filter.texts.slice(firstOpen).some((text) => text !== undefined)) {
    const reason = `${table.partitionBy[firstOpen]} needs a value in PARTITION, since a later partition column has one.`;
    fail('INVALID_PARTITION_OPERATION', reason);
  }
  const partitions = await filter.existing();
  if (partitions.length === 0 && filter.texts.some((text) => text !== undefined)) filter.notFound();
  const measured = new Map<string, AnalyzedStatistics>();
  for (const partition of partitions)
    measured.set(partitionKey(partition.values), await measure(table, [partition], request, context));
  await context.changeTable(fullName(table), 'ANALYZE TABLE', async (current, { catalog }) => {
    const changed = (await catalog.listPartitions(current)).flatMap((partition) => {
      const statistics = measured.get(partitionKey(partition.values));
      return statistics ? [{ ...partition, statistics: combine(partition.statistics, statistics) }] : [];
    });
    await catalog.changePartitions(
      current,
      changed.map(({ values }) => values),
      changed,
    );
  });
}

/** Earlier figures stay for as long as the size does. */
function combine(old: AnalyzedStatistics | undefined, measured: AnalyzedStatistics): AnalyzedStatistics {
  if (old?.sizeInBytes !== measured.sizeInBytes) return measured;
  const columns = new Map([...(old.columns ?? []), ...(measured.columns ?? [])].map((column) => [column.name, column]));
  return { ...old, ...measured, columns: [...columns.values()] };
}

async function measure(
  table: TableDefinition,
  partitions: readonly Partition[],
  request: Request,
  context: CommandContext,
): Promise<AnalyzedStatistics> {
  const columns = chosenColumns(table, request, context);
  const source = await openSomePartitions(table, partitions, context.settings);
  const sizeInBytes = sizeOfFiles(source);
  if (request.noScan) return { sizeInBytes };
  const aggregates = columns.map(aggregatesFor);
  const items = [call('count', { kind: 'literal', type: INT, value: 1 }), ...aggregates.flat()];
  const query = await context.analyze({
    kind: 'aggregate',
    child: { kind: 'source', table: source },
    groupBy: [],
    items,
  });
  const [figures] = await allRows(query);
  const rowCount = Number(figures.shift());
  const analyzed = columns.map((column, index) =>
    columnFigures(column, figures.splice(0, aggregates[index].length), rowCount),
  );
  return { sizeInBytes, rowCount, columns: analyzed };
}

function chosenColumns(table: TableDefinition, { columns = [] }: Request, context: CommandContext): CatalogColumn[] {
  const isMeasurable = ({ type }: CatalogColumn): boolean => !isNested(type) && type.kind !== 'null';
  if (columns === 'all') return table.columns.filter(isMeasurable);
  return columns.map((name) => {
    const column = table.columns.find((candidate) => context.sameName(candidate.name, name));
    if (!column) fail('COLUMN_NOT_FOUND', `${printName(table)} has no column ${printName([name])} to analyze.`);
    if (isMeasurable(column)) return column;
    return fail(
      'UNSUPPORTED_FEATURE.ANALYZE_UNSUPPORTED_COLUMN_TYPE',
      `${name} is ${typeSql(column.type)}, which has no statistics.`,
    );
  });
}

function hasLength({ kind }: DataType): boolean {
  return kind === 'string' || kind === 'binary';
}

/** The number of values and of distinct ones, and then the lengths or the bounds. */
function aggregatesFor({ name, type }: CatalogColumn): UnresolvedExpression[] {
  const column: UnresolvedExpression = { kind: 'name', parts: [name] };
  const counts = [call('count', column), call('approx_count_distinct', column)];
  const length = call('length', column);
  return [
    ...counts,
    ...(hasLength(type) ? [call('avg', length), call('max', length)] : [call('min', column), call('max', column)]),
  ];
}

function columnFigures(
  { name, type }: CatalogColumn,
  [count, distinct, first, second]: readonly Value[],
  rowCount: number,
): AnalyzedColumn {
  const counts = {
    name,
    nullCount: rowCount - Number(count),
    distinctCount: Math.min(Number(distinct), Number(count)),
  };
  if (hasLength(type)) return { ...counts, averageLength: Math.ceil(Number(first)), maxLength: Number(second) };
  const print = partitionPrinter(type, SETTINGS_OF_BOUNDS);
  const length =
    FIXED_LENGTHS[type.kind] ?? (type.kind === 'decimal' && type.precision > MOST_DIGITS_IN_EIGHT_BYTES ? 16 : 8);
  return {
    ...counts,
    min: print(first) ?? undefined,
    max: print(second) ?? undefined,
    averageLength: length,
    maxLength: length,
  };
}
