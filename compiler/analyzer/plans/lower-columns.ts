// A filter or a sort can name more than its child gives: columns that a projection dropped, and above an aggregate,
// its keys and further aggregate functions. They are passed up to it, but stay out of the result.
import { fail, FiresteelError } from '../../errors.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { replaceExpressions } from '../../plan/expression-tree.js';
import type { UnresolvedExpression } from '../../plan/unresolved-expression.js';
import type { Environment } from '../environment.js';
import { resolveOperand } from '../expressions/resolve.js';
import { semanticKey } from '../expressions/semantic-key.js';
import { type Finder, finderOf, type Site } from '../expressions/site.js';
import { quoteName } from '../names.js';
import type { Aggregated, Scope } from '../scope.js';
import type { UngroupedHandler } from './grouping.js';

type Clause = 'filter' | 'having' | 'sort';

/** Resolves an expression of a clause above `scope`. `expose` then makes the plan give what it reads. */
export function resolveAbove(
  node: UnresolvedExpression,
  scope: Scope,
  environment: Environment,
  clause: Clause,
): Expression {
  const { aggregated } = scope;
  const visible = finderOf(scope, environment);
  const lower = lowerFinder(scope, environment);
  const input = aggregated ? inputFinder(aggregated, environment) : undefined;
  const attempt = (...finders: readonly (Finder | undefined)[]): Expression => {
    const site: Site = {
      environment,
      namespace: scope,
      find: firstOf(finders),
      findInAggregate: input,
      grouping: aggregated?.grouping,
      advice: aggregated && ' Above GROUP BY, use a key or an item of the select list.',
    };
    const expression = resolveOperand(node, site);
    return aggregated ? liftAbove(expression, aggregated) : expression;
  };
  if (clause === 'having' && aggregated && input) {
    // The standard lets a key go before a select item of the same name.
    const partOfKey = restrict(input, (column) => aggregated.grouping.isReadByKey(column));
    const key = restrict(input, (column) => aggregated.grouping.isKey(column));
    const others: Finder = (name) => visible(name) ?? input(name);
    return retry(
      ['UNRESOLVED_COLUMN'],
      () => attempt(partOfKey, others),
      () => attempt(key, others),
    );
  }
  if (clause !== 'sort') return attempt(visible, lower, input);
  const extractionErrors = ['INVALID_EXTRACT', 'FIELD_NOT_FOUND'];
  return retry(
    extractionErrors,
    () => attempt(visible, lower, input),
    () => attempt(lower, input),
  );
}

/** If both fail, the first error counts. */
function retry(errorClasses: readonly string[], first: () => Expression, second: () => Expression): Expression {
  try {
    return first();
  } catch (error) {
    const errorClass = error instanceof FiresteelError ? error.errorClass : '';
    if (!errorClasses.some((name) => errorClass.startsWith(name))) throw error;
    try {
      return second();
    } catch (later) {
      throw later instanceof FiresteelError ? error : later;
    }
  }
}

/** A name that is ambiguous for one finder, or lacks a field there, may still be clear for the next. */
function firstOf(finders: readonly (Finder | undefined)[]): Finder {
  return (name) => {
    let failure: FiresteelError | undefined;
    for (const find of finders) {
      try {
        const found = find?.(name);
        if (found) return found;
      } catch (error) {
        if (!(error instanceof FiresteelError)) throw error;
        failure ??= error;
      }
    }
    if (failure) throw failure;
    return undefined;
  };
}

function lowerFinder(scope: Scope, environment: Environment): Finder {
  return (name) => {
    const finders: Finder[] = [];
    for (let below = scope.below; below; below = below.below) finders.push(finderOf(below, environment));
    return firstOf(finders)(name);
  };
}

function inputFinder({ grouping, showsInput }: Aggregated, environment: Environment): Finder {
  const find = finderOf(grouping.input, environment);
  const keys = { columns: grouping.namedKeys.map((attribute) => ({ attribute, qualifier: [] })), hidden: [] };
  return firstOf([showsInput ? find : restrict(find, (column) => grouping.isKey(column)), finderOf(keys, environment)]);
}

function restrict(find: Finder, allows: (column: Attribute) => boolean): Finder {
  return (name) => {
    const found = find(name);
    return found?.match && allows(found.match.column.attribute) ? found : undefined;
  };
}

const refuseUngrouped: UngroupedHandler = ({ name, origin }, insideSubquery) => {
  const errorClass = insideSubquery
    ? 'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT'
    : 'UNRESOLVED_COLUMN.WITH_SUGGESTION';
  const advice = 'Use a key of GROUP BY, an aggregate function, or an item of the select list.';
  return fail(errorClass, `${quoteName(name)} has no single value in a group. ${advice}`, origin);
};

function liftAbove(expression: Expression, { grouping, selected, showsInput }: Aggregated): Expression {
  const lifted = grouping.lift(expression, refuseUngrouped);
  return showsInput ? replaceExpressions(lifted, (node) => selected.get(semanticKey(node))) : lifted;
}
