import { type DataFrame, SparkSession } from 'firesteel';
import type { Engine, Rows, Setup, Table } from '../protocol.js';
import { readObjects } from './objects.js';

export async function start({ tables, storage, workers, memoryBytes, settings }: Setup): Promise<Engine> {
  const builder = SparkSession.builder().master(`local[${workers}]`).config(settings);
  const spark = (memoryBytes === undefined ? builder : builder.config('firesteel.memory.limit', memoryBytes)).create();
  const [objects, files] = storage === 'objects' ? [await readObjects(tables), {}] : [{}, tables];
  for (const [name, table] of Object.entries<Table>(files)) {
    await read(spark, table).createOrReplaceTempView(name);
    if (storage === 'cached') await spark.sql(`CACHE TABLE ${name}`);
  }
  return async (sql) => {
    for (const [name, rows] of Object.entries(objects)) await spark.createDataFrame(rows).createOrReplaceTempView(name);
    const rows = await spark.sql(sql).collect({ arrays: true });
    return () => JSON.parse(JSON.stringify(rows)) as Rows;
  };
}

function read(spark: SparkSession, { format, path, columns }: Table): DataFrame {
  const reader = spark.read.format(format).options(format === 'csv' ? { header: true, inferSchema: true } : {});
  if (columns)
    reader.schema(
      Object.entries(columns)
        .map(([name, type]) => `${name} ${type}`)
        .join(),
    );
  return reader.load(path);
}
