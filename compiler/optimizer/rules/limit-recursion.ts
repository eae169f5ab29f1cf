import { update } from '../../plan/lists.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { mapPlanChildren } from '../../plan/logical-tree.js';
import { nodeRule, required } from '../rule.js';

/** Tells a recursion under a limit when it may stop. It is required: a query may have no other end. */
export const limitRecursion = required(
  nodeRule('LimitRecursion', ['limit'], (plan) =>
    plan.limit === Infinity ? plan : update(plan, { child: stopAfter(plan.child, plan.offset + plan.limit) }),
  ),
);

function stopAfter(plan: LogicalPlan, rows: number): LogicalPlan {
  switch (plan.kind) {
    case 'recursion':
      return update(plan, { enoughRows: Math.min(rows, plan.enoughRows ?? Infinity) });
    case 'project':
    case 'union':
      return mapPlanChildren(plan, (child) => stopAfter(child, rows));
    case 'limit':
      return update(plan, { child: stopAfter(plan.child, plan.offset + rows) });
    default:
      return plan;
  }
}
