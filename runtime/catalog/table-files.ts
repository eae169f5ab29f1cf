// A table's definition, turned into a source of files.
import type { Settings } from '../../compiler/settings.js';
import { structType } from '../../compiler/types/data-type.js';
import { type FileSource, openPartitions } from '../sources/index.js';
import { type Catalog, type Partition, partitionColumns, type TableDefinition } from './catalog.js';
import { printName } from './errors.js';
import { partitionFolder, partitionParser, partitionsOf } from './partitions.js';

export async function openTableFiles(
  table: TableDefinition,
  catalog: Catalog,
  settings: Settings,
): Promise<FileSource> {
  return openSomePartitions(table, await partitionsOf(table, catalog), settings);
}

export function openSomePartitions(
  table: TableDefinition,
  partitions: readonly Partition[],
  settings: Settings,
): Promise<FileSource> {
  const parse = partitionParser(table, settings);
  return openPartitions({
    format: table.format,
    options: table.options,
    name: printName(table),
    settings,
    schema: structType(table.columns),
    partitionFields: partitionColumns(table),
    partitions: partitions.map((partition) => ({ path: partitionFolder(table, partition), values: parse(partition) })),
  });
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
