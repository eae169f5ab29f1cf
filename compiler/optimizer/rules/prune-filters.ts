import { conjunctsOf } from '../../plan/expression.js';
import { outputOf } from '../../plan/logical-tree.js';
import { isLiteral, isLiteralOf } from '../analysis/expressions.js';
import { emptyRelation } from '../build.js';
import { nodeRule } from '../rule.js';

/** Removes a filter that every row passes, and the whole input of one that none can. */
export const pruneFilters = nodeRule('PruneFilters', ['filter'], (plan) => {
  if (isLiteralOf(plan.condition, true)) return plan.child;
  return conjunctsOf(plan.condition).some(isLiteral) ? emptyRelation(outputOf(plan)) : undefined;
});
