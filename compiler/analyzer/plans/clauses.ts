// The nodes that keep their child's columns: filters, sorts, limits, samples and repartitioning.
import { fail } from '../../errors.js';
import { checkPartitionCount } from '../../limits.js';
import type { Expression, SortOrder } from '../../plan/expression.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type {
  UnresolvedFilter,
  UnresolvedLimit,
  UnresolvedRepartition,
  UnresolvedSample,
  UnresolvedSort,
} from '../../plan/unresolved.js';
import type { UnresolvedExpression, UnresolvedSortOrder } from '../../plan/unresolved-expression.js';
import { BOOLEAN, typeSql } from '../../types/data-type.js';
import { bindCast } from '../bind-cast.js';
import type { Environment } from '../environment.js';
import { typeParameter } from '../expressions/parameters.js';
import { checkCondition, checkOrderable, refuseAggregates, refuseWindows } from '../expressions/placement.js';
import { resolveOperand } from '../expressions/resolve.js';
import { finderOf, siteOf } from '../expressions/site.js';
import { ambiguousAsUnknown, type Scope, withPlan } from '../scope.js';
import { expose } from './expose.js';
import { isWordAll, ordinalOf } from './group-keys.js';
import { resolveAbove } from './lower-columns.js';
import { resolvePlan } from './resolve.js';
import { extractWindows } from './window-nodes.js';

export function resolveFilter(node: UnresolvedFilter, input: Scope, environment: Environment): Scope {
  const { origin } = node.condition;
  const place = node.kind === 'having' ? 'HAVING' : 'WHERE';
  let condition = typeParameter(resolveAbove(node.condition, input, environment, node.kind), BOOLEAN, environment);
  refuseWindows(condition, place);
  refuseAggregates(condition, place);
  if (node.kind === 'having' && condition.type.kind !== 'boolean') {
    condition = bindCast(condition, BOOLEAN, 'explicit', environment.context, origin);
  }
  checkCondition(condition, 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN', origin);
  const child = expose(input, [condition]);
  const plan: LogicalPlan = { kind: 'filter', child, condition };
  // Spark lets a sort see the aggregate's input through a filter only if that needed no extra column.
  return child === input.plan ? { ...input, plan } : withPlan(input, plan);
}

export function resolveSort(node: UnresolvedSort, input: Scope, environment: Environment): Scope {
  const written = sortOrders(node, input, environment);
  const keys = written.map(({ expression }) => checkOrderable(expression));
  const { plan, expressions } = extractWindows(expose(input, keys), keys);
  const orders = written.map((order, position) => ({ ...order, expression: expressions[position] }));
  return withPlan(input, orders.length === 0 ? plan : { kind: 'sort', child: plan, orders, global: node.global });
}

function sortOrders({ orders, ordinals }: UnresolvedSort, input: Scope, environment: Environment): SortOrder[] {
  const { columns } = input;
  if (orders.length === 1 && meansAllColumns(orders[0], input, environment)) {
    return columns.map(({ attribute }) => ({ ...orders[0], expression: attribute }));
  }
  return orders.map((order) => {
    const ordinal = ordinals ? ordinalOf(order.expression) : undefined;
    if (ordinal === undefined) return { ...order, expression: resolveKey(order.expression, input, environment) };
    if (ordinal < 1 || ordinal > columns.length) {
      const reason = `ORDER BY ${ordinal} is not a position from 1 to ${columns.length}.`;
      fail('ORDER_BY_POS_OUT_OF_RANGE', reason, order.expression.origin);
    }
    return { ...order, expression: columns[ordinal - 1].attribute };
  });
}

function meansAllColumns({ expression }: UnresolvedSortOrder, input: Scope, environment: Environment): boolean {
  if (!isWordAll(expression)) return false;
  for (let scope: Scope | undefined = input; scope; scope = scope.below) {
    if (finderOf(scope, environment)(expression)) return false;
  }
  const grouping = input.aggregated?.grouping;
  const column = grouping && finderOf(grouping.input, environment)(expression);
  return !column || !grouping.isKey(column.expression);
}

function resolveKey(node: UnresolvedExpression, input: Scope, environment: Environment): Expression {
  const key = ambiguousAsUnknown(() => resolveAbove(node, input, environment, 'sort'));
  refuseAggregates(key, 'the sort keys of a query that does not aggregate');
  return typeParameter(key, undefined, environment);
}

export function resolveRepartition(node: UnresolvedRepartition, input: Scope, environment: Environment): Scope {
  const { method, partitions, origin } = node;
  if (partitions !== undefined && !(Number.isInteger(partitions) && partitions > 0)) {
    fail('INVALID_PARAMETER_VALUE', `The number of partitions must be a positive integer, not ${partitions}.`, origin);
  }
  if (partitions !== undefined && method !== 'coalesce') checkPartitionCount(partitions, origin);
  const keys = node.keys.map((key) => ({ ...key, expression: resolveKey(key.expression, input, environment) }));
  const expressions = keys.map(({ expression }) => (method === 'range' ? checkOrderable(expression) : expression));
  for (const expression of expressions) refuseWindows(expression, 'the keys of a partitioning');
  return withPlan(input, { kind: 'repartition', child: expose(input, expressions), method, partitions, keys });
}

export function resolveLimit(node: UnresolvedLimit, environment: Environment): Scope {
  if (!node.count) return resolvePlan(node.child, { ...environment, unlimited: true });
  const input = resolvePlan(node.child, environment);
  const count = rowCount(node.count, node.kind.toUpperCase(), input, environment);
  const child = input.plan;
  if (node.kind === 'offset') return withPlan(input, { kind: 'limit', child, limit: Infinity, offset: count });
  const isOffset = child.kind === 'limit' && child.limit === Infinity;
  return withPlan(input, isOffset ? { ...child, limit: count } : { kind: 'limit', child, limit: count, offset: 0 });
}

function rowCount(node: UnresolvedExpression, clause: string, input: Scope, environment: Environment): number {
  const refuse = (cause: string, demand: string): never =>
    fail(`INVALID_LIMIT_LIKE_EXPRESSION.${cause}`, `The number after ${clause} must ${demand}.`, node.origin);
  const expression = resolveOperand(node, siteOf(input, environment));
  if (!isConstant(expression)) refuse('IS_UNFOLDABLE', 'be a constant');
  if (expression.type.kind !== 'int') refuse('DATA_TYPE', `be an INT, not of type ${typeSql(expression.type)}`);
  const count =
    (environment.context.functions.evaluate(expression) as number | null) ?? refuse('IS_NULL', 'not be NULL');
  return count < 0 ? refuse('IS_NEGATIVE', `not be negative, as ${count} is`) : count;
}

export function resolveSample({ lower, upper, withReplacement, seed }: UnresolvedSample, input: Scope): Scope {
  const chosen = seed ?? Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
  return withPlan(input, { kind: 'sample', child: input.plan, lower, upper, withReplacement, seed: chosen });
}
