import type { ColumnId, Expression } from '../../plan/expression.js';
import { update } from '../../plan/lists.js';
import { type LogicalPlan, passThrough } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { columnsRead } from '../expressions/deep-walk.js';
import type { Scope } from '../scope.js';
import type { Grouping } from './grouping.js';

/** The scope's plan, changed to pass up each lower column that the expressions read. Otherwise the same plan. */
export function expose({ plan, below, aggregated }: Scope, expressions: readonly Expression[]): LogicalPlan {
  return below || aggregated ? passUp(plan, columnsRead(expressions), aggregated?.grouping) : plan;
}

/** An id that is nowhere below is an outer reference, a lambda's parameter or a subquery's own column. */
function passUp(plan: LogicalPlan, wanted: ReadonlySet<ColumnId>, grouping: Grouping | undefined): LogicalPlan {
  const missing = new Set(wanted);
  for (const { id } of outputOf(plan)) missing.delete(id);
  if (missing.size === 0) return plan;
  switch (plan.kind) {
    case 'aggregate': {
      const current = grouping?.plan() ?? plan;
      return current.aggregates.length > plan.aggregates.length ? current : plan;
    }
    case 'project': {
      const child = passUp(plan.child, missing, grouping);
      const found = outputOf(child).filter(({ id }) => missing.has(id));
      return found.length === 0 ? plan : { ...plan, child, items: [...plan.items, ...found.map(passThrough)] };
    }
    case 'with':
      return update(plan, { body: passUp(plan.body, missing, grouping) });
    case 'expand':
      return plan;
    default:
      return 'child' in plan ? update(plan, { child: passUp(plan.child, missing, grouping) }) : plan;
  }
}
