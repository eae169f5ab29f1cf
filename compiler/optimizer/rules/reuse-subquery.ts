import type { LogicalPlan } from '../../plan/logical.js';
import { PlanKeys } from '../analysis/plan-keys.js';
import { mapSubqueries, transformAll } from '../analysis/plans.js';
import { planRule } from '../rule.js';

/** Gives equal scalar subqueries the same plan object, which the planner runs once. */
export const reuseSubquery = planRule('ReuseSubquery', (root) => {
  const keys = new PlanKeys();
  const plans = new Map<number, LogicalPlan>();
  const reuse = (plan: LogicalPlan): LogicalPlan => {
    const known = plans.get(keys.of(plan)) ?? plan;
    plans.set(keys.of(plan), known);
    return known;
  };
  return transformAll(root, (plan) => mapSubqueries(plan, reuse));
});
