import { type ColumnId, conjunctsOf, type Expression } from '../../plan/expression.js';
import { mapExpressionChildren, sameExpression } from '../../plan/expression-tree.js';
import { update } from '../../plan/lists.js';
import type { Aggregate, Expand, Join, LogicalPlan } from '../../plan/logical.js';
import {
  mapPlanChildren,
  mapPlanExpressions,
  outputOf,
  type PlanChange,
  planChildren,
  planExpressions,
} from '../../plan/logical-tree.js';
import { isFloating } from '../../types/data-type.js';
import { asJoinKey, type JoinKey } from './comparisons.js';
import { columnsReadBy, isStable, type Replacements, summaryOf } from './expressions.js';

export type UnaryPlan = Extract<LogicalPlan, { readonly child: LogicalPlan }>;

/** Remembers a property of each node, which is sound because nodes never change. */
export function cachedByPlan<Result>(compute: (plan: LogicalPlan) => Result): (plan: LogicalPlan) => Result {
  const results = new WeakMap<LogicalPlan, Result>();
  return (plan) => {
    let result = results.get(plan);
    if (result === undefined) results.set(plan, (result = compute(plan)));
    return result;
  };
}

export const outputIds = cachedByPlan((plan): ReadonlySet<ColumnId> => new Set(outputOf(plan).map(({ id }) => id)));

export function hasSubquery(node: Expression): boolean {
  return node.kind !== 'column' && summaryOf(node).hasSubquery;
}

export function mapSubqueriesIn(node: Expression, change: PlanChange): Expression {
  if (!hasSubquery(node)) return node;
  const changed = mapExpressionChildren(node, (child) => mapSubqueriesIn(child, change));
  return changed.kind === 'subquery' ? update(changed, { plan: change(changed.plan) }) : changed;
}

/** Changes the plans of the subqueries in a node's own expressions. */
export function mapSubqueries(plan: LogicalPlan, change: PlanChange): LogicalPlan {
  return holdsSubquery(plan) ? mapPlanExpressions(plan, (expression) => mapSubqueriesIn(expression, change)) : plan;
}

const holdsSubquery = cachedByPlan((plan) => planExpressions(plan).some(hasSubquery));

/** Changes a node's children and the plans of its subqueries. */
export function mapInputs(plan: LogicalPlan, change: PlanChange): LogicalPlan {
  return mapSubqueries(mapPlanChildren(plan, change), change);
}

export function inputsOf(plan: LogicalPlan): LogicalPlan[] {
  const inputs: LogicalPlan[] = [];
  mapInputs(plan, (input) => (inputs.push(input), input));
  return inputs;
}

/** Bottom-up, through subqueries too. */
export function transformAll(plan: LogicalPlan, change: PlanChange): LogicalPlan {
  return change(mapInputs(plan, (input) => transformAll(input, change)));
}

export function someNode(plan: LogicalPlan, test: (node: LogicalPlan) => boolean): boolean {
  return test(plan) || inputsOf(plan).some((input) => someNode(input, test));
}

/** The columns that a plan reads from the queries around it. */
export const outerReferences: (plan: LogicalPlan) => ReadonlySet<ColumnId> = cachedByPlan((plan) => {
  const read = columnsReadBy(planExpressions(plan));
  for (const input of inputsOf(plan)) for (const id of outerReferences(input)) read.add(id);
  if (read.size > 0) for (const child of planChildren(plan)) for (const { id } of outputOf(child)) read.delete(id);
  return read;
});

const ORDER_BLIND_AGGREGATES = new Set(['count', 'sum', 'min', 'max']);

/** A sum of doubles depends on the order of its rows, in its last digits. */
export function ignoresOrder({ aggregates }: Aggregate): boolean {
  return aggregates.every(
    ({ expression }) =>
      ORDER_BLIND_AGGREGATES.has(expression.name) && !(expression.name === 'sum' && isFloating(expression.type)),
  );
}

/** Whether two copies of the plan are sure to give the same rows, however each is optimized and scheduled. */
export function isRepeatable(plan: LogicalPlan): boolean {
  return !someNode(plan, (node) => {
    if (node.kind === 'limit' || node.kind === 'sample' || node.kind === 'window') return true;
    if (!planExpressions(node).every(isStable)) return true;
    return node.kind === 'aggregate' && !ignoresOrder(node);
  });
}

export function joinKeysOf({ left, right, condition }: Join): JoinKey[] {
  return conjunctsOf(condition).flatMap((conjunct) => asJoinKey(conjunct, outputIds(left), outputIds(right)) ?? []);
}

export function isHinted(join: Join): boolean {
  return join.leftHint !== undefined || join.rightHint !== undefined;
}

/** Whether a left row without a match comes out with nulls for the right side's columns. */
export function padsRight({ type }: Join): boolean {
  return type === 'left' || type === 'full' || type === 'single';
}

export function padsLeft({ type }: Join): boolean {
  return type === 'right' || type === 'full';
}

/** Whether left rows without a match may be dropped before the join. */
export function mayFilterLeft({ type }: Join): boolean {
  return type === 'inner' || type === 'semi' || type === 'right';
}

export function mayFilterRight({ type }: Join): boolean {
  return type !== 'right' && type !== 'full';
}

/** Whether the join only tests for a match, and gives none of the right side's columns. */
export function hidesRight({ type }: Join): boolean {
  return type === 'semi' || type === 'anti' || type === 'mark';
}

/** Every node, those of subqueries too. */
export function nodesOf(plan: LogicalPlan): LogicalPlan[] {
  const nodes = [plan];
  for (const node of nodes) for (const input of inputsOf(node)) nodes.push(input);
  return nodes;
}

/** The columns that all of an Expand's projections compute alike. */
export function uniformColumns({ output, projections: [first, ...others] }: Expand): Replacements {
  const isUniform = (position: number): boolean =>
    others.every((row) => sameExpression(row[position], first[position]));
  return new Map([...output.keys()].filter(isUniform).map((position) => [output[position].id, first[position]]));
}
