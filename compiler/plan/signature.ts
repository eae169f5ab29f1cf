import type { Settings } from '../settings.js';
import type { DataType } from '../types/data-type.js';
import type { Value, Wide } from '../types/value.js';
import type { AggregateCall, Expression, SortOrder } from './expression.js';
import type { UserFunction } from './user-function.js';

/** A set of types. An argument outside it is cast to the set's usual member where Spark does so, or is an error. */
export type TypeFamily =
  | 'any'
  | 'numeric'
  | 'integral'
  | 'decimal'
  | 'anyTimestamp'
  | 'yearMonthInterval'
  | 'dayTimeInterval'
  | 'array'
  | 'map'
  | 'struct'
  | 'orderable'
  | 'lambda';

/** In a list, an argument that already fits one entry stays. Otherwise it is cast to the first entry that it can be. */
export type Accepted = DataType | TypeFamily | readonly (DataType | TypeFamily)[];

export interface ParameterDetails {
  readonly accepts: Accepted;
  /** Lets `name => value` give the argument. */
  readonly name?: string;
  readonly optional?: boolean;
  /** Makes it optional, and fills it in. It shows in the column's name, as in `round(x, 0)`. */
  readonly default?: Expression;
  /** The last parameter may repeat: once or more, or any number of times if it is also optional. */
  readonly repeats?: boolean;
  /** The argument must be a constant. The later hooks see it as a literal. */
  readonly constant?: boolean;
  /** Nothing but NULL is cast to the accepted type. */
  readonly exact?: boolean;
}

export type ParameterSpec = Accepted | ParameterDetails;

/** What the session tells the functions that report on it. */
interface SessionFacts {
  /** The query's start, in microseconds. Asking marks the plan as one that cannot be reused later. */
  now(): Wide;
  readonly currentDatabase: string;
  readonly user: string;
}

/** What a record's hooks can use while a call is analyzed. */
export interface BindContext {
  /** The name that the query used, in lower case. */
  readonly name: string;
  readonly settings: Settings;
  readonly session: SessionFacts;
  /** A checked call of another function. */
  call(name: string, ...args: Expression[]): Expression;
  /** An implicit cast, which column names do not show. It returns an expression of that type as it is. */
  cast(expression: Expression, type: DataType, mode?: 'try'): Expression;
  /** Casts all to their common type, or fails with DATATYPE_MISMATCH. */
  unify(expressions: readonly Expression[]): Expression[];
  /** The value of a constant expression. */
  evaluate(expression: Expression): Value;
  /** Fails with DATATYPE_MISMATCH. */
  mismatch(reason: string): never;
}

type Hook<Result> = (args: readonly Expression[], context: BindContext) => Result;

/**
 * - `propagate`: a null argument gives null without a call, and nothing else does. This is the default.
 * - `propagateOrNull`: the same, but the implementation may return null too.
 * - `handle`: the implementation sees nulls, and may return null.
 * - `never`: the implementation sees nulls, and never returns null.
 *
 * An aggregate skips the rows with a null argument under the first two, and sees them under the others.
 */
type NullPolicy = 'propagate' | 'propagateOrNull' | 'handle' | 'never';

/** What stands around the arguments of an aggregate or window function. */
export interface CallModifiers {
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortOrder[];
}

/** The part of a function's record that the compiler reads. The hooks run in the order in which they stand here. */
export interface FunctionSignature {
  readonly kind: 'scalar' | 'aggregate' | 'window' | 'generator';
  readonly name: string;
  readonly aliases?: readonly string[];
  /** A piece of other functions, which SQL cannot name and no listing shows. */
  readonly internal?: boolean;
  /** Turns IGNORE NULLS and WITHIN GROUP into ordinary arguments. Without it, those clauses are errors. */
  readonly modifiers?: (
    args: readonly Expression[],
    modifiers: CallModifiers,
    context: BindContext,
  ) => readonly Expression[];
  readonly parameters: readonly ParameterSpec[];
  /** The parameters of the lambda at `position`. `args` holds the arguments before it, already cast. */
  readonly lambdaParameters?: (
    args: readonly Expression[],
    position: number,
    count: number,
    context: BindContext,
  ) => readonly { readonly type: DataType; readonly nullable: boolean }[];
  /** Checks and casts that `parameters` cannot express. */
  readonly coerce?: Hook<readonly Expression[]>;
  /** The result column's name, from the arguments' names. The default is `name(a, b)`. Undefined keeps the rewrite's. */
  readonly display?: (
    names: readonly string[],
    args: readonly Expression[],
    context: BindContext,
  ) => string | undefined;
  /** Another expression that takes the call's place and keeps its name, or undefined to keep the call. */
  readonly rewrite?: Hook<Expression | undefined>;
  /** Absent only when `rewrite` always answers. A generator returns the struct type of its rows. */
  readonly returns?: DataType | Hook<DataType>;
  readonly nulls?: NullPolicy;
  /** Overrides the nullability that follows from `nulls`. An aggregate is nullable unless this says otherwise. */
  readonly nullable?: boolean | Hook<boolean>;
  /** False keeps the optimizer from folding, moving or sharing the call. */
  readonly deterministic?: boolean;
  /**
   * Defines an aggregate by simpler ones, as `avg` by `sum` and `count`. The optimizer applies it, so that equal
   * parts are computed once. Each `part` has the call's DISTINCT, FILTER and window.
   */
  readonly decompose?: (
    call: AggregateCall,
    part: (name: string, ...args: Expression[]) => Expression,
    context: BindContext,
  ) => Expression;
  /** A window function that needs ORDER BY and takes no frame, as `rank` and `lag`. */
  readonly fixedFrame?: boolean;
  /** Whether the aggregate sorts its own input, so that its window takes neither ORDER BY nor a narrower frame. */
  readonly wholeWindow?: (args: readonly Expression[]) => boolean;
  /** A generator that gives a row of nulls where it would give none, as `explode_outer`. */
  readonly outer?: boolean;
  /** The body of a user's JavaScript function. */
  readonly user?: UserFunction;
}

/** What the compiler receives from above. */
export interface FunctionEnvironment {
  /** Finds a function by any of its names, in lower case. */
  lookup(name: string): FunctionSignature | undefined;
  names(): readonly string[];
  /** Computes an expression that reads no column, with the function bodies that queries use. */
  evaluate(expression: Expression): Value;
}

export interface CompileContext {
  readonly settings: Settings;
  readonly functions: FunctionEnvironment;
  readonly session: SessionFacts;
  warn(message: string): void;
}
