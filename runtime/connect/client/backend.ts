import type { Statement } from '../../../compiler/plan/command.js';
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { CatalogLookUps } from '../../api/catalog/look-ups.js';
import type { SaveRequest } from '../../api/commands/save.js';
import { changeSetting, isSettingCommand } from '../../api/commands/set.js';
import type { CompiledQuery } from '../../api/compiled-query.js';
import { abortable } from '../../api/session/actions.js';
import type { Result } from '../../api/session/analysis.js';
import type { Backend, CatalogCommand, ViewOptions, WriteTarget } from '../../api/session/backend.js';
import { type StorageLevel, storageLevelOf } from '../../api/session/cache.js';
import { Outcome } from '../../api/session/outcome.js';
import { Query } from '../../api/session/query.js';
import type { Scope } from '../../api/session/scope.js';
import type { SessionState } from '../../api/session/state.js';
import type { Literals } from '../../api/session/statement.js';
import { parameterLiterals, type QueryParameters } from '../../api/values/parameters.js';
import type { Address } from './address.js';
import { RemoteCompiledQuery } from './compiled-query.js';
import type { Runner } from './runner.js';
import type { Server } from './server.js';
import { isPlainQuery, parseIfKnown } from './statement.js';
import { requireText } from '../../api/checks.js';

/** What a session has in common with those that `newSession` makes from it. */
export interface SessionFamily {
  readonly address: Address;
  server?: Server;
}

/** Gives each call its place in the session's queue at once. What then does the work is loaded on first use. */
export class RemoteBackend implements Backend {
  readonly #state: SessionState;
  readonly #family: SessionFamily;
  readonly #initialValues: ReadonlyMap<string, string>;
  #loaded: Runner | undefined;

  constructor(state: SessionState, family: SessionFamily) {
    this.#state = state;
    this.#family = family;
    this.#initialValues = state.settings.values;
  }

  canRead(query: Query): boolean {
    return query.state === this.#state;
  }

  /** The signal cancels a command. A query is read under `scope`. */
  sql(text: string, given: QueryParameters | undefined, signal?: AbortSignal, scope = this.#state.capture()): Query {
    const state = this.#state;
    let isQuery = false;
    try {
      isQuery = isPlainQuery(requireText(text, 'SQL'));
      const parameters = parameterLiterals(given, scope.settings);
      const statement = isQuery ? undefined : parseIfKnown(state, text, scope, parameters);
      if (isQuery || statement?.kind === 'query') return new Query(state, { kind: 'sqlText', text }, scope, parameters);
      return this.#start(text, statement, parameters, signal);
    } catch (error) {
      const failed = (): Promise<never> => Promise.reject(error);
      return Query.ofCommand(state, isQuery ? new Outcome(failed) : state.command(failed));
    }
  }

  compile(text: string): Promise<CompiledQuery> {
    const scope = this.#state.capture();
    return RemoteCompiledQuery.compile(text, (parameters, signal) => this.sql(text, parameters, signal, scope));
  }

  result(query: Query, signal: AbortSignal | undefined): Promise<Result> {
    return this.#lookUp(query, (runner) => runner.start(query.plan, query.scope, signal));
  }

  fields(query: Query, signal: AbortSignal | undefined): Promise<readonly StructField[]> {
    return this.#lookUp(query, (runner) => runner.fields(query.plan, query.scope, signal));
  }

  explain(query: Query, mode: string, signal: AbortSignal | undefined): Promise<string> {
    return abortable(
      this.#lookUp(query, (runner) => runner.explain(query, mode, signal)),
      signal,
    );
  }

  createView(query: Query, name: string, options: ViewOptions): Promise<void> {
    return this.#command(query, (runner, scope) => runner.commands.createView(query, name, options, scope));
  }

  persist(query: Query, given: StorageLevel | undefined): void {
    const level = storageLevelOf(given);
    // A server may know a cached DataFrame again only by its id.
    query.identify();
    if (level !== 'NONE') void this.#command(query, (runner) => runner.cache.persist(query, level));
  }

  unpersist(query: Query): void {
    void this.#command(query, (runner) => runner.cache.unpersist(query));
  }

  storageLevel(query: Query): Promise<StorageLevel> {
    return this.#lookUp(query, (runner) => runner.cache.levelOf(query));
  }

  async resolve({ scope }: Query, plan: UnresolvedPlan): Promise<Result> {
    return (await this.#runner()).resolve(plan, scope);
  }

  async write(target: WriteTarget, request: SaveRequest, scope: Scope): Promise<void> {
    return (await this.#runner()).commands.write(target, request, scope);
  }

  async changeCatalog(command: CatalogCommand, scope: Scope): Promise<void> {
    return (await this.#runner()).catalog(scope).change(command);
  }

  async catalog(scope: Scope): Promise<CatalogLookUps> {
    return (await this.#runner()).catalog(scope);
  }

  async dropView(name: Name, scope: Scope): Promise<boolean> {
    return (await this.#runner()).catalog(scope).dropView(name);
  }

  async registerFunction(name: string, signature: FunctionSignature, scope: Scope): Promise<void> {
    return (await this.#runner()).commands.registerFunction(name, signature, scope);
  }

  #start(
    text: string,
    statement: Exclude<Statement, { kind: 'query' }> | undefined,
    parameters: Literals,
    signal: AbortSignal | undefined,
  ): Query {
    const state = this.#state;
    const onlyReads = statement?.kind === 'set' && statement.value === undefined;
    // The next statement is made under the new value, so a setting changes here first.
    const changed =
      statement && isSettingCommand(statement) && !onlyReads && changeSetting(statement, state, parameters);
    const command = state.command(async (scope) => {
      const runner = await this.#runner();
      return changed
        ? runner.session.under(scope, async () => changed)
        : runner.commands.sql(text, statement, parameters, { ...scope, signal });
    });
    return Query.ofCommand(state, command);
  }

  #lookUp<Value>(query: Query, work: (runner: Runner) => Promise<Value>): Promise<Value> {
    return this.#state.lookUp(async () => {
      await query.command;
      return work(await this.#runner());
    });
  }

  #command(query: Query, work: (runner: Runner, scope: Scope) => Promise<void>): Promise<void> {
    return this.#state.command(async (scope) => {
      await query.command;
      return work(await this.#runner(), scope);
    });
  }

  async #runner(): Promise<Runner> {
    if (this.#loaded) return this.#loaded;
    const [{ Runner }, { Server }] = await Promise.all([import('./runner.js'), import('./server.js')]);
    const server = (this.#family.server ??= new Server(this.#family.address, this.#state.settings));
    return (this.#loaded ??= new Runner(this.#state, server, this.#initialValues));
  }
}
