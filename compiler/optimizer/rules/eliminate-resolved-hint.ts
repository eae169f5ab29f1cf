import { update } from '../../plan/lists.js';
import type { JoinHint, LogicalPlan } from '../../plan/logical.js';
import { mapPlanChildren } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { mapInputs, mapSubqueries } from '../analysis/plans.js';
import { planRule, required } from '../rule.js';

/** Moves each hint into the nearest join above it, and warns of one that has none. */
export const eliminateResolvedHint = required(planRule('EliminateResolvedHint', withoutHints));

function withoutHints(plan: LogicalPlan, context: CompileContext): LogicalPlan {
  if (plan.kind === 'hint') {
    context.warn(`The hint ${plan.hint} is ignored, because its relation is not an input of a join.`);
    return withoutHints(plan.child, context);
  }
  if (plan.kind !== 'join') return mapInputs(plan, (input) => withoutHints(input, context));
  const [left, leftHint] = takeHint(plan.left, context);
  const [right, rightHint] = takeHint(plan.right, context);
  const hinted = update(plan, { left, right, leftHint, rightHint });
  return mapSubqueries(hinted, (input) => withoutHints(input, context));
}

/** The outermost hint wins. */
function takeHint(input: LogicalPlan, context: CompileContext): [LogicalPlan, JoinHint | undefined] {
  let found: JoinHint | undefined;
  const take = (plan: LogicalPlan): LogicalPlan => {
    if (plan.kind !== 'hint') {
      if (!('child' in plan)) return withoutHints(plan, context);
      return mapSubqueries(mapPlanChildren(plan, take), (subquery) => withoutHints(subquery, context));
    }
    if (found && found !== plan.hint) context.warn(`The hint ${plan.hint} is ignored, because ${found} overrides it.`);
    found ??= plan.hint;
    return take(plan.child);
  };
  return [take(input), found];
}
