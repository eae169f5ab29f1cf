import type { Expression } from '../../plan/expression.js';
import { mapExpressionChildren } from '../../plan/expression-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { asLiteralComparison } from '../analysis/comparisons.js';
import { isCallOf } from '../analysis/expressions.js';
import { hasSubquery } from '../analysis/plans.js';
import { not } from '../build.js';

/** Brings each NOT next to its subquery, since NOT IN is more than the negation of a join's outcome. */
export function pushNegations(node: Expression, context: CompileContext, negates = false): Expression {
  if (hasSubquery(node)) {
    if (isCallOf(node, 'not')) return pushNegations(node.args[0], context, !negates);
    const test = asLiteralComparison(node);
    if (test?.operator === '=' && test.bound.type.kind === 'boolean') {
      return pushNegations(test.operand, context, negates === test.bound.value);
    }
    if (negates && (node.kind === 'and' || node.kind === 'or')) {
      const args = node.args.map((arg) => pushNegations(arg, context, true));
      return { ...node, kind: node.kind === 'and' ? 'or' : 'and', args };
    }
  }
  const pushed = hasSubquery(node) ? mapExpressionChildren(node, (child) => pushNegations(child, context)) : node;
  return negates ? not(pushed, context) : pushed;
}
