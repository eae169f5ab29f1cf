import { conjunctsOf, type Expression } from '../../plan/expression.js';
import { update } from '../../plan/lists.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { impliedCondition } from '../analysis/disjunctions.js';
import { mayFilterLeft, mayFilterRight, outputIds } from '../analysis/plans.js';
import { filter } from '../build.js';
import { nodeRule } from '../rule.js';

/** From `(a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4)` in a join, adds the filter that it implies on each table. */
export const pushExtraPredicateThroughJoin = nodeRule('PushExtraPredicateThroughJoin', ['join'], (plan) => {
  const disjunctions = conjunctsOf(plan.condition).filter(({ kind }) => kind === 'or');
  if (disjunctions.length === 0) return undefined;
  return update(plan, {
    left: mayFilterLeft(plan) ? withImplied(plan.left, disjunctions) : plan.left,
    right: mayFilterRight(plan) ? withImplied(plan.right, disjunctions) : plan.right,
  });
});

function withImplied(side: LogicalPlan, disjunctions: readonly Expression[]): LogicalPlan {
  const implied = tablesOf(side).flatMap((table) =>
    disjunctions.flatMap((disjunction) => conjunctsOf(impliedCondition(disjunction, outputIds(table)))),
  );
  return filter(side, implied);
}

function tablesOf(plan: LogicalPlan): LogicalPlan[] {
  if (plan.kind === 'filter') return tablesOf(plan.child);
  return plan.kind === 'join' ? [...tablesOf(plan.left), ...tablesOf(plan.right)] : [plan];
}
