import { allOf, conjunctsOf, TRUE } from '../../plan/expression.js';
import { type Aggregate, type Join, type LogicalPlan, passThrough, type Project } from '../../plan/logical.js';
import { asNullable, outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { byPosition, expressionsById, isStable, substitute } from '../analysis/expressions.js';
import { hidesRight, outputIds } from '../analysis/plans.js';
import {
  compare,
  conditionOf,
  extend,
  filter,
  isOneRowRelation,
  join,
  not,
  onlyWhen,
  project,
  select,
} from '../build.js';
import { copyPlan } from '../copy.js';
import { type Correlation, isCorrelated, splitEmptyResults } from './correlation.js';
import { joinThroughDomain } from './domain-join.js';
import { liftConditions, liftFromAggregate } from './lift-conditions.js';

/** Turns a join whose right side reads its left side's columns into ordinary joins, with the same columns. */
export function decorrelateJoin(plan: Join, context: CompileContext): LogicalPlan {
  return select(decorrelate({ ...plan, lateral: undefined }, { outer: outputIds(plan.left), context }), outputOf(plan));
}

/** The result may have more columns than the join. The cheapest way that applies is taken. */
function decorrelate(plan: Join, correlation: Correlation): LogicalPlan {
  const { left, right, type } = plan;
  const conjuncts = conjunctsOf(plan.condition);
  if (isOneRowRelation(right) && type === 'inner') return filter(left, conjuncts);
  if (!isCorrelated(right, correlation.outer)) return plan;
  // A filter on a join keeps its local conjuncts, which may be that join's keys.
  if (right.kind === 'filter' && right.child.kind !== 'join') {
    const condition = allOf([...conjunctsOf(right.condition), ...conjuncts]);
    return decorrelate({ ...plan, right: right.child, condition }, correlation);
  }
  if (type !== 'inner' && givesOneRow(right)) return joinOneRow(plan, correlation);
  const peeled = type === 'inner' ? peelInner(left, right, correlation) : undefined;
  if (peeled) return filter(peeled, conjuncts);
  if (right.kind === 'project' && hidesRight(plan) && right.items.every(({ expression }) => isStable(expression))) {
    return decorrelate(withoutProjection(plan, right), correlation);
  }
  const lifted = liftConditions(right, correlation);
  // Where every row has its partner, a left join says so, and the next subquery can look below it for outer values.
  if (!lifted)
    return joinThroughDomain(
      givesOneRow(right) && conjuncts.length === 0 ? { ...plan, type: 'left' } : plan,
      correlation,
    );
  return { ...plan, right: lifted.plan, condition: conditionOf([...lifted.conditions, ...conjuncts]) };
}

function withoutProjection(plan: Join, right: Project): Join {
  return {
    ...plan,
    right: right.child,
    condition: plan.condition && substitute(plan.condition, expressionsById(right.items)),
  };
}

function givesOneRow(plan: LogicalPlan): boolean {
  if (plan.kind === 'project') return givesOneRow(plan.child);
  return isOneRowRelation(plan) || (plan.kind === 'aggregate' && plan.keys.length === 0);
}

/** Under an inner join, a node that works row by row can as well run after the join. */
function peelInner(left: LogicalPlan, right: LogicalPlan, correlation: Correlation): LogicalPlan | undefined {
  switch (right.kind) {
    case 'project':
      return project(decorrelate(join('inner', left, right.child, []), correlation), [
        ...outputOf(left).map(passThrough),
        ...right.items,
      ]);
    case 'generate':
      return { ...right, child: decorrelate(join('inner', left, right.child, []), correlation) };
    case 'aggregate':
      return right.keys.length === 0 ? joinTotal(left, right, correlation) : undefined;
    default:
      return undefined;
  }
}

function joinTotal(left: LogicalPlan, total: Aggregate, correlation: Correlation): LogicalPlan | undefined {
  const { aggregate, results } = splitEmptyResults(total);
  const lifted = liftFromAggregate(aggregate, correlation);
  return (
    lifted &&
    project(join('left', left, lifted.plan, lifted.conditions), [...outputOf(left).map(passThrough), ...results])
  );
}

/** Each left row has exactly one partner, so any type of join follows from the inner one. */
function joinOneRow({ type, left, right, condition, mark }: Join, correlation: Correlation): LogicalPlan {
  const pair = (partner: LogicalPlan): LogicalPlan => decorrelate(join('inner', left, partner, []), correlation);
  const matches = compare(condition ?? TRUE, '<=>', TRUE, correlation.context);
  if (mark) return extend(pair(right), [{ column: mark, expression: matches }]);
  if (type === 'semi') return filter(pair(right), conjunctsOf(condition));
  if (type === 'anti') return filter(pair(right), [not(matches, correlation.context)]);
  if (!condition) return pair(right);
  const copy = copyPlan(right);
  const copied = byPosition(outputOf(right), outputOf(copy));
  const padded = outputOf(right).map((column, position) => ({
    column: asNullable(column),
    expression: onlyWhen(substitute(condition, copied), outputOf(copy)[position]),
  }));
  return extend(pair(copy), padded);
}
