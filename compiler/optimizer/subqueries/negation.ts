import { type Expression, literal } from '../../plan/expression.js';
import { mapExpressionChildren } from '../../plan/expression-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { asLiteralComparison } from '../analysis/comparisons.js';
import { isCallOf, isLiteralOf } from '../analysis/expressions.js';
import { hasSubquery } from '../analysis/plans.js';
import { not, nullLike } from '../build.js';

/**
 * Brings each NOT next to its subquery, since NOT IN is more than the negation of a join's outcome.
 * `NULL IN (subquery)` needs no join: it is null unless the subquery is empty.
 */
export function pushNegations(node: Expression, context: CompileContext, negates = false): Expression {
  if (hasSubquery(node)) {
    if (node.kind === 'subquery' && node.values.length === 1 && isNullConstant(node.values[0])) {
      const when: Expression = { ...node, mode: 'exists', values: [], nullable: false };
      const otherwise = literal(negates, node.type);
      return { kind: 'case', branches: [{ when, then: nullLike(node) }], otherwise, type: node.type, nullable: true };
    }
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

function isNullConstant(node: Expression): boolean {
  return node.kind === 'cast' ? isNullConstant(node.child) : isLiteralOf(node, null);
}
