import { someExpression } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical.js';
import { planChildren, planExpressions } from '../plan/logical-tree.js';

/** Whether the plan's rows are the same however its input is cut into tasks. */
export function isReproducible(plan: LogicalPlan): boolean {
  const varies = planExpressions(plan).some((expression) =>
    someExpression(expression, (node) =>
      node.kind === 'subquery' ? !isReproducible(node.plan) : node.kind === 'call' && !node.deterministic,
    ),
  );
  return plan.kind !== 'sample' && !varies && planChildren(plan).every(isReproducible);
}
