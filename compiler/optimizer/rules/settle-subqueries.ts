import type { Expression, Subquery } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { booleanSetting } from '../../settings.js';
import { isAlwaysNull } from '../analysis/nulls.js';
import { nullLike } from '../build.js';
import { expressionRule, required } from '../rule.js';

/** Replaces two kinds of subquery by a plain expression. Spark does so too, and that changes their answers. */
export const settleSubqueries = required(
  expressionRule('SettleSubqueries', ['subquery'], (node, context) =>
    node.mode === 'in' ? searchForNull(node, context) : drawForEachRow(node),
  ),
);

/** Outside ANSI mode, `NULL IN (…)` is null even if the subquery has no rows. */
function searchForNull(node: Subquery, context: CompileContext): Expression | undefined {
  const { settings } = context;
  const isLegacy = booleanSetting(settings, 'spark.sql.legacy.nullInEmptyListBehavior', !settings.ansi);
  return isLegacy && node.values.length === 1 && isAlwaysNull(node.values[0], context) ? nullLike(node) : undefined;
}

/** `(SELECT rand())`, without FROM, gives each row a value of its own. */
function drawForEachRow({ mode, plan }: Subquery): Expression | undefined {
  if (mode !== 'scalar' || plan.kind !== 'project') return undefined;
  const { child, items } = plan;
  const isWithoutFrom = child.kind === 'local' && child.output.length === 0 && child.rows.length === 1;
  return isWithoutFrom && !isDeterministic(items[0].expression) ? items[0].expression : undefined;
}
