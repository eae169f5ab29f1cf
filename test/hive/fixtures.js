import { folderWith, sessionFor } from '../tools/fixtures.js';
import { FakeMetastore } from './fake-metastore.js';

export function hiveSettings(uris) {
  return {
    'spark.sql.catalogImplementation': 'hive',
    'spark.hadoop.hive.metastore.uris': uris,
    'hive.metastore.client.connect.retry.delay': '1ms',
  };
}

/** `sql` runs statements, and gives the last one's rows as sorted lines. */
export function sqlOf(spark) {
  return async (...statements) => {
    let rows;
    for (const statement of statements) rows = await spark.sql(statement).hiveResultString();
    return rows.map((row) => row.replaceAll('\t', ' ')).sort();
  };
}

/** A session with a fake metastore, whose warehouse holds `files`. */
export async function hiveFor(test, { files, settings, framed } = {}) {
  const warehouse = folderWith(test, files);
  const fake = await FakeMetastore.start(warehouse, { framed });
  test.after(() => fake.stop());
  const spark = sessionFor(test, { ...hiveSettings(fake.uri), 'spark.sql.warehouse.dir': warehouse, ...settings });
  return { fake, spark, warehouse, sql: sqlOf(spark) };
}

export const TEXT = {
  inputFormat: 'org.apache.hadoop.mapred.TextInputFormat',
  serde: { library: 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe' },
};
export const PARQUET = {
  inputFormat: 'org.apache.hadoop.hive.ql.io.parquet.MapredParquetInputFormat',
  serde: { library: 'org.apache.hadoop.hive.ql.io.parquet.serde.ParquetHiveSerDe' },
};

const mapOf = (object = {}) => new Map(Object.entries(object));
const columnsOf = (object = {}) => Object.entries(object).map(([name, type]) => ({ name, type }));

export function storage(location, { format = TEXT, options, columns, ...more } = {}) {
  const serde = { ...format.serde, parameters: mapOf(options) };
  return { ...format, serde, location: `file:${location}`, columns: columnsOf(columns), ...more };
}

/** Puts a table into the metastore as another program would. */
export function putTable({ fake, warehouse }, name, { keys, parameters, table, ...stored }) {
  fake.store.create_table({
    created: {
      database: 'default',
      name,
      type: 'MANAGED_TABLE',
      storage: storage(`${warehouse}/${name}`, stored),
      partitionKeys: columnsOf(keys),
      parameters: mapOf(parameters),
      ...table,
    },
  });
}

export function putPartition({ fake }, name, values, stored, parameters) {
  const partition = { database: 'default', table: name, values, storage: stored, parameters: mapOf(parameters) };
  fake.store.add_partitions_req({ request: { database: 'default', name, partitions: [partition] } });
}
