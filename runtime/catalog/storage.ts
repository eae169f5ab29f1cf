import type { Batch } from '../../codegen/layout/column.js';
import type { Settings } from '../../compiler/settings.js';
import type { DataSource } from '../sources/source.js';
import type { PartitionValues, TableDefinition } from './catalog.js';

export interface WriteRequest {
  /** They have all the table's columns, in its types. Each lasts until the next is asked for. */
  readonly batches: AsyncIterable<Batch>;
  /** Whether a partition's old rows go. `written` says whether it gets new ones. */
  replaces(partition: PartitionValues, written: boolean): boolean;
  readonly settings: Settings;
}

/** Holds the rows of a catalog's tables. */
export interface TableStorage {
  /** The rows as they are now. It gives the same object only for as long as they are unchanged. */
  open(table: TableDefinition, settings: Settings): Promise<DataSource>;
  /** Takes effect whole or not at all, and gives the partitions that got rows. The batches may read the same table. */
  write(table: TableDefinition, request: WriteRequest): Promise<readonly PartitionValues[]>;
  /** Deletes the rows of the partitions that pass the test, or all rows. */
  remove(table: TableDefinition, test?: (partition: PartitionValues) => boolean): Promise<void>;
  /** Follows a managed table to its new location. */
  move(from: TableDefinition, to: TableDefinition): Promise<void>;
}
