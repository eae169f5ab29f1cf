// The figures of ANALYZE TABLE: Spark's where there are any, and else Hive's.
import type { AnalyzedColumn, AnalyzedStatistics, Properties } from '../../catalog.js';
import { type Pair, present, under } from './parameters.js';

const SPARK = 'spark.sql.statistics.';
/** Hive answers some queries from its figures, so they go whenever Spark's do. */
export const STATISTICS_KEYS =
  /^(spark\.sql\.statistics\..*|numRows|numFiles|numFilesErasureCoded|totalSize|rawDataSize|COLUMN_STATS_ACCURATE)$/s;

function figure(text: string | undefined): number | undefined {
  return text !== undefined && /^\d+$/.test(text) ? Number(text) : undefined;
}

export function loadStatistics(parameters: Properties): AnalyzedStatistics | undefined {
  const figures = under(SPARK, parameters);
  const sizeInBytes = figure(figures.get('totalSize'));
  if (sizeInBytes !== undefined) {
    return { sizeInBytes, rowCount: figure(figures.get('numRows')), columns: loadColumns(under('colStats.', figures)) };
  }
  const hiveSize = figure(parameters.get('totalSize')) ?? 0;
  if (hiveSize === 0 && !parameters.has('COLUMN_STATS_ACCURATE')) return undefined;
  // Spark's own writes leave a count of zero behind.
  return { sizeInBytes: hiveSize, rowCount: figure(parameters.get('numRows')) || undefined };
}

function loadColumns(figures: Properties): AnalyzedColumn[] {
  const names = [...figures.keys()].flatMap((key) => /^(.*)\.nullCount$/s.exec(key)?.[1] ?? []);
  return names.sort().map((name) => ({
    name,
    min: figures.get(`${name}.min`),
    max: figures.get(`${name}.max`),
    nullCount: figure(figures.get(`${name}.nullCount`)) ?? 0,
    distinctCount: figure(figures.get(`${name}.distinctCount`)),
    averageLength: figure(figures.get(`${name}.avgLen`)),
    maxLength: figure(figures.get(`${name}.maxLen`)),
  }));
}

export function storeStatistics(statistics: AnalyzedStatistics | undefined): Pair[] {
  const pairs = [
    ...present({ totalSize: statistics?.sizeInBytes, numRows: statistics?.rowCount }),
    ...(statistics?.columns ?? []).flatMap(storeColumn),
  ];
  return pairs.map(([key, value]) => [SPARK + key, value]);
}

function storeColumn(column: AnalyzedColumn): Pair[] {
  const { name, nullCount, distinctCount, averageLength: avgLen, maxLength: maxLen } = column;
  const [min, max] = [column.min, column.max].map(withMicroseconds);
  const figures = present({ version: 2, min, max, nullCount, distinctCount, avgLen, maxLen });
  return figures.map(([key, value]) => [`colStats.${name}.${key}`, value]);
}

/** Spark parses a timestamp's bound only with all six digits. */
function withMicroseconds(bound: string | undefined): string | undefined {
  return bound?.replace(/( \d\d:\d\d:\d\d)(?:\.(\d+))?$/, (_, time: string, digits?: string) => {
    return `${time}.${(digits ?? '').padEnd(6, '0')}`;
  });
}
