import { mapList, update } from '../../plan/lists.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { planExpressions } from '../../plan/logical-tree.js';
import { isStable } from '../analysis/expressions.js';
import { maxRows } from '../analysis/rows.js';
import { limit } from '../build.js';
import { nodeRule } from '../rule.js';

/**
 * Moves a limit below projections, where it may meet a sort. It also limits a union's branches and the kept side of an
 * outer join.
 */
export const limitPushDown = nodeRule('LimitPushDown', ['limit'], function pushDown(plan): LogicalPlan {
  const { child } = plan;
  // `input_file_name()` and its like must see the rows where they are read.
  if (child.kind === 'project' && planExpressions(child).every(isStable)) {
    return { ...child, child: pushDown({ ...plan, child: child.child }) };
  }
  return plan.limit === Infinity ? plan : update(plan, { child: limitInputs(child, plan.offset + plan.limit) });
});

function limitInputs(plan: LogicalPlan, rows: number): LogicalPlan {
  const cut = (input: LogicalPlan): LogicalPlan => (maxRows(input) <= rows ? input : limit(input, rows));
  switch (plan.kind) {
    case 'union':
      return update(plan, { children: mapList(plan.children, cut) });
    case 'join':
      if (plan.type === 'left') return update(plan, { left: cut(plan.left) });
      return plan.type === 'right' ? update(plan, { right: cut(plan.right) }) : plan;
    default:
      return plan;
  }
}
