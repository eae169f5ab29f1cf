import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { byPosition, isPassThrough } from '../analysis/expressions.js';
import { select } from '../build.js';
import { nodeRule } from '../rule.js';

/** Makes one union of nested ones. */
export const combineUnions = nodeRule('CombineUnions', ['union'], (plan) => {
  const children = plan.children.flatMap(branchesOf);
  return children.length === plan.children.length ? undefined : { ...plan, children };
});

function branchesOf(plan: LogicalPlan): readonly LogicalPlan[] {
  if (plan.kind === 'union') return plan.children;
  if (plan.kind !== 'project' || plan.child.kind !== 'union' || !plan.items.every(isPassThrough)) return [plan];
  const { output, children } = plan.child;
  const positionsById = byPosition(output, [...output.keys()]);
  const positions = plan.items.flatMap(({ column }) => positionsById.get(column.id) ?? []);
  return children.map((child) =>
    select(
      child,
      positions.map((position) => outputOf(child)[position]),
    ),
  );
}
