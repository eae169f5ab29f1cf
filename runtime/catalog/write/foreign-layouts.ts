// Layouts that other programs put into a metastore, which Firesteel reads, and to which it must not add files.
import { unsupported } from '../../../compiler/errors.js';
import type { Catalog, Partition, TableDefinition } from '../catalog.js';
import { partitionPath } from '../partitions.js';
import { printName } from '../names.js';

export function checkOwnBuckets(table: TableDefinition, { isReadByHive }: Catalog): void {
  if (!isReadByHive || !table.isHiveFormat || !table.bucketing) return;
  unsupported(`writing to ${printName(table)}, which has Hive's buckets. Give a bucketed table USING parquet`);
}

export function hasOtherFormat({ formatting, obstacle }: Partition): boolean {
  return formatting !== undefined || obstacle !== undefined;
}

export function checkSameFormat(table: TableDefinition, partitions: readonly Partition[]): void {
  const other = partitions.find(hasOtherFormat);
  if (!other) return;
  unsupported(
    `adding files to the partition ${partitionPath(table, other.values)} of ${printName(table)}, which has another ` +
      'format than the table. Rewrite it with INSERT OVERWRITE first',
  );
}
