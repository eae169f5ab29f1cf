import type { ColumnId } from '../../plan/expression.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import { columnsReadBy, expressionsById } from './expressions.js';
import { cachedByPlan, hidesRight, joinKeysOf } from './plans.js';

/** A bound that holds whatever the data, or Infinity. */
export const maxRows: (plan: LogicalPlan) => number = cachedByPlan((plan) => {
  switch (plan.kind) {
    case 'local':
      return plan.rows.length;
    case 'limit':
      return Math.min(plan.limit, maxRows(plan.child));
    case 'aggregate':
      return plan.keys.length === 0 ? 1 : maxRows(plan.child);
    case 'project':
    case 'filter':
    case 'sort':
    case 'window':
    case 'repartition':
      return maxRows(plan.child);
    case 'union':
      return plan.children.reduce((rows, child) => rows + maxRows(child), 0);
    case 'join':
      return hidesRight(plan) || plan.type === 'single' ? maxRows(plan.left) : Infinity;
    default:
      return Infinity;
  }
});

/** Whether no two rows agree in all these columns. */
export function isUniqueOn(plan: LogicalPlan, ids: ReadonlySet<ColumnId>): boolean {
  if (maxRows(plan) <= 1) return true;
  switch (plan.kind) {
    case 'aggregate':
      return plan.keys.every(({ column }) => ids.has(column.id));
    case 'project': {
      const sources = [...expressionsById(plan.items)].filter(([id, { kind }]) => kind === 'column' && ids.has(id));
      return isUniqueOn(plan.child, columnsReadBy(sources.map(([, source]) => source)));
    }
    case 'filter':
    case 'sort':
    case 'limit':
    case 'window':
    case 'repartition':
      return isUniqueOn(plan.child, ids);
    case 'join':
      return (
        (plan.type === 'inner' || plan.type === 'left'
          ? hasOneMatchAtMost(plan)
          : hidesRight(plan) || plan.type === 'single') && isUniqueOn(plan.left, ids)
      );
    default:
      return false;
  }
}

/** Whether each left row matches one right row at most. */
export function hasOneMatchAtMost(join: Join): boolean {
  const keys = joinKeysOf(join).map(({ right }) => right);
  return isUniqueOn(join.right, columnsReadBy(keys.filter(({ kind }) => kind === 'column')));
}
