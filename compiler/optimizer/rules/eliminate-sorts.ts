import { update } from '../../plan/lists.js';
import type { LogicalPlan, Sort } from '../../plan/logical.js';
import { mapPlanChildren, planExpressions } from '../../plan/logical-tree.js';
import { isLiteral, isStable } from '../analysis/expressions.js';
import { ignoresOrder } from '../analysis/plans.js';
import { maxRows } from '../analysis/rows.js';
import { nodeRule } from '../rule.js';

/** Removes sorts whose order nothing can see. One under a limit, or under `collect_list` or `first`, stays. */
export const eliminateSorts = nodeRule('EliminateSorts', ['sort', 'join', 'aggregate'], (plan) => {
  if (plan.kind === 'sort') return simplifySort(plan);
  return plan.kind === 'join' || ignoresOrder(plan) ? mapPlanChildren(plan, withoutSort) : undefined;
});

function simplifySort(plan: Sort): LogicalPlan {
  const orders = plan.orders.filter(({ expression }) => !isLiteral(expression));
  if (
    orders.length === 0 ||
    (maxRows(plan.child) <= 1 && orders.every(({ expression }) => expression.kind === 'column'))
  ) {
    return plan.child;
  }
  return update(plan, {
    orders: orders.length === plan.orders.length ? plan.orders : orders,
    child: plan.global ? withoutSort(plan.child) : plan.child,
  });
}

function withoutSort(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === 'sort') return withoutSort(plan.child);
  if (plan.kind !== 'project' && plan.kind !== 'filter') return plan;
  const child = withoutSort(plan.child);
  return child !== plan.child && planExpressions(plan).every(isStable) ? { ...plan, child } : plan;
}
