import { anyOf, conjunctsOf } from '../../plan/expression.js';
import type { WithCte } from '../../plan/logical.js';
import { readersOf } from '../analysis/cte-readers.js';
import { impliedCondition } from '../analysis/disjunctions.js';
import { summaryOf, withoutRepeats } from '../analysis/expressions.js';
import { outputIds } from '../analysis/plans.js';
import { nodeRule } from '../rule.js';
import { pushDown } from './push-down-predicates.js';

export const pushDownPredicatesIntoCte = nodeRule(
  'PushdownPredicatesAndPruneColumnsForCTEDef',
  ['with'],
  withWantedRows,
);

/** Keeps from a shared definition only the rows that some reader wants. One reader without a filter wants them all. */
export function withWantedRows(plan: WithCte): WithCte {
  const conditions = readersOf(plan).map(({ condition }) => condition);
  const wanted = impliedCondition(anyOf(conditions), outputIds(plan.definition));
  if (!wanted || summaryOf(wanted).hasSubquery) return plan;
  // A condition on one column can go further down than the whole.
  const perColumn = [...summaryOf(wanted).columns].flatMap((id) =>
    conjunctsOf(impliedCondition(wanted, new Set([id]))),
  );
  return { ...plan, definition: pushDown(plan.definition, withoutRepeats([...perColumn, ...conjunctsOf(wanted)])) };
}
