import { unsupported } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { hadoopConfiguration } from '../../sources/hadoop-configuration.js';
import type {
  CatalogEntry,
  Partition,
  PartitionSample,
  PartitionSelection,
  PartitionValues,
  TableName,
} from '../catalog.js';
import { tableExists, tableNotFound } from '../errors.js';
import { listPartitionFolders, partitionPath } from '../partitions.js';
import { MetastoreClient } from './client/client.js';
import { metastoreOptions } from './client/options.js';
import { Databases } from './databases.js';
import { Functions } from './functions.js';
import { changedEntry, newEntry } from './mapping/entry.js';
import { loadPartition, type StoredTable } from './mapping/partition.js';
import { listsPartitions } from './mapping/table.js';
import { PartitionReader, unlessRefused } from './partition-reader.js';
import { PartitionWriter } from './partition-writer.js';
import { keyOf } from './same-objects.js';
import { Tables } from './tables.js';
import type { UndoLog } from './undo-log.js';
import { printName } from '../names.js';

const SAMPLED_PARTITIONS = 2;

/** A Hive metastore as it is now. It joins the steps that concern both a table and its partitions. */
export class Metastore {
  readonly databases: Databases;
  readonly tables: Tables;
  readonly functions: Functions;
  readonly client: MetastoreClient;

  constructor(
    uris: string,
    warehouse: string,
    private readonly settings: () => Settings,
  ) {
    this.client = new MetastoreClient(metastoreOptions(uris, hadoopConfiguration(settings())));
    this.databases = new Databases(this.client, warehouse);
    this.tables = new Tables(this.client, this.databases);
    this.functions = new Functions(this.client, this.databases);
  }

  async createEntry(entry: CatalogEntry, undo: UndoLog): Promise<void> {
    await this.tables.create(newEntry(entry, this.client.options.user));
    undo.note(async () => this.tables.drop(await this.tables.require(entry)));
  }

  /** `from` is the entry that the statement saw. What others have changed since, and it does not change, stays. */
  async alterEntry(from: CatalogEntry, to: CatalogEntry, undo: UndoLog): Promise<void> {
    const stored = await this.tables.require(from);
    const isRenamed = keyOf(from) !== keyOf(to);
    if (from.kind !== to.kind) tableNotFound(from);
    if (isRenamed && (await this.tables.find(to))) tableExists(to);
    const isMoved = isRenamed && from.kind === 'table' && to.kind === 'table' && from.location !== to.location;
    const following = isMoved ? (await this.listPartitions(from)).filter(({ location }) => !location) : [];
    await this.tables.alter(from, changedEntry(stored, from, to));
    undo.note(() => this.tables.alter(to, stored));
    const values = following.map((partition) => partition.values);
    await this.changePartitions(to, values, following, undo);
  }

  async dropEntry(entry: CatalogEntry, undo: UndoLog): Promise<void> {
    const stored = await this.tables.require(entry);
    const owner = entry.kind === 'table' && entry.partitionBy.length > 0 ? { stored, table: entry } : undefined;
    const partitions = owner && undo.expectsMore ? await new PartitionReader(this.client, owner).select() : [];
    await this.tables.drop(stored);
    undo.note(async () => {
      await this.tables.create(stored);
      if (owner) await new PartitionWriter(this.client, owner).restore(partitions);
    });
  }

  async listPartitions(name: TableName, selection?: PartitionSelection): Promise<readonly Partition[]> {
    const owner = await this.tables.requireTable(name);
    const { stored, table } = owner;
    if (!listsPartitions(stored) && table.partitionBy.length > 0) {
      const found = await listPartitionFolders(table, this.settings());
      return found.filter(({ values }) => selection?.matches(values) ?? true);
    }
    if (!stored.partitionKeys?.length) return [];
    const partitions = await new PartitionReader(this.client, owner).select(selection);
    return inOrder(
      owner,
      partitions.map((partition) => loadPartition(owner, partition)),
    );
  }

  async samplePartitions(name: TableName): Promise<PartitionSample | undefined> {
    const owner = await this.tables.requireTable(name);
    if (!listsPartitions(owner.stored)) return undefined;
    const reader = new PartitionReader(this.client, owner);
    const some = async (): Promise<Partition[]> =>
      ((await unlessRefused(reader.first(SAMPLED_PARTITIONS))) ?? []).map((stored) => loadPartition(owner, stored));
    return { count: await reader.count(), some };
  }

  async changePartitions(
    name: TableName,
    dropped: readonly PartitionValues[],
    added: readonly Partition[],
    undo: UndoLog,
  ): Promise<void> {
    if (dropped.length + added.length === 0) return;
    const owner = await this.tables.requireTable(name);
    if (listsPartitions(owner.stored)) return new PartitionWriter(this.client, owner).change(dropped, added, undo);
    if (owner.table.external && dropped.length > 0) foldersDecide(owner);
    if (added.some(({ location }) => location !== undefined)) foldersDecide(owner);
  }
}

function foldersDecide({ table }: StoredTable): never {
  return unsupported(
    `this change to the partitions of ${printName(table)}, which the metastore does not list. ` +
      'Run MSCK REPAIR TABLE in Spark first',
  );
}

/** The metastore gives them in any order, and a table's rows should come in the same one each time. */
function inOrder({ table }: StoredTable, partitions: readonly Partition[]): Partition[] {
  return partitions
    .map((partition) => ({ partition, path: partitionPath(table, partition.values) }))
    .sort((left, right) => (left.path < right.path ? -1 : 1))
    .map(({ partition }) => partition);
}
