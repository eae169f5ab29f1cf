import type { PartitionSelection } from '../catalog.js';
import { isRefusal, type MetastoreClient } from './client/client.js';
import {
  COUNT_PARTITIONS,
  GET_FILTERED_PARTITIONS,
  GET_FIRST_PARTITIONS,
  GET_NAMED_PARTITIONS,
  LIST_PARTITION_NAMES,
} from './client/methods.js';
import type { HivePartition } from './client/objects.js';
import { partitionName, type StoredTable, valuesOf, valuesOfName } from './mapping/partition.js';
import { metastoreFilter } from './partition-filter.js';
import { subjectOf } from './tables.js';

const NO_LIMIT = -1;

export function inBatches<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** Fetches the partitions of one table. No answer holds more of them than a batch. */
export class PartitionReader {
  private readonly table: { readonly database: string; readonly name: string };
  private readonly subject: string;

  constructor(
    private readonly client: MetastoreClient,
    private readonly owner: StoredTable,
  ) {
    this.table = { database: owner.stored.database, name: owner.stored.name };
    this.subject = `the partitions of ${subjectOf(this.table)}`;
  }

  /** The metastore picks them if it can, and if they are few. Otherwise they are picked by their names. */
  async select(selection?: PartitionSelection): Promise<HivePartition[]> {
    const isWanted = selection ? selection.matches.bind(selection) : () => true;
    const picked = await this.filtered(selection);
    const first = (picked ?? []).filter((partition) => isWanted(valuesOf(partition)));
    if (picked && picked.length < this.client.options.batchSize) return first;
    const known = new Set(first.map((partition) => partitionName(this.owner, valuesOf(partition))));
    const isMissing = (name: string): boolean => {
      const values = valuesOfName(name);
      return isWanted(values) && !known.has(partitionName(this.owner, values));
    };
    return [...first, ...(await this.named((await this.names()).filter(isMissing)))];
  }

  /** Those that exist. */
  async named(names: readonly string[]): Promise<HivePartition[]> {
    const batches: (readonly HivePartition[])[] = [];
    for (const batch of inBatches(names, this.client.options.batchSize)) {
      batches.push(await this.client.read(GET_NAMED_PARTITIONS, { ...this.table, names: batch }, this.subject));
    }
    return batches.flat();
  }

  first(limit: number): Promise<readonly HivePartition[]> {
    return this.client.read(GET_FIRST_PARTITIONS, { ...this.table, limit }, this.subject);
  }

  async count(): Promise<number> {
    const counting = this.client.read(COUNT_PARTITIONS, { ...this.table, filter: '' }, this.subject);
    return (await unlessRefused(counting)) ?? (await this.names()).length;
  }

  private names(): Promise<readonly string[]> {
    return this.client.read(LIST_PARTITION_NAMES, { ...this.table, limit: NO_LIMIT }, this.subject);
  }

  /** Which filters a metastore takes depends on its version, its database and its settings. */
  private async filtered(selection?: PartitionSelection): Promise<readonly HivePartition[] | undefined> {
    const filter = metastoreFilter(this.owner.stored.partitionKeys ?? [], selection?.predicates ?? []);
    if (filter === undefined) return undefined;
    const request = { ...this.table, filter, limit: this.client.options.batchSize };
    return unlessRefused(this.client.read(GET_FILTERED_PARTITIONS, request, this.subject));
  }
}

export function unlessRefused<Result>(call: Promise<Result>): Promise<Result | undefined> {
  return call.catch((error: unknown) => (isRefusal(error) ? undefined : Promise.reject(error)));
}
