import { hasOneMatchAtMost } from '../analysis/rows.js';
import { nodeRule } from '../rule.js';

/** A scalar subquery that cannot give two rows needs no check, and becomes a left join that other rules can move. */
export const optimizeSingleJoin = nodeRule('OptimizeSingleJoin', ['join'], (plan) =>
  plan.type === 'single' && hasOneMatchAtMost(plan) ? { ...plan, type: 'left' } : undefined,
);
