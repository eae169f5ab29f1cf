import { type CatalogEntry, type Partition, partitionKey, type PartitionValues, type TableName } from '../catalog.js';
import type { Metastore } from './metastore.js';
import { keyOf } from './same-objects.js';
import type { UndoLog } from './undo-log.js';

export type Change = (metastore: Metastore, undo: UndoLog) => Promise<void>;

interface PendingTable {
  /** Present once the entry has been created, altered or dropped. */
  state?: { readonly entry: CatalogEntry | undefined };
  /** The table in the metastore whose partitions it has. Absent for a new table. */
  source?: TableName;
  /** By `partitionKey`. A partition that is added without being dropped may be there already. */
  readonly dropped: Set<string>;
  readonly added: Map<string, Partition>;
}

/** What a transaction will do to the metastore when its files are in place, and how things will look then. */
export class PendingChanges {
  readonly changes: Change[] = [];
  private readonly tables = new Map<string, PendingTable>();

  table(name: TableName): PendingTable {
    const pending = this.tables.get(keyOf(name)) ?? { source: name, dropped: new Set(), added: new Map() };
    this.tables.set(keyOf(name), pending);
    return pending;
  }

  /** For an entry that is created, or with `undefined` dropped. */
  replace(name: TableName, entry: CatalogEntry | undefined): void {
    this.tables.set(keyOf(name), { state: { entry }, dropped: new Set(), added: new Map() });
  }

  alter(name: TableName, entry: CatalogEntry): void {
    const pending = this.table(name);
    this.replace(name, undefined);
    this.tables.set(keyOf(entry), { ...pending, state: { entry } });
  }

  changePartitions(name: TableName, dropped: readonly PartitionValues[], added: readonly Partition[]): void {
    const pending = this.table(name);
    for (const key of dropped.map(partitionKey)) {
      pending.dropped.add(key);
      pending.added.delete(key);
    }
    for (const partition of added) {
      if (!pending.added.has(partitionKey(partition.values)))
        pending.added.set(partitionKey(partition.values), partition);
    }
  }

  /** `stored` are the partitions of the table's source. */
  partitions(name: TableName, stored: readonly Partition[]): Partition[] {
    const { dropped, added } = this.table(name);
    const kept = stored.filter(({ values }) => !dropped.has(partitionKey(values)));
    const keptKeys = new Set(kept.map(({ values }) => partitionKey(values)));
    return [...kept, ...[...added.values()].filter(({ values }) => !keptKeys.has(partitionKey(values)))];
  }
}
