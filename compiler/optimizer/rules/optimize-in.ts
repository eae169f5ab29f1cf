import type { Chain, Expression, InList } from '../../plan/expression.js';
import { sameExpression } from '../../plan/expression-tree.js';
import { isNested } from '../../types/data-type.js';
import { asLiteralComparison } from '../analysis/comparisons.js';
import { isLiteral, isStable, withoutRepeats } from '../analysis/expressions.js';
import { compare } from '../build.js';
import { expressionRule } from '../rule.js';

/** Drops a list's repeats, turns a list of one into `=`, and `x = 1 OR x = 2` into a list, which a scan can use. */
export const optimizeIn = expressionRule('OptimizeIn', ['in', 'or'], (node, context) => {
  if (node.kind !== 'in') return asList(node);
  const list = withoutRepeats(node.list);
  if (list.length === 1 && !isNested(node.value.type)) return compare(node.value, '=', list[0], context);
  return list === node.list ? undefined : { ...node, list };
});

function asList({ args, type, nullable }: Chain): InList | undefined {
  const tests = args.flatMap((arg) => listedValues(arg) ?? []);
  if (tests.length < args.length) return undefined;
  const [{ value }] = tests;
  if (!isStable(value) || !tests.every((test) => sameExpression(test.value, value))) return undefined;
  return { kind: 'in', value, list: tests.flatMap(({ list }) => list), type, nullable };
}

function listedValues(node: Expression): Pick<InList, 'value' | 'list'> | undefined {
  if (node.kind === 'in') return node.list.every(isLiteral) ? node : undefined;
  const test = asLiteralComparison(node);
  return test?.operator === '=' ? { value: test.operand, list: [test.bound] } : undefined;
}
