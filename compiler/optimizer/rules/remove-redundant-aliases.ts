import type { ColumnId } from '../../plan/expression.js';
import { mapList, update } from '../../plan/lists.js';
import type { Definition, LogicalPlan } from '../../plan/logical.js';
import { mapPlanChildren } from '../../plan/logical-tree.js';
import { sameType } from '../../types/data-type.js';
import { isPassThrough } from '../analysis/expressions.js';
import { mapSubqueries } from '../analysis/plans.js';
import { mapOwnColumns, renumberReferences } from '../copy.js';
import { planRule } from '../rule.js';

/** Lets a column keep its id where it is only renamed, so that other rules see one column. A second copy stays. */
export const removeRedundantAliases = planRule('RemoveRedundantAliases', function removeAliases(root): LogicalPlan {
  const ids = new Map<ColumnId, ColumnId>();
  const visit = (original: LogicalPlan): LogicalPlan => {
    let plan = mapSubqueries(mapPlanChildren(original, visit), removeAliases);
    if (ids.size > 0)
      plan = mapOwnColumns(renumberReferences(plan, ids), (column) =>
        update(column, { id: ids.get(column.id) ?? column.id }),
      );
    if (plan.kind === 'project') return update(plan, { items: passAliasesOn(plan.items, ids) });
    return plan.kind === 'aggregate' ? update(plan, { keys: passAliasesOn(plan.keys, ids) }) : plan;
  };
  return visit(root);
});

function passAliasesOn(items: readonly Definition[], ids: Map<ColumnId, ColumnId>): readonly Definition[] {
  if (items.every((item) => item.expression.kind !== 'column' || isPassThrough(item))) return items;
  const taken = new Set(items.map(({ column }) => column.id));
  return mapList(items, (item) => {
    const { column, expression } = item;
    if (expression.kind !== 'column' || taken.has(expression.id) || !sameType(column.type, expression.type))
      return item;
    taken.add(expression.id);
    ids.set(column.id, expression.id);
    return { column: { ...column, id: expression.id }, expression };
  });
}
