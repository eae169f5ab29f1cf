import type { Bucketing } from '../../../../compiler/plan/command.js';
import type { CatalogColumn, Properties } from '../../catalog.js';
import type { HiveStorage } from '../client/objects.js';
import { loadList, type Pair, storeList } from './parameters.js';

const PREFIX = 'spark.sql.sources.schema';
const COUNT = `${PREFIX}.numBuckets`;
const COLUMNS = { count: `${PREFIX}.numBucketCols`, item: `${PREFIX}.bucketCol` };
const SORT_COLUMNS = { count: `${PREFIX}.numSortCols`, item: `${PREFIX}.sortCol` };
const ASCENDING = 1;

export function storeSparkBucketing(bucketing: Bucketing | undefined): Pair[] {
  if (!bucketing) return [];
  const { count, columns, sortColumns } = bucketing;
  return [[COUNT, String(count)], ...storeList(COLUMNS, columns), ...storeList(SORT_COLUMNS, sortColumns)];
}

export function loadSparkBucketing(parameters: Properties): Bucketing | undefined {
  const count = Number(parameters.get(COUNT) ?? 0);
  if (!(count > 0)) return undefined;
  return { count, columns: loadList(COLUMNS, parameters), sortColumns: loadList(SORT_COLUMNS, parameters) };
}

export function storeHiveBucketing(bucketing: Bucketing | undefined): HiveStorage {
  const { count = -1, columns = [], sortColumns = [] } = bucketing ?? {};
  return {
    bucketCount: count,
    bucketColumns: columns.map((name) => name.toLowerCase()),
    sortColumns: sortColumns.map((name) => ({ name: name.toLowerCase(), order: ASCENDING })),
  };
}

export function loadHiveBucketing(storage: HiveStorage, columns: readonly CatalogColumn[]): Bucketing | undefined {
  const { bucketCount: count = 0, bucketColumns = [], sortColumns = [] } = storage;
  if (count <= 0) return undefined;
  const spelled = (given: string): string =>
    columns.find(({ name }) => name.toLowerCase() === given.toLowerCase())?.name ?? given;
  const isAscending = sortColumns.every(({ order }) => order === ASCENDING);
  return {
    count,
    columns: bucketColumns.map(spelled),
    sortColumns: isAscending ? sortColumns.map(({ name }) => spelled(name)) : [],
  };
}
