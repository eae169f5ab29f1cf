// Answers the analyzer's questions about names, and notes what the answers rest on.
import { builtInFunctions } from '../../../codegen/evaluate.js';
import type {
  AnalysisContext,
  Relation,
  TableRelation,
  UnfetchedRelation,
  ViewRelation,
  Watcher,
} from '../../../compiler/analyzer/context.js';
import { fail, locate } from '../../../compiler/errors.js';
import { parseStatement } from '../../../compiler/parser/index.js';
import type { FileRelation, NamedRelation, UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { type Settings, settingsOf, storedUnder } from '../../../compiler/settings.js';
import { structType } from '../../../compiler/types/data-type.js';
import { type CatalogEntry, fullName, type TableName, type ViewDefinition } from '../../catalog/catalog.js';
import { usable } from '../../catalog/errors.js';
import { isFileFormat } from '../../sources/formats.js';
import { HIVE_TEXT } from '../../sources/hive/options.js';
import type { DataSource, RefreshableSource } from '../../sources/source.js';
import type { CacheEntry, Read } from './cache.js';
import { CachedParts } from './cached-parts.js';
import { nameKey, type Names, qualify, type Scope, type TemporaryView } from './scope.js';
import type { SessionState } from './state.js';
import { FunctionFinder } from '../udf/finder.js';
import { customSource } from '../extensions/data-source.js';
import { printName } from '../../catalog/names.js';
import { loginName } from '../../sources/login-name.js';

/** What the catalog said about a name. */
interface Fetched {
  readonly name: TableName;
  readonly settings: Settings;
  readonly listsAll: boolean;
  readonly entry: CatalogEntry | undefined;
  readonly source: DataSource | undefined;
}

/** Serves one analysis, which may take several attempts. */
export class Resolver {
  /** The `nameKey` of each view that the plan reads, at any depth: the full name for a stored one. */
  readonly temporaryViewsRead = new Set<string>();
  readonly storedViewsRead = new Set<string>();
  readonly functions: FunctionFinder;
  readonly cachedParts = new CachedParts();
  /** Every look-up in order, so that a cached part knows those under it. */
  private readonly reads: Read[] = [];
  private readonly storedNames = new Map<UnresolvedPlan, TableName>();
  private readonly cacheVersion: number;
  private readonly fetched = new Map<string, Fetched>();
  private readonly namedFiles = new Map<NamedRelation, FileRelation>();
  private readonly listedFiles = new Map<FileRelation, RefreshableSource>();
  private readonly suggestions = new Set<string>();
  /** The watched nodes that are being resolved, from the outermost. */
  private readonly openNodes: UnresolvedPlan[] = [];
  private startMicros: number | undefined;

  /** `replaced` is a table whose rows the query's will replace. The commit must know all the files that it had. */
  constructor(
    private readonly state: SessionState,
    private readonly replaced?: TableName,
  ) {
    this.functions = new FunctionFinder(
      state.catalog,
      (read) => this.reads.push(read),
      (settings, names) => this.context(settings, names, names),
    );
    this.cacheVersion = state.cache.version;
  }

  /** Whether another analysis would come to the same plan. */
  async isCurrent(): Promise<boolean> {
    if (!(await this.functions.isCurrent())) return false;
    if (this.startMicros !== undefined || this.cacheVersion !== this.state.cache.version) return false;
    for (const [files, source] of this.listedFiles) if (!(await this.areFilesCurrent(files, source))) return false;
    for (const fetched of this.fetched.values()) if (!(await this.isEntryCurrent(fetched))) return false;
    return true;
  }

  private async areFilesCurrent(files: FileRelation, source: RefreshableSource): Promise<boolean> {
    return this.state.openedFiles.get(files) === source && (await source.refresh()) === source;
  }

  private async isEntryCurrent({ name, settings, listsAll, entry, source }: Fetched): Promise<boolean> {
    const now = await this.fetch(name, settings, listsAll);
    return now.entry === entry && now.source === source;
  }

  private readonly watcher: Watcher = {
    // Whether a name is cached shows only once it has been looked up.
    watches: (node) => node.kind === 'relation' || this.state.cache.find(node) !== undefined,
    around: (node, resolve) => {
      const firstRead = this.reads.length;
      const resolved = this.inside(node, resolve);
      const entry = this.cacheEntryOf(node);
      if (entry) this.cachedParts.note(resolved.plan, { entry, reads: this.reads.slice(firstRead) });
      return resolved;
    },
  };

  private inside<Result>(node: UnresolvedPlan, resolve: () => Result): Result {
    this.openNodes.push(node);
    try {
      return resolve();
    } finally {
      this.openNodes.pop();
    }
  }

  private cacheEntryOf(node: UnresolvedPlan): CacheEntry | undefined {
    return this.state.cache.find(this.storedNames.get(node) ?? node);
  }

  /** Cached rows are known to be stale only by a list of all the files that they came from. */
  private needsAllFiles(name: TableName): boolean {
    const { replaced, state, openNodes } = this;
    if (replaced && printName(replaced).toLowerCase() === printName(name).toLowerCase()) return true;
    if (state.cache.isEmpty) return false;
    return state.cache.find(name) !== undefined || openNodes.some((node) => this.cacheEntryOf(node));
  }

  contextOf({ settings, names }: Scope): AnalysisContext {
    return this.context(settings, names.value, names.value);
  }

  /** `visible` is what the text may name. `reader` is what the outermost query sees, for views that follow views. */
  private context(settings: Settings, visible: Names, reader: Names): AnalysisContext {
    const { state } = this;
    return {
      settings,
      functions: builtInFunctions,
      session: {
        now: () => (this.startMicros ??= Date.now() * 1000),
        currentDatabase: visible.database,
        get user() {
          return state.user ?? process.env.SPARK_USER ?? loginName() ?? 'unknown';
        },
      },
      warn: (message) => this.state.warn(message),
      findRelation: (relation) => this.findRelation(relation, settings, visible, reader),
      watcher: this.state.cache.isEmpty ? undefined : this.watcher,
      findFunction: (name) => this.functions.find(name, settings, visible),
      findFiles: (files) => this.findCustom(files, settings, visible) ?? this.findFiles(files, settings),
      enter: (scope) => this.contextOf(scope as Scope),
      relationNames: () => [...[...visible.views.values()].map((view) => view.name.join('.')), ...this.suggestions],
    };
  }

  private findRelation(
    relation: NamedRelation,
    settings: Settings,
    visible: Names,
    reader: Names,
  ): Relation | undefined {
    const key = nameKey(relation.name, settings);
    const view = visible.views.get(key);
    if (view) return this.temporaryView(key, view, reader);
    const name = qualify(relation.name, visible.database, settings);
    if (!name) return undefined;
    const storedKey = nameKey(fullName(name), settings);
    const listsAll = this.state.catalog.samplePartitions === undefined || this.needsAllFiles(name);
    const fetchedKey = `${storedKey} ${listsAll}`;
    const fetched = this.fetched.get(fetchedKey);
    if (!fetched) return { kind: 'unfetched', fetch: () => this.remember(fetchedKey, name, settings, listsAll) };
    if (fetched.entry) {
      this.storedNames.set(relation, name);
      const version = fetched.source ? this.state.storage.versionOf(fetched.source) : fetched.entry;
      this.reads.push({ version, isCurrent: () => this.isEntryCurrent(fetched) });
    }
    if (fetched.source) return { kind: 'table', name: fullName(name), table: fetched.source };
    if (fetched.entry?.kind === 'view') return this.storedView(storedKey, fetched.entry, settings);
    const files = this.filesNamedBy(relation);
    return files && this.findFiles(files, settings);
  }

  private async remember(key: string, name: TableName, settings: Settings, listsAll: boolean): Promise<void> {
    const fetched = await this.fetch(name, settings, listsAll);
    this.fetched.set(key, fetched);
    if (fetched.entry || !(await this.state.catalog.findDatabase(name.database))) return;
    for (const other of await this.state.catalog.listNames(name.database)) this.suggestions.add(other);
  }

  private async fetch(name: TableName, settings: Settings, listsAll: boolean): Promise<Fetched> {
    const entry = await this.state.catalog.findEntry(name);
    const source = entry?.kind === 'table' ? await this.state.storage.open(entry, settings, listsAll) : undefined;
    // Another process may have replaced the definition and the files in between.
    if (source && (await this.state.catalog.findEntry(name)) !== entry) return this.fetch(name, settings, listsAll);
    return { name, settings, listsAll, entry, source };
  }

  private temporaryView(key: string, view: TemporaryView, reader: Names): ViewRelation {
    const { name, plan, schema, queryColumnNames, database, settings, follows, parameters } = view;
    return viewRelation({ name, plan, schema, queryColumnNames }, () => {
      this.temporaryViewsRead.add(key);
      this.reads.push({ version: plan });
      const views = new Map([...reader.views].filter(([other]) => follows.has(other)));
      return { ...this.context(settings, { ...reader, database, views }, reader), parameters };
    });
  }

  private storedView(key: string, view: ViewDefinition, reader: Settings): ViewRelation {
    const settings = storedUnder(view.settings, reader);
    const names: Names = { database: view.queryDatabase, views: new Map() };
    const { columns, schemaMode } = usable(view);
    const queryColumnNames = view.queryColumnNames.length > 0 ? view.queryColumnNames : undefined;
    const plan = storedViewPlan(view);
    return viewRelation(
      { name: fullName(view), plan, schema: structType(columns), queryColumnNames, schemaMode },
      () => {
        this.storedViewsRead.add(key);
        return this.context(settings, names, names);
      },
    );
  }

  private filesNamedBy(relation: NamedRelation): FileRelation | undefined {
    const { name, options = new Map(), origin } = relation;
    const format = name[0].toLowerCase();
    if (name.length !== 2 || !isFileFormat(format) || format === HIVE_TEXT) return undefined;
    if (name[1] === '') fail('INVALID_EMPTY_LOCATION', 'The path between the backticks is empty.', origin);
    const files = this.namedFiles.get(relation) ?? { kind: 'files', format, paths: [name[1]], options, origin };
    this.namedFiles.set(relation, files);
    return files;
  }

  private findCustom(files: FileRelation, settings: Settings, { dataSources }: Names): TableRelation | undefined {
    const provider = dataSources?.get(files.format.toLowerCase());
    return provider && { kind: 'table', name: [], table: customSource(provider, files, settings) };
  }

  private findFiles(files: FileRelation, settings: Settings): TableRelation | UnfetchedRelation {
    const table = this.listedFiles.get(files);
    if (!table) return { kind: 'unfetched', fetch: () => this.list(files, settings) };
    this.reads.push({ version: table, isCurrent: () => this.areFilesCurrent(files, table) });
    return { kind: 'table', name: [], table };
  }

  private async list(files: FileRelation, settings: Settings): Promise<void> {
    const { openedFiles } = this.state;
    const { openSource } = await import('../../sources/index.js');
    const detectsSchema = [...files.options].some((option) => /^detectSchema,true$/i.test(option.join()));
    const notify = (notice: string): void => this.state.warn(notice);
    try {
      const source = await (openedFiles.get(files)?.refresh() ??
        openSource({
          ...files,
          settings,
          detectsSchema,
          notify,
          inferOnWorkers: (tasks) => this.state.engine.infer(tasks, settings),
        }));
      openedFiles.set(files, source);
      this.listedFiles.set(files, source);
    } catch (error) {
      throw locate(error, files.origin);
    }
  }
}

/** The analyzer also asks about names that turn out to be a CTE's. It reads the context only of a view that it uses. */
function viewRelation(view: Omit<ViewRelation, 'kind' | 'context'>, enter: () => AnalysisContext): ViewRelation {
  let context: AnalysisContext | undefined;
  return {
    kind: 'view',
    ...view,
    get context() {
      return (context ??= enter());
    },
  };
}

const storedViewPlans = new WeakMap<ViewDefinition, UnresolvedPlan>();

function storedViewPlan(view: ViewDefinition): UnresolvedPlan {
  const known = storedViewPlans.get(view);
  if (known) return known;
  const statement = parseStatement(view.sql, settingsOf(view.settings));
  if (statement.kind !== 'query') fail('INVALID_VIEW_TEXT', `The stored text of the view ${view.name} is no query.`);
  storedViewPlans.set(view, statement.plan);
  return statement.plan;
}
