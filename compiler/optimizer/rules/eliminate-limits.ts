import type { Limit } from '../../plan/logical.js';
import { nodeRule } from '../rule.js';

/** Two limits or offsets in a row become one. */
export const eliminateLimits = nodeRule('EliminateLimits', ['limit'], (plan) => {
  if (plan.child.kind === 'limit') return mergeLimits(plan, plan.child);
  return plan.limit === Infinity && plan.offset === 0 ? plan.child : undefined;
});

export function mergeLimits(upper: Limit, lower: Limit): Limit {
  const limit = Math.max(0, Math.min(upper.limit, lower.limit - upper.offset));
  return { kind: 'limit', child: lower.child, limit, offset: lower.offset + upper.offset };
}
