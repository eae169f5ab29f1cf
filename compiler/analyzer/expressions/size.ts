import type { Expression } from '../../plan/expression.js';
import { expressionChildren } from '../../plan/expression-tree.js';

const counts = new WeakMap<Expression, number>();

/** The nodes other than columns and literals. It visits a shared part once, but counts each use. */
export function operationCount(node: Expression): number {
  if (node.kind === 'column' || node.kind === 'literal') return 0;
  let count = counts.get(node);
  if (count === undefined) {
    count = 1;
    for (const child of expressionChildren(node)) count += operationCount(child);
    counts.set(node, count);
  }
  return count;
}
