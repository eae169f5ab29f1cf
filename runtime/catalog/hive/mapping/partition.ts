import { FiresteelError } from '../../../../compiler/errors.js';
import { NULL_PARTITION, parseFolderName } from '../../../sources/files/partitions.js';
import { HIVE_TEXT } from '../../../sources/hive/options.js';
import type { Partition, PartitionValues, TableDefinition } from '../../catalog.js';
import { absoluteLocation, locationUri } from '../../locations.js';
import { partitionFolder, partitionPath } from '../../partitions.js';
import type { HivePartition, HiveStorage, HiveTable } from '../client/objects.js';
import { CHANGE_TIME } from './entry.js';
import { loadHiveFormat, storeFormat } from './formats.js';
import { fingerprint, NO_PARAMETERS, patched } from './parameters.js';
import { loadStatistics, STATISTICS_KEYS, storeStatistics } from './statistics.js';
import { printName } from '../../names.js';

/** A table as the metastore holds it, and as Firesteel understands it. */
export interface StoredTable {
  readonly stored: HiveTable;
  readonly table: TableDefinition;
}

/** The metastore's name for a partition, such as `day=1/app=shop`. */
export function partitionName({ table }: StoredTable, values: PartitionValues): string {
  return partitionPath({ ...table, partitionBy: table.partitionBy.map((name) => name.toLowerCase()) }, values);
}

export function valuesOfName(name: string): PartitionValues {
  return name.split('/').map((part) => parseFolderName(part)?.text ?? null);
}

export function valuesOf({ values }: HivePartition): PartitionValues {
  return values.map((text) => (text === NULL_PARTITION || text === '' ? null : text));
}

export function loadPartition(owner: StoredTable, stored: HivePartition): Partition {
  const values = valuesOf(stored);
  const location = stored.storage?.location ? absoluteLocation(stored.storage.location) : undefined;
  return {
    values,
    location: location === partitionFolder(owner.table, { values }) ? undefined : location,
    statistics: loadStatistics(stored.parameters ?? NO_PARAMETERS),
    ...ownFormat(owner, stored.storage, values),
  };
}

function ownFormat(
  { stored, table }: StoredTable,
  storage: HiveStorage | undefined,
  values: PartitionValues,
): Pick<Partition, 'formatting' | 'obstacle'> {
  if (!table.isHiveFormat || table.obstacle || !storage) return {};
  try {
    const { format, options } = loadHiveFormat(storage, stored.parameters ?? NO_PARAMETERS, table.options);
    const isUsual =
      format === table.format && (format !== HIVE_TEXT || fingerprint(options) === fingerprint(table.options));
    return isUsual ? {} : { formatting: { format, options } };
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    const reason = `Cannot use the partition ${partitionPath(table, values)} of ${printName(table)}. ${error.reason}`;
    return { obstacle: { errorClass: error.errorClass, reason, allowsDropping: true } };
  }
}

export function newPartition({ stored, table }: StoredTable, partition: Partition): HivePartition {
  const { values, formatting, statistics } = partition;
  return {
    database: stored.database,
    table: stored.name,
    catalog: stored.catalog,
    values: values.map((text) => text ?? NULL_PARTITION),
    parameters: new Map(storeStatistics(statistics)),
    storage: {
      ...stored.storage,
      ...(formatting && storeFormat(formatting.format, formatting.options)),
      location: locationUri(partitionFolder(table, partition)),
    },
  };
}

/** Gives `stored` itself if that already is what is wanted. */
export function changedPartition(owner: StoredTable, stored: HivePartition, wanted: Partition): HivePartition {
  const current = loadPartition(owner, stored);
  const [before, after] = [newPartition(owner, current), newPartition(owner, wanted)];
  const hasSameFormat =
    fingerprint([current.formatting, current.obstacle]) === fingerprint([wanted.formatting, wanted.obstacle]);
  if (hasSameFormat && fingerprint(before) === fingerprint(after)) return stored;
  const parameters = patched(stored.parameters, before.parameters, after.parameters, [STATISTICS_KEYS]);
  return {
    ...stored,
    parameters: new Map([...parameters].filter(([key]) => key !== CHANGE_TIME)),
    storage: hasSameFormat ? { ...stored.storage, location: after.storage?.location } : after.storage,
  };
}

/** A partition whose rows have changed has no statistics, and Hive must look for all the table's columns in it. */
export function writtenPartition(owner: StoredTable, stored: HivePartition): HivePartition {
  const changed = changedPartition(owner, stored, { ...loadPartition(owner, stored), statistics: undefined });
  const columns = owner.stored.storage?.columns;
  if (fingerprint(columns) === fingerprint(stored.storage?.columns)) return changed;
  return { ...changed, storage: { ...changed.storage, columns } };
}
