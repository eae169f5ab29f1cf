// A loop can build a Column of any size, and one that uses a Column twice in each round doubles it.
import { checkOperationCount } from '../../../compiler/limits.js';
import {
  mapUnresolvedExpressionChildren,
  type UnresolvedExpression,
} from '../../../compiler/plan/unresolved-expression.js';

const counts = new WeakMap<UnresolvedExpression, number>();

/** Fails past the limit. The operands of a Column have been counted before it. */
export function countOperations(node: UnresolvedExpression): number {
  if (node.kind === 'name' || node.kind === 'literal') return 0;
  const known = counts.get(node);
  if (known !== undefined) return known;
  let count = 1;
  mapUnresolvedExpressionChildren(node, (child) => ((count += countOperations(child)), child));
  checkOperationCount(count);
  counts.set(node, count);
  return count;
}

/** `a.or(b).or(c)` is one list, as in SQL text, so that its length costs no depth. */
export function chained(
  kind: 'and' | 'or',
  left: UnresolvedExpression,
  right: UnresolvedExpression,
): UnresolvedExpression {
  if (left.kind !== kind) return { kind, args: [left, right] };
  const node = { kind, args: left.args.concat(right) };
  const count = countOperations(left) + countOperations(right);
  checkOperationCount(count);
  counts.set(node, count);
  return node;
}
