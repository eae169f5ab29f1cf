import { fail, FiresteelError } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { isRemote } from '../../sources/files/urls.js';
import { entriesOf, errorCode, exists, readText, tolerating } from '../commit/disk.js';
import { inSnapshot } from '../commit/snapshot.js';
import type { Transaction } from '../commit/transaction.js';
import { checkDocument } from './document-shapes.js';
import { FORMAT_VERSION } from './documents.js';
import type { RemoteDocuments } from './remote-documents.js';

const FORMAT_FILE = 'format.json';

interface Loaded {
  readonly text: string;
  readonly value: unknown;
}

/** The files as they are stored, by their whole paths. */
export interface Documents {
  read(path: string): string | undefined;
  list(folder: string): string[];
}

const LOCAL_DOCUMENTS: Documents = {
  read: (path) => (exists(path) ? readText(path) : undefined),
  list: (folder) => entriesOf(folder).map((entry) => entry.name),
};

/** The JSON files of a catalog, by their paths within its folder. With a transaction it sees that one's changes. */
export class DocumentStore {
  constructor(
    readonly folder: string,
    private readonly settings: () => Settings,
    readonly transaction?: Transaction,
    private readonly loaded = new Map<string, Loaded>(),
    private remote?: RemoteDocuments,
  ) {}

  /** The same store, locked for the transaction. */
  async join(transaction: Transaction): Promise<DocumentStore> {
    await this.consistently(() => undefined);
    await transaction.lock(this.folder);
    const remote = isRemote(this.folder) ? await this.copyRemote() : undefined;
    return new DocumentStore(this.folder, this.settings, transaction, this.loaded, remote);
  }

  /** Lets `read` see one committed state, in a format that this release knows. */
  async consistently<Result>(read: () => Result): Promise<Result> {
    const checked = (): Result => {
      this.checkVersion();
      return read();
    };
    if (this.transaction) return checked();
    if (isRemote(this.folder)) return this.copyRemote().then(checked);
    return inSnapshot(this.settings(), async (watch) => {
      await watch(this.folder);
      return checked();
    });
  }

  /** Gives the same object for as long as the file is unchanged. */
  read<Document, Value>(name: string, load: (document: Document) => Value): Value | undefined {
    const path = this.pathOf(name);
    try {
      const text = this.transaction
        ? this.transaction.read(path, (stored) => this.stored.read(stored))
        : this.stored.read(path);
      if (text === undefined) return void this.loaded.delete(name);
      const known = this.loaded.get(name);
      if (known?.text === text) return known.value as Value;
      const value = load(JSON.parse(text) as Document);
      if (!this.transaction) this.loaded.set(name, { text, value });
      return value;
    } catch (error) {
      const remedy =
        errorCode(error) === 'EACCES'
          ? "A definition that holds a password is its owner's alone. Ask the owner to share the file."
          : 'Repair or restore it. The data is not affected.';
      const reason = `Cannot read ${path}: ${(error as Error).message}. ${remedy}`;
      throw new FiresteelError('CANNOT_READ_CATALOG', reason, undefined, { cause: error });
    }
  }

  isForbidden(name: string): boolean {
    return tolerating(['EACCES'], () => (this.stored.read(this.pathOf(name)), false)) ?? true;
  }

  /** The names in a folder. Within a transaction, `read` finds nothing for those that it has removed. */
  list(name: string): string[] {
    return this.stored.list(this.pathOf(name));
  }

  write(name: string, document: object, isPrivate = false): void {
    const transaction = this.transaction ?? fail('INTERNAL_ERROR', 'The catalog is not locked.');
    const textOf = (value: object): string => `${JSON.stringify(value)}\n`;
    if (this.stored.read(this.pathOf(FORMAT_FILE)) === undefined)
      transaction.write(this.pathOf(FORMAT_FILE), textOf({ version: FORMAT_VERSION }));
    transaction.write(this.pathOf(name), textOf(document), isPrivate);
  }

  remove(name: string): void {
    this.loaded.delete(name);
    (this.transaction ?? fail('INTERNAL_ERROR', 'The catalog is not locked.')).remove(this.pathOf(name));
  }

  pathOf(name: string): string {
    return `${this.folder}/${name}`;
  }

  private get stored(): Documents {
    return this.remote ?? LOCAL_DOCUMENTS;
  }

  private async copyRemote(): Promise<RemoteDocuments> {
    const { RemoteDocuments } = await import('./remote-documents.js');
    return (this.remote = await RemoteDocuments.load(this.folder, this.settings(), this.remote));
  }

  private checkVersion(): void {
    const version = this.read(FORMAT_FILE, (document: { version: number }) => {
      checkDocument('format', document);
      return document.version;
    });
    if (version === undefined || version <= FORMAT_VERSION) return;
    fail(
      'UNSUPPORTED_CATALOG_VERSION',
      `The catalog in ${this.folder} has format version ${version}, and this Firesteel reads up to ${FORMAT_VERSION}. ` +
        'Upgrade Firesteel, or set spark.sql.warehouse.dir to another folder.',
    );
  }
}
