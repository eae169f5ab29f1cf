import { isCallOf, isStable } from '../analysis/expressions.js';
import { expressionRule } from '../rule.js';

/** Reads a field straight from the expression that a struct was just built of. */
export const simplifyExtractValueOps = expressionRule('SimplifyExtractValueOps', ['field'], ({ child, ordinal }) => {
  if (!isStable(child)) return undefined;
  if (isCallOf(child, 'named_struct')) return child.args[2 * ordinal + 1];
  return isCallOf(child, 'struct') ? child.args[ordinal] : undefined;
});
