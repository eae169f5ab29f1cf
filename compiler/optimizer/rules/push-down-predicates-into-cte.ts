import { anyOf, conjunctsOf, type Expression, TRUE } from '../../plan/expression.js';
import type { CteScan, LogicalPlan, WithCte } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { impliedCondition } from '../analysis/disjunctions.js';
import { byPosition, substitute, summaryOf, withoutRepeats } from '../analysis/expressions.js';
import { inputsOf, outputIds } from '../analysis/plans.js';
import { nodeRule } from '../rule.js';
import { pushDown } from './push-down-predicates.js';

/** Keeps from a shared definition only the rows that some reader wants. One reader without a filter wants them all. */
export const pushDownPredicatesIntoCte = nodeRule('PushdownPredicatesAndPruneColumnsForCTEDef', ['with'], (plan) => {
  const wanted = impliedCondition(anyOf(readerConditions(plan, plan.body)), outputIds(plan.definition));
  if (!wanted || summaryOf(wanted).hasSubquery) return undefined;
  // A condition on one column can go further down than the whole.
  const perColumn = [...summaryOf(wanted).columns].flatMap((id) =>
    conjunctsOf(impliedCondition(wanted, new Set([id]))),
  );
  return { ...plan, definition: pushDown(plan.definition, withoutRepeats([...perColumn, ...conjunctsOf(wanted)])) };
});

function readerConditions(cte: WithCte, plan: LogicalPlan): Expression[] {
  const isReader = (node: LogicalPlan): node is CteScan => node.kind === 'cteScan' && node.id === cte.id;
  if (isReader(plan)) return [TRUE];
  if (plan.kind !== 'filter' || !isReader(plan.child))
    return inputsOf(plan).flatMap((input) => readerConditions(cte, input));
  const { output, ordinals } = plan.child;
  const own = substitute(
    plan.condition,
    byPosition(
      output,
      ordinals.map((ordinal) => outputOf(cte.definition)[ordinal]),
    ),
  );
  return [
    own,
    ...inputsOf(plan)
      .slice(1)
      .flatMap((subquery) => readerConditions(cte, subquery)),
  ];
}
