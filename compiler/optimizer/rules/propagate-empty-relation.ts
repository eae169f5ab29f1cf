import { FALSE } from '../../plan/expression.js';
import { type Join, type LogicalPlan, passThrough, type Union } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { outputIds, padsLeft } from '../analysis/plans.js';
import { emptyRelation, isEmptyRelation, nullLike, project, renameTo } from '../build.js';
import { nodeRule } from '../rule.js';

/** Removes what has no rows to work on. An aggregate without keys stays: it gives a row even then. */
export const propagateEmptyRelation = nodeRule(
  'PropagateEmptyRelation',
  [
    'project',
    'filter',
    'aggregate',
    'expand',
    'window',
    'generate',
    'sort',
    'limit',
    'sample',
    'repartition',
    'join',
    'union',
  ],
  (plan) => {
    if (plan.kind === 'join') return withoutEmptySide(plan);
    if (plan.kind === 'union') return withoutEmptyBranches(plan);
    if (plan.kind === 'aggregate' && plan.keys.length === 0) return undefined;
    const isEmpty = isEmptyRelation(plan.child) || (plan.kind === 'limit' && plan.limit === 0);
    return isEmpty ? emptyRelation(outputOf(plan)) : undefined;
  },
);

function withoutEmptySide(plan: Join): LogicalPlan | undefined {
  const { type, left, right } = plan;
  if (isEmptyRelation(left)) return padsLeft(plan) ? unmatched(plan, right) : emptyRelation(outputOf(plan));
  if (!isEmptyRelation(right)) return undefined;
  return type === 'inner' || type === 'semi' || type === 'right'
    ? emptyRelation(outputOf(plan))
    : unmatched(plan, left);
}

function unmatched(plan: Join, side: LogicalPlan): LogicalPlan {
  const items = outputOf(plan).map((column) =>
    outputIds(side).has(column.id)
      ? passThrough(column)
      : { column, expression: column === plan.mark ? FALSE : nullLike(column) },
  );
  return project(side, items);
}

function withoutEmptyBranches(plan: Union): LogicalPlan | undefined {
  const children = plan.children.filter((child) => !isEmptyRelation(child));
  if (children.length === 0) return emptyRelation(plan.output);
  if (children.length === 1) return renameTo(children[0], plan.output);
  return children.length === plan.children.length ? undefined : { ...plan, children };
}
