import { FiresteelError } from '../../errors.js';
import { literal } from '../../plan/expression.js';
import { expressionChildren } from '../../plan/expression-tree.js';
import { isLiteral } from '../analysis/expressions.js';
import { expressionRule } from '../rule.js';

/** Computes what reads only literals. What fails stays as it is, to fail in its place if a row ever reaches it. */
export const constantFolding = expressionRule('ConstantFolding', ['call', 'cast', 'field', 'in'], (node, context) => {
  if ((node.kind === 'call' && (!node.deterministic || node.user)) || !expressionChildren(node).every(isLiteral))
    return undefined;
  try {
    return { ...literal(context.functions.evaluate(node), node.type), origin: node.origin };
  } catch (error) {
    if (error instanceof FiresteelError) return undefined;
    throw error;
  }
});
