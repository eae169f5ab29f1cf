import type { ColumnId } from '../../plan/expression.js';
import { update } from '../../plan/lists.js';
import type { Definition, Join, JoinType, LogicalPlan } from '../../plan/logical.js';
import { mapPlanChildren } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { isStable } from '../analysis/expressions.js';
import { rejectedNulls, strictColumns } from '../analysis/nulls.js';
import {
  mapInputs,
  mapSubqueries,
  mayFilterLeft,
  mayFilterRight,
  outputIds,
  padsLeft,
  padsRight,
  someNode,
} from '../analysis/plans.js';
import { planRule } from '../rule.js';

/** Makes an outer join an inner one where a condition further up rejects the rows that it pads with nulls. */
export const eliminateOuterJoin = planRule('EliminateOuterJoin', (plan, context) =>
  someNode(plan, (node) => node.kind === 'join' && isOuter(node)) ? visit(plan, [], context) : undefined,
);

function isOuter({ type }: Join): boolean {
  return type === 'left' || type === 'right' || type === 'full';
}

/** No row with a null in one of the `rejected` columns affects the query's result. */
function visit(plan: LogicalPlan, rejected: readonly ColumnId[], context: CompileContext): LogicalPlan {
  const descend = (below: readonly ColumnId[]): LogicalPlan =>
    mapSubqueries(
      mapPlanChildren(plan, (child) => visit(child, below, context)),
      (subquery) => visit(subquery, [], context),
    );
  const sources = (definitions: readonly Definition[]): ColumnId[] =>
    definitions.flatMap(({ column, expression }) =>
      rejected.includes(column.id) ? strictColumns(expression, context) : [],
    );
  switch (plan.kind) {
    case 'filter':
      return descend(isStable(plan.condition) ? [...rejected, ...rejectedNulls(plan.condition, context)] : []);
    case 'project':
      return descend(plan.items.every(({ expression }) => isStable(expression)) ? sources(plan.items) : []);
    case 'aggregate':
      return descend(sources(plan.keys));
    case 'sort':
    case 'generate':
      return descend(rejected);
    case 'join':
      return mapSubqueries(visitJoin(plan, rejected, context), (subquery) => visit(subquery, [], context));
    default:
      return mapInputs(plan, (input) => visit(input, [], context));
  }
}

function visitJoin(original: Join, rejected: readonly ColumnId[], context: CompileContext): Join {
  const within = (side: LogicalPlan, ids: readonly ColumnId[]): ColumnId[] =>
    ids.filter((id) => outputIds(side).has(id));
  const [onLeft, onRight] = [within(original.left, rejected), within(original.right, rejected)];
  const type = isOuter(original)
    ? outerType(padsLeft(original) && onLeft.length === 0, padsRight(original) && onRight.length === 0)
    : original.type;
  const plan = update(original, { type });
  const own = plan.condition ? rejectedNulls(plan.condition, context) : [];
  return update(plan, {
    left: visit(plan.left, [...onLeft, ...(mayFilterLeft(plan) ? within(plan.left, own) : [])], context),
    // A single join must still see every match, to count them.
    right: visit(
      plan.right,
      [...(type === 'single' ? [] : onRight), ...(mayFilterRight(plan) ? within(plan.right, own) : [])],
      context,
    ),
  });
}

function outerType(leftIsPadded: boolean, rightIsPadded: boolean): JoinType {
  if (leftIsPadded) return rightIsPadded ? 'full' : 'right';
  return rightIsPadded ? 'left' : 'inner';
}
