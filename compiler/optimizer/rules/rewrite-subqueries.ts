import { unsupported } from '../../errors.js';
import { type ColumnId, conjunctsOf, type Expression } from '../../plan/expression.js';
import { replaceExpressions } from '../../plan/expression-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import { mapPlanExpressions, outputOf, planExpressions } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { columnsReadBy, isCallOf, partition } from '../analysis/expressions.js';
import { mapSubqueriesIn, outerReferences, outputIds } from '../analysis/plans.js';
import { conditionOf, filter, select } from '../build.js';
import { nodeRule, required } from '../rule.js';
import { decorrelateJoin } from '../subqueries/dependent-join.js';
import { pushNegations } from '../subqueries/negation.js';
import { needsJoin, SubqueryHost } from '../subqueries/subquery-host.js';

/**
 * Turns subqueries and lateral joins into ordinary joins, innermost first. Only uncorrelated scalar subqueries stay.
 * To an inner subquery, the columns of a query further out are constants.
 */
export const rewriteSubqueries = required(
  nodeRule(
    'RewriteSubqueries',
    ['filter', 'join', 'project', 'aggregate', 'expand', 'window', 'generate', 'sort', 'repartition'],
    (plan, context) => {
      if (!planExpressions(plan).some(needsJoin)) {
        return plan.kind === 'join' && plan.lateral ? decorrelateJoin(plan, context) : undefined;
      }
      if (plan.kind === 'join') return select(rewriteJoin(plan, context), outputOf(plan));
      if (plan.kind === 'filter') return rewriteFilter(plan.child, conjunctsOf(plan.condition), context);
      const host = new SubqueryHost(plan.child, context);
      const rewritten = mapPlanExpressions(plan, (expression) => host.rewrite(expression)) as typeof plan;
      return select({ ...rewritten, child: host.plan }, outputOf(plan));
    },
  ),
);

function rewriteFilter(child: LogicalPlan, conjuncts: readonly Expression[], context: CompileContext): LogicalPlan {
  const [joined, plain] = partition(conjuncts, needsJoin);
  const host = new SubqueryHost(filter(child, plain), context);
  for (const conjunct of joined) host.require(conjunct);
  return select(host.plan, outputOf(child));
}

function rewriteJoin(plan: Join, context: CompileContext): LogicalPlan {
  const [joined, plain] = partition(conjunctsOf(plan.condition), needsJoin);
  if (plan.type === 'inner') {
    const bare = { ...plan, condition: conditionOf(plain) };
    return rewriteFilter(plan.lateral ? decorrelateJoin(bare, context) : bare, joined, context);
  }
  const bySide = plan.lateral ? undefined : rewriteOnEachSide(plan, context);
  if (bySide) return bySide;
  if (plan.type === 'full')
    unsupported("a subquery that reads both sides in a FULL JOIN's condition", joined[0].origin);
  // The condition then picks the partners of each kept row, as the WHERE of a lateral subquery would.
  const [left, right] = plan.type === 'right' ? [plan.right, plan.left] : [plan.left, plan.right];
  const partners = rewriteFilter(right, [...plain, ...joined], context);
  const type = plan.type === 'right' ? 'left' : plan.type;
  return decorrelateJoin({ kind: 'join', type, left, right: partners, condition: undefined, mark: plan.mark }, context);
}

/** Computes each subquery on the one side that it reads. Undefined if some subquery reads both. */
function rewriteOnEachSide(plan: Join, context: CompileContext): LogicalPlan | undefined {
  const [left, right] = [new SubqueryHost(plan.left, context), new SubqueryHost(plan.right, context)];
  const condition = replaceExpressions(pushNegations(plan.condition as Expression, context), (node) => {
    if (!needsJoin(node)) return node;
    const tested = isCallOf(node, 'not') ? node.args[0] : node;
    if (tested.kind !== 'subquery') return undefined;
    const read = [...columnsReadDeeply(tested)];
    if (!read.some((id) => outputIds(plan.right).has(id))) return left.rewrite(node);
    return read.some((id) => outputIds(plan.left).has(id)) ? node : right.rewrite(node);
  });
  return needsJoin(condition) ? undefined : { ...plan, left: left.plan, right: right.plan, condition };
}

function columnsReadDeeply(node: Expression): Set<ColumnId> {
  const read = columnsReadBy([node]);
  mapSubqueriesIn(node, (plan) => (outerReferences(plan).forEach((id) => read.add(id)), plan));
  return read;
}
