// Where aggregates, window functions and generators may stand.
import { fail, type Origin } from '../../errors.js';
import type { Expression } from '../../plan/expression.js';
import { someExpression } from '../../plan/expression-tree.js';
import type { UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { isOrderable, typeSql } from '../../types/data-type.js';
import { displayOf } from '../display.js';
import { findExpression } from './deep-walk.js';
import { failWithoutGroupingSets, isGroupingMarker } from './grouping-functions.js';
import { resolve } from './resolve.js';
import type { Site } from './site.js';

export function hasAggregate(expression: Expression): boolean {
  return someExpression(expression, ({ kind }) => kind === 'aggregate');
}

export function hasWindow(expression: Expression): boolean {
  return someExpression(expression, ({ kind }) => kind === 'window');
}

/** Resolves an expression that works on one row at a time. `place` names its clause in errors. */
export function resolvePlain(node: UnresolvedExpression, site: Site, place: string): Expression {
  const expression = resolve(node, site);
  refuseWindows(expression, place);
  refuseAggregates(expression, place);
  return expression;
}

export function refuseWindows(expression: Expression, place: string): void {
  const window = findExpression(expression, ({ kind }) => kind === 'window');
  if (!window) return;
  const advice = 'Compute it in a subquery, and use its column here.';
  fail('UNSUPPORTED_EXPR_FOR_OPERATOR', `A window function cannot stand in ${place}. ${advice}`, window.origin);
}

export function refuseAggregates(expression: Expression, place: string): void {
  const found = findExpression(expression, (node) => node.kind === 'aggregate' || isGroupingMarker(node));
  if (!found) return;
  const origin = found.origin ?? expression.origin;
  if (isGroupingMarker(found)) failWithoutGroupingSets(origin);
  const reason = `The aggregate ${displayOf(found)} cannot stand in ${place}.`;
  if (place === 'WHERE') fail('INVALID_WHERE_CONDITION', `${reason} To filter groups, use HAVING.`, origin);
  fail('UNSUPPORTED_EXPR_FOR_OPERATOR', reason, origin);
}

export function checkCondition(condition: Expression, errorClass: string, origin: Origin | undefined): void {
  if (condition.type.kind === 'boolean') return;
  const reason = `A condition must be a BOOLEAN, but ${displayOf(condition)} is of type ${typeSql(condition.type)}.`;
  fail(errorClass, reason, origin);
}

export function checkOrderable(key: Expression): Expression {
  if (isOrderable(key.type)) return key;
  const reason = `${displayOf(key)} cannot be sorted: values of type ${typeSql(key.type)} have no order.`;
  return fail('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', reason, key.origin);
}
