import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { CatalogLookUps } from '../catalog/look-ups.js';
import type { SaveRequest } from '../commands/save.js';
import { type CompiledQuery, LocalCompiledQuery } from '../compiled-query.js';
import { persist, storageLevel, unpersist } from '../frame/persist.js';
import { setTemporaryFunction } from '../udf/registration.js';
import type { QueryParameters } from '../values/parameters.js';
import { abortable } from './actions.js';
import { Analysis, type Result } from './analysis.js';
import type { Backend, CatalogCommand, WriteTarget } from './backend.js';
import { Query } from './query.js';
import type { Scope } from './scope.js';
import type { SessionState } from './state.js';
import { createViewOf, dropTemporaryView, findTemporaryView } from './views.js';

/** Runs a session's work on the engine in this process. */
export class LocalBackend implements Backend {
  readonly createView = createViewOf;
  readonly persist = persist;
  readonly unpersist = unpersist;
  readonly storageLevel = storageLevel;
  readonly #state: SessionState;

  constructor(state: SessionState) {
    this.#state = state;
  }

  canRead(query: Query): boolean {
    return query.state.backend instanceof LocalBackend;
  }

  sql(text: string, parameters: QueryParameters | undefined, signal?: AbortSignal): Query {
    return Query.ofText(this.#state, text, parameters, signal);
  }

  compile(text: string): Promise<CompiledQuery> {
    return LocalCompiledQuery.compile(this.#state, text);
  }

  result(query: Query): Promise<Result> {
    return query.analyze();
  }

  async fields(query: Query): Promise<readonly StructField[]> {
    return (await query.analyze()).fields;
  }

  async explain(query: Query, mode: string, signal: AbortSignal | undefined): Promise<string> {
    const [analysis, { explain }] = await Promise.all([abortable(query.analyze(), signal), import('./explain.js')]);
    return explain(analysis, mode, signal);
  }

  resolve({ scope }: Query, plan: UnresolvedPlan): Promise<Result> {
    return Analysis.of(this.#state, plan, scope);
  }

  async write(target: WriteTarget, request: SaveRequest, scope: Scope): Promise<void> {
    const commands = await import('../commands/save.js');
    const context = new commands.CommandContext(this.#state, scope, new Map());
    if (target.method === 'save') await commands.save(request, context);
    else await commands[target.method](target.table, request, context);
  }

  async changeCatalog(command: CatalogCommand, scope: Scope): Promise<void> {
    const { runCommand } = await import('../commands/list.js');
    await runCommand(command, this.#state, scope, new Map());
  }

  async catalog(scope: Scope): Promise<CatalogLookUps> {
    const { LookUps } = await import('../catalog/look-ups.js');
    return new LookUps(this.#state, scope);
  }

  dropView(name: Name, scope: Scope): boolean {
    const exists = findTemporaryView(scope, name) !== undefined;
    dropTemporaryView(scope, name);
    return exists;
  }

  registerFunction(name: string, signature: FunctionSignature, scope: Scope): void {
    setTemporaryFunction(scope, name, signature);
  }
}
