import { fail } from '../../../compiler/errors.js';
import { parseName } from '../../../compiler/parser/index.js';
import type { Command, Written } from '../../../compiler/plan/command.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { NamedRelation, UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { structType } from '../../../compiler/types/data-type.js';
import {
  GLOBAL_TEMPORARY_DATABASE,
  nameKey,
  type Names,
  type Scope,
  type TemporaryView,
} from '../../api/session/scope.js';
import type { Literals } from '../../api/session/statement.js';
import { addTemporaryView, dropTemporaryView, findTemporaryView } from '../../api/session/views.js';
import { DEFAULT_DATABASE } from '../../catalog/catalog.js';
import type { Runner } from './runner.js';
import { parseIfKnown, wordsOf } from './statement.js';
import { quoteName } from '../../../compiler/analyzer/names.js';
import { printName } from '../../catalog/names.js';

/**
 * A DataFrame keeps the views and the database that held when it was made, while a server looks names up when a plan
 * arrives. So the client notes how each temporary view was defined, and sends that in place of a name that has changed.
 */
export class ServerNames {
  /** What holds on the server. Its database is the default until one is chosen, and from then on a quoted full name. */
  #current: Names = { database: DEFAULT_DATABASE, views: new Map() };
  #firstDatabase: Name | undefined;

  constructor(private readonly runner: Runner) {}

  /** The scope is a running command's, here and below. The server keeps the view's schema. */
  define(name: Name, plan: UnresolvedPlan, scope: Scope, follows: ReadonlySet<string> = new Set()): void {
    const { settings, names } = scope;
    addTemporaryView(
      scope,
      { name, plan, schema: structType([]), database: names.value.database, settings, follows },
      true,
    );
    this.#adopt(scope);
  }

  drop(name: Name, scope: Scope): void {
    dropTemporaryView(scope, name);
    this.#adopt(scope);
  }

  /** Notes what a command that has succeeded did to the temporary views. */
  follow(command: Command, scope: Scope): void {
    if (command.kind === 'createView' && command.lifetime !== 'permanent') {
      const name = command.lifetime === 'temporary' ? command.name : [GLOBAL_TEMPORARY_DATABASE, ...command.name];
      this.#defineBySql(
        name,
        command.query,
        scope,
        command.columns?.map((column) => column.name),
      );
    } else if (command.kind === 'cache' && command.query) this.#defineBySql(command.name, command.query, scope);
    else if (command.kind === 'dropView' || command.kind === 'dropTable') this.drop(command.name, scope);
    else if (command.kind === 'alterView' || command.kind === 'alterTable') {
      const { name, change } = command;
      const view = findTemporaryView(scope, name);
      if (view && change.kind === 'setQuery') this.#defineBySql(name, change.query, scope);
      if (view && change.kind === 'rename') {
        this.drop(name, scope);
        this.define([...name.slice(0, -1), ...change.to.slice(-1)], view.plan, scope, view.follows);
      }
    }
  }

  /** Runs a command that chooses a database or a catalog. */
  async changingDatabase<Value>(scope: Scope, change: () => Promise<Value>): Promise<Value> {
    this.#firstDatabase ??= await this.#askDatabase(scope);
    const value = await change();
    scope.names.value = { ...scope.names.value, database: quoteName(await this.#askDatabase(scope)) };
    this.#adopt(scope);
    return value;
  }

  /** Undefined if the name still means on the server what it meant in the scope. */
  async earlierMeaning(relation: NamedRelation, scope: Scope): Promise<UnresolvedPlan | undefined> {
    const { name } = relation;
    const names = scope.names.value;
    const key = nameKey(name, scope.settings);
    const view = names.views.get(key);
    if (view) {
      if (this.#stillHolds(key, names)) return undefined;
      const own: Scope = { settings: view.settings, names: { value: { ...names, database: view.database } } };
      return { kind: 'alias', name: name[name.length - 1], child: { kind: 'scoped', child: view.plan, scope: own } };
    }
    if (name.length > 1 || (names.database === this.#current.database && !this.#current.views.has(key)))
      return undefined;
    const database =
      names.database === DEFAULT_DATABASE
        ? (this.#firstDatabase ??= await this.#askDatabase(scope))
        : parseName(names.database);
    return { ...relation, name: [...database, ...name] };
  }

  /** The same for each name in a query. */
  async earlierMeaningsIn(text: string, scope: Scope, parameters: Literals): Promise<Map<string, UnresolvedPlan>> {
    const meanings = new Map<string, UnresolvedPlan>();
    if (this.#allHold(scope.names.value)) return meanings;
    for (const name of this.#namesIn(text, scope, parameters)) {
      const earlier = await this.earlierMeaning({ kind: 'relation', name }, scope);
      if (!earlier) continue;
      if (name.length > 1) {
        const advice = 'Call spark.sql again, or read the view with spark.table.';
        fail(
          'UNSUPPORTED_FEATURE',
          `${printName(name)} has changed on the server since this query was made. ${advice}`,
        );
      }
      meanings.set(name[0], earlier);
    }
    return meanings;
  }

  #defineBySql(name: Name, { node, text }: Written<UnresolvedPlan>, scope: Scope, columns?: readonly string[]): void {
    const child: UnresolvedPlan = text === '' ? node : { kind: 'sqlText', text };
    const follows = relationNames(node, scope).map((read) => nameKey(read, scope.settings));
    const views = new Set(follows.filter((key) => scope.names.value.views.has(key)));
    this.define(name, columns ? { kind: 'toDF', child, columns } : child, scope, views);
  }

  /** Of text that only the server can parse, it gives the words that name a view. */
  #namesIn(text: string, scope: Scope, parameters: Literals): Name[] {
    const statement = parseIfKnown(this.runner.state, text, scope, parameters);
    if (statement?.kind === 'query') return relationNames(statement.plan, scope);
    return [...new Set(wordsOf(text).flatMap(({ word }) => findTemporaryView(scope, [word]) ?? []))].map(
      ({ name }) => name,
    );
  }

  #adopt({ names }: Scope): void {
    this.#current = names.value;
    this.runner.session.server.latestNames = names;
  }

  #stillHolds(key: string, names: Names): boolean {
    const view: TemporaryView | undefined = names.views.get(key);
    const holder = view && view.name.length > 1 ? this.runner.session.server.latestNames?.value : this.#current;
    return (
      view === holder?.views.get(key) && [...(view?.follows ?? [])].every((other) => this.#stillHolds(other, names))
    );
  }

  #allHold(names: Names): boolean {
    const keys = [...names.views.keys(), ...this.#current.views.keys()];
    return names.database === this.#current.database && keys.every((key) => this.#stillHolds(key, names));
  }

  async #askDatabase(scope: Scope): Promise<Name> {
    const catalog = this.runner.catalog(scope);
    const [catalogName, database] = await Promise.all([catalog.currentCatalog(), catalog.currentDatabase()]);
    return [catalogName, ...(database === '' ? [] : parseName(database))];
  }
}

/** The tables and views that a parsed query reads, in subqueries too, each once. */
function relationNames(plan: UnresolvedPlan, scope: Scope): Name[] {
  const names = new Map<string, Name>();
  const commonTables = new Set<string>();
  const pending: unknown[] = [plan];
  for (const part of pending) {
    if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part)) continue;
    const node = part as UnresolvedPlan;
    if (node.kind === 'relation') names.set(nameKey(node.name, scope.settings), node.name);
    if (node.kind === 'with') for (const { name } of node.tables) commonTables.add(nameKey([name], scope.settings));
    for (const member of Object.values(part)) pending.push(member);
  }
  return [...names]
    .filter(([key]) => !commonTables.has(key) || scope.names.value.views.has(key))
    .map(([, name]) => name);
}
