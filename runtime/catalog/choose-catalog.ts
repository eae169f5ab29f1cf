import type { Settings } from '../../compiler/settings.js';
import { isRemote } from '../sources/files/urls.js';
import { hadoopConfiguration } from '../sources/hadoop-configuration.js';
import type { Catalog } from './catalog.js';
import { HiveCatalog } from './hive/hive-catalog.js';
import { absoluteLocation } from './locations.js';
import { WarehouseCatalog } from './warehouse/warehouse-catalog.js';

type Values = Settings['values'];

const IMPLEMENTATION = 'spark.sql.catalogImplementation';
export const WAREHOUSE = 'spark.sql.warehouse.dir';
const URIS = 'hive.metastore.uris';
const URIS_KEYS = [URIS, `spark.${URIS}`, `spark.hadoop.${URIS}`];
const USUAL_WAREHOUSE = 'spark-warehouse';

/** A Hive metastore if the builder's settings turn Hive on and one is named, and else the warehouse's own files. */
export function chooseCatalog(values: Values, settings: () => Settings): Catalog {
  const uris = metastoreUris(values);
  return uris
    ? HiveCatalog.at(uris, warehouseOf(values), settings)
    : new WarehouseCatalog(warehouseOf(values), settings);
}

/** Whether a session that was built with `values` would have the same catalog with one more setting. */
export function keepsCatalog(values: Values, key: string, value: string): boolean {
  if (key !== WAREHOUSE && key !== IMPLEMENTATION && !URIS_KEYS.includes(key)) return true;
  const changed = new Map(values).set(key, value);
  if (key === WAREHOUSE) return warehouseOf(changed) === warehouseOf(values);
  return metastoreUris(changed) === metastoreUris(values);
}

function metastoreUris(values: Values): string | undefined {
  if (values.get(IMPLEMENTATION)?.trim().toLowerCase() !== 'hive') return undefined;
  const hadoop = hadoopConfiguration({ values });
  return (hadoop.get(URIS) ?? hadoop.get('metastore.thrift.uris'))?.trim() || undefined;
}

function warehouseOf(values: Values): string {
  const hadoop = metastoreUris(values) ? hadoopConfiguration({ values }) : undefined;
  const folder = (values.get(WAREHOUSE) ?? hadoop?.get('hive.metastore.warehouse.dir') ?? USUAL_WAREHOUSE).trim();
  // As in Spark, a cluster's /user/hive/warehouse lies on its own file system.
  const root = hadoop?.get('fs.defaultFS')?.replace(/\/$/, '');
  return absoluteLocation(root && isRemote(root) && folder.startsWith('/') ? root + folder : folder);
}
