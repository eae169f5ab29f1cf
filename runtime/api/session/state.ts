import { fail } from '../../../compiler/errors.js';
import type { FileRelation } from '../../../compiler/plan/unresolved.js';
import { type Settings, settingsOf } from '../../../compiler/settings.js';
import { type Catalog, DEFAULT_DATABASE } from '../../catalog/catalog.js';
import { MemoryCatalog } from '../../catalog/memory-catalog.js';
import { MemoryStorage } from '../../catalog/memory-storage.js';
import type { TableStorage } from '../../catalog/storage.js';
import { Engine } from '../../scheduler/engine.js';
import type { FileSource } from '../../sources/index.js';
import { checkSetting, KNOWN_SETTINGS } from './known-settings.js';
import type { Outcome } from './outcome.js';
import { CommandQueue } from './queue.js';
import type { NamesCell, Scope } from './scope.js';

/**
 * All that a session holds. Settings change at once, since the next statement's parsing depends on them. Views and
 * the catalog change in the order of the queue.
 */
export class SessionState {
  readonly catalog: Catalog = new MemoryCatalog();
  readonly storage: TableStorage = new MemoryStorage();
  /** The schema of files is inferred once for each DataFrame or view that names them. REFRESH starts afresh. */
  openedFiles = new WeakMap<FileRelation, FileSource>();
  settings: Settings = settingsOf(new Map());
  /** It takes no new work once stopped, and is closed when the work that it had has ended. */
  stopped = false;
  private closed = false;
  private readonly initialValues: ReadonlyMap<string, string>;
  private readonly queue = new CommandQueue();
  private readonly warnings = new Set<string>();
  private names: NamesCell = { value: { database: DEFAULT_DATABASE, views: new Map() } };
  private startedEngine: Engine | undefined;

  constructor(
    private readonly workers: number,
    values: ReadonlyMap<string, string>,
  ) {
    for (const [key, value] of values) this.set(key, value);
    this.initialValues = this.settings.values;
  }

  get engine(): Engine {
    if (this.closed) sessionStopped();
    return (this.startedEngine ??= new Engine({ workers: this.workers, settings: this.settings }));
  }

  /** The views and settings after all that has been called so far. */
  capture(): Scope {
    return { settings: this.settings, names: this.names };
  }

  set(key: string, value: string): void {
    if (key.startsWith('firesteel.') && !KNOWN_SETTINGS.has(key))
      this.warn(`There is no setting ${key}, so it has no effect.`);
    this.settings = settingsOf(new Map(this.settings.values).set(key, checkSetting(key, value)));
  }

  unset(key: string): void {
    const values = new Map(this.settings.values);
    values.delete(key);
    this.settings = settingsOf(values);
  }

  /** Goes back to what the session started with, for one key or for all. */
  reset(key?: string): void {
    const initial = key === undefined ? undefined : this.initialValues.get(key);
    if (key === undefined) this.settings = settingsOf(this.initialValues);
    else if (initial === undefined) this.unset(key);
    else this.set(key, initial);
  }

  /** Queues a command, which may replace the value of its scope's names. */
  command<Result>(work: (scope: Scope) => Promise<Result> | Result): Outcome<Result> {
    const before = this.names;
    const after = (this.names = { value: before.value });
    const scope = this.capture();
    const { stopped } = this;
    return this.queue.command(
      () => (after.value = before.value),
      () => (stopped ? sessionStopped() : work(scope)),
    );
  }

  async lookUp<Result>(work: () => Promise<Result> | Result): Promise<Result> {
    if (this.stopped) sessionStopped();
    return this.queue.lookUp(work);
  }

  /** Each warning is given once a session. */
  warn(message: string): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    process.emitWarning(message, 'FiresteelWarning');
  }

  /** Lets the commands that were called end, and reports one that failed unseen. */
  async stop(): Promise<void> {
    this.stopped = true;
    try {
      await this.queue.lookUp(() => undefined);
    } finally {
      this.closed = true;
      await this.startedEngine?.close();
    }
  }
}

function sessionStopped(): never {
  return fail(
    'INVALID_HANDLE.SESSION_CLOSED',
    'The session has been stopped. Make another with SparkSession.builder().',
  );
}
