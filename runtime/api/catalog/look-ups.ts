// The questions that `spark.catalog` asks. Those that SQL can ask too go through its commands.
import { fail } from '../../../compiler/errors.js';
import type { Command } from '../../../compiler/plan/command.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { CATALOG_NAME, fullName } from '../../catalog/catalog.js';
import { cacheTargetNamed } from '../commands/cache.js';
import { CommandContext } from '../commands/context.js';
import { runCommand } from '../commands/list.js';
import { matchingNames } from '../commands/patterns.js';
import type { Scope } from '../session/scope.js';
import type { SessionState } from '../session/state.js';
import * as descriptions from './descriptions.js';
import { printName } from '../../catalog/names.js';
import { allRows } from '../session/actions.js';

type Answer<Value> = Promise<Value> | Value;

export interface CatalogLookUps {
  currentCatalog(): Answer<string>;
  catalogs(pattern: string | undefined): Answer<{ name: string; description: string | null }[]>;
  currentDatabase(): Answer<string>;
  databases(pattern: string | undefined): Promise<descriptions.DatabaseDescription[]>;
  database(name: Name): Promise<descriptions.DatabaseDescription>;
  hasDatabase(name: Name): Promise<boolean>;
  tables(database: Name | undefined, pattern: string | undefined): Promise<descriptions.TableDescription[]>;
  table(name: Name): Promise<descriptions.TableDescription>;
  hasTable(name: Name): Promise<boolean>;
  columns(name: Name): Promise<descriptions.ColumnDescription[]>;
  isCached(name: Name): Promise<boolean>;
  functions(database: Name | undefined, pattern: string | undefined): Promise<descriptions.FunctionDescription[]>;
  function(name: Name): Promise<descriptions.FunctionDescription>;
  hasFunction(name: Name): Promise<boolean>;
}

export class LookUps implements CatalogLookUps {
  private readonly context: CommandContext;

  constructor(state: SessionState, scope: Scope) {
    this.context = new CommandContext(state, scope, new Map());
  }

  currentCatalog(): string {
    return CATALOG_NAME;
  }

  catalogs(pattern: string | undefined): { name: string; description: null }[] {
    return matchingNames([CATALOG_NAME], pattern).map((name) => ({ name, description: null }));
  }

  currentDatabase(): string {
    return this.context.currentDatabase;
  }

  async databases(pattern: string | undefined): Promise<descriptions.DatabaseDescription[]> {
    const names = matchingNames(await this.context.catalog.listDatabases(), pattern);
    return Promise.all(names.map((name) => this.database([name])));
  }

  async database(given: Name): Promise<descriptions.DatabaseDescription> {
    const rows = await this.ask({ kind: 'describeDatabase', name: given, extended: false });
    const [catalog, name, description, locationUri] = rows.map(([, value]) => value);
    return { name, catalog, description, locationUri };
  }

  async hasDatabase(name: Name): Promise<boolean> {
    return (await this.context.catalog.findDatabase(this.context.databaseName(name))) !== undefined;
  }

  async tables(database: Name | undefined, pattern: string | undefined): Promise<descriptions.TableDescription[]> {
    const rows = await this.ask({ kind: 'showTables', database, pattern });
    return Promise.all(rows.map(([namespace, name]) => this.table(namespace === '' ? [name] : [namespace, name])));
  }

  async table(name: Name): Promise<descriptions.TableDescription> {
    return descriptions.describeTable(await this.context.target(name));
  }

  async hasTable(name: Name): Promise<boolean> {
    return (await this.context.findTarget(name)) !== undefined;
  }

  async columns(name: Name): Promise<descriptions.ColumnDescription[]> {
    return descriptions.describeColumns(await this.context.target(name));
  }

  async isCached(name: Name): Promise<boolean> {
    return this.context.state.cache.find(await cacheTargetNamed(name, this.context)) !== undefined;
  }

  async functions(
    database: Name | undefined,
    pattern: string | undefined,
  ): Promise<descriptions.FunctionDescription[]> {
    const rows = await this.ask({ kind: 'showFunctions', scope: 'all', database, pattern });
    return rows.map(([name]) => descriptions.describeFunction(name));
  }

  async findFunction(name: Name): Promise<descriptions.FunctionDescription | undefined> {
    const visible = name.length === 1 ? await this.functions(undefined, undefined) : [];
    const temporary = visible.find((listed) => listed.isTemporary && listed.name === name[0].toLowerCase());
    const stored = temporary ? undefined : await this.context.catalog.findFunction(this.context.tableName(name));
    return temporary ?? (stored && descriptions.describeFunction(fullName(stored).join('.')));
  }

  async hasFunction(name: Name): Promise<boolean> {
    return (await this.findFunction(name)) !== undefined;
  }

  async function(name: Name): Promise<descriptions.FunctionDescription> {
    return (await this.findFunction(name)) ?? fail('UNRESOLVED_ROUTINE', `There is no function ${printName(name)}.`);
  }

  private async ask(command: Command): Promise<string[][]> {
    const { state, scope, parameters } = this.context;
    return (await allRows(await runCommand(command, state, scope, parameters))) as string[][];
  }
}
