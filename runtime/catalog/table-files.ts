// A table's definition, turned into a source of files.
import type { Settings } from '../../compiler/settings.js';
import { structType } from '../../compiler/types/data-type.js';
import { checkPath } from '../sources/confinement.js';
import { unionOfFiles } from '../sources/files/union.js';
import { type FileSource, openPartitions } from '../sources/index.js';
import { absentValues } from './absent-values.js';
import {
  type Catalog,
  type FileFormatting,
  type Partition,
  partitionColumns,
  type PartitionSelection,
  type TableDefinition,
} from './catalog.js';
import { inSnapshot } from './commit/snapshot.js';
import { usable } from './errors.js';
import { partitionFolder, partitionParser, partitionsOf } from './partitions.js';
import { printName } from './names.js';

export async function openTableFiles(
  table: TableDefinition,
  catalog: Catalog,
  settings: Settings,
): Promise<FileSource> {
  return openSomePartitions(table, await partitionsOf(table, catalog), settings);
}

interface PartitionRequest {
  readonly table: TableDefinition;
  readonly catalog: Catalog;
  readonly settings: Settings;
  readonly selection?: PartitionSelection;
}

/** For a catalog that has no lock of its own: no commit to the table comes between the list and what `open` finds. */
export function withPartitions<Result>(
  { table, catalog, settings, selection }: PartitionRequest,
  open: (partitions: readonly Partition[]) => Promise<Result>,
): Promise<Result> {
  checkPath(table.location, settings);
  return inSnapshot(settings, async (watch) => {
    await watch(table.location);
    return open(await partitionsOf(table, catalog, selection));
  });
}

export async function openSomePartitions(
  table: TableDefinition,
  partitions: readonly Partition[],
  settings: Settings,
  { skipsColumnStatistics = false } = {},
): Promise<FileSource> {
  const parse = partitionParser(table, settings);
  const common = {
    name: printName(table),
    settings,
    schema: structType(table.columns),
    partitionFields: partitionColumns(table),
    absentValues: absentValues(table, settings),
    skipsColumnStatistics,
  };
  const sources = byFormat(table, partitions.map(usable)).map(({ formatting: { format, options }, members }) => {
    const folders = members.map((partition) => ({ path: partitionFolder(table, partition), values: parse(partition) }));
    return openPartitions({ ...common, format, options, partitions: folders });
  });
  return unionOfFiles(await Promise.all(sources));
}

interface FormatGroup {
  readonly formatting: FileFormatting;
  readonly members: Partition[];
}

/** There is a group even without partitions. */
function byFormat(table: TableDefinition, partitions: readonly Partition[]): FormatGroup[] {
  const groups = new Map<string, FormatGroup>();
  for (const partition of partitions) {
    const { formatting } = partition;
    const key = formatting ? JSON.stringify([formatting.format, ...formatting.options]) : '';
    const group = groups.get(key) ?? { formatting: formatting ?? table, members: [] };
    group.members.push(partition);
    groups.set(key, group);
  }
  return groups.size > 0 ? [...groups.values()] : [{ formatting: table, members: [] }];
}

export function sizeOfFiles({ files }: FileSource): number {
  return files.reduce((sum, { status }) => sum + status.size, 0);
}

/**
 * Adds what ANALYZE TABLE found, unless the files have changed in size since. Only estimates are taken over: the
 * optimizer relies on bounds and null counts, and another program may have changed the files unseen.
 */
export function withAnalyzedStatistics(source: FileSource, { statistics: analyzed }: TableDefinition): FileSource {
  if (analyzed?.rowCount === undefined || analyzed.sizeInBytes !== sizeOfFiles(source)) return source;
  const columns = source.schema.fields.map((field, index) => {
    const distinctCount = analyzed.columns?.find(({ name }) => name === field.name)?.distinctCount;
    const known = source.statistics.columns?.[index];
    return distinctCount === undefined ? known : { ...known, distinctCount };
  });
  return { ...source, statistics: { ...source.statistics, rowCount: analyzed.rowCount, columns } };
}
