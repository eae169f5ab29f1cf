import type { LogicalPlan } from '../plan/logical.js';
import type { CreateView, SqlFunction } from '../plan/command.js';
import type { CompileContext, FunctionSignature } from '../plan/signature.js';
import type { TableMetadata } from '../plan/table.js';
import type { FileRelation, NamedRelation, UnresolvedPlan } from '../plan/unresolved.js';
import type { UnresolvedExpression } from '../plan/unresolved-expression.js';
import type { DataType, StructType } from '../types/data-type.js';

export interface TableRelation {
  readonly kind: 'table';
  /** The full name, which qualifies the columns: `['spark_catalog', 'default', 't']`. Empty for files. */
  readonly name: readonly string[];
  readonly table: TableMetadata;
}

/** A temporary view, or a stored view's parsed text. */
export interface ViewRelation {
  readonly kind: 'view';
  /** The full name: `['v']` for a temporary view, and `['global_temp', 'v']` for a global one. */
  readonly name: readonly string[];
  readonly plan: UnresolvedPlan;
  /** The views, database, settings and parameters under which the view was made. */
  readonly context: AnalysisContext;
  /** The columns that the view had when it was made. The query's columns take these names and types. */
  readonly schema?: StructType;
  /** For each field of `schema`, the name of its column in the query. Without it they match by position. */
  readonly queryColumnNames?: readonly string[];
  /** How a changed query is fitted to `schema`. Absent for `compensation`. */
  readonly schemaMode?: CreateView['schemaMode'];
}

/** Something that takes I/O to find. After `fetch`, the same lookup must give another answer. */
export interface UnfetchedRelation {
  readonly kind: 'unfetched';
  fetch(): Promise<void>;
}

export type Relation = TableRelation | ViewRelation | UnfetchedRelation;

/** Lets the caller tell which part of the result stands for a node of its choice. */
export interface Watcher {
  watches(node: UnresolvedPlan): boolean;
  around<Resolved extends { readonly plan: LogicalPlan }>(node: UnresolvedPlan, resolve: () => Resolved): Resolved;
}

/** A user's function whose body is SQL. */
export interface SqlRoutine extends Pick<SqlFunction, 'kind' | 'parameters' | 'returns'> {
  readonly name: string;
  readonly body: UnresolvedExpression;
  /** What the body's names mean. The default is the caller's. */
  readonly context?: AnalysisContext;
}

export type Routine = FunctionSignature | SqlRoutine;

export interface AnalysisContext extends CompileContext {
  /** Finds a user's function. Undefined leaves the name to the built-in ones. */
  findFunction?(name: readonly string[]): Routine | UnfetchedRelation | undefined;
  /**
   * Finds a table or a view by its name as written, or files by a name such as ``parquet.`path` ``.
   * Undefined means that it does not exist. It may also be asked about a name that turns out to be a CTE's.
   */
  findRelation(relation: NamedRelation): Relation | undefined;
  /** It receives the same node at each attempt. */
  findFiles(files: FileRelation): TableRelation | UnfetchedRelation;
  /** The context for the child of a `scoped` node. */
  enter(scope: object): AnalysisContext;
  readonly watcher?: Watcher;
  /** The tables and views that a message may suggest for a misspelt name. */
  relationNames(): readonly string[];
  /**
   * The values of `:name`, and of `?` under the keys '0', '1' and so on.
   * With `open`, each stays a `Parameter` node, whose type comes from a cast around it or from the operand beside it.
   */
  readonly parameters?: ReadonlyMap<string, UnresolvedExpression> | 'open';
  /** The types of open parameters whose values are known not to be NULL, or with the type VOID, to be NULL. */
  readonly parameterTypes?: ReadonlyMap<string, DataType>;
}
