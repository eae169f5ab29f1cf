import type { Call, Expression, Literal } from '../../plan/expression.js';
import { type ColumnSet, isStable, readsAny, readsOnly } from './expressions.js';

/** The operator that gives the same result when the operands change places. */
export const MIRRORED = { '=': '=', '<=>': '<=>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

export type ComparisonOperator = keyof typeof MIRRORED;
export type Comparison = Call & { readonly name: ComparisonOperator };

export function isComparison(node: Expression): node is Comparison {
  return node.kind === 'call' && Object.hasOwn(MIRRORED, node.name);
}

export function isEquality(node: Expression): node is Comparison {
  return node.kind === 'call' && (node.name === '=' || node.name === '<=>');
}

export interface LiteralComparison {
  readonly operand: Expression;
  readonly operator: ComparisonOperator;
  readonly bound: Literal;
}

/** Reads `x < 1` and `1 > x` alike. The literal is not null. */
export function asLiteralComparison(node: Expression): LiteralComparison | undefined {
  if (!isComparison(node)) return undefined;
  const [left, right] = node.args;
  if (right.kind === 'literal' && right.value !== null) return { operand: left, operator: node.name, bound: right };
  if (left.kind !== 'literal' || left.value === null) return undefined;
  return { operand: right, operator: MIRRORED[node.name], bound: left };
}

/** An equality that a hash join can use. */
export interface JoinKey {
  readonly left: Expression;
  readonly right: Expression;
  readonly equality: Comparison;
}

export function asJoinKey(node: Expression, leftColumns: ColumnSet, rightColumns: ColumnSet): JoinKey | undefined {
  if (!isEquality(node) || !isStable(node)) return undefined;
  const belongs = (side: Expression, columns: ColumnSet): boolean =>
    readsOnly(side, columns) && readsAny(side, columns);
  const [first, second] = node.args;
  if (belongs(first, leftColumns) && belongs(second, rightColumns))
    return { left: first, right: second, equality: node };
  if (belongs(second, leftColumns) && belongs(first, rightColumns))
    return { left: second, right: first, equality: node };
  return undefined;
}
