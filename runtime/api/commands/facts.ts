// The details that DESCRIBE EXTENDED and SHOW TABLE EXTENDED give, under Spark's labels.
import { redactedEntries } from '../../../compiler/secrets.js';
import {
  type AnalyzedStatistics,
  CATALOG_NAME,
  type CatalogEntry,
  type FileFormatting,
  type Partition,
  type Properties,
  type TableDefinition,
  type ViewDefinition,
} from '../../catalog/catalog.js';
import { locationUri } from '../../catalog/locations.js';
import { partitionFolder, partitionPath } from '../../catalog/partitions.js';
import { quoteName } from '../../../compiler/analyzer/names.js';

export type Facts = readonly (readonly [label: string, value: string])[];

function present(facts: Record<string, string | undefined>): Facts {
  return Object.entries(facts).flatMap(([label, value]) => (value === undefined ? [] : [[label, value] as const]));
}

export function entryFacts(entry: CatalogEntry): Facts {
  const common = present({
    Catalog: CATALOG_NAME,
    Database: entry.database,
    Table: entry.name,
    Unsupported: entry.obstacle?.reason,
    'Created Time': entry.created === undefined ? undefined : new Date(entry.created).toISOString(),
  });
  return [...common, ...(entry.kind === 'view' ? viewFacts(entry) : tableFacts(entry))];
}

function viewFacts(view: ViewDefinition): Facts {
  return present({
    Type: 'VIEW',
    Comment: view.comment,
    'View Text': view.sql,
    'View Original Text': view.sql,
    'View Schema Mode': (view.schemaMode ?? 'compensation').toUpperCase(),
    'View Catalog and Namespace': `${CATALOG_NAME}.${view.queryDatabase}`,
    'View Query Output Columns': printNames(view.queryColumnNames),
    'Table Properties': printProperties(view.properties),
  });
}

function tableFacts(table: TableDefinition): Facts {
  return [
    ...present({ Type: table.external ? 'EXTERNAL' : 'MANAGED', Provider: table.isHiveFormat ? 'hive' : table.format }),
    ...bucketFacts(table),
    ...present({
      Comment: table.comment,
      'Table Properties': printProperties(table.properties),
      Statistics: printStatistics(table.statistics),
    }),
    ...locationFacts(table.location, table),
    ...present({ 'Stored As': table.isHiveFormat ? table.format.replace(/^hive$/, 'textfile') : undefined }),
    ...present({ 'Partition Provider': table.partitionBy.length > 0 ? 'Catalog' : undefined }),
  ];
}

export function partitionFacts(table: TableDefinition, partition: Partition): Facts {
  return [
    ['Partition Values', `[${partitionPath(table, partition.values).replaceAll('/', ', ')}]`],
    ...locationFacts(partitionFolder(table, partition), partition.formatting ?? table),
    ...present({ 'Partition Statistics': printStatistics(partition.statistics) }),
  ];
}

export function storageFacts(table: TableDefinition): Facts {
  return [...bucketFacts(table), ...locationFacts(table.location, table)];
}

function bucketFacts({ bucketing }: TableDefinition): Facts {
  if (!bucketing) return [];
  const { count, columns, sortColumns } = bucketing;
  return present({
    'Num Buckets': String(count),
    'Bucket Columns': printNames(columns),
    'Sort Columns': printNames(sortColumns),
  });
}

function locationFacts(location: string, { options }: FileFormatting): Facts {
  return present({ Location: locationUri(location), 'Storage Properties': printProperties(options) });
}

export function printNames(names: readonly string[]): string {
  return `[${names.map(quoteName).join(', ')}]`;
}

function printProperties(properties: Properties): string | undefined {
  const pairs = redactedEntries(properties).map((entry) => entry.join('='));
  return pairs.length === 0 ? undefined : `[${pairs.join(', ')}]`;
}

function printStatistics(statistics: AnalyzedStatistics | undefined): string | undefined {
  if (!statistics) return undefined;
  return `${statistics.sizeInBytes} bytes${statistics.rowCount === undefined ? '' : `, ${statistics.rowCount} rows`}`;
}
