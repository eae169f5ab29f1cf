import { conjunctsOf } from '../../plan/expression.js';
import { type Aggregate, type Join, type LogicalPlan, passThrough } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { isMergeable, splitAggregates } from '../aggregates.js';
import { mayFail } from '../analysis/errors.js';
import { columnsReadBy, isStable, readsAny, readsOnly } from '../analysis/expressions.js';
import { mayOverflow } from '../analysis/overflow.js';
import { joinKeysOf, outputIds, padsLeft, padsRight } from '../analysis/plans.js';
import { nodeRule } from '../rule.js';
import { estimate, estimateGroups } from '../statistics.js';

const MIN_ROWS = 50_000;
/** The rows a group that repay aggregating twice. */
const MIN_REDUCTION = 3;

/**
 * Aggregates one side of a join first, by its join and grouping columns, where that leaves far fewer rows to join and to
 * group by the other side's strings. A call that may fail or overflow stays above: the join may drop its bad rows.
 */
export const pushAggregateThroughJoin = nodeRule('PushAggregateThroughJoin', ['aggregate'], (plan, context) => {
  const { child } = plan;
  if (child.kind !== 'join' || !['inner', 'left', 'right'].includes(child.type) || joinKeysOf(child).length === 0)
    return undefined;
  if (!plan.aggregates.every(({ expression }) => isMergeable(expression) && !mayFail(expression))) return undefined;
  const side = estimate(child.left).rowCount >= estimate(child.right).rowCount ? 'left' : 'right';
  return preAggregate(plan, child, side, context);
});

function preAggregate(
  plan: Aggregate,
  join: Join,
  side: 'left' | 'right',
  context: CompileContext,
): LogicalPlan | undefined {
  const input = join[side];
  const isPadded = side === 'left' ? padsLeft(join) : padsRight(join);
  const fits = plan.aggregates.every(
    ({ expression: call }) =>
      readsOnly(call, outputIds(input)) &&
      !mayOverflow(call, estimate(input).column) &&
      (!isPadded || (!call.filter && call.args.every(({ kind }) => kind === 'column'))),
  );
  const readAbove = [...plan.keys.map(({ expression }) => expression), ...conjunctsOf(join.condition)];
  if (!fits || !readAbove.every(isStable)) return undefined;
  const read = columnsReadBy(readAbove);
  const keys = outputOf(input).filter(({ id }) => read.has(id));
  const { rowCount } = estimate(input);
  const savesWork =
    isPadded ||
    plan.keys.some(({ expression }) => expression.type.kind === 'string' && !readsAny(expression, outputIds(input)));
  if (!savesWork || rowCount < MIN_ROWS || estimateGroups(input, keys) * MIN_REDUCTION > rowCount) return undefined;
  const { parts, merged } = splitAggregates(plan.aggregates, context);
  const lower: Aggregate = { kind: 'aggregate', child: input, keys: keys.map(passThrough), aggregates: parts };
  return merged.over({ ...join, [side]: lower }, plan.keys);
}
