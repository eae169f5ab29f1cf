import type { Settings } from '../../../compiler/settings.js';
import type {
  Catalog,
  CatalogEntry,
  Database,
  Partition,
  PartitionSample,
  PartitionSelection,
  PartitionValues,
  StoredFunction,
  TableName,
} from '../catalog.js';
import type { Transaction } from '../commit/transaction.js';
import { tableExists, tableNotFound } from '../errors.js';
import type { Metastore } from './metastore.js';
import { type Change, PendingChanges } from './pending-changes.js';
import { UndoLog } from './undo-log.js';

/** Loads the client, and connects, only when it is first asked something. */
class Link {
  private opened: Promise<Metastore> | undefined;

  constructor(private readonly open: () => Promise<Metastore>) {}

  get metastore(): Promise<Metastore> {
    return (this.opened ??= this.open());
  }

  close(): void {
    void this.opened?.then(({ client }) => client.close()).catch(() => {});
  }
}

/**
 * A Hive metastore as the catalog. The metastore has no transactions and no lock that Spark honours, so a joined
 * catalog holds its changes back and makes them as the commit's last step: docs/hive.md says what that guarantees.
 */
export class HiveCatalog implements Catalog {
  readonly isReadByHive = true;

  private constructor(
    readonly warehouse: string,
    private readonly link: Link,
    private readonly pending?: PendingChanges,
  ) {}

  static at(uris: string, warehouse: string, settings: () => Settings): HiveCatalog {
    const open = async (): Promise<Metastore> =>
      new (await import('./metastore.js')).Metastore(uris, warehouse, settings);
    return new HiveCatalog(warehouse, new Link(open));
  }

  async join(transaction: Transaction): Promise<HiveCatalog> {
    const pending = new PendingChanges();
    transaction.finishWith(() => this.apply(pending.changes));
    return new HiveCatalog(this.warehouse, this.link, pending);
  }

  close(): void {
    this.link.close();
  }

  async listDatabases(): Promise<readonly string[]> {
    return (await this.link.metastore).databases.list();
  }

  async findDatabase(name: string): Promise<Database | undefined> {
    return (await this.link.metastore).databases.find(name);
  }

  createDatabase(database: Database): Promise<void> {
    return this.change(({ databases }) => databases.create(database));
  }

  alterDatabase(database: Database): Promise<void> {
    return this.change(({ databases }) => databases.alter(database));
  }

  async dropDatabase(name: string): Promise<void> {
    return this.change(({ databases }) => databases.drop(name));
  }

  async listNames(database: string, kind?: 'view'): Promise<readonly string[]> {
    return (await this.link.metastore).tables.listNames(database, kind);
  }

  async listEntries(database: string): Promise<readonly CatalogEntry[]> {
    return (await this.link.metastore).tables.list(database);
  }

  async findEntry(name: TableName): Promise<CatalogEntry | undefined> {
    const state = this.pending?.table(name).state;
    return state ? state.entry : (await this.link.metastore).tables.find(name);
  }

  async createEntry(entry: CatalogEntry): Promise<void> {
    if (await this.findEntry(entry)) tableExists(entry);
    this.pending?.replace(entry, entry);
    return this.change((metastore, undo) => metastore.createEntry(entry, undo));
  }

  async alterEntry(seen: CatalogEntry, entry: CatalogEntry): Promise<void> {
    this.pending?.alter(seen, entry);
    return this.change((metastore, undo) => metastore.alterEntry(seen, entry, undo));
  }

  async dropEntry(name: TableName): Promise<void> {
    const entry = (await this.findEntry(name)) ?? tableNotFound(name);
    this.pending?.replace(name, undefined);
    return this.change((metastore, undo) => metastore.dropEntry(entry, undo));
  }

  async listFunctions(database: string): Promise<readonly TableName[]> {
    return (await this.link.metastore).functions.list(database);
  }

  async findFunction(name: TableName): Promise<StoredFunction | undefined> {
    return (await this.link.metastore).functions.find(name);
  }

  createFunction(definition: StoredFunction, replace: boolean): Promise<void> {
    return this.change(({ functions }) => functions.create(definition, replace));
  }

  async dropFunction(name: TableName): Promise<boolean> {
    if (!(await (await this.link.metastore).functions.exists(name))) return false;
    await this.change(({ functions }, undo) => functions.drop(name, undo));
    return true;
  }

  async listPartitions(table: TableName, selection?: PartitionSelection): Promise<readonly Partition[]> {
    const { pending } = this;
    const source = pending ? pending.table(table).source : table;
    const stored = source ? await (await this.link.metastore).listPartitions(source, selection) : [];
    return pending?.partitions(table, stored).filter(({ values }) => selection?.matches(values) ?? true) ?? stored;
  }

  async samplePartitions(table: TableName): Promise<PartitionSample | undefined> {
    return (await this.link.metastore).samplePartitions(table);
  }

  changePartitions(table: TableName, dropped: readonly PartitionValues[], added: readonly Partition[]): Promise<void> {
    this.pending?.changePartitions(table, dropped, added);
    return this.change((metastore, undo) => metastore.changePartitions(table, dropped, added, undo));
  }

  private async change(change: Change): Promise<void> {
    if (this.pending) this.pending.changes.push(change);
    else await this.apply([change]);
  }

  private async apply(changes: readonly Change[]): Promise<void> {
    const metastore = await this.link.metastore;
    await UndoLog.run(changes.map((change) => (undo) => change(metastore, undo)));
  }
}
