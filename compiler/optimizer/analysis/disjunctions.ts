import { allOf, anyOf, conjunctsOf, type Expression } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-tree.js';
import { mayFail } from './errors.js';
import { type ColumnSet, isStable, readsAny, readsOnly, withoutRepeats } from './expressions.js';

/** `(a AND b) OR (a AND c)` as the conjuncts `a` and `b OR c`. Anything else comes back as the only conjunct. */
export function factorOut(node: Expression): Expression[] {
  if (node.kind !== 'or' || !node.args.some(({ kind }) => kind === 'and') || !isStable(node)) return [node];
  const branches = node.args.map(conjunctsOf);
  const keys = branches.map((branch) => new Set(branch.map(expressionKey)));
  const isCommon = (conjunct: Expression): boolean => keys.every((branch) => branch.has(expressionKey(conjunct)));
  const common = branches[0].filter(isCommon);
  if (common.length === 0) return [node];
  const rests = branches.map((branch) => branch.filter((conjunct) => !isCommon(conjunct)));
  return rests.some((rest) => rest.length === 0) ? common : [...common, anyOf(rests.map(allOf))];
}

/** A condition on these columns alone that holds wherever the given one does, and that cannot fail. */
export function impliedCondition(node: Expression, columns: ColumnSet): Expression | undefined {
  if (node.kind !== 'and' && node.kind !== 'or') {
    return readsAny(node, columns) && readsOnly(node, columns) && isStable(node) && !mayFail(node) ? node : undefined;
  }
  const parts = node.args.flatMap((arg) => impliedCondition(arg, columns) ?? []);
  if (node.kind === 'or') return parts.length === node.args.length ? anyOf(withoutRepeats(parts)) : undefined;
  return parts.length > 0 ? allOf(parts) : undefined;
}
