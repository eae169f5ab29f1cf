import type { MessageInitShape } from '@bufbuild/protobuf';
import { unreachable } from '../../../compiler/errors.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { quoteIfNeeded, structType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type {
  ColumnDescription,
  DatabaseDescription,
  FunctionDescription,
  TableDescription,
} from '../../api/catalog/descriptions.js';
import type { CatalogLookUps } from '../../api/catalog/look-ups.js';
import { allRows, collectRows } from '../../api/session/actions.js';
import type { Result } from '../../api/session/analysis.js';
import type { CatalogCommand } from '../../api/session/backend.js';
import { storageLevelOf } from '../../api/session/cache.js';
import type { Scope } from '../../api/session/scope.js';
import { typeToProto } from '../protocol/data-types.js';
import type * as proto from '../protocol/messages.js';
import { levelToProto } from '../protocol/storage-levels.js';
import { relationOf } from './messages.js';
import { invalidResponse, startQuery } from './results.js';
import type { Runner } from './runner.js';

type Request = MessageInitShape<typeof proto.CatalogSchema>['catType'];

/** `spark.catalog` on a server. The columns of its answers have the names of the descriptions' properties. */
export class RemoteCatalog implements CatalogLookUps {
  constructor(
    private readonly runner: Runner,
    private readonly scope: Scope,
  ) {}

  async currentCatalog(): Promise<string> {
    return String(await this.value({ case: 'currentCatalog', value: {} }));
  }

  catalogs(pattern: string | undefined): Promise<{ name: string; description: string | null }[]> {
    return this.list({ case: 'listCatalogs', value: { pattern } });
  }

  async currentDatabase(): Promise<string> {
    return String(await this.value({ case: 'currentDatabase', value: {} }));
  }

  databases(pattern: string | undefined): Promise<DatabaseDescription[]> {
    return this.list({ case: 'listDatabases', value: { pattern } });
  }

  database(name: Name): Promise<DatabaseDescription> {
    return this.one({ case: 'getDatabase', value: { dbName: textOf(name) } });
  }

  hasDatabase(name: Name): Promise<boolean> {
    return this.holds({ case: 'databaseExists', value: { dbName: textOf(name) } });
  }

  tables(database: Name | undefined, pattern: string | undefined): Promise<TableDescription[]> {
    return this.list({ case: 'listTables', value: { dbName: database && textOf(database), pattern } });
  }

  table(name: Name): Promise<TableDescription> {
    return this.one({ case: 'getTable', value: { tableName: textOf(name) } });
  }

  hasTable(name: Name): Promise<boolean> {
    return this.holds({ case: 'tableExists', value: { tableName: textOf(name) } });
  }

  columns(name: Name): Promise<ColumnDescription[]> {
    return this.list({ case: 'listColumns', value: { tableName: textOf(name) } });
  }

  isCached(name: Name): Promise<boolean> {
    return this.holds({ case: 'isCached', value: { tableName: textOf(name) } });
  }

  functions(database: Name | undefined, pattern: string | undefined): Promise<FunctionDescription[]> {
    return this.list({ case: 'listFunctions', value: { dbName: database && textOf(database), pattern } });
  }

  function(name: Name): Promise<FunctionDescription> {
    return this.one({ case: 'getFunction', value: { functionName: textOf(name) } });
  }

  hasFunction(name: Name): Promise<boolean> {
    return this.holds({ case: 'functionExists', value: { functionName: textOf(name) } });
  }

  /** A global view's name has two parts. */
  async dropView(name: Name): Promise<boolean> {
    const viewName = name[name.length - 1];
    const existed = await this.holds({
      case: name.length > 1 ? 'dropGlobalTempView' : 'dropTempView',
      value: { viewName },
    });
    this.runner.names.drop(name, this.scope);
    return existed;
  }

  async change(command: CatalogCommand): Promise<void> {
    const run = async (): Promise<unknown> => allRows(await this.ask(requestFor(command)));
    await (command.kind === 'use' || command.kind === 'setCatalog'
      ? this.runner.names.changingDatabase(this.scope, run)
      : run());
  }

  private ask(catType: Request): Promise<Result> {
    return startQuery(this.runner.session, relationOf({ case: 'catalog', value: { catType } }), {
      settings: this.scope.settings,
    });
  }

  private async list<Description>(request: Request): Promise<Description[]> {
    return (await collectRows(await this.ask(request), {})) as Description[];
  }

  private async one<Description>(request: Request): Promise<Description> {
    return (await this.list<Description>(request)).at(0) ?? invalidResponse('it has no row');
  }

  private async value(request: Request): Promise<Value> {
    return (await allRows(await this.ask(request))).at(0)?.at(0) ?? invalidResponse('it has no value');
  }

  private async holds(request: Request): Promise<boolean> {
    return (await this.value(request)) === true;
  }
}

/** Some of the server's calls first try the text as a plain name, so only a part that needs quotes has them. */
function textOf(name: Name): string {
  return name.map(quoteIfNeeded).join('.');
}

function requestFor(command: CatalogCommand): Request {
  switch (command.kind) {
    case 'setCatalog':
      return { case: 'setCurrentCatalog', value: { catalogName: command.name.join('.') } };
    case 'use':
      return { case: 'setCurrentDatabase', value: { dbName: textOf(command.name) } };
    case 'createTable': {
      const { name, location: path, provider: source, comment: description, columns, options } = command;
      const schema = columns.length > 0 ? typeToProto(structType(columns)) : undefined;
      return {
        case: 'createTable',
        value: { tableName: textOf(name), path, source, description, schema, options: Object.fromEntries(options) },
      };
    }
    case 'cache': {
      const storageLevel = levelToProto(storageLevelOf(command.options.get('storageLevel')));
      return { case: 'cacheTable', value: { tableName: textOf(command.name), storageLevel } };
    }
    case 'uncache':
      return { case: 'uncacheTable', value: { tableName: textOf(command.name) } };
    case 'clearCache':
      return { case: 'clearCache', value: {} };
    case 'refreshTable':
      return { case: 'refreshTable', value: { tableName: textOf(command.name) } };
    case 'refreshPath':
      return { case: 'refreshByPath', value: { path: command.path } };
    case 'repairTable':
      return { case: 'recoverPartitions', value: { tableName: textOf(command.name) } };
    default:
      return unreachable(command);
  }
}
