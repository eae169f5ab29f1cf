import type { LogicalPlan } from '../../plan/logical.js';
import { mayFail } from '../analysis/errors.js';
import { joinKeysOf, someNode } from '../analysis/plans.js';
import { planRule, required } from '../rule.js';
import { pushDown } from './push-down-predicates.js';

/**
 * A join computes its keys before it tests anything else, so in `ON a.list[0] = b.id AND size(a.list) > 0` the guard
 * must move below it. This finds work only where PushDownPredicates has not run.
 */
export const guardJoinKeys = required(
  planRule('GuardJoinKeys', (plan) => (someNode(plan, hasKeyThatMayFail) ? pushDown(plan, []) : undefined)),
);

function hasKeyThatMayFail(plan: LogicalPlan): boolean {
  return plan.kind === 'join' && joinKeysOf(plan).some(({ equality }) => mayFail(equality));
}
