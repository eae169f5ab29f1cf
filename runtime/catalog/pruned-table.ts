// A table whose partitions are fetched for each scan, and only those that it can need.
import type { TableStatistics } from '../../compiler/plan/table.js';
import type { Settings } from '../../compiler/settings.js';
import { structType } from '../../compiler/types/data-type.js';
import { constantBounds, mayMatch } from '../sources/files/bounds.js';
import { nullableStruct } from '../sources/files/schemas.js';
import { isRemote } from '../sources/files/urls.js';
import type { DataSource, ScanRequest, Split } from '../sources/source.js';
import type { Catalog, Partition, PartitionSample, PartitionSelection, TableDefinition } from './catalog.js';
import { storedColumns } from './catalog.js';
import { printName } from './errors.js';
import { partitionParser } from './partitions.js';
import { openSomePartitions, withPartitions } from './table-files.js';

/** Where nothing is known. Too small a guess would keep a large scan on one thread. */
const GUESSED_PARTITION_BYTES = 32 * 2 ** 20;
const GUESSED_CELL_BYTES = 6;
/** A column with a larger share of distinct values in the sample is taken to have more in other partitions. */
const GROWING_SHARE = 0.1;

export async function openPrunedTable(
  table: TableDefinition,
  sample: PartitionSample,
  catalog: Catalog,
  settings: Settings,
): Promise<DataSource> {
  const planSplits = async (request: ScanRequest): Promise<readonly Split[]> => {
    const selection = selectionFor(table, request, settings);
    const source = await withPartitions({ table, catalog, settings, selection }, (partitions) =>
      openSomePartitions(table, partitions, settings, { skipsColumnStatistics: true }),
    );
    return source.planSplits(request);
  };
  return {
    format: table.format.toLowerCase(),
    name: printName(table),
    schema: nullableStruct(structType(table.columns)),
    statistics: await estimate(table, sample, settings),
    prunesNestedFields: prunesNestedFields(table),
    planSplits,
  };
}

/** A partition of a Hive table may hold text, whose structs are read by position, and a default is a whole struct. */
function prunesNestedFields({ format, isHiveFormat, columns }: TableDefinition): boolean {
  return /^(parquet|orc)$/i.test(format) && !isHiveFormat && columns.every(({ absentSql }) => absentSql === undefined);
}

function selectionFor(table: TableDefinition, request: ScanRequest, settings: Settings): PartitionSelection {
  const firstKey = storedColumns(table).length;
  const predicates = request.predicates
    .map((predicate) => ({ ...predicate, column: request.ordinals[predicate.column] - firstKey }))
    .filter(({ column }) => column >= 0);
  const parse = partitionParser(table, settings);
  return {
    predicates,
    matches(texts) {
      const values = predicates.length > 0 ? parse({ values: texts }) : [];
      return predicates.every((predicate) =>
        mayMatch(predicate, table.columns[firstKey + predicate.column].type, constantBounds(values[predicate.column], 1)),
      );
    },
  };
}

/** It has no bounds and no null counts, since the optimizer relies on those. */
async function estimate(table: TableDefinition, sample: PartitionSample, settings: Settings): Promise<TableStatistics> {
  const { statistics: analyzed, columns, partitionBy } = table;
  const { count } = sample;
  const whole = analyzed?.rowCount
    ? { rowCount: analyzed.rowCount, sizeInBytes: analyzed.sizeInBytes }
    : await extrapolate(table, await sample.some(), count, settings);
  const perKey = Math.ceil(count ** (1 / partitionBy.length));
  return {
    ...whole,
    columns: columns.map((column, index) => ({
      distinctCount:
        analyzed?.columns?.find(({ name }) => name === column.name)?.distinctCount ??
        (partitionBy.includes(column.name) ? perKey : whole.columns?.[index]?.distinctCount),
    })),
  };
}

async function extrapolate(
  table: TableDefinition,
  some: readonly Partition[],
  count: number,
  settings: Settings,
): Promise<TableStatistics> {
  // A partition that the query does not need must not fail it, or make it wait for a server.
  const near = some.filter(({ location = table.location }) => !isRemote(location));
  const measured = await openSomePartitions(table, near, settings).catch(() => undefined);
  if (measured && measured.statistics.rowCount > 0) {
    const { rowCount, sizeInBytes, columns } = measured.statistics;
    const scaled = (figure: number): number => Math.ceil((figure * count) / near.length);
    const distinct = (seen: number | undefined): number | undefined =>
      seen !== undefined && seen > GROWING_SHARE * rowCount ? scaled(seen) : seen;
    return {
      rowCount: scaled(rowCount),
      sizeInBytes: scaled(sizeInBytes),
      columns: Array.from(columns ?? [], (column) => ({ distinctCount: distinct(column?.distinctCount) })),
    };
  }
  const recorded = some.map(({ statistics }) => statistics).find((statistics) => statistics?.sizeInBytes);
  const bytes = recorded?.sizeInBytes ?? GUESSED_PARTITION_BYTES;
  const rows = recorded?.rowCount ?? Math.ceil(bytes / (GUESSED_CELL_BYTES * table.columns.length));
  return { rowCount: rows * count, sizeInBytes: bytes * count };
}
