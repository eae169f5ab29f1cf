import { bindCall } from '../../analyzer/bind.js';
import { castNode } from '../../analyzer/bind-cast.js';
import { type Call, FALSE, newAttribute, TRUE } from '../../plan/expression.js';
import { type LogicalPlan, passThrough, type SetOperation } from '../../plan/logical.js';
import { asNullable, outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { BOOLEAN, INT } from '../../types/data-type.js';
import { countRows, define, distinct, extend, freshColumn, join, not, renameTo, sameValue } from '../build.js';
import { copyPlan } from '../copy.js';
import { nodeRule, required } from '../rule.js';

/** INTERSECT and EXCEPT become semi and anti joins. With ALL, rows are counted on each side and then repeated. */
export const rewriteSetOperations = required(
  nodeRule('RewriteSetOperations', ['setOperation'], (plan, context) =>
    plan.all ? byCounting(plan, context) : byJoining(plan, context),
  ),
);

function byJoining({ operator, left, right }: SetOperation, context: CompileContext): LogicalPlan {
  const matches = outputOf(left).map((column, position) => sameValue(column, outputOf(right)[position], context));
  return distinct(join(operator === 'intersect' ? 'semi' : 'anti', left, right, matches));
}

function byCounting({ operator, left, right }: SetOperation, context: CompileContext): LogicalPlan {
  const columns = outputOf(left).map((column) => asNullable(freshColumn(column)));
  const isLeft = newAttribute('isLeft', BOOLEAN, false);
  // The result takes over the left side's ids, so that side needs new ones.
  const children = [extend(copyPlan(left), [define('isLeft', TRUE)]), extend(right, [define('isLeft', FALSE)])];
  const counts = [
    define('left', countRows(context, isLeft)),
    define('right', countRows(context, not(isLeft, context))),
  ];
  const child: LogicalPlan = {
    kind: 'aggregate',
    child: { kind: 'union', children, output: [...columns, isLeft] },
    keys: columns.map(passThrough),
    aggregates: counts,
  };
  const times = bindCall(
    operator === 'intersect' ? 'least' : '-',
    counts.map(({ column }) => column),
    context,
  );
  const copies = bindCall('array_repeat', [TRUE, castNode(times, INT, 'ansi', context.settings)], context);
  const generator = bindCall('explode', [copies], context) as Call;
  const generated = [newAttribute('copy', BOOLEAN, false)];
  return renameTo({ kind: 'generate', child, generator, generated, outer: false }, outputOf(left));
}
