import { posix } from 'node:path';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import { entriesOf, exists, readText } from '../commit/disk.js';
import { inSnapshot } from '../commit/snapshot.js';
import type { Transaction } from '../commit/transaction.js';
import { FORMAT_VERSION } from './documents.js';

const FORMAT_FILE = 'format.json';

interface Loaded {
  readonly text: string;
  readonly value: unknown;
}

/** The JSON files of a catalog, by their paths within its folder. With a transaction it sees that one's changes. */
export class DocumentStore {
  constructor(
    readonly folder: string,
    readonly transaction?: Transaction,
    private readonly loaded = new Map<string, Loaded>(),
  ) {}

  /** The same store, locked for the transaction. */
  async join(transaction: Transaction): Promise<DocumentStore> {
    await this.consistently(() => undefined);
    await transaction.lock(this.folder);
    return new DocumentStore(this.folder, transaction, this.loaded);
  }

  /** Lets `read` see one committed state, in a format that this release knows. */
  async consistently<Result>(read: () => Result): Promise<Result> {
    const checked = (): Result => {
      this.checkVersion();
      return read();
    };
    if (this.transaction) return checked();
    return inSnapshot(async (watch) => {
      await watch(this.folder);
      return checked();
    });
  }

  /** Gives the same object for as long as the file is unchanged. */
  read<Document, Value>(name: string, load: (document: Document) => Value): Value | undefined {
    const path = this.pathOf(name);
    try {
      const text = this.transaction ? this.transaction.read(path) : exists(path) ? readText(path) : undefined;
      if (text === undefined) return undefined;
      const known = this.loaded.get(name);
      if (known?.text === text) return known.value as Value;
      const value = load(JSON.parse(text) as Document);
      if (!this.transaction) this.loaded.set(name, { text, value });
      return value;
    } catch (error) {
      const reason = `Cannot read ${path}: ${(error as Error).message}. Repair or restore it. The data is not affected.`;
      throw new FiresteelError('CANNOT_READ_CATALOG', reason, undefined, { cause: error });
    }
  }

  /** The names in a folder. Within a transaction, `read` finds nothing for those that it has removed. */
  list(name: string): string[] {
    return entriesOf(this.pathOf(name)).map((entry) => entry.name);
  }

  write(name: string, document: object): void {
    const transaction = this.transaction ?? fail('INTERNAL_ERROR', 'The catalog is not locked.');
    const write = (path: string, value: object): void => transaction.write(path, `${JSON.stringify(value)}\n`);
    if (!exists(this.pathOf(FORMAT_FILE))) write(this.pathOf(FORMAT_FILE), { version: FORMAT_VERSION });
    write(this.pathOf(name), document);
  }

  remove(name: string): void {
    (this.transaction ?? fail('INTERNAL_ERROR', 'The catalog is not locked.')).remove(this.pathOf(name));
  }

  pathOf(name: string): string {
    return posix.join(this.folder, name);
  }

  private checkVersion(): void {
    const version = this.read(FORMAT_FILE, (document: { version: unknown }) => String(document.version));
    if (version === undefined || Number(version) <= FORMAT_VERSION) return;
    fail(
      'UNSUPPORTED_CATALOG_VERSION',
      `The catalog in ${this.folder} has format version ${version}, and this Firesteel reads up to ${FORMAT_VERSION}. ` +
        'Upgrade Firesteel, or set spark.sql.warehouse.dir to another folder.',
    );
  }
}
