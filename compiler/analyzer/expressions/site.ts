import type { Attribute, Expression } from '../../plan/expression.js';
import type { ColumnName, UnresolvedExpression } from '../../plan/unresolved-expression.js';
import type { Environment } from '../environment.js';
import type { Grouping } from '../plans/grouping.js';
import { type ColumnMatch, findColumn, type Namespace } from '../scope.js';
import { extractFields } from './extraction.js';

/** What a name stands for. */
export interface Reference {
  readonly expression: Expression;
  /** Present when the name starts with a column of the query's input. */
  readonly match?: ColumnMatch;
}

export type Finder = (name: ColumnName) => Reference | undefined;

/** The place where an expression stands, which decides what its names can mean. */
export interface Site {
  readonly environment: Environment;
  /** The columns for stars and for suggestions. */
  readonly namespace: Namespace;
  readonly find: Finder;
  /** Takes the place of `find` in the arguments of an aggregate function. */
  readonly findInAggregate?: Finder;
  /** Finds a select item by its name. Any column of the input goes first. */
  readonly findAlias?: Finder;
  /** Computes the aggregates that a subquery here takes over this query's columns. */
  readonly grouping?: Grouping;
  /** The parameters of the lambdas around, the innermost first. */
  readonly variables?: readonly Attribute[];
  /** The columns that stand for calls of `window` and `session_window`. */
  readonly timeWindows?: ReadonlyMap<UnresolvedExpression, Attribute>;
  readonly insideAggregate?: boolean;
  /** Goes into the error for an unknown column. */
  readonly advice?: string;
}

export function siteOf(namespace: Namespace, environment: Environment): Site {
  return { environment, namespace, find: finderOf(namespace, environment) };
}

export function finderOf(namespace: Namespace, { context }: Environment): Finder {
  return (name) => {
    const match = findColumn(namespace, name, context.settings);
    if (!match) return undefined;
    const { column, fields } = match;
    // As in Spark, a result column is spelled the way the query wrote it.
    const written = name.parts[name.parts.length - fields.length - 1];
    const attribute: Attribute = { ...column.attribute, name: written };
    return {
      expression: extractFields({ ...attribute, origin: name.origin }, fields, context, name.origin),
      match: { column: { ...column, attribute }, fields },
    };
  };
}
