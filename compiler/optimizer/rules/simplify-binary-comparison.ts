import { literal } from '../../plan/expression.js';
import { asLiteralComparison, isComparison } from '../analysis/comparisons.js';
import { not } from '../build.js';
import { expressionRule } from '../rule.js';

/** Settles a column's comparison with itself, and simplifies `x = true` and a `<=>` that meets no null. */
export const simplifyBinaryComparison = expressionRule('SimplifyBinaryComparison', ['call'], (node, context) => {
  if (!isComparison(node)) return undefined;
  const [left, right] = node.args;
  const isSame = left.kind === 'column' && right.kind === 'column' && left.id === right.id;
  if (isSame && (node.name === '<=>' || !left.nullable)) return literal(node.name.includes('='), node.type);
  if (node.name === '<=>') return left.nullable || right.nullable ? undefined : { ...node, name: '=' };
  const test = node.name === '=' && left.type.kind === 'boolean' ? asLiteralComparison(node) : undefined;
  return test && (test.bound.value ? test.operand : not(test.operand, context));
});
