import type { AggregateCall } from '../../plan/expression.js';
import { mapExpressionChildren } from '../../plan/expression-tree.js';
import { type Aggregate, type Expand, passThrough } from '../../plan/logical.js';
import { columnsOf, outputOf } from '../../plan/logical-tree.js';
import { isMergeable, splitAggregates } from '../aggregates.js';
import { columnsReadBy, isStable, readsOnly, substitute } from '../analysis/expressions.js';
import { uniformColumns } from '../analysis/plans.js';
import { freshColumn } from '../build.js';
import { nodeRule } from '../rule.js';
import { estimate } from '../statistics.js';

const MIN_ROWS = 5000;

/** Computes ROLLUP, CUBE and GROUPING SETS from the finest grouping, so that only its groups are copied for each set. */
export const pushAggregateThroughExpand = nodeRule('PushAggregateThroughExpand', ['aggregate'], (plan, context) => {
  const { child: expand } = plan;
  if (expand.kind !== 'expand' || expand.projections.length < 3 || estimate(expand.child).rowCount < MIN_ROWS)
    return undefined;
  const uniform = uniformColumns(expand);
  if (!plan.aggregates.every(({ expression }) => isMergeable(expression) && readsOnly(expression, uniform)))
    return undefined;
  const keyIds = columnsReadBy(plan.keys.map(({ expression }) => expression));
  const isKey = (_: unknown, position: number): boolean => keyIds.has(expand.output[position].id);
  const keyRows = expand.projections.map((row) => row.filter(isKey));
  const read = columnsReadBy(keyRows.flat());
  if (read.size === 0 || !expand.projections.flat().every(isStable)) return undefined;

  const below = plan.aggregates.map(({ column, expression }) => ({
    column,
    expression: mapExpressionChildren(expression, (operand) => substitute(operand, uniform)) as AggregateCall,
  }));
  const copied = columnsOf(below).map((column) => freshColumn({ ...column, nullable: true }));
  const { parts, merged } = splitAggregates(below, context, copied);
  const keys = outputOf(expand.child).filter(({ id }) => read.has(id));
  const finest: Aggregate = { kind: 'aggregate', child: expand.child, keys: keys.map(passThrough), aggregates: parts };
  const copies: Expand = {
    kind: 'expand',
    child: finest,
    output: [...expand.output.filter(isKey), ...copied],
    projections: keyRows.map((row) => [...row, ...columnsOf(parts)]),
  };
  return merged.over(copies, plan.keys);
});
