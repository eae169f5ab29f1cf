import { type AggregateCall, type Expression, TRUE } from '../../plan/expression.js';
import { expressionKey, mapExpressionChildren } from '../../plan/expression-tree.js';
import { type Aggregate, type LogicalPlan, passThrough } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { isMergeable, mergeCall } from '../aggregates.js';
import { byPosition, columnsReadBy, isLiteral, readsOnly, substitute } from '../analysis/expressions.js';
import { uniformColumns } from '../analysis/plans.js';
import { define, project } from '../build.js';
import { copyPlan, share, type SharedPlan } from '../copy.js';
import { nodeRule } from '../rule.js';
import { estimateGroups } from '../statistics.js';

/** With fewer groups, copying them for every set costs less than a stage for each. */
const MIN_GROUPS = 50_000;

interface Rollup {
  readonly input: LogicalPlan;
  /** For each set, from the finest, the value of each key: a column of the input or a literal. */
  readonly sets: readonly (readonly Expression[])[];
  readonly calls: readonly AggregateCall[];
}

/** Computes each level of a large ROLLUP from the level before it. CUBE stays: its sets do not form a chain. */
export const cascadeRollup = nodeRule('CascadeRollup', ['aggregate'], (plan, context) => {
  const rollup = asRollup(plan);
  if (!rollup || estimateGroups(rollup.input, rollup.sets[0]) < MIN_GROUPS) return undefined;
  const output = outputOf(plan);
  const levels: SharedPlan[] = [];
  // Every level is stated on the same ids, and then copied.
  let { input, calls } = rollup;
  const children = rollup.sets.map((set) => {
    const read = columnsReadBy(set);
    const keys = outputOf(input).filter(({ id }) => read.has(id));
    const aggregates = calls.map((call) => define(call.name, call));
    // A key, even a constant one, keeps an empty input from giving a row.
    const level = share(
      {
        kind: 'aggregate',
        child: input,
        keys: keys.length > 0 ? keys.map(passThrough) : [define('all', TRUE)],
        aggregates,
      },
      'level',
    );
    levels.push(level);
    input = level.first;
    calls = aggregates.map(({ column }, position) => mergeCall(rollup.calls[position], column, context));
    const values = [...set, ...aggregates.map(({ column }) => column)];
    return copyPlan(
      project(
        level.first,
        values.map((value, position) => define(output[position].name, value)),
      ),
    );
  });
  const union: LogicalPlan = { kind: 'union', children, output };
  return levels.reduceRight((body: LogicalPlan, level) => level.enclose(body), union);
});

function asRollup({ child: expand, keys, aggregates }: Aggregate): Rollup | undefined {
  if (expand.kind !== 'expand' || !keys.every(({ expression }) => expression.kind === 'column')) return undefined;
  const uniform = uniformColumns(expand);
  if (!aggregates.every(({ expression }) => isMergeable(expression) && readsOnly(expression, uniform)))
    return undefined;
  const sets = expand.projections.map((row) =>
    keys.map(({ expression }) => substitute(expression, byPosition(expand.output, row))),
  );
  const isChain = sets.every((set, index) =>
    set.every(
      (key) =>
        isLiteral(key) || (key.kind === 'column' && (index === 0 || readsOnly(key, columnsReadBy(sets[index - 1])))),
    ),
  );
  // Without a key that tells the sets apart, rows of several sets could fall into one group.
  const areApart = keys.some((_, position) => {
    const values = sets.map((set) => set[position]);
    return values.every(isLiteral) && new Set(values.map(expressionKey)).size === sets.length;
  });
  const calls = aggregates.map(
    ({ expression }) => mapExpressionChildren(expression, (operand) => substitute(operand, uniform)) as AggregateCall,
  );
  return isChain && areApart ? { input: expand.child, sets, calls } : undefined;
}
