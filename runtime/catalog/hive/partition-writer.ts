import { type Partition, partitionKey, type PartitionValues } from '../catalog.js';
import { usable } from '../errors.js';
import type { MetastoreClient } from './client/client.js';
import { ADD_PARTITIONS, ALTER_PARTITIONS, DROP_PARTITIONS, KEEP_STATISTICS } from './client/methods.js';
import type { HivePartition } from './client/objects.js';
import { fingerprint } from './mapping/parameters.js';
import {
  changedPartition,
  loadPartition,
  newPartition,
  partitionName,
  type StoredTable,
  valuesOf,
  writtenPartition,
} from './mapping/partition.js';
import { inBatches, PartitionReader } from './partition-reader.js';
import { subjectOf } from './tables.js';
import type { UndoLog } from './undo-log.js';

/** Changes the partitions of one table, a batch a call. No call asks the metastore to delete files. */
export class PartitionWriter {
  private readonly table: { readonly database: string; readonly name: string };
  private readonly subject: string;
  private readonly reader: PartitionReader;

  constructor(
    private readonly client: MetastoreClient,
    private readonly owner: StoredTable,
  ) {
    this.table = { database: owner.stored.database, name: owner.stored.name };
    this.subject = `the partitions of ${subjectOf(this.table)}`;
    this.reader = new PartitionReader(client, owner);
  }

  /** A partition that is both dropped and added is altered, so that it never goes missing and keeps its grants. */
  async change(dropped: readonly PartitionValues[], added: readonly Partition[], undo: UndoLog): Promise<void> {
    const { owner } = this;
    const droppedKeys = new Set(dropped.map(partitionKey));
    const wanted = new Map(added.toReversed().map((partition) => [partitionKey(partition.values), partition]));
    const names = [...dropped, ...added.map(({ values }) => values)].map((values) => partitionName(owner, values));
    const removed: HivePartition[] = [];
    const altered: (readonly [before: HivePartition, after: HivePartition])[] = [];
    for (const stored of await this.reader.named([...new Set(names)])) {
      const key = partitionKey(valuesOf(stored));
      const partition = wanted.get(key);
      wanted.delete(key);
      if (!partition) {
        if (droppedKeys.has(key)) removed.push(stored);
        continue;
      }
      const after = droppedKeys.has(key) ? changedPartition(owner, stored, partition) : writtenPartition(owner, stored);
      if (after !== stored) altered.push([stored, after]);
    }
    const fresh = [...wanted.values()].reverse().map(usable);
    for (const batch of this.batches(fresh.map((partition) => newPartition(owner, partition)))) {
      await this.add(batch);
      undo.note(() => this.drop(batch));
    }
    for (const batch of this.batches(altered)) {
      await this.alter(batch.map(([, after]) => after));
      undo.note(() => this.alter(batch.map(([before]) => before)));
    }
    for (const batch of this.batches(removed)) {
      await this.drop(batch);
      undo.note(() => this.add(batch));
    }
  }

  async restore(partitions: readonly HivePartition[]): Promise<void> {
    for (const batch of this.batches(partitions)) await this.add(batch);
  }

  private add(partitions: readonly HivePartition[]): Promise<void> {
    const request = { ...this.table, partitions, ifNotExists: true, needsResult: false };
    const isDone = async (): Promise<boolean> => (await this.fetch(partitions)).length === partitions.length;
    return this.client.change(ADD_PARTITIONS, { request }, this.subject, isDone);
  }

  private alter(partitions: readonly HivePartition[]): Promise<void> {
    const meaning = (all: readonly HivePartition[]): string =>
      fingerprint(all.map((stored) => fingerprint(loadPartition(this.owner, stored))).sort());
    const isDone = async (): Promise<boolean> => meaning(await this.fetch(partitions)) === meaning(partitions);
    const request = { ...this.table, partitions, context: KEEP_STATISTICS };
    return this.client.change(ALTER_PARTITIONS, request, this.subject, isDone);
  }

  private drop(partitions: readonly HivePartition[]): Promise<void> {
    const names = this.namesOf(partitions);
    const request = { ...this.table, partitions: { names }, deleteData: false, ifExists: true, needsResult: false };
    const isDone = async (): Promise<boolean> => (await this.fetch(partitions)).length === 0;
    return this.client.change(DROP_PARTITIONS, { request }, this.subject, isDone);
  }

  private fetch(partitions: readonly HivePartition[]): Promise<HivePartition[]> {
    return this.reader.named(this.namesOf(partitions));
  }

  private namesOf(partitions: readonly HivePartition[]): string[] {
    return partitions.map((stored) => partitionName(this.owner, valuesOf(stored)));
  }

  private batches<Item>(items: readonly Item[]): Item[][] {
    return inBatches(items, this.client.options.batchSize);
  }
}
