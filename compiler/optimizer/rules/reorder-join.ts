import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { mapInputs } from '../analysis/plans.js';
import { select } from '../build.js';
import { isJoinTree, JoinGraph } from '../joins/join-graph.js';
import { joinInWrittenOrder } from '../joins/written-order.js';
import { planRule, required } from '../rule.js';

/**
 * Gives the joins of `FROM a, b, c WHERE ...` their conditions. It is required because Cartesian products would never
 * finish, and finds work only where PushDownPredicates has not run.
 */
export const reorderJoin = required(
  planRule('ReorderJoin', function reorder(plan): LogicalPlan {
    if (!isJoinTree(plan) || !hasFilteredProduct(plan, false)) return mapInputs(plan, reorder);
    return select(joinInWrittenOrder(new JoinGraph(plan, reorder)), outputOf(plan));
  }),
);

function hasFilteredProduct(plan: LogicalPlan, isFiltered: boolean): boolean {
  if (!isJoinTree(plan)) return false;
  if (plan.kind !== 'join') return hasFilteredProduct(plan.child, isFiltered || plan.kind === 'filter');
  return (isFiltered && plan.type === 'inner' && !plan.condition) || hasFilteredProduct(plan.left, isFiltered);
}
