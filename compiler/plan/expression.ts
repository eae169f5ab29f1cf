import type { Origin } from '../errors.js';
import type { Settings } from '../settings.js';
import { BOOLEAN, type DataType, type Metadata } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { LogicalPlan } from './logical.js';
import type { UserFunction } from './user-function.js';

interface Typed {
  readonly type: DataType;
  /** False is a promise that the value is never null. */
  readonly nullable: boolean;
  /** The text that names an unaliased result column. Only the analyzer reads it. */
  readonly display?: string;
  readonly origin?: Origin;
}

export interface Literal extends Typed {
  readonly kind: 'literal';
  readonly value: Value;
}

export type ColumnId = number;

/**
 * A column, both where a node defines it and where an expression reads it. Only `id` tells columns apart.
 * An id that the node's children lack is a lambda's parameter, or an outer reference from a subquery.
 */
export interface Attribute extends Typed {
  readonly kind: 'column';
  readonly id: ColumnId;
  readonly name: string;
  /** It follows a column through selections and new names, and holds its comment too. Only the analyzer reads it. */
  readonly metadata?: Metadata;
}

/** A value that is given at each run of a compiled query. */
export interface Parameter extends Typed {
  readonly kind: 'parameter';
  readonly name: string;
}

/** A scalar function or an operator, or the generator of a `generate` node. `name` is its record's first name. */
export interface Call extends Typed {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Expression[];
  readonly deterministic: boolean;
  /** Present for a user's function, which has no record. */
  readonly user?: UserFunction;
  readonly settings: Settings;
}

export type CastMode = 'ansi' | 'legacy' | 'try';

export interface Cast extends Typed {
  readonly kind: 'cast';
  readonly child: Expression;
  readonly mode: CastMode;
  readonly settings: Settings;
}

/** The operands are evaluated from the left, and only until the result is known. */
export interface Chain extends Typed {
  readonly kind: 'and' | 'or' | 'coalesce';
  readonly args: readonly Expression[];
}

export interface Case extends Typed {
  readonly kind: 'case';
  readonly branches: readonly { readonly when: Expression; readonly then: Expression }[];
  readonly otherwise: Expression;
}

/** The value and all items have one type. */
export interface InList extends Typed {
  readonly kind: 'in';
  readonly value: Expression;
  readonly list: readonly Expression[];
}

export interface GetField extends Typed {
  readonly kind: 'field';
  readonly child: Expression;
  readonly ordinal: number;
}

/** Only as an argument of a call. Its type is its body's. */
export interface Lambda extends Typed {
  readonly kind: 'lambda';
  readonly parameters: readonly Attribute[];
  readonly body: Expression;
}

export interface SortOrder {
  readonly expression: Expression;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

/** In a finished plan it stands only in an `aggregate` node, or as the function of a window call. */
export interface AggregateCall extends Typed {
  readonly kind: 'aggregate';
  readonly name: string;
  readonly args: readonly Expression[];
  readonly distinct: boolean;
  readonly user?: UserFunction;
  readonly filter: Expression | undefined;
  readonly settings: Settings;
}

/**
 * In a ROWS frame an offset is an INT literal, negative for PRECEDING. In a RANGE frame it is the bound itself,
 * computed from the current row in the order key's type: `key - 3` for `3 PRECEDING` in ascending order.
 */
export type FrameBound = 'unbounded' | 'current' | Expression;

export interface WindowFrame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

/** In a finished plan it stands only in a `window` node. A `Call` here names a window function's record. */
export interface WindowCall extends Typed {
  readonly kind: 'window';
  readonly function: AggregateCall | Call;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortOrder[];
  readonly frame: WindowFrame;
}

/** The optimizer turns each into a join, except an uncorrelated scalar one, which runs once before its reader. */
export interface Subquery extends Typed {
  readonly kind: 'subquery';
  readonly mode: 'scalar' | 'exists' | 'in';
  readonly plan: LogicalPlan;
  /** The left side of IN: one expression for each of the plan's columns, of the same type. Otherwise empty. */
  readonly values: readonly Expression[];
}

export type Expression =
  | Literal
  | Attribute
  | Parameter
  | Call
  | Cast
  | Chain
  | Case
  | InList
  | GetField
  | Lambda
  | AggregateCall
  | WindowCall
  | Subquery;

let lastColumnId = 0;

export function newAttribute(name: string, type: DataType, nullable: boolean): Attribute {
  return { kind: 'column', id: ++lastColumnId, name, type, nullable };
}

export function withAttributeMetadata(column: Attribute, metadata: Metadata | undefined): Attribute {
  return metadata && Object.keys(metadata).length > 0 ? { ...column, metadata } : column;
}

export function literal(value: Value, type: DataType): Literal {
  return { kind: 'literal', value, type, nullable: value === null };
}

export const TRUE = literal(true, BOOLEAN);
export const FALSE = literal(false, BOOLEAN);

/** The operands of nested ANDs, as one list. */
export function conjunctsOf(condition: Expression | undefined): Expression[] {
  if (!condition || (condition.kind === 'literal' && condition.value === true)) return [];
  return condition.kind === 'and' ? condition.args.flatMap(conjunctsOf) : [condition];
}

export function allOf(args: readonly Expression[]): Expression {
  return args.length === 0 ? TRUE : logicalChain('and', args);
}

export function anyOf(args: readonly Expression[]): Expression {
  return args.length === 0 ? FALSE : logicalChain('or', args);
}

function logicalChain(kind: 'and' | 'or', args: readonly Expression[]): Expression {
  return args.length === 1 ? args[0] : { kind, args, type: BOOLEAN, nullable: args.some((arg) => arg.nullable) };
}
