import type { Metadata, StructType } from '../types/data-type.js';
import type { Wide } from '../types/value.js';
import type { TableMetadata } from './table.js';
import type {
  Name,
  Placed,
  UnresolvedCall,
  UnresolvedExpression,
  UnresolvedSortOrder,
} from './unresolved-expression.js';

/** Keys keep the case that the user wrote. */
export type Options = ReadonlyMap<string, string>;

interface Unary extends Placed {
  readonly child: UnresolvedPlan;
}

/** What a query without FROM reads. */
interface OneRow extends Placed {
  readonly kind: 'oneRow';
}

/** A table, a view, a common table expression, or files, as in parquet.`path`. */
export interface NamedRelation extends Placed {
  readonly kind: 'relation';
  readonly name: Name;
  readonly options?: Options;
}

export interface FileRelation extends Placed {
  readonly kind: 'files';
  readonly format: string;
  readonly paths: readonly string[];
  readonly options: Options;
  readonly schema?: StructType;
}

interface KnownRelation extends Placed {
  readonly kind: 'source';
  readonly table: TableMetadata;
}

/** A query that a remote server will parse. Only a remote session makes one. */
interface SqlText extends Placed {
  readonly kind: 'sqlText';
  readonly text: string;
}

/** Without `columns` they are named col1, col2 and so on. */
export interface InlineTable extends Placed {
  readonly kind: 'values';
  readonly rows: readonly (readonly UnresolvedExpression[])[];
  readonly columns?: readonly string[];
}

export interface TableFunction extends Placed {
  readonly kind: 'tableFunction';
  readonly call: UnresolvedCall;
  readonly columns?: readonly string[];
}

/** It aggregates all rows if an item holds an aggregate function, which after the operator `pipe` is an error. */
export interface UnresolvedProject extends Unary {
  readonly kind: 'project';
  readonly items: readonly UnresolvedExpression[];
  readonly pipe?: 'SELECT' | 'EXTEND';
}

/** The child of `having` is an `aggregate`: one with no keys, if the query has no GROUP BY. */
export interface UnresolvedFilter extends Unary {
  readonly kind: 'filter' | 'having';
  readonly condition: UnresolvedExpression;
}

/** Each set is a list of keys. ROLLUP and CUBE arrive expanded, in Spark's order. */
export interface GroupingSets {
  readonly kind: 'groupingSets';
  readonly sets: readonly (readonly UnresolvedExpression[])[];
  /** Every key, in the order written, which is the order of the bits of `grouping_id`. Keys may repeat. */
  readonly keys: readonly UnresolvedExpression[];
}

/** GROUP BY ALL arrives as the one key `all`, since a column of that name wins. */
export interface UnresolvedAggregate extends Unary {
  readonly kind: 'aggregate';
  readonly groupBy: readonly (UnresolvedExpression | GroupingSets)[];
  readonly items: readonly UnresolvedExpression[];
  /** An INT literal among the keys is a position in `items`, or with `pipe`, in the child's columns. */
  readonly ordinals?: boolean;
  /** `|> AGGREGATE`: the keys, which may have aliases, come out before the items, each of which must aggregate. */
  readonly pipe?: boolean;
}

export interface UnresolvedJoin extends Placed {
  readonly kind: 'join';
  readonly type: 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';
  readonly left: UnresolvedPlan;
  readonly right: UnresolvedPlan;
  readonly condition?: UnresolvedExpression;
  readonly using?: readonly string[];
  readonly natural?: boolean;
  readonly lateral?: boolean;
}

/** ORDER BY ALL arrives as the one key `all`. */
export interface UnresolvedSort extends Unary {
  readonly kind: 'sort';
  readonly orders: readonly UnresolvedSortOrder[];
  readonly global: boolean;
  /** An INT literal among the keys is a position in the child's columns. */
  readonly ordinals?: boolean;
}

/** A query with both has its `offset` below its `limit`. */
export interface UnresolvedLimit extends Unary {
  readonly kind: 'limit' | 'offset';
  /** Absent for LIMIT ALL, which lifts the row limit of a recursion. */
  readonly count: UnresolvedExpression | undefined;
}

/** SELECT DISTINCT, or with `columns`, one row for each value of those. */
export interface Deduplicate extends Unary {
  readonly kind: 'distinct';
  readonly columns?: readonly string[];
}

/** A chain of equal UNIONs is one node, whose types widen from the left. The other operators have two children. */
export interface UnresolvedSetOperation extends Placed {
  readonly kind: 'setOperation';
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  readonly children: readonly UnresolvedPlan[];
  readonly byName?: boolean;
  readonly allowMissingColumns?: boolean;
}

/** A subquery in FROM that has no alias gets the name `__auto_generated_subquery_name`. */
export interface SubqueryAlias extends Unary {
  readonly kind: 'alias';
  readonly name: string;
  readonly columns?: readonly string[];
}

export interface CommonTable extends Placed {
  readonly name: string;
  readonly columns?: readonly string[];
  readonly plan: UnresolvedPlan;
  /** From MAX RECURSION LEVEL. */
  readonly maxLevels?: number;
}

export interface UnresolvedWith extends Unary {
  readonly kind: 'with';
  readonly recursive: boolean;
  readonly tables: readonly CommonTable[];
}

export interface LateralView extends Unary {
  readonly kind: 'lateralView';
  readonly generator: UnresolvedCall;
  readonly outer: boolean;
  readonly alias?: string;
  /** Empty keeps the generator's own names. */
  readonly columns: readonly string[];
}

/** Without `groupBy`, it groups by every column that it does not otherwise read. */
export interface Pivot extends Unary {
  readonly kind: 'pivot';
  readonly groupBy?: readonly UnresolvedExpression[];
  /** A `struct` when there are several. */
  readonly column: UnresolvedExpression;
  readonly values: readonly UnresolvedExpression[];
  readonly aggregates: readonly UnresolvedExpression[];
}

export interface UnpivotGroup {
  /** One for each of the value columns. */
  readonly columns: readonly UnresolvedExpression[];
  readonly alias?: string;
}

/** One of `ids` and `groups` may be absent, and is then every column that the other does not name. */
export interface Unpivot extends Unary {
  readonly kind: 'unpivot';
  readonly ids?: readonly UnresolvedExpression[];
  readonly groups?: readonly UnpivotGroup[];
  readonly nameColumn: string;
  readonly valueColumns: readonly string[];
  readonly includeNulls: boolean;
}

/** The first hint of a query is the outermost. */
export interface UnresolvedHint extends Unary {
  readonly kind: 'hint';
  readonly name: string;
  readonly parameters: readonly UnresolvedExpression[];
}

export interface UnresolvedSample extends Unary {
  readonly kind: 'sample';
  readonly lower: number;
  readonly upper: number;
  readonly withReplacement: boolean;
  /** Absent for a random one. */
  readonly seed?: Wide;
}

export interface UnresolvedRepartition extends Unary {
  readonly kind: 'repartition';
  readonly method: 'hash' | 'range' | 'roundRobin' | 'coalesce' | 'rebalance';
  readonly partitions?: number;
  readonly keys: readonly UnresolvedSortOrder[];
}

/** Replaces the columns that have these names, and adds the others. `|> SET` adds none, and keeps table aliases. */
export interface WithColumns extends Unary {
  readonly kind: 'withColumns';
  readonly columns: readonly {
    readonly name: string;
    readonly expression: UnresolvedExpression;
    readonly metadata?: Metadata;
  }[];
  readonly pipe?: boolean;
}

/** A string is a whole column name. What matches no column is ignored. */
export interface DropColumns extends Unary {
  readonly kind: 'drop';
  readonly columns: readonly (string | UnresolvedExpression)[];
}

/** Applied in order. What matches no column is ignored. */
export interface RenameColumns extends Unary {
  readonly kind: 'rename';
  readonly renames: readonly (readonly [from: string, to: string])[];
}

interface NameColumns extends Unary {
  readonly kind: 'toDF';
  readonly columns: readonly string[];
}

/** The input of a pipe operator, which sees only its child's output: a sort or filter cannot reach below it. */
interface PipeBoundary extends Unary {
  readonly kind: 'pipeBoundary';
}

/** Binds a subtree to the views and settings that held when its DataFrame was made. */
export interface Scoped extends Unary {
  readonly kind: 'scoped';
  /** Means nothing to the compiler, which hands it back to its caller. */
  readonly scope: object;
  /** By the markers' names. */
  readonly parameters?: ReadonlyMap<string, UnresolvedExpression>;
}

/** Lets a column name say which DataFrame it came from, as a self-join needs. */
export interface Identified extends Unary {
  readonly kind: 'identified';
  readonly planId: number;
}

/** A DataFrame's step that can be stated only once the columns or rows of `child` are known, as a pivot's values. */
export interface Deferred extends Unary {
  readonly kind: 'deferred';
  /** Stands for it in a printed plan. */
  readonly label: string;
  prepare(): Promise<void>;
  /** After `prepare`, the plan that takes this node's place. */
  prepared(): UnresolvedPlan | undefined;
}

/** A query as SQL or the DataFrame API states it: names are not yet looked up, and nothing has a type. */
export type UnresolvedPlan =
  | OneRow
  | NamedRelation
  | FileRelation
  | KnownRelation
  | SqlText
  | InlineTable
  | TableFunction
  | UnresolvedProject
  | UnresolvedFilter
  | UnresolvedAggregate
  | UnresolvedJoin
  | UnresolvedSort
  | UnresolvedLimit
  | Deduplicate
  | UnresolvedSetOperation
  | SubqueryAlias
  | UnresolvedWith
  | LateralView
  | Pivot
  | Unpivot
  | UnresolvedHint
  | UnresolvedSample
  | UnresolvedRepartition
  | WithColumns
  | DropColumns
  | RenameColumns
  | NameColumns
  | PipeBoundary
  | Scoped
  | Deferred
  | Identified;
