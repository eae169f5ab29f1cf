import { type AggregateCall, literal } from '../../plan/expression.js';
import { mapList, update } from '../../plan/lists.js';
import { passThrough } from '../../plan/logical.js';
import { columnsOf } from '../../plan/logical-tree.js';
import { INT } from '../../types/data-type.js';
import { DefinitionList } from '../aggregates.js';
import { project } from '../build.js';
import { nodeRule } from '../rule.js';
import { mayFail } from '../analysis/errors.js';

/** Computes equal aggregates once. The count of a value that is never null is the count of rows. */
export const shareAggregates = nodeRule('ShareAggregates', ['aggregate'], (plan) => {
  const aggregates = mapList(plan.aggregates, (item) => update(item, { expression: simplifyCount(item.expression) }));
  const shared = new DefinitionList<AggregateCall>();
  const results = aggregates.map(({ column, expression }) => ({ column, expression: shared.add(expression, column) }));
  if (shared.items.length === aggregates.length) return update(plan, { aggregates });
  return project({ ...plan, aggregates: shared.items }, [...columnsOf(plan.keys).map(passThrough), ...results]);
});

function simplifyCount(call: AggregateCall): AggregateCall {
  if (call.name !== 'count' || call.distinct || call.args.every(({ kind }) => kind === 'literal')) return call;
  return call.args.some((arg) => arg.nullable || mayFail(arg)) ? call : { ...call, args: [literal(1, INT)] };
}
