import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { mapInputs } from '../analysis/plans.js';
import { select } from '../build.js';
import { isJoinTree, JoinGraph } from '../joins/join-graph.js';
import { JoinTrees } from '../joins/join-trees.js';
import { cheapestTree } from '../joins/search.js';
import { joinInWrittenOrder } from '../joins/written-order.js';
import { planRule } from '../rule.js';

/** The search's cost grows with the cube of their number. */
const MAX_ORDERED_RELATIONS = 100;

/** Picks the cheapest order for each tree of inner, left, semi, anti and mark joins. Hinted joins keep theirs. */
export const costBasedJoinReorder = planRule('CostBasedJoinReorder', function reorder(plan, context): LogicalPlan {
  const reorderInput = (input: LogicalPlan): LogicalPlan => reorder(input, context);
  if (!isJoinTree(plan) || countJoins(plan) < 2) return mapInputs(plan, reorderInput);
  const graph = new JoinGraph(plan, reorderInput);
  const joined =
    graph.isOrderFixed || graph.relations.length > MAX_ORDERED_RELATIONS
      ? joinInWrittenOrder(graph)
      : cheapestTree(new JoinTrees(graph, context)).build();
  return select(joined, outputOf(plan));
});

function countJoins(plan: LogicalPlan): number {
  if (!isJoinTree(plan)) return 0;
  return plan.kind === 'join' ? 1 + countJoins(plan.left) + countJoins(plan.right) : countJoins(plan.child);
}
