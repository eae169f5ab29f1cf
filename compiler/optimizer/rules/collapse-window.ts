import type { WindowCall } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-tree.js';
import type { Window } from '../../plan/logical.js';
import { isStable, readsOnly } from '../analysis/expressions.js';
import { outputIds } from '../analysis/plans.js';
import { nodeRule } from '../rule.js';

/** Merges two windows with one partitioning and one order, unless the upper reads the lower's results. */
export const collapseWindow = nodeRule('CollapseWindow', ['window'], (plan) => {
  const { child } = plan;
  if (child.kind !== 'window' || plan.rankLimit !== undefined || child.rankLimit !== undefined) return undefined;
  const isIndependent = plan.functions.every(
    ({ expression }) => isStable(expression) && readsOnly(expression, outputIds(child.child)),
  );
  if (!isIndependent || layoutOf(plan) !== layoutOf(child)) return undefined;
  return { ...child, functions: [...child.functions, ...plan.functions] };
});

function layoutOf({ functions }: Window): string {
  const [{ partitionBy, orderBy }]: WindowCall[] = functions.map(({ expression }) => expression);
  const orders = orderBy.map(({ expression, ascending, nullsFirst }) => [
    expressionKey(expression),
    ascending,
    nullsFirst,
  ]);
  return JSON.stringify([partitionBy.map(expressionKey).sort(), orders]);
}
