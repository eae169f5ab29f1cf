import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { PlanKeys } from '../analysis/plan-keys.js';
import { inputsOf, mapInputs, nodesOf, someNode } from '../analysis/plans.js';
import { renameTo } from '../build.js';
import { share, type SharedPlan } from '../copy.js';
import { planRule } from '../rule.js';

/** Computes once an aggregation of tables that a query spells out, or reads through a view, more than once. */
export const shareCommonSubplans = planRule('ShareCommonSubplans', (root) => {
  const isCandidate = (plan: LogicalPlan): boolean =>
    plan.kind === 'aggregate' && !someNode(plan, ({ kind }) => kind === 'cteScan');
  if (nodesOf(root).filter(({ kind }) => kind === 'aggregate').length < 2) return undefined;
  const keys = new PlanKeys();
  const counts = new Map<number, number>();
  const count = (plan: LogicalPlan): void => {
    const seen = plan.kind === 'aggregate' ? (counts.get(keys.of(plan)) ?? 0) : undefined;
    if (seen !== undefined) counts.set(keys.of(plan), seen + 1);
    if (!seen) inputsOf(plan).forEach(count);
  };
  count(root);

  const shared = new Map<number, SharedPlan>();
  const replace = (plan: LogicalPlan): LogicalPlan => {
    if (plan.kind !== 'aggregate' || (counts.get(keys.of(plan)) ?? 0) < 2 || !isCandidate(plan))
      return mapInputs(plan, replace);
    const definition = shared.get(keys.of(plan)) ?? share(plan, 'common');
    shared.set(keys.of(plan), definition);
    return renameTo(definition.another(), outputOf(plan));
  };
  const body = replace(root);
  return [...shared.values()].reduce((plan, definition) => definition.enclose(plan), body);
});
