import { fail } from '../../../compiler/errors.js';
import type { FileRelation } from '../../../compiler/plan/unresolved.js';
import { isOperatorKey, POLICY_KEY } from '../../../compiler/policy.js';
import { booleanSetting, readableValues, type Settings, settingsOf } from '../../../compiler/settings.js';
import { type Catalog, DEFAULT_DATABASE } from '../../catalog/catalog.js';
import { chooseCatalog, keepsCatalog, WAREHOUSE } from '../../catalog/choose-catalog.js';
import { TableStorage } from '../../catalog/storage.js';
import type { Engine } from '../../scheduler/engine.js';
import type { QuerySource, QueryWatcher } from '../../scheduler/watch.js';
import type { RefreshableSource } from '../../sources/source.js';
import type { Backend } from './backend.js';
import type { Cache, CacheTarget, StorageLevel } from './cache.js';
import { callSite } from './call-site.js';
import { GuestState } from './guest.js';
import { checkSetting, KNOWN_SETTINGS } from './known-settings.js';
import { LocalBackend } from './local-backend.js';
import type { Outcome } from './outcome.js';
import { RecentQueries } from './recent-queries.js';
import type { NamesCell, Scope } from './scope.js';
import { sessionStopped, SharedState } from './shared.js';

const WEB_PAGE = 'spark.ui.enabled';
/** How many a session remembers having given. */
const MAX_WARNINGS = 1000;

/**
 * All that a session holds. Settings change at once, since the next statement's parsing depends on them. Views and
 * the catalog change in the order of the queue.
 */
export class SessionState {
  readonly backend: Backend = new LocalBackend(this);
  readonly catalog: Catalog;
  readonly storage: TableStorage;
  /** The schema of files is inferred once for each DataFrame or view that names them. REFRESH starts afresh. */
  openedFiles = new WeakMap<FileRelation, RefreshableSource>();
  settings: Settings = settingsOf(new Map());
  private readonly shared: SharedState;
  private readonly initialValues: ReadonlyMap<string, string>;
  readonly recentQueries = new RecentQueries();
  /** The name under which a server's caller logged in. */
  user: string | undefined;
  onWarning = (message: string): void => process.emitWarning(message, 'FiresteelWarning');
  private readonly warnings = new Set<string>();
  private names: NamesCell = { value: { database: DEFAULT_DATABASE, views: new Map() } };

  constructor(workers: number, values: ReadonlyMap<string, string>, parent?: SessionState, shared = parent?.shared) {
    const warehouse = values.get(WAREHOUSE);
    if (warehouse !== undefined) checkSetting(WAREHOUSE, warehouse);
    this.catalog = parent?.catalog ?? chooseCatalog(values, () => this.settings);
    this.initialValues = values;
    this.storage = parent?.storage ?? new TableStorage(this.catalog);
    if (parent) this.settings = settingsOf(values);
    else for (const [key, value] of values) this.set(key, value);
    this.initialValues = this.settings.values;
    this.shared = shared ?? new SharedState(workers);
    // As a command it comes before the first query, which fails if no port is free.
    if (!parent && this.wantsWebPage) void this.command(({ settings }) => this.shared.openWebPage(settings));
  }

  /** It starts from the builder's settings, and has temporary views and a current database of its own. */
  newSession(): SessionState {
    return new SessionState(this.shared.workers, this.initialValues, this);
  }

  /** For a server's caller, whose commands wait for nobody else's. It starts with this session's temporary names. */
  newGuest(values: ReadonlyMap<string, string>): SessionState {
    const guest = new SessionState(this.shared.workers, values, this, new GuestState(this.shared, this.settings));
    guest.names = { value: this.names.value };
    guest.openedFiles = this.openedFiles;
    return guest;
  }

  get closing(): AbortSignal {
    return this.shared.closing.signal;
  }

  addToCache(target: CacheTarget, label: string, level: StorageLevel): void {
    this.cache.add(target, label, level, this.shared);
  }

  get stopped(): boolean {
    return this.shared.stopped;
  }

  get cache(): Cache {
    return this.shared.cache;
  }

  get engine(): Engine {
    return this.shared.engine(this.settings);
  }

  /** They see the queries of all sessions that share the workers. */
  get watchers(): Set<QueryWatcher> {
    return this.shared.watchers;
  }

  private get wantsWebPage(): boolean {
    return booleanSetting(this.settings, WEB_PAGE, false);
  }

  webPageUrl(): Promise<string | undefined> {
    return this.shared.queue.lookUp(() => this.shared.webPage?.url);
  }

  /** The action that is being called, if anybody watches: reading the stack takes time. */
  caller(): QuerySource | undefined {
    return this.watchers.size > 0 || this.wantsWebPage ? callSite() : undefined;
  }

  /** The views and settings after all that has been called so far. */
  capture(): Scope {
    return { settings: this.settings, names: this.shared.withGlobalViews(this.names) };
  }

  set(key: string, value: string): void {
    if (this.settings.policy && readableValues(this.settings).get(key) === value) return;
    this.checkChangeable(key);
    if (!keepsCatalog(this.initialValues, key, checkSetting(key, value))) {
      fail('CANNOT_MODIFY_STATIC_CONFIG', `A session keeps its ${key}. Set it on the builder of a new one.`);
    }
    if (key === WEB_PAGE && this.initialValues.get(key) !== value && !this.wantsWebPage && /^true$/i.test(value))
      this.warn(`The web page starts only with its session. Set ${key} on the builder of a new one.`);
    if (key === 'spark.remote' && this.initialValues.get(key) !== value)
      this.warn(`A session stays where it runs. Set ${key} on the builder of a new one.`);
    if (this.mustKnow(key) && !KNOWN_SETTINGS.has(key)) {
      this.warn(`There is no setting ${key}, so it has no effect.`);
    }
    this.settings = settingsOf(new Map(this.settings.values).set(key, checkSetting(key, value)));
  }

  /** These switches change answers in Spark, so they must not be ignored in silence. */
  protected mustKnow(key: string): boolean {
    return /^(firesteel|spark\.sql\.(legacy|stableDerivedColumnAlias|statistics\.histogram))\./.test(key);
  }

  private checkChangeable(key: string): void {
    const { policy } = this.settings;
    if (policy ? isOperatorKey(key) || policy.secretKeys.includes(key) : key === POLICY_KEY) {
      fail('CANNOT_MODIFY_STATIC_CONFIG', `${key} is fixed when a server starts, and a session cannot change it.`);
    }
  }

  unset(key: string): void {
    this.checkChangeable(key);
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
  command<Result>(work: (scope: Scope) => Promise<Result> | Result, source = this.caller()): Outcome<Result> {
    const before = this.capture().names;
    const after = (this.names = this.shared.latestNames = { value: before.value });
    const scope = { settings: this.settings, names: after, source };
    const { stopped } = this;
    return this.shared.queue.command(
      () => (after.value = before.value),
      async () => {
        if (stopped) sessionStopped();
        const atStart = after.value;
        const result = await work(scope);
        this.shared.publish(atStart, after.value);
        if (!this.cache.isEmpty) await this.cache.tidy(atStart, after.value, this.catalog);
        return result;
      },
    );
  }

  async lookUp<Result>(work: () => Promise<Result> | Result): Promise<Result> {
    if (this.stopped) sessionStopped();
    return this.shared.queue.lookUp(work);
  }

  /** Each warning is given once a session. */
  warn(message: string): void {
    if (this.warnings.has(message)) return;
    if (this.warnings.size === MAX_WARNINGS) this.warnings.clear();
    this.warnings.add(message);
    this.onWarning(message);
  }

  stop(): Promise<void> {
    return this.shared.stop().finally(() => this.catalog.close?.());
  }
}
