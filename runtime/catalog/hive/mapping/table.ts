// A table in Hive's format, or of one of Spark's data sources. The second kind has its truth among the parameters.
import { fail, unsupported } from '../../../../compiler/errors.js';
import { isJdbc } from '../../../sources/formats.js';
import { HIVE_TEXT, readingProperties } from '../../../sources/hive/options.js';
import { type CatalogColumn, optionOf, partitionColumns, storedColumns, type TableDefinition } from '../../catalog.js';
import { absoluteLocation, locationUri } from '../../locations.js';
import type { HiveTable } from '../client/objects.js';
import { loadHiveBucketing, loadSparkBucketing, storeHiveBucketing, storeSparkBucketing } from './bucketing.js';
import { fitsHive, fromHiveColumn, isSameColumn, loadSchema, toHiveColumn } from './columns.js';
import { hasHiveClasses, loadHiveFormat, loadSparkFormat, storeFormat } from './formats.js';
import { loadList, NO_PARAMETERS, present, storeList } from './parameters.js';
import { loadStatistics, storeStatistics } from './statistics.js';
import { printName } from '../../names.js';

const PROVIDER = 'spark.sql.sources.provider';
const PARTITION_PROVIDER = 'spark.sql.partitionProvider';
const PARTITION_COLUMNS = { count: 'spark.sql.sources.schema.numPartCols', item: 'spark.sql.sources.schema.partCol' };

function providerOf({ parameters }: HiveTable): string | undefined {
  const provider = parameters?.get(PROVIDER);
  return provider?.toLowerCase() === 'hive' ? undefined : provider;
}

/** For the other tables, which old releases of Spark made, the folders alone say what partitions there are. */
export function listsPartitions(table: HiveTable): boolean {
  return providerOf(table) === undefined || table.parameters?.get(PARTITION_PROVIDER) === 'catalog';
}

/** Names what makes a table more than a definition and its files, so that not even dropping it is safe. */
export function foreignNature({ type, parameters = NO_PARAMETERS }: HiveTable): string | undefined {
  const [handler, tableFormat] = [parameters.get('storage_handler'), parameters.get('table_type')];
  if (optionOf(parameters, 'transactional')?.toLowerCase() === 'true') return 'transactional (ACID) tables';
  if (handler !== undefined) return `the storage handler ${handler}`;
  if (tableFormat !== undefined && /^(iceberg|delta|hudi|paimon)$/i.test(tableFormat)) return `${tableFormat} tables`;
  return type === undefined || /^(MANAGED|EXTERNAL)_TABLE$/.test(type) ? undefined : `tables of the type ${type}`;
}

/** What can be told of any table, also of one that cannot be read. */
export function loadPlace(
  table: HiveTable,
): Pick<TableDefinition, 'external' | 'location' | 'isHiveFormat' | 'statistics'> {
  const { type, storage, parameters = NO_PARAMETERS } = table;
  const isHiveFormat = providerOf(table) === undefined;
  const path = isHiveFormat ? undefined : optionOf(storage?.serde?.parameters ?? NO_PARAMETERS, 'path');
  const location = path || storage?.location;
  return {
    isHiveFormat,
    external: type === 'EXTERNAL_TABLE' || parameters.get('EXTERNAL')?.toUpperCase() === 'TRUE',
    location: location ? absoluteLocation(location) : '',
    statistics: loadStatistics(parameters),
  };
}

export function loadColumns(table: HiveTable): Pick<TableDefinition, 'columns' | 'partitionBy'> {
  const { storage, partitionKeys = [], parameters = NO_PARAMETERS } = table;
  const schema = loadSchema(parameters)?.map((column) => ({ ...column, nullable: true }));
  const keys = loadList(PARTITION_COLUMNS, parameters);
  const isKey = ({ name }: CatalogColumn): boolean => keys.includes(name);
  const ofSpark = schema && [
    ...schema.filter((column) => !isKey(column)),
    ...keys.flatMap((key) => schema.filter(({ name }) => name === key)),
  ];
  const ofHive = [...(storage?.columns ?? []), ...partitionKeys];
  if (providerOf(table) !== undefined) {
    const columns = ofSpark ?? unsupported("a data source's table without a stored schema");
    return { columns, partitionBy: columns.filter(isKey).map(({ name }) => name) };
  }
  // Hive may have altered the table since Spark made it.
  const agrees = ofSpark?.length === ofHive.length && ofSpark.every((column, at) => isSameColumn(column, ofHive[at]));
  const columns = agrees ? ofSpark : ofHive.map(fromHiveColumn);
  return { columns, partitionBy: columns.slice(columns.length - partitionKeys.length).map(({ name }) => name) };
}

/** Refuses a table whose rows would be misread. */
export function loadLayout(
  table: HiveTable,
  columns: readonly CatalogColumn[],
): Pick<TableDefinition, 'format' | 'options' | 'bucketing'> {
  const { storage = {}, parameters = NO_PARAMETERS } = table;
  const provider = providerOf(table);
  const nature = foreignNature(table);
  if (nature) unsupported(nature);
  const layout =
    provider === undefined
      ? { ...loadHiveFormat(storage, parameters), bucketing: loadHiveBucketing(storage, columns) }
      : { ...loadSparkFormat(provider, storage), bucketing: loadSparkBucketing(parameters) };
  const filled = columns.find(({ absentSql }) => absentSql !== undefined);
  if (filled && /^(csv|json)$/i.test(layout.format)) {
    unsupported(`the default that Spark gives ${filled.name} in ${layout.format} records that lack it`);
  }
  if (loadPlace(table).location === '' && !isJdbc(layout.format)) unsupported('tables without a location');
  return layout;
}

/** Its storage has no columns where Hive could not read the files. */
export function storeTable(table: TableDefinition): Omit<HiveTable, 'database' | 'name'> {
  const { format, bucketing, external, partitionBy } = table;
  const isHiveFormat = table.isHiveFormat || format === HIVE_TEXT;
  const misfit = table.columns.find((column) => !fitsHive(column));
  if (misfit && isHiveFormat) {
    fail(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `Hive has no place for the name or the type of ${misfit.name} in ${printName(table)}. Write USING parquet.`,
    );
  }
  // Hive would take Spark's buckets for its own, which have another hash function.
  const suitsHive = isHiveFormat || (hasHiveClasses(format) && !bucketing && !misfit);
  const location = table.location === '' ? undefined : locationUri(table.location);
  const inProperties = new Map(format === HIVE_TEXT ? readingProperties(table.properties) : []);
  const options = [...table.options].filter(([key, value]) => inProperties.get(key) !== value);
  const path = present({ path: isHiveFormat || isJdbc(format) ? undefined : location });
  return {
    type: external ? 'EXTERNAL_TABLE' : 'MANAGED_TABLE',
    partitionKeys: partitionColumns(table).map((key) => ({
      ...toHiveColumn(key),
      ...(!fitsHive(key) && { type: 'string' }),
    })),
    storage: {
      ...storeFormat(suitsHive ? format : undefined, new Map([...options, ...path])),
      ...storeHiveBucketing(isHiveFormat ? bucketing : undefined),
      columns: suitsHive ? storedColumns(table).map(toHiveColumn) : undefined,
      location,
    },
    parameters: new Map([
      ...present({
        EXTERNAL: external ? 'TRUE' : undefined,
        [PROVIDER]: isHiveFormat ? undefined : format,
        [PARTITION_PROVIDER]: isHiveFormat || partitionBy.length === 0 ? undefined : 'catalog',
      }),
      ...storeList(PARTITION_COLUMNS, partitionBy),
      ...storeSparkBucketing(bucketing),
      ...storeStatistics(table.statistics),
    ]),
  };
}
