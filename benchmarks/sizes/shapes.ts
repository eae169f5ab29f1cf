// Queries that grow in one direction each, with answers that follow from their size.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type DataFrame, functions as F, type SparkSession } from 'firesteel';

export interface Trial {
  readonly spark: SparkSession;
  readonly size: number;
  /** An empty folder. */
  readonly folder: string;
}

export interface Shape {
  readonly title: string;
  /** As large as people write it. */
  readonly size: number;
  /** Makes input, outside the measured time. */
  prepare?(trial: Trial): void;
  query(trial: Trial): DataFrame | Promise<DataFrame>;
  /** The sum of all numbers in the result. */
  total(size: number): number;
}

function upTo(size: number): number[] {
  return Array.from({ length: size }, (_, index) => index);
}

function list(size: number, item: (index: number) => string, separator = ', '): string {
  return upTo(size).map(item).join(separator);
}

/** The sum of 0 to `size` - 1. */
function triangle(size: number): number {
  return (size * (size - 1)) / 2;
}

function sql(title: string, size: number, text: (size: number) => string, total: Shape['total']): Shape {
  return { title, size, total, query: (trial) => trial.spark.sql(text(trial.size)) };
}

/** Steps applied one after another to the ids 0, 1 and 2. */
function chain(
  title: string,
  size: number,
  step: (frame: DataFrame, index: number, spark: SparkSession) => DataFrame,
  total: Shape['total'],
): Shape {
  const query = ({ spark, size }: Trial): DataFrame =>
    upTo(size).reduce<DataFrame>((frame, index) => step(frame, index, spark), spark.range(3));
  return { title, size, total, query };
}

function wide(size: number): string {
  return `SELECT ${list(size, (index) => `id + ${index} AS c${index}`)} FROM range(3)`;
}

const wideTotal = (size: number): number => 3 * (triangle(size) + size);
const previous = (index: number): string => (index === 0 ? 'id' : `c${index - 1}`);

function wideFile(format: string): Shape {
  return {
    title: `Columns, written as ${format} and read`,
    size: 2000,
    async query({ spark, size, folder }) {
      const path = join(folder, 'table');
      await spark.sql(wide(size)).write.format(format).option('header', true).save(path);
      return spark.read.format(format).options({ header: true, inferSchema: true }).load(path);
    },
    total: wideTotal,
  };
}

function files(title: string, placeOf: (index: number) => string): Shape {
  return {
    title,
    size: 10_000,
    prepare({ size, folder }) {
      for (const index of upTo(size)) {
        mkdirSync(join(folder, placeOf(index)), { recursive: true });
        writeFileSync(join(folder, placeOf(index), `${index}.csv`), `${index}\n`);
      }
    },
    query: ({ spark, folder }) => spark.read.schema('n INT').csv(folder).agg(F.sum('n')),
    total: triangle,
  };
}

export const SHAPES: Readonly<Record<string, Shape>> = {
  columns: sql('Columns', 2000, wide, wideTotal),
  sortedColumns: sql('Columns, sorted by all', 2000, (size) => `${wide(size)} ORDER BY ALL`, wideTotal),
  distinctColumns: sql('Columns, DISTINCT', 2000, (size) => `SELECT DISTINCT * FROM (${wide(size)})`, wideTotal),
  joinedColumns: sql(
    'Columns, joined',
    2000,
    (size) => `WITH t AS (${wide(size)}) SELECT * FROM t JOIN t AS u USING (c0)`,
    (size) => 2 * wideTotal(size) - 3,
  ),
  parquetColumns: wideFile('parquet'),
  orcColumns: wideFile('orc'),
  csvColumns: wideFile('csv'),
  jsonColumns: wideFile('json'),
  jsonKeys: {
    title: 'JSON records, each with a key of its own',
    size: 10_000,
    prepare({ size, folder }) {
      const record = (index: number): string => `{"n": ${index}, "by": {"user${index}": 1}}`;
      writeFileSync(join(folder, 'records.json'), list(size, record, '\n'));
    },
    query: ({ spark, folder }) => spark.read.json(folder).agg(F.sum('n')),
    total: triangle,
  },
  fields: sql('Fields of a struct', 2000, (size) => `SELECT struct(*) FROM (${wide(size)})`, wideTotal),
  pickedFields: sql(
    'Fields of a struct, each picked',
    2000,
    (size) => `SELECT s.* FROM (SELECT struct(*) AS s FROM (${wide(size)}) LIMIT 3)`,
    wideTotal,
  ),
  aggregates: sql(
    'Aggregates',
    2000,
    (size) => `SELECT ${list(size, (index) => `sum(id + ${index})`)} FROM range(3) GROUP BY id % 2`,
    wideTotal,
  ),
  distinctAggregates: sql(
    'DISTINCT aggregates',
    100,
    (size) => `SELECT ${list(size, (index) => `sum(DISTINCT id + ${index})`)} FROM range(3)`,
    wideTotal,
  ),
  windows: sql(
    'Window functions',
    500,
    (size) => `SELECT ${list(size, (index) => `max(id + ${index}) OVER (ORDER BY id)`)} FROM range(3)`,
    wideTotal,
  ),
  windowDefinitions: sql(
    'Windows, each partitioned in another way',
    20,
    (size) =>
      `SELECT ${list(size, (index) => `max(id + ${index}) OVER (PARTITION BY id % ${index + 3})`)} FROM range(3)`,
    wideTotal,
  ),
  pivot: sql(
    'PIVOT values',
    1000,
    (size) => `FROM (SELECT id, id AS k FROM range(${size})) PIVOT (sum(id) FOR k IN (${list(size, String)}))`,
    triangle,
  ),
  in: sql(
    'IN values',
    10_000,
    (size) => `SELECT id FROM range(9) WHERE id IN (${list(size, (index) => String(index * 2))})`,
    () => 20,
  ),
  values: sql(
    'VALUES rows',
    10_000,
    (size) => `SELECT sum(n) FROM VALUES ${list(size, (index) => `(${index}, 'row ${index}', 1.5)`)} AS t(n, s, d)`,
    triangle,
  ),
  unions: sql('UNION ALL branches', 500, (size) => list(size, (index) => `SELECT ${index}`, ' UNION ALL '), triangle),
  distinctUnions: sql(
    'UNION branches',
    500,
    (size) => list(size, (index) => `SELECT id + ${index} FROM range(2)`, ' UNION '),
    (size) => triangle(size + 1),
  ),
  joins: sql(
    'Joined tables',
    40,
    (size) =>
      `SELECT t0.id FROM range(3) t0 ${list(size - 1, (at) => `JOIN range(${at + 3}) t${at + 1} ON t${at}.id = t${at + 1}.id`, ' ')}`,
    () => 3,
  ),
  leftJoins: sql(
    'Left joined tables',
    40,
    (size) =>
      `SELECT * FROM range(3) t ${list(size, (at) => `LEFT JOIN range(${at + 3}) t${at} ON t.id = t${at}.id`, ' ')}`,
    (size) => 3 * (size + 1),
  ),
  subqueries: sql(
    'Scalar subqueries',
    100,
    (size) => `SELECT ${list(size, (index) => `(SELECT max(id) FROM range(${index + 1}))`)}`,
    triangle,
  ),
  case: sql(
    'CASE branches',
    2000,
    (size) => `SELECT CASE ${list(size, (at) => `WHEN id = ${size - 1 - at} THEN ${at}`, ' ')} END FROM range(3)`,
    (size) => 3 * size - 6,
  ),
  and: sql(
    'AND terms',
    2000,
    (size) => `SELECT id FROM range(9) WHERE ${list(size, (index) => `id <> ${index * 2}`, ' AND ')}`,
    () => 16,
  ),
  or: sql(
    'OR terms',
    2000,
    (size) => `SELECT id FROM range(9) WHERE ${list(size, (at) => `(id = ${at} AND id % 2 = ${at % 3})`, ' OR ')}`,
    () => 14,
  ),
  plus: sql(
    '`+` terms',
    500,
    (size) => `SELECT ${list(size, (index) => `c${index}`, ' + ')} FROM (${wide(size)})`,
    wideTotal,
  ),
  concat: sql(
    'Concatenated strings',
    500,
    (size) => `SELECT length(${list(size, () => 'string(id)', ' || ')}) FROM range(3)`,
    (size) => 3 * size,
  ),
  ctes: sql(
    'CTEs, each reading the one before',
    200,
    (size) =>
      `WITH t0 AS (FROM range(3)), ${list(size, (at) => `t${at + 1} AS (SELECT id + 1 AS id FROM t${at})`)} FROM t${size}`,
    (size) => 3 * size + 3,
  ),
  doubledCtes: sql(
    'CTEs, each reading the one before twice',
    30,
    (size) =>
      `WITH t0 AS (FROM range(3)), ${list(size, (at) => `t${at + 1} AS (SELECT a.id + 1 AS id FROM t${at} a JOIN t${at} b ON a.id = b.id)`)} FROM t${size}`,
    (size) => 3 * size + 3,
  ),
  nestedQueries: sql(
    'Nested subqueries',
    100,
    (size) => `${'SELECT id + 1 AS id FROM ('.repeat(size)}FROM range(3)${')'.repeat(size)}`,
    (size) => 3 * size + 3,
  ),
  nestedCalls: sql(
    'Nested calls',
    100,
    (size) => `SELECT ${'abs(1 + '.repeat(size)}id${')'.repeat(size)} FROM range(3)`,
    (size) => 3 * size + 3,
  ),
  nestedCases: sql(
    'Nested CASE',
    100,
    (size) =>
      `SELECT ${list(size, (at) => `CASE WHEN id = ${at} THEN 1 ELSE`, ' ')} 0${' END'.repeat(size)} FROM range(3)`,
    () => 3,
  ),
  nestedTypes: sql(
    'Nested structs and arrays',
    20,
    (size) => `SELECT DISTINCT ${'struct(array('.repeat(size / 2)}id${'))'.repeat(size / 2)} FROM range(3)`,
    () => 3,
  ),
  withColumn: chain(
    '`withColumn` calls',
    500,
    (frame, index) => frame.withColumn(`c${index}`, F.col('id').plus(index)),
    (size) => wideTotal(size) + 3,
  ),
  dependentColumns: chain(
    '`withColumn` calls, each reading the one before twice',
    500,
    (frame, index) => frame.withColumn(`c${index}`, F.greatest(F.col(previous(index)).plus(1), previous(index))),
    (size) => wideTotal(size + 1),
  ),
  replacedColumn: chain(
    '`withColumn` calls, each replacing the column',
    500,
    (frame) => frame.withColumn('id', F.greatest(F.col('id').plus(1), 'id')),
    (size) => 3 * size + 3,
  ),
  filters: chain(
    '`filter` calls',
    500,
    (frame, index) => frame.filter(F.col('id').notEqual(index + 2)),
    () => 1,
  ),
  frameUnions: chain(
    '`union` calls',
    500,
    (frame, index, spark) => frame.union(spark.range(index, index + 1)),
    (size) => triangle(size) + 3,
  ),
  namedUnions: chain(
    '`unionByName` calls',
    500,
    (frame, index, spark) => frame.unionByName(spark.range(index, index + 1)),
    (size) => triangle(size) + 3,
  ),
  renames: {
    title: '`withColumnRenamed` calls, one for each column',
    size: 2000,
    query: ({ spark, size }) =>
      upTo(size).reduce<DataFrame>((frame, at) => frame.withColumnRenamed(`c${at}`, `d${at}`), spark.sql(wide(size))),
    total: wideTotal,
  },
  orCalls: {
    title: '`Column.or` calls',
    size: 2000,
    query: ({ spark, size }) =>
      spark.range(9).filter(
        upTo(size)
          .map((at) => F.col('id').equalTo(at * 2))
          .reduce((any, test) => any.or(test)),
      ),
    total: () => 20,
  },
  mixedSteps: chain(
    '`withColumn`, `filter` and `select` in turn',
    100,
    (frame) => frame.withColumn('next', F.col('id').plus(1)).filter('next > 0').select(F.col('next').as('id')),
    (size) => 3 * size + 3,
  ),
  repartition: {
    title: 'Partitions of `repartition`',
    size: 2000,
    query: ({ spark, size }) => spark.range(size).repartition(size).agg(F.sum('id')),
    total: triangle,
  },
  files: files('Files', () => ''),
  partitions: files('Partition folders', (index) => `part=${index}`),
};

export function totalOf(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce<number>((total, part) => total + totalOf(part), 0);
}
