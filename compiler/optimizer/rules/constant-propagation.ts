import { allOf, type ColumnId, conjunctsOf, type Expression } from '../../plan/expression.js';
import { mapList } from '../../plan/lists.js';
import { containsType, isFloating } from '../../types/data-type.js';
import { asLiteralComparison } from '../analysis/comparisons.js';
import { mayFail } from '../analysis/errors.js';
import { substitute } from '../analysis/expressions.js';
import { planChildren } from '../../plan/logical-tree.js';
import { nodeRule } from '../rule.js';

/**
 * In `a = 1 AND b > a`, puts the literal in the place of `a`. It waits until the filter has reached its table, or it
 * would take keys from joins. Doubles stay, since 0.0 equals -0.0.
 */
export const constantPropagation = nodeRule('ConstantPropagation', ['filter'], (plan) => {
  if (plan.condition.kind !== 'and' || planChildren(plan.child).length > 0) return undefined;
  const conjuncts = conjunctsOf(plan.condition);
  const constants = new Map<ColumnId, Expression>();
  const sources = new Set<Expression>();
  for (const conjunct of conjuncts) {
    const test = asLiteralComparison(conjunct);
    if (test?.operator !== '=' || test.operand.kind !== 'column' || constants.has(test.operand.id)) continue;
    if (containsType(test.bound.type, isFloating)) continue;
    constants.set(test.operand.id, test.bound);
    sources.add(conjunct);
  }
  const changed = mapList(conjuncts, (conjunct) =>
    sources.has(conjunct) || mayFail(conjunct) ? conjunct : substitute(conjunct, constants),
  );
  if (changed === conjuncts) return undefined;
  // A guard that became true relies on the equalities, so they go before whatever it guarded.
  return { ...plan, condition: allOf([...sources, ...changed.filter((conjunct) => !sources.has(conjunct))]) };
});
