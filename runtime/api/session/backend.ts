import type { Command } from '../../../compiler/plan/command.js';
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { CatalogLookUps } from '../catalog/look-ups.js';
import type { SaveRequest } from '../commands/save.js';
import type { CompiledQuery } from '../compiled-query.js';
import type { QueryParameters } from '../values/parameters.js';
import type { Result } from './analysis.js';
import type { StorageLevel } from './cache.js';
import type { Query } from './query.js';
import type { Scope } from './scope.js';

/** The commands that `spark.catalog` gives. */
export type CatalogCommand = Command & {
  readonly kind:
    | 'setCatalog'
    | 'use'
    | 'createTable'
    | 'cache'
    | 'uncache'
    | 'clearCache'
    | 'refreshTable'
    | 'refreshPath'
    | 'repairTable';
};

export type WriteTarget =
  { readonly method: 'save' } | { readonly method: 'saveAsTable' | 'insertInto'; readonly table: Name };

export interface ViewOptions {
  readonly global: boolean;
  readonly replace: boolean;
}

/**
 * What runs a session's work: the engine in this process, or a Spark Connect server. The API above it builds plans,
 * keeps settings, orders commands and turns batches into rows, and does not know which of the two it has.
 */
export interface Backend {
  /** Whether a plan of this session may hold the query, which can be another session's. */
  canRead(query: Query): boolean;

  // These are called when the user calls, and take their own place in the session's queue.

  /** Starts a command, which `signal` cancels. It never throws: an error belongs to the query's actions. */
  sql(text: string, parameters: QueryParameters | undefined, signal?: AbortSignal): Query;
  compile(text: string): Promise<CompiledQuery>;
  /** For an action that reads the rows at once. */
  result(query: Query, signal: AbortSignal | undefined): Promise<Result>;
  /** Runs nothing. */
  fields(query: Query, signal: AbortSignal | undefined): Promise<readonly StructField[]>;
  explain(query: Query, mode: string, signal: AbortSignal | undefined): Promise<string>;
  createView(query: Query, name: string, options: ViewOptions): Promise<void>;
  persist(query: Query, level: StorageLevel | undefined): void;
  unpersist(query: Query): void;
  storageLevel(query: Query): Promise<StorageLevel>;

  // These are called from a command or a look-up whose turn has come.

  /** Resolves a plan under the query's scope. It runs only if its batches are asked for. */
  resolve(query: Query, plan: UnresolvedPlan): Promise<Result>;
  write(target: WriteTarget, request: SaveRequest, scope: Scope): Promise<void>;
  changeCatalog(command: CatalogCommand, scope: Scope): Promise<void>;
  catalog(scope: Scope): Promise<CatalogLookUps>;
  /** Says whether there was one. */
  dropView(name: Name, scope: Scope): Promise<boolean> | boolean;
  registerFunction(name: string, signature: FunctionSignature, scope: Scope): Promise<void> | void;
}
