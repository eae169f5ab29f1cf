// A table whose partitions are fetched for each scan, and only those that it can need.
import type { TableStatistics } from '../../compiler/plan/table.js';
import type { Settings } from '../../compiler/settings.js';
import { structType } from '../../compiler/types/data-type.js';
import { constantBounds, mayMatch } from '../sources/files/bounds.js';
import { nullableStruct } from '../sources/files/schemas.js';
import { isRemote } from '../sources/files/urls.js';
import type { FileSource } from '../sources/index.js';
import type { DataSource, ScanRequest, Split } from '../sources/source.js';
import {
  type Catalog,
  type Partition,
  type PartitionSample,
  type PartitionSelection,
  storedColumns,
  type TableDefinition,
} from './catalog.js';
import { partitionParser } from './partitions.js';
import { openSomePartitions, withPartitions } from './table-files.js';
import { printName } from './names.js';

/** Where nothing is known. Too small a guess would keep a large scan on one thread. */
const GUESSED_PARTITION_BYTES = 32 * 2 ** 20;
const GUESSED_CELL_BYTES = 6;
/** A column with a larger share of distinct values in the sample is taken to have more in other partitions. */
const GROWING_SHARE = 0.1;

export interface PrunedTable {
  readonly source: DataSource;
  /** Whether its estimates still rest on what is there. Its rows are always the present ones. */
  isCurrent(sample: PartitionSample): Promise<boolean>;
}

/** A few of a table's partitions, and the files of those that are cheap to open. */
interface Probe {
  readonly partitions: readonly Partition[];
  readonly opened?: { readonly files: FileSource; readonly count: number };
}

export async function openPrunedTable(
  table: TableDefinition,
  sample: PartitionSample,
  catalog: Catalog,
  settings: Settings,
): Promise<PrunedTable> {
  const probe = await probeOf(table, sample, settings);
  const planSplits = async (request: ScanRequest): Promise<readonly Split[]> => {
    const selection = selectionFor(table, request, settings);
    const source = await withPartitions({ table, catalog, settings, selection }, (partitions) =>
      openSomePartitions(table, partitions, settings, { skipsColumnStatistics: true }),
    );
    return source.planSplits(request);
  };
  const source = {
    format: table.format.toLowerCase(),
    name: printName(table),
    schema: nullableStruct(structType(table.columns)),
    statistics: estimate(table, sample.count, probe),
    prunesNestedFields: prunesNestedFields(table),
    planSplits,
  };
  const files = probe.opened?.files;
  return {
    source,
    isCurrent: async ({ count }) => count === sample.count && (await files?.refresh().catch(() => files)) === files,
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
        mayMatch(
          predicate,
          table.columns[firstKey + predicate.column].type,
          constantBounds(values[predicate.column], 1),
        ),
      );
    },
  };
}

async function probeOf(table: TableDefinition, sample: PartitionSample, settings: Settings): Promise<Probe> {
  const partitions = table.statistics?.rowCount ? [] : await sample.some();
  // A partition that the query does not need must not fail it, or make it wait for a server.
  const near = partitions.filter(({ location = table.location }) => !isRemote(location));
  const files = await openSomePartitions(table, near, settings).catch(() => undefined);
  return { partitions, opened: files && { files, count: near.length } };
}

/** It has no bounds and no null counts, since the optimizer relies on those. */
function estimate(table: TableDefinition, count: number, probe: Probe): TableStatistics {
  const { statistics: analyzed, columns, partitionBy } = table;
  const whole = analyzed?.rowCount
    ? { rowCount: analyzed.rowCount, sizeInBytes: analyzed.sizeInBytes }
    : (measure(probe, count) ?? guess(probe, count, columns.length));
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

function measure({ opened }: Probe, count: number): TableStatistics | undefined {
  if (!opened?.files.statistics.rowCount) return undefined;
  const { rowCount, sizeInBytes, columns = [] } = opened.files.statistics;
  const scaled = (figure: number): number => Math.ceil((figure * count) / opened.count);
  const distinct = (seen: number | undefined): number | undefined =>
    seen !== undefined && seen > GROWING_SHARE * rowCount ? scaled(seen) : seen;
  return {
    rowCount: scaled(rowCount),
    sizeInBytes: scaled(sizeInBytes),
    columns: Array.from(columns, (column) => ({ distinctCount: distinct(column?.distinctCount) })),
  };
}

function guess({ partitions }: Probe, count: number, columnCount: number): TableStatistics {
  const recorded = partitions.map(({ statistics }) => statistics).find((statistics) => statistics?.sizeInBytes);
  const bytes = recorded?.sizeInBytes ?? GUESSED_PARTITION_BYTES;
  const rows = recorded?.rowCount ?? Math.ceil(bytes / (GUESSED_CELL_BYTES * columnCount));
  return { rowCount: rows * count, sizeInBytes: bytes * count };
}
