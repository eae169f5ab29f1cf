import { type Attribute, conjunctsOf, type Expression } from '../../plan/expression.js';
import { sameExpression } from '../../plan/expression-tree.js';
import { update } from '../../plan/lists.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { asLiteralComparison } from '../analysis/comparisons.js';
import { isLiteral, substitute } from '../analysis/expressions.js';
import { joinKeysOf, mayFilterLeft, mayFilterRight, outputIds, padsLeft } from '../analysis/plans.js';
import { filter } from '../build.js';
import { nodeRule } from '../rule.js';

/**
 * From `a.x = b.x` and `a.x < 5`, adds `b.x < 5`. Only comparisons with literals carry over, which cannot fail.
 * The side that an outer or anti join keeps gets none.
 */
export const inferFiltersFromConstraints = nodeRule('InferFiltersFromConstraints', ['join'], (plan) => {
  const [toLeft, toRight]: Expression[][] = [[], []];
  for (const { left, right } of joinKeysOf(plan)) {
    if (left.kind !== 'column' || right.kind !== 'column') continue;
    const [leftTests, rightTests] = [testsOn(left, plan.left), testsOn(right, plan.right)];
    if (mayFilterLeft(plan)) toLeft.push(...carryOver(rightTests, right, left, leftTests));
    if (mayFilterRight(plan)) toRight.push(...carryOver(leftTests, left, right, rightTests));
  }
  return update(plan, { left: filter(plan.left, toLeft), right: filter(plan.right, toRight) });
});

function carryOver(
  tests: readonly Expression[],
  from: Attribute,
  to: Attribute,
  known: readonly Expression[],
): Expression[] {
  const carried = tests.map((test) => substitute(test, new Map([[from.id, to]])));
  return carried.filter((test) => !known.some((other) => sameExpression(test, other)));
}

/** The comparisons with literals that the column passes in every row of the plan. */
function testsOn(column: Attribute, plan: LogicalPlan): Expression[] {
  if (!outputIds(plan).has(column.id)) return [];
  switch (plan.kind) {
    case 'filter':
      return [
        ...testsOn(column, plan.child),
        ...conjunctsOf(plan.condition).filter((test) => isLiteralTest(test, column)),
      ];
    case 'join':
      if (outputIds(plan.left).has(column.id)) return padsLeft(plan) ? [] : testsOn(column, plan.left);
      return plan.type === 'inner' || plan.type === 'right' ? testsOn(column, plan.right) : [];
    default:
      return 'child' in plan ? testsOn(column, plan.child) : [];
  }
}

function isLiteralTest(test: Expression, column: Attribute): boolean {
  const operand = test.kind === 'in' && test.list.every(isLiteral) ? test.value : asLiteralComparison(test)?.operand;
  return operand?.kind === 'column' && operand.id === column.id;
}
