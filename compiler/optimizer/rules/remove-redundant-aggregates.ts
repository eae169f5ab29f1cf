import { mapList, update } from '../../plan/lists.js';
import type { Aggregate, LogicalPlan } from '../../plan/logical.js';
import { planExpressions } from '../../plan/logical-tree.js';
import { containsType, isFloating } from '../../types/data-type.js';
import { columnsReadBy, isStable } from '../analysis/expressions.js';
import { isUniqueOn } from '../analysis/rows.js';
import { project } from '../build.js';
import { nodeRule } from '../rule.js';

/** Removes a DISTINCT over rows that are already distinct, or whose rows only go to another DISTINCT. */
export const removeRedundantAggregates = nodeRule('RemoveRedundantAggregates', ['aggregate'], (plan) => {
  if (!isDistinct(plan)) return undefined;
  const columns = columnsReadBy(planExpressions(plan).filter(({ kind }) => kind === 'column'));
  return isUniqueOn(plan.child, columns)
    ? project(plan.child, plan.keys)
    : update(plan, { child: withRepeats(plan.child) });
});

/** Grouping by a double also turns -0.0 into 0.0. */
function isDistinct({ keys, aggregates }: Aggregate): boolean {
  const isPlain = keys.every(({ expression }) => isStable(expression) && !containsType(expression.type, isFloating));
  return aggregates.length === 0 && keys.length > 0 && isPlain;
}

function withRepeats(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === 'aggregate' && isDistinct(plan)) return project(plan.child, plan.keys);
  return plan.kind === 'union' ? update(plan, { children: mapList(plan.children, withRepeats) }) : plan;
}
