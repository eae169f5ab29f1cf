import { type Attribute, conjunctsOf, type Expression } from '../../plan/expression.js';
import type { Window } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { asLiteralComparison } from '../analysis/comparisons.js';
import { select } from '../build.js';
import { nodeRule } from '../rule.js';

const RANKINGS = new Set(['row_number', 'rank', 'dense_rank']);

/**
 * Under `rank <= n`, lets the window drop the rows that rank later. The window must hold only rankings: any other
 * function might look at those rows.
 */
export const inferWindowGroupLimit = nodeRule('InferWindowGroupLimit', ['filter'], (plan) => {
  const { child } = plan;
  if (child.kind !== 'window' || child.rankLimit !== undefined) return undefined;
  if (!child.functions.every(({ expression }) => RANKINGS.has(expression.function.name))) return undefined;
  for (const ranking of child.functions) {
    const rankLimit = Math.min(...conjunctsOf(plan.condition).map((conjunct) => upperBound(conjunct, ranking.column)));
    if (rankLimit === Infinity) continue;
    const functions = [ranking, ...child.functions.filter((other) => other !== ranking)];
    const window: Window = { ...child, functions, rankLimit: Math.max(1, rankLimit) };
    return select({ ...plan, child: window }, outputOf(plan));
  }
  return undefined;
});

function upperBound(conjunct: Expression, column: Attribute): number {
  const test = asLiteralComparison(conjunct);
  if (test?.operand.kind !== 'column' || test.operand.id !== column.id || test.operator[0] === '>') return Infinity;
  return Number(test.bound.value) - (test.operator === '<' ? 1 : 0);
}
