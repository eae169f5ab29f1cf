import { parseName } from '../../../compiler/parser/index.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { StructType } from '../../../compiler/types/data-type.js';
import { requireName } from '../column/nodes.js';
import { settingText } from '../conf.js';
import type { DataFrame } from '../dataframe.js';
import { DataFrameReader, type ReadOptions } from '../reader.js';
import { schemaOf } from '../schema.js';
import type { CatalogCommand } from '../session/backend.js';
import type { StorageLevel } from '../session/cache.js';
import { GLOBAL_TEMPORARY_DATABASE } from '../session/scope.js';
import type { SessionState } from '../session/state.js';
import type { ColumnDescription, DatabaseDescription, FunctionDescription, TableDescription } from './descriptions.js';
import type { CatalogLookUps } from './look-ups.js';
import { requireObject, requireText } from '../checks.js';

interface CreateTableOptions {
  /** With a path, the table is external, and without a schema it takes that of the files. */
  readonly path?: string;
  /** The format. */
  readonly source?: string;
  readonly schema?: string | StructType;
  readonly description?: string;
  readonly options?: ReadOptions;
}

/** A name such as `shop.orders`, or a database and a name in it. */
type Named = [name: string] | [database: string, name: string];

/** What `spark.catalog` gives. A change is a command, which takes effect in call order whether or not it is awaited. */
export class Catalog {
  readonly #state: SessionState;

  /** @internal */
  constructor(state: SessionState) {
    this.#state = state;
  }

  currentCatalog(): Promise<string> {
    return this.#lookUp((found) => found.currentCatalog());
  }

  setCurrentCatalog(name: string): Promise<void> {
    return this.#run({ kind: 'setCatalog', name: nameOf([name]) });
  }

  listCatalogs(pattern?: string): Promise<{ name: string; description: string | null }[]> {
    return this.#lookUp((found) => found.catalogs(optionalPattern(pattern)));
  }

  currentDatabase(): Promise<string> {
    return this.#lookUp((found) => found.currentDatabase());
  }

  setCurrentDatabase(name: string): Promise<void> {
    return this.#run({ kind: 'use', name: nameOf([name]) });
  }

  /** A pattern is as in SHOW DATABASES LIKE: `*` is any text, and `|` parts alternatives. */
  listDatabases(pattern?: string): Promise<DatabaseDescription[]> {
    return this.#lookUp((found) => found.databases(optionalPattern(pattern)));
  }

  getDatabase(name: string): Promise<DatabaseDescription> {
    return this.#lookUp((found) => found.database(nameOf([name])));
  }

  databaseExists(name: string): Promise<boolean> {
    return this.#lookUp((found) => found.hasDatabase(nameOf([name])));
  }

  /** Views are listed too, the temporary ones last. */
  listTables(database?: string, pattern?: string): Promise<TableDescription[]> {
    return this.#lookUp((found) => found.tables(optionalName(database), optionalPattern(pattern)));
  }

  getTable(...name: Named): Promise<TableDescription> {
    return this.#lookUp((found) => found.table(nameOf(name)));
  }

  tableExists(...name: Named): Promise<boolean> {
    return this.#lookUp((found) => found.hasTable(nameOf(name)));
  }

  listColumns(...name: Named): Promise<ColumnDescription[]> {
    return this.#lookUp((found) => found.columns(nameOf(name)));
  }

  listFunctions(database?: string, pattern?: string): Promise<FunctionDescription[]> {
    return this.#lookUp((found) => found.functions(optionalName(database), optionalPattern(pattern)));
  }

  getFunction(...name: Named): Promise<FunctionDescription> {
    return this.#lookUp((found) => found.function(nameOf(name)));
  }

  functionExists(...name: Named): Promise<boolean> {
    return this.#lookUp((found) => found.hasFunction(nameOf(name)));
  }

  /** Takes options, or a path and perhaps a format. */
  createTable(name: string, given: string | CreateTableOptions, format?: string): Promise<DataFrame> {
    const {
      path,
      source = format,
      schema,
      description,
      options = {},
    } = typeof given === 'string' ? { path: given } : requireObject(given, "A table's options");
    const { settings } = this.#state;
    const created = this.#run({
      kind: 'createTable',
      name: nameOf([name]),
      ifNotExists: false,
      replace: false,
      external: false,
      columns: schema ? schemaOf(schema, settings).fields : [],
      partitionBy: [],
      provider: source ?? settings.values.get('spark.sql.sources.default') ?? 'parquet',
      location: path,
      comment: description,
      options: new Map(Object.entries(options).map(([key, value]) => [key, settingText(key, value)])),
      properties: new Map(),
    });
    return created.then(() => new DataFrameReader(this.#state).table(name));
  }

  /** Says whether there was one. */
  dropTempView(name: string): Promise<boolean> {
    return this.#dropView([requireName(name)]);
  }

  dropGlobalTempView(name: string): Promise<boolean> {
    return this.#dropView([GLOBAL_TEMPORARY_DATABASE, requireName(name)]);
  }

  /** Like CACHE LAZY TABLE. */
  cacheTable(name: string, level?: StorageLevel): Promise<void> {
    const options = new Map(level === undefined ? [] : [['storageLevel', level]]);
    return this.#run({ kind: 'cache', name: nameOf([name]), lazy: true, options });
  }

  uncacheTable(name: string): Promise<void> {
    return this.#run({ kind: 'uncache', name: nameOf([name]), ifExists: false });
  }

  isCached(name: string): Promise<boolean> {
    return this.#lookUp((found) => found.isCached(nameOf([name])));
  }

  clearCache(): Promise<void> {
    return this.#run({ kind: 'clearCache' });
  }

  refreshTable(name: string): Promise<void> {
    return this.#run({ kind: 'refreshTable', name: nameOf([name]) });
  }

  refreshByPath(path: string): Promise<void> {
    return this.#run({ kind: 'refreshPath', path: requireText(path, 'A path') });
  }

  recoverPartitions(name: string): Promise<void> {
    return this.#run({ kind: 'repairTable', name: nameOf([name]), add: true, drop: false });
  }

  #lookUp<Result>(ask: (found: CatalogLookUps) => Promise<Result> | Result): Promise<Result> {
    const scope = this.#state.capture();
    return this.#state.lookUp(async () => ask(await this.#state.backend.catalog(scope)));
  }

  #run(command: CatalogCommand): Promise<void> {
    return this.#state.command((scope) => this.#state.backend.changeCatalog(command, scope));
  }

  #dropView(name: Name): Promise<boolean> {
    return this.#state.command((scope) => this.#state.backend.dropView(name, scope));
  }
}

function nameOf(parts: readonly string[]): Name {
  return (parts.length > 0 ? parts : [undefined]).flatMap((part) => parseName(requireName(part)));
}

function optionalName(name: string | undefined): Name | undefined {
  return name === undefined ? undefined : nameOf([name]);
}

function optionalPattern(pattern: string | undefined): string | undefined {
  return pattern === undefined ? undefined : requireText(pattern, 'A pattern');
}
