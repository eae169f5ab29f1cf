import { holdSecrets } from '../../../compiler/secrets.js';
import type { Settings } from '../../../compiler/settings.js';
import {
  type Catalog,
  type CatalogEntry,
  type Database,
  DEFAULT_DATABASE,
  type Partition,
  partitionKey,
  type PartitionSelection,
  type PartitionValues,
  type StoredFunction,
  type TableName,
} from '../catalog.js';
import type { Transaction } from '../commit/transaction.js';
import {
  databaseExists,
  databaseNotEmpty,
  databaseNotFound,
  functionExists,
  tableExists,
  tableNotFound,
} from '../errors.js';
import { CATALOG_FOLDER } from '../locations.js';
import { DocumentStore } from './document-store.js';
import {
  type DatabaseDocument,
  DocumentCodec,
  type EntryDocument,
  type EntryRecord,
  type FunctionDocument,
} from './documents.js';

const UNTOUCHED_DEFAULT: Database = { name: DEFAULT_DATABASE, comment: 'default database', properties: new Map() };

/** Capitals are escaped too, since many disks ignore case. */
function escapeName(name: string): string {
  return name.replace(/[^a-z\d_]/g, (character) => `%${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function unescapeName(name: string): string {
  return name.replace(/%([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

type Shelf = 'tables' | 'functions';

const databaseFolder = (name: string): string => `databases/${escapeName(name)}`;
const databaseFile = (name: string): string => `${databaseFolder(name)}/database.json`;
const fileOf = (shelf: Shelf, { database, name }: TableName): string =>
  `${databaseFolder(database)}/${shelf}/${escapeName(name)}.json`;

/** A catalog of JSON files in the warehouse, which any number of processes share. Reading it creates nothing. */
export class WarehouseCatalog implements Catalog {
  private readonly codec: DocumentCodec;

  constructor(
    readonly warehouse: string,
    /** They say how a remote warehouse is reached. */
    private readonly settings: () => Settings,
    private readonly store = new DocumentStore(`${warehouse}/${CATALOG_FOLDER}`, settings),
  ) {
    this.codec = new DocumentCodec(warehouse);
  }

  async join(transaction: Transaction): Promise<WarehouseCatalog> {
    return new WarehouseCatalog(this.warehouse, this.settings, await this.store.join(transaction));
  }

  listDatabases(): Promise<readonly string[]> {
    return this.store.consistently(() => {
      const names = new Set([DEFAULT_DATABASE, ...this.store.list('databases').map(unescapeName)]);
      return [...names].filter((name) => this.database(name));
    });
  }

  findDatabase(name: string): Promise<Database | undefined> {
    return this.store.consistently(() => this.database(name));
  }

  createDatabase(database: Database): Promise<void> {
    return this.edit((catalog) => {
      if (catalog.database(database.name)) databaseExists(database.name);
      catalog.store.write(databaseFile(database.name), this.codec.storeDatabase(database));
    });
  }

  alterDatabase(database: Database): Promise<void> {
    return this.edit((catalog) => {
      catalog.requireDatabase(database.name);
      catalog.store.write(databaseFile(database.name), this.codec.storeDatabase(database));
    });
  }

  dropDatabase(name: string): Promise<void> {
    return this.edit(async (catalog) => {
      if ((await catalog.listEntries(name)).length + (await catalog.listFunctions(name)).length > 0)
        databaseNotEmpty(name);
      catalog.store.remove(databaseFile(name));
    });
  }

  /** Another user's private file must not keep the list from being made. */
  listNames(database: string, kind?: 'view'): Promise<readonly string[]> {
    const isListed = (name: TableName): boolean =>
      kind === undefined || (!this.store.isForbidden(fileOf('tables', name)) && this.record(name)?.entry.kind === kind);
    return this.store.consistently(() =>
      this.namesOn('tables', database)
        .filter(isListed)
        .map(({ name }) => name),
    );
  }

  listEntries(database: string): Promise<readonly CatalogEntry[]> {
    return this.store.consistently(() =>
      this.namesOn('tables', database).flatMap((name) => this.record(name)?.entry ?? []),
    );
  }

  findEntry(name: TableName): Promise<CatalogEntry | undefined> {
    return this.store.consistently(() => this.record(name)?.entry);
  }

  createEntry(entry: CatalogEntry): Promise<void> {
    return this.edit((catalog) => catalog.add({ entry: { ...entry, created: Date.now() }, partitions: [] }));
  }

  alterEntry(name: TableName, entry: CatalogEntry): Promise<void> {
    return this.edit((catalog) => {
      const { entry: old, partitions } = catalog.requireRecord(name);
      if (old.kind !== entry.kind) tableNotFound(name);
      catalog.store.remove(fileOf('tables', name));
      catalog.add({ entry: { ...entry, created: old.created }, partitions });
    });
  }

  dropEntry(name: TableName): Promise<void> {
    return this.edit((catalog) => {
      catalog.requireRecord(name);
      catalog.store.remove(fileOf('tables', name));
    });
  }

  listFunctions(database: string): Promise<readonly StoredFunction[]> {
    return this.store.consistently(() =>
      this.namesOn('functions', database).flatMap((name) => this.storedFunction(name) ?? []),
    );
  }

  findFunction(name: TableName): Promise<StoredFunction | undefined> {
    return this.store.consistently(() => this.storedFunction(name));
  }

  createFunction(definition: StoredFunction, replace: boolean): Promise<void> {
    return this.edit((catalog) => {
      catalog.requireDatabase(definition.database);
      if (!replace && catalog.storedFunction(definition)) functionExists(definition);
      catalog.store.write(fileOf('functions', definition), this.codec.storeFunction(definition));
    });
  }

  async dropFunction(name: TableName): Promise<boolean> {
    if (!(await this.findFunction(name))) return false;
    await this.edit((catalog) => catalog.store.remove(fileOf('functions', name)));
    return true;
  }

  async listPartitions(table: TableName, selection?: PartitionSelection): Promise<readonly Partition[]> {
    const partitions = await this.store.consistently(() => this.requireRecord(table).partitions);
    return selection ? partitions.filter(({ values }) => selection.matches(values)) : partitions;
  }

  changePartitions(table: TableName, dropped: readonly PartitionValues[], added: readonly Partition[]): Promise<void> {
    return this.edit((catalog) => {
      const { entry, partitions } = catalog.requireRecord(table);
      const byKey = new Map(partitions.map((partition) => [partitionKey(partition.values), partition]));
      for (const values of dropped) byKey.delete(partitionKey(values));
      const fresh = added.filter(({ values }) => !byKey.has(partitionKey(values)));
      if (dropped.length + fresh.length === 0) return;
      for (const partition of fresh) byKey.set(partitionKey(partition.values), partition);
      catalog.put({ entry, partitions: [...byKey.values()] });
    });
  }

  /** Within the transaction that this catalog has joined, or else in one of its own. */
  private async edit(work: (catalog: WarehouseCatalog) => Promise<void> | void): Promise<void> {
    if (this.store.transaction) return this.store.consistently(() => work(this));
    const { Transaction } = await import('../commit/transaction.js');
    return Transaction.run(async (transaction) => (await this.join(transaction)).edit(work), this.settings());
  }

  private database(name: string): Database | undefined {
    const stored = this.store.read(databaseFile(name), (document: DatabaseDocument) =>
      this.codec.loadDatabase(name, document),
    );
    return stored ?? (name === DEFAULT_DATABASE ? UNTOUCHED_DEFAULT : undefined);
  }

  private requireDatabase(name: string): void {
    if (!this.database(name)) databaseNotFound([name]);
  }

  private record(name: TableName): EntryRecord | undefined {
    return this.store.read(fileOf('tables', name), (document: EntryDocument) => this.codec.loadEntry(name, document));
  }

  private requireRecord(name: TableName): EntryRecord {
    return this.record(name) ?? tableNotFound(name);
  }

  private storedFunction(name: TableName): StoredFunction | undefined {
    return this.store.read(fileOf('functions', name), (document: FunctionDocument) =>
      this.codec.loadFunction(name, document),
    );
  }

  private namesOn(shelf: Shelf, database: string): TableName[] {
    this.requireDatabase(database);
    return this.store
      .list(`${databaseFolder(database)}/${shelf}`)
      .filter((file) => file.endsWith('.json'))
      .map((file) => ({ database, name: unescapeName(file.slice(0, -'.json'.length)) }));
  }

  private add(record: EntryRecord): void {
    this.requireDatabase(record.entry.database);
    if (this.record(record.entry)) tableExists(record.entry);
    this.put(record);
  }

  private put(record: EntryRecord): void {
    const { entry } = record;
    const isPrivate = entry.kind === 'table' && holdSecrets([...entry.options, ...entry.properties]);
    this.store.write(fileOf('tables', entry), this.codec.storeEntry(record), isPrivate);
  }
}
