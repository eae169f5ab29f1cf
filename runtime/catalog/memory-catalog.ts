import {
  type Catalog,
  type CatalogEntry,
  type Database,
  DEFAULT_DATABASE,
  type Partition,
  partitionKey,
  type PartitionValues,
  type StoredFunction,
  type TableName,
} from './catalog.js';
import {
  databaseExists,
  databaseNotEmpty,
  databaseNotFound,
  functionExists,
  printName,
  tableExists,
  tableNotFound,
} from './errors.js';

interface StoredEntry {
  readonly entry: CatalogEntry;
  readonly partitions: Map<string, Partition>;
}

interface StoredDatabase {
  database: Database;
  readonly entries: Map<string, StoredEntry>;
}

/** A catalog that lasts as long as its session. */
export class MemoryCatalog implements Catalog {
  private readonly databases = new Map<string, StoredDatabase>([
    [DEFAULT_DATABASE, { database: { name: DEFAULT_DATABASE, properties: new Map() }, entries: new Map() }],
  ]);

  async listDatabases(): Promise<readonly string[]> {
    return [...this.databases.keys()];
  }

  async findDatabase(name: string): Promise<Database | undefined> {
    return this.databases.get(name)?.database;
  }

  async createDatabase(database: Database): Promise<void> {
    if (this.databases.has(database.name)) databaseExists(database.name);
    this.databases.set(database.name, { database, entries: new Map() });
  }

  async alterDatabase(database: Database): Promise<void> {
    this.storedDatabase(database.name).database = database;
  }

  async dropDatabase(name: string): Promise<void> {
    if (this.storedDatabase(name).entries.size > 0) databaseNotEmpty(name);
    this.databases.delete(name);
  }

  async listEntries(database: string): Promise<readonly CatalogEntry[]> {
    return [...this.storedDatabase(database).entries.values()].map(({ entry }) => entry);
  }

  async findEntry({ database, name }: TableName): Promise<CatalogEntry | undefined> {
    return this.databases.get(database)?.entries.get(name)?.entry;
  }

  async createEntry(entry: CatalogEntry): Promise<void> {
    this.add({ entry, partitions: new Map() });
  }

  async alterEntry(name: TableName, entry: CatalogEntry): Promise<void> {
    const stored = { entry, partitions: this.storedEntry(name).partitions };
    const { entries } = this.storedDatabase(name.database);
    if (name.database === entry.database && name.name === entry.name) {
      entries.set(name.name, stored);
    } else {
      this.add(stored);
      entries.delete(name.name);
    }
  }

  async dropEntry(name: TableName): Promise<void> {
    if (!this.storedDatabase(name.database).entries.delete(name.name)) tableNotFound(name);
  }

  private readonly functions = new Map<string, StoredFunction>();

  async listFunctions(database: string): Promise<readonly StoredFunction[]> {
    return [...this.functions.values()].filter((stored) => stored.database === database);
  }

  async findFunction(name: TableName): Promise<StoredFunction | undefined> {
    return this.functions.get(printName(name));
  }

  async createFunction(definition: StoredFunction, replace: boolean): Promise<void> {
    this.storedDatabase(definition.database);
    if (!replace && this.functions.has(printName(definition))) functionExists(definition);
    this.functions.set(printName(definition), definition);
  }

  async dropFunction(name: TableName): Promise<boolean> {
    return this.functions.delete(printName(name));
  }

  async listPartitions(table: TableName): Promise<readonly Partition[]> {
    return [...this.storedEntry(table).partitions.values()];
  }

  async changePartitions(
    table: TableName,
    dropped: readonly PartitionValues[],
    added: readonly Partition[],
  ): Promise<void> {
    const { partitions } = this.storedEntry(table);
    for (const values of dropped) partitions.delete(partitionKey(values));
    for (const partition of added) {
      const key = partitionKey(partition.values);
      if (!partitions.has(key)) partitions.set(key, partition);
    }
  }

  private add(stored: StoredEntry): void {
    const { entries } = this.storedDatabase(stored.entry.database);
    if (entries.has(stored.entry.name)) tableExists(stored.entry);
    entries.set(stored.entry.name, stored);
  }

  private storedDatabase(name: string): StoredDatabase {
    return this.databases.get(name) ?? databaseNotFound([name]);
  }

  private storedEntry(name: TableName): StoredEntry {
    return this.storedDatabase(name.database).entries.get(name.name) ?? tableNotFound(name);
  }
}
