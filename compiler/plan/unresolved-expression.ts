import { type Origin, unreachable } from '../errors.js';
import type { DataType, Metadata } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { mapList, update } from './lists.js';
import type { UnresolvedPlan } from './unresolved.js';
import type { Routine } from '../analyzer/context.js';

export interface Placed {
  readonly origin?: Origin;
}

/** The parts of a dotted name, without quotes and in the case that the user wrote. */
export type Name = readonly string[];

export interface UnresolvedLiteral extends Placed {
  readonly kind: 'literal';
  readonly value: Value;
  readonly type: DataType;
}

/** `DATE '2024-01-01'`, or `INTERVAL '1 day 2 hours'` with no unit outside the quotes. */
export interface TemporalLiteral extends Placed {
  readonly kind: 'temporalLiteral';
  readonly type: 'date' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz' | 'interval';
  readonly text: string;
}

export type IntervalUnit =
  'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second' | 'millisecond' | 'microsecond' | 'nanosecond';

export interface IntervalPart {
  /** The number or the string's content, as written. */
  readonly text: string;
  /** Whether a minus sign stands before the number or the string. */
  readonly negated: boolean;
  readonly unit: IntervalUnit;
}

/** `INTERVAL 1 DAY -'2' HOURS`, or with `to` and one part, `INTERVAL '1-2' YEAR TO MONTH`. */
export interface IntervalLiteral extends Placed {
  readonly kind: 'intervalLiteral';
  readonly parts: readonly IntervalPart[];
  readonly to?: IntervalUnit;
}

/** `:name`, or `?`, whose name is its position in the statement, counted from '0'. */
export interface ParameterMarker extends Placed {
  readonly kind: 'parameter';
  readonly name: string;
  readonly positional: boolean;
}

/** A column, a field in one, a lambda's parameter, or a bare word with a meaning, such as `current_date`. */
export interface ColumnName extends Placed {
  readonly kind: 'name';
  readonly parts: Name;
  /** Looks only at the columns that come from the `identified` plan with this id. */
  readonly planId?: number;
  /** That plan is known to be part of the query, so a miss is the fault of the name. */
  readonly hasPlan?: boolean;
}

export interface Star extends Placed {
  readonly kind: 'star';
  /** A table or a struct. Empty for a bare `*`. */
  readonly qualifier: Name;
  readonly except?: readonly Name[];
  readonly planId?: number;
}

/** The columns whose whole name matches. */
export interface ColumnPattern extends Placed {
  readonly kind: 'columnPattern';
  readonly qualifier: Name;
  readonly pattern: string;
}

export interface UnresolvedSortOrder {
  readonly expression: UnresolvedExpression;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

/** A function or an operator. `count(*)` arrives as `count(1)`; any other star stays among the arguments. */
export interface UnresolvedCall extends Placed {
  readonly kind: 'call';
  readonly name: Name;
  readonly args: readonly UnresolvedExpression[];
  /** It was written as an operator or in special syntax, so no user's function can take its place. */
  readonly builtIn?: boolean;
  /** A user's function that the call holds itself, and does not find by name. */
  readonly routine?: Routine;
  /** For each argument, the name before `=>`. Absent when none has one. */
  readonly argumentNames?: readonly (string | undefined)[];
  readonly distinct?: boolean;
  readonly filter?: UnresolvedExpression;
  /** True for IGNORE NULLS, false for RESPECT NULLS. */
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly UnresolvedSortOrder[];
}

interface UnresolvedLogical extends Placed {
  readonly kind: 'and' | 'or';
  readonly args: readonly UnresolvedExpression[];
}

interface UnresolvedCast extends Placed {
  readonly kind: 'cast';
  readonly child: UnresolvedExpression;
  readonly type: DataType;
  readonly try: boolean;
}

/** `CASE x WHEN a` arrives as `CASE WHEN x = a`. */
export interface UnresolvedCase extends Placed {
  readonly kind: 'case';
  readonly branches: readonly { readonly when: UnresolvedExpression; readonly then: UnresolvedExpression }[];
  readonly otherwise?: UnresolvedExpression;
}

export interface UnresolvedIn extends Placed {
  readonly kind: 'in';
  readonly value: UnresolvedExpression;
  readonly list: readonly UnresolvedExpression[];
}

/** `child[key]`, or `child.key` with a string literal as the key. */
interface Extraction extends Placed {
  readonly kind: 'extract';
  readonly child: UnresolvedExpression;
  readonly key: UnresolvedExpression;
}

/** `(a, b AS c)` and `struct(a, b AS c, t.*)`. The fields take their names from the items. */
export interface RowConstructor extends Placed {
  readonly kind: 'struct';
  readonly items: readonly UnresolvedExpression[];
  /** Written without the word `struct`, which gives the result column another name. */
  readonly isRow?: boolean;
}

export interface UnresolvedLambda extends Placed {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: UnresolvedExpression;
}

export type UnresolvedBound =
  | { readonly kind: 'unboundedPreceding' | 'unboundedFollowing' | 'current' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: UnresolvedExpression };

export interface UnresolvedFrame {
  readonly unit: 'rows' | 'range';
  readonly start: UnresolvedBound;
  readonly end: UnresolvedBound;
}

export interface WindowSpecification {
  readonly partitionBy: readonly UnresolvedExpression[];
  readonly orderBy: readonly UnresolvedSortOrder[];
  readonly frame?: UnresolvedFrame;
}

/** The parser has already put the definition of a named window in its place. */
export interface UnresolvedWindow extends Placed, WindowSpecification {
  readonly kind: 'window';
  readonly function: UnresolvedExpression;
}

/** `table` is the argument `TABLE(...)` of a table function. */
export interface UnresolvedSubquery extends Placed {
  readonly kind: 'subquery';
  readonly mode: 'scalar' | 'exists' | 'in' | 'table';
  readonly plan: UnresolvedPlan;
  /** The left side of IN, with `(a, b)` taken apart. Otherwise empty. */
  readonly values: readonly UnresolvedExpression[];
}

/** Several names, as in `explode(m) AS (k, v)`, name the columns of a generator. */
export interface Alias extends Placed {
  readonly kind: 'alias';
  readonly child: UnresolvedExpression;
  readonly names: readonly string[];
  /** Without it, an alias of a column keeps that column's. */
  readonly metadata?: Metadata;
}

export type UnresolvedExpression =
  | UnresolvedLiteral
  | TemporalLiteral
  | IntervalLiteral
  | ParameterMarker
  | ColumnName
  | Star
  | ColumnPattern
  | UnresolvedCall
  | UnresolvedLogical
  | UnresolvedCast
  | UnresolvedCase
  | UnresolvedIn
  | Extraction
  | RowConstructor
  | UnresolvedLambda
  | UnresolvedWindow
  | UnresolvedSubquery
  | Alias;

export type UnresolvedExpressionChange = (expression: UnresolvedExpression) => UnresolvedExpression;

/** A node whose children stay keeps its identity. It does not enter a subquery's plan. */
export function mapUnresolvedExpressionChildren(
  node: UnresolvedExpression,
  change: UnresolvedExpressionChange,
): UnresolvedExpression {
  switch (node.kind) {
    case 'literal':
    case 'temporalLiteral':
    case 'intervalLiteral':
    case 'parameter':
    case 'name':
    case 'star':
    case 'columnPattern':
      return node;
    case 'call':
      return update(node, {
        args: mapList(node.args, change),
        filter: node.filter && change(node.filter),
        withinGroup: node.withinGroup && mapUnresolvedOrders(node.withinGroup, change),
      });
    case 'and':
    case 'or':
      return update(node, { args: mapList(node.args, change) });
    case 'cast':
    case 'alias':
      return update(node, { child: change(node.child) });
    case 'case':
      return update(node, {
        branches: mapList(node.branches, (branch) =>
          update(branch, { when: change(branch.when), then: change(branch.then) }),
        ),
        otherwise: node.otherwise && change(node.otherwise),
      });
    case 'in':
      return update(node, { value: change(node.value), list: mapList(node.list, change) });
    case 'extract':
      return update(node, { child: change(node.child), key: change(node.key) });
    case 'struct':
      return update(node, { items: mapList(node.items, change) });
    case 'lambda':
      return update(node, { body: change(node.body) });
    case 'window':
      return update(node, {
        function: change(node.function),
        partitionBy: mapList(node.partitionBy, change),
        orderBy: mapUnresolvedOrders(node.orderBy, change),
        frame: node.frame && mapFrame(node.frame, change),
      });
    case 'subquery':
      return update(node, { values: mapList(node.values, change) });
    default:
      return unreachable(node);
  }
}

export function mapUnresolvedOrders(
  orders: readonly UnresolvedSortOrder[],
  change: UnresolvedExpressionChange,
): readonly UnresolvedSortOrder[] {
  return mapList(orders, (order) => update(order, { expression: change(order.expression) }));
}

function mapFrame(frame: UnresolvedFrame, change: UnresolvedExpressionChange): UnresolvedFrame {
  const mapBound = (bound: UnresolvedBound): UnresolvedBound =>
    'offset' in bound ? update(bound, { offset: change(bound.offset) }) : bound;
  return update(frame, { start: mapBound(frame.start), end: mapBound(frame.end) });
}
