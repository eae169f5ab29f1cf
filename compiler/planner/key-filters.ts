import type { Attribute, ColumnId, Expression } from '../plan/expression.js';
import { isDeterministic } from '../plan/expression-tree.js';
import { mapList, update } from '../plan/lists.js';
import { isIntegral } from '../types/data-type.js';
import type { ExchangeExec, JoinExec, KeyFilter, PhysicalPlan } from './physical.js';

type FilterSource = Omit<KeyFilter, 'column'>;

/** Lets the scans under the streamed side drop the rows that the join's table shows to have no match. */
export function addKeyFilters(join: JoinExec): JoinExec {
  const dropsUnmatched = join.role === 'inner' || join.role === 'semi' || join.role === 'none';
  if (join.table !== 'shared' || !dropsUnmatched) return join;
  const stream = join.keys.reduce((plan, { stream: expression, nullSafe }, key) => {
    const column = integerColumn(expression);
    return column && !nullSafe ? pushDown(plan, column.id, { join: join.id, key }) : plan;
  }, join.stream);
  return { ...join, stream, filtersScans: stream !== join.stream };
}

/** The column whose integer value the expression has. */
function integerColumn(expression: Expression | undefined): Attribute | undefined {
  if (expression?.kind === 'cast' && expression.type.kind === 'long' && isIntegral(expression.child.type))
    return integerColumn(expression.child);
  return expression?.kind === 'column' && (isIntegral(expression.type) || expression.type.kind === 'date')
    ? expression
    : undefined;
}

function pushDown(plan: PhysicalPlan, id: ColumnId, source: FilterSource): PhysicalPlan {
  const position = plan.output.findIndex((column) => column.id === id);
  const into = (child: PhysicalPlan, expression: Expression | undefined): PhysicalPlan => {
    const column = integerColumn(expression);
    return column ? pushDown(child, column.id, source) : child;
  };
  if (position < 0 || countsRows(plan)) return plan;
  switch (plan.kind) {
    case 'scan':
      return plan.partitioning.kind === 'single'
        ? plan
        : { ...plan, keyFilters: [...plan.keyFilters, { ...source, column: plan.output[position] }] };
    case 'filter':
    case 'generate':
    case 'exchange':
      return update(plan, { child: pushDown(plan.child, id, source) });
    case 'project':
      return update(plan, { child: into(plan.child, plan.items[position].expression) });
    case 'aggregate':
      return update(plan, { child: into(plan.child, plan.grouping.keys[position]) });
    case 'union':
      return update(plan, { children: mapList(plan.children, (child) => into(child, child.output[position])) });
    case 'join':
      return pushIntoJoin(plan, id, source);
    default:
      return plan;
  }
}

/** Random numbers and row ids depend on how many rows came before. */
function countsRows(plan: PhysicalPlan): boolean {
  if (plan.kind === 'filter') return !isDeterministic(plan.condition);
  return plan.kind === 'project' && !plan.items.every(({ expression }) => isDeterministic(expression));
}

/** Both columns of an equality have the value, so the filter holds for the other side too if it need not be kept. */
function pushIntoJoin(join: JoinExec, id: ColumnId, source: FilterSource): JoinExec {
  if (join.type === 'single') return join;
  let [streamId, buildId] = [id, id];
  for (const key of join.keys) {
    const stream = integerColumn(key.stream);
    if (!stream || key.nullSafe || join.type === 'full') continue;
    if (stream.id === id && !join.tail) buildId = key.build.id;
    if (key.build.id === id && join.role !== 'outer') streamId = stream.id;
  }
  return update(join, {
    stream: pushDown(join.stream, streamId, source),
    build: pushDown(join.build, buildId, source) as ExchangeExec,
  });
}
