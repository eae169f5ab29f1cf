// The formats that a table may have, and the columns that each allows.
import { fail, unsupported } from '../../../compiler/errors.js';
import type { ColumnDefinition, Storage } from '../../../compiler/plan/command.js';
import { isAnsiInterval } from '../../../compiler/types/cast-rules.js';
import { allNullable } from '../../../compiler/types/coercion.js';
import { containsType, type DataType, isNested, typeSql } from '../../../compiler/types/data-type.js';
import { type CatalogColumn, type FolderLayout, optionOf, withoutOption } from '../../catalog/catalog.js';
import { HIVE_TEXT, hiveTextOptions } from '../../sources/hive/options.js';
import type { CommandContext } from './context.js';
import { defaultValue } from './defaults.js';

const isStorable = ({ kind }: DataType): boolean => kind !== 'calendarInterval';
const isStorableValue = (type: DataType): boolean => isStorable(type) && type.kind !== 'null';

/** The types that each format can hold. */
const FORMATS = new Map<string, (type: DataType) => boolean>([
  ['parquet', isStorable],
  ['orc', isStorableValue],
  ['json', isStorable],
  ['csv', (type) => isStorableValue(type) && !isNested(type)],
  [HIVE_TEXT, (type) => isStorableValue(type) && !isAnsiInterval(type)],
  ['text', ({ kind }) => kind === 'string'],
]);

const MOST_BUCKETS = 100_000;

/** The options of `USING hive`, and Hive's own names for them. */
const SERDE_KEYS = new Map([
  ['fielddelim', 'field.delim'],
  ['collectiondelim', 'colelction.delim'],
  ['mapkeydelim', 'mapkey.delim'],
  ['escapedelim', 'escape.delim'],
  ['linedelim', 'line.delim'],
]);

/** The format that USING, STORED AS or ROW FORMAT name, with its options. Undefined when none of them is there. */
export function declaredFormat({
  provider,
  storedAs,
  rowFormat,
  options,
}: Storage): Pick<FolderLayout, 'format' | 'options'> | undefined {
  if (provider?.toLowerCase() === 'hive') {
    const hiveOptions = new Map([...options].map(([key, value]) => [SERDE_KEYS.get(key.toLowerCase()) ?? key, value]));
    return declaredFormat({
      storedAs: optionOf(options, 'fileFormat')?.toLowerCase() ?? 'textfile',
      options: withoutOption(hiveOptions, 'fileFormat'),
    });
  }
  if (provider !== undefined) return { format: checkedFormat(provider), options };
  if (storedAs === 'parquet' || storedAs === 'orc') return { format: storedAs, options };
  if (storedAs !== undefined && storedAs !== 'textfile')
    unsupported(`STORED AS ${storedAs}. Use PARQUET, ORC or TEXTFILE`);
  return storedAs || rowFormat
    ? { format: HIVE_TEXT, options: hiveTextOptions([...options, ...(rowFormat ?? [])]) }
    : undefined;
}

export function checkedFormat(format: string): string {
  if (FORMATS.has(format.toLowerCase())) return format;
  return fail('DATA_SOURCE_NOT_FOUND', `There is no format ${format}. Use one of ${[...FORMATS.keys()].join(', ')}.`);
}

export function defaultFormat({ settings }: CommandContext): string {
  return checkedFormat(settings.values.get('spark.sql.sources.default') ?? 'parquet');
}

export function declaredColumn({ name, type, nullable, comment, default: written }: ColumnDefinition): CatalogColumn {
  return { name, type, nullable, comment, defaultSql: written?.text };
}

/** Checks the columns, and moves those that partition the table to the end. Files allow nulls everywhere. */
export function withColumns<Layout extends FolderLayout>(
  table: Layout,
  given: readonly CatalogColumn[],
  partitionBy: readonly string[],
  context: CommandContext,
): Layout {
  context.checkDistinct(given.map((column) => column.name));
  context.checkDistinct(partitionBy);
  const columns = given.map((column) => ({ ...column, type: allNullable(column.type), nullable: true }));
  const find = (name: string): CatalogColumn =>
    columns.find((column) => context.sameName(column.name, name)) ??
    fail('COLUMN_NOT_DEFINED_IN_TABLE', `There is no column ${name} to partition, bucket or sort by.`);
  const partitioning = partitionBy.map(find);
  const stored = columns.filter((column) => !partitioning.includes(column));
  const bucketColumn = (name: string): string =>
    stored.includes(find(name))
      ? find(name).name
      : fail('INVALID_BUCKET_COLUMN', `${name} partitions the table, so it cannot also bucket or sort it.`);
  const bucketing = table.bucketing && {
    count: checkedBucketCount(table.bucketing.count),
    columns: table.bucketing.columns.map(bucketColumn),
    sortColumns: table.bucketing.sortColumns.map(bucketColumn),
  };
  if (stored.length === 0)
    fail('ALL_PARTITION_COLUMNS_NOT_ALLOWED', 'At least one column must be left out of PARTITIONED BY.');
  partitioning.forEach(checkPartitionColumn);
  for (const column of stored) checkStoredColumn(column, table.format.toLowerCase());
  for (const column of columns) defaultValue(column, context);
  return {
    ...table,
    bucketing,
    columns: [...stored, ...partitioning],
    partitionBy: partitioning.map((column) => column.name),
  };
}

function checkedBucketCount(count: number): number {
  if (Number.isInteger(count) && count > 0 && count <= MOST_BUCKETS) return count;
  return fail('INVALID_BUCKET_COUNT', `A table has from 1 to ${MOST_BUCKETS} buckets, but got ${count}.`);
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
