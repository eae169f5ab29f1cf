import { isLiteral, isLiteralOf } from '../analysis/expressions.js';
import { expressionRule } from '../rule.js';

/** Drops the branches of a CASE that no row can take. */
export const simplifyConditionals = expressionRule('SimplifyConditionals', ['case'], (node) => {
  if (!node.branches.some(({ when }) => isLiteral(when))) return undefined;
  const certain = node.branches.findIndex(({ when }) => isLiteralOf(when, true));
  const otherwise = certain < 0 ? node.otherwise : node.branches[certain].then;
  const branches = node.branches.slice(0, certain < 0 ? undefined : certain).filter(({ when }) => !isLiteral(when));
  return branches.length === 0 ? otherwise : { ...node, branches, otherwise };
});
