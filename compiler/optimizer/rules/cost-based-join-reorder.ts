import { update } from '../../plan/lists.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import type { TableStatistics } from '../../plan/table.js';
import { mapInputs } from '../analysis/plans.js';
import { select } from '../build.js';
import { isJoinTree, JoinGraph } from '../joins/join-graph.js';
import { JoinTrees } from '../joins/join-trees.js';
import { cheapestTree } from '../joins/search.js';
import { joinInWrittenOrder } from '../joins/written-order.js';
import { planRule } from '../rule.js';
import { estimate } from '../statistics.js';

/** Picks the cheapest order for each tree of inner, left, semi, anti and mark joins. Hinted joins keep theirs. */
export const costBasedJoinReorder = planRule('CostBasedJoinReorder', (root, context) => {
  const definitions = new Map<number, TableStatistics>();
  const reorder = (plan: LogicalPlan): LogicalPlan => {
    if (plan.kind === 'cteScan') return update(plan, { statistics: definitions.get(plan.id) });
    if (plan.kind === 'with') {
      const definition = reorder(plan.definition);
      definitions.set(plan.id, statisticsOf(definition));
      return update(plan, { definition, body: reorder(plan.body) });
    }
    if (!isJoinTree(plan) || countJoins(plan) < 2) return mapInputs(plan, reorder);
    const graph = new JoinGraph(plan, reorder);
    const joined = graph.isOrderFixed ? joinInWrittenOrder(graph) : cheapestTree(new JoinTrees(graph, context)).build();
    return select(joined, outputOf(plan));
  };
  return reorder(root);
});

function countJoins(plan: LogicalPlan): number {
  if (!isJoinTree(plan)) return 0;
  return plan.kind === 'join' ? 1 + countJoins(plan.left) + countJoins(plan.right) : countJoins(plan.child);
}

function statisticsOf(definition: LogicalPlan): TableStatistics {
  const { rowCount, sizeInBytes, column } = estimate(definition);
  const columns = outputOf(definition).map(({ id }) => {
    const { min, max, nullCount, distinctCount, isCeiling } = column(id) ?? {};
    return { min, max, nullCount, distinctCount: isCeiling ? undefined : distinctCount };
  });
  return { rowCount, sizeInBytes, columns };
}
