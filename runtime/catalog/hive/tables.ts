import type { CatalogEntry, TableName } from '../catalog.js';
import { removeIfEmpty } from '../commit/disk.js';
import { tableExists, tableNotFound } from '../errors.js';
import { absoluteLocation } from '../locations.js';
import { isRefusal, type MetastoreClient } from './client/client.js';
import {
  ALTER_TABLE,
  CREATE_TABLE,
  DROP_TABLE,
  GET_TABLE,
  GET_TABLE_OF_OLD,
  KEEP_STATISTICS,
  LIST_TABLES,
  LIST_TABLES_OF_TYPE,
} from './client/methods.js';
import type { HiveTable } from './client/objects.js';
import type { Databases } from './databases.js';
import { isReadableByHive, loadEntry } from './mapping/entry.js';
import { fingerprint } from './mapping/parameters.js';
import type { StoredTable } from './mapping/partition.js';
import { VIEW_TYPE } from './mapping/view.js';
import { SameObjects } from './same-objects.js';
import { printName } from '../names.js';

export const subjectOf = (name: TableName): string => `the table ${printName(name)}`;

/** The metastore's tables and views. No call asks the metastore to move or delete files. */
export class Tables {
  private readonly loaded = new SameObjects(loadEntry);
  private isOldServer = false;

  constructor(
    private readonly client: MetastoreClient,
    private readonly databases: Databases,
  ) {}

  async listNames(database: string, kind?: 'view'): Promise<readonly string[]> {
    const subject = `the database ${printName([database])}`;
    await this.databases.require(database);
    if (!kind) return this.client.read(LIST_TABLES, { database }, subject);
    try {
      return await this.client.read(LIST_TABLES_OF_TYPE, { database, pattern: '*', type: VIEW_TYPE }, subject);
    } catch (error) {
      if (!isRefusal(error, 'unknownMethod')) throw error;
      return (await this.list(database)).filter((entry) => entry.kind === kind).map(({ name }) => name);
    }
  }

  async list(database: string): Promise<CatalogEntry[]> {
    const entries: (CatalogEntry | undefined)[] = [];
    for (const name of await this.listNames(database)) entries.push(await this.find({ database, name }));
    return entries.filter((entry) => entry !== undefined);
  }

  async find(name: TableName): Promise<CatalogEntry | undefined> {
    return this.loaded.of(name, await this.fetch(name));
  }

  async require(name: TableName): Promise<HiveTable> {
    return (await this.fetch(name)) ?? tableNotFound(name);
  }

  async requireTable(name: TableName): Promise<StoredTable> {
    const stored = await this.require(name);
    const table = this.loaded.of(name, stored);
    return table?.kind === 'table' ? { stored, table } : tableNotFound(name);
  }

  async create(given: HiveTable): Promise<void> {
    const database = await this.databases.require(given.database);
    // The metastore makes a folder at the location, which for Spark's own formats may be a file or a pattern.
    const hasStandIn = given.type === 'EXTERNAL_TABLE' && !isReadableByHive(given);
    const standIn = `${database.location}/${given.name.toLowerCase()}-__PLACEHOLDER__`;
    const created = hasStandIn ? { ...given, storage: { ...given.storage, location: standIn } } : given;
    await this.client
      .change(CREATE_TABLE, { created }, subjectOf(given), () => this.holds(created))
      .catch((error: unknown) => (isRefusal(error, 'exists') ? tableExists(given) : Promise.reject(error)));
    if (hasStandIn && standIn.startsWith('file:')) removeIfEmpty(absoluteLocation(standIn));
  }

  async alter({ database, name }: TableName, altered: HiveTable): Promise<void> {
    const request = { database, name, altered, context: KEEP_STATISTICS };
    await this.client.change(ALTER_TABLE, request, subjectOf({ database, name }), () => this.holds(altered));
  }

  async drop(stored: HiveTable): Promise<void> {
    const { database, name, createTime } = stored;
    const isGone = async (): Promise<boolean> => (await this.fetch(stored))?.createTime !== createTime;
    await this.client.change(DROP_TABLE, { database, name, deleteData: false }, subjectOf(stored), isGone);
  }

  private async fetch({ database, name }: TableName): Promise<HiveTable | undefined> {
    // Any text may be asked about, such as the path in parquet.`path`.
    if (!/^[\w/]+$/.test(database + name)) return undefined;
    const subject = subjectOf({ database, name });
    if (this.isOldServer) return this.client.find(GET_TABLE_OF_OLD, { database, name }, subject);
    try {
      return (await this.client.find(GET_TABLE, { request: { database, name } }, subject))?.table;
    } catch (error) {
      if (!isRefusal(error, 'unknownMethod')) throw error;
      this.isOldServer = true;
      return this.fetch({ database, name });
    }
  }

  /** It compares the meaning, since the metastore adds times and figures of its own. */
  private async holds(wanted: HiveTable): Promise<boolean> {
    const found = await this.fetch(wanted);
    const hasFigures = wanted.createTime !== undefined;
    const meaning = (stored: HiveTable): string =>
      fingerprint({ ...loadEntry(stored), database: '', name: '', created: 0, ...(!hasFigures && { statistics: 0 }) });
    return found !== undefined && meaning(found) === meaning(wanted);
  }
}
