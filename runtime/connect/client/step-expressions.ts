// Changes the expressions in one step of a DataFrame.
import {
  mapUnresolvedExpressionChildren,
  mapUnresolvedOrders,
  type UnresolvedExpression,
  type UnresolvedExpressionChange as Change,
} from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';

/** Replaces nodes at any depth. A node that stands in two places, as a grouping key does, stays one node. */
export function rewriter(replacementOf: (node: UnresolvedExpression) => UnresolvedExpression | undefined): Change {
  const done = new Map<UnresolvedExpression, UnresolvedExpression>();
  const rewrite: Change = (node) => {
    const result = done.get(node) ?? replacementOf(node) ?? mapUnresolvedExpressionChildren(node, rewrite);
    done.set(node, result);
    return result;
  };
  return rewrite;
}

/** `changeItem` is for the expressions that name a column of the result. */
export function mapExpressions<Step extends UnresolvedPlan>(given: Step, change: Change, changeItem = change): Step {
  const step: UnresolvedPlan = given;
  switch (step.kind) {
    case 'project':
      return { ...given, items: step.items.map(changeItem) };
    case 'filter':
    case 'join':
      return { ...given, condition: step.condition && change(step.condition) };
    case 'aggregate': {
      const groupBy = step.groupBy.map((key) =>
        key.kind === 'groupingSets'
          ? { ...key, keys: key.keys.map(change), sets: key.sets.map((set) => set.map(change)) }
          : change(key),
      );
      return { ...given, groupBy, items: step.items.map(changeItem) };
    }
    case 'pivot':
      return {
        ...given,
        groupBy: step.groupBy?.map(changeItem),
        column: change(step.column),
        aggregates: step.aggregates.map(changeItem),
      };
    case 'unpivot':
      return {
        ...given,
        ids: step.ids?.map(changeItem),
        groups: step.groups?.map(({ columns }) => ({ columns: columns.map(changeItem) })),
      };
    case 'sort':
      return { ...given, orders: mapUnresolvedOrders(step.orders, change) };
    case 'repartition':
      return { ...given, keys: mapUnresolvedOrders(step.keys, change) };
    case 'withColumns':
      return {
        ...given,
        columns: step.columns.map(({ name, expression }) => ({ name, expression: change(expression) })),
      };
    default:
      return given;
  }
}
