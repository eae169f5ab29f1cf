import { bindCall } from '../analyzer/bind.js';
import { literal } from '../plan/expression.js';
import type { Limit, Repartition, Sort } from '../plan/logical.js';
import { numberSetting } from '../settings.js';
import { INT } from '../types/data-type.js';
import { isSmall, type Planner } from './context.js';
import {
  above,
  computeColumns,
  computeOrders,
  exchange,
  gather,
  keepColumns,
  project,
  sortWithinTasks,
} from './nodes.js';
import type { PhysicalPlan } from './physical.js';

/** Past this, a full sort across all workers beats a top-N that one of them must finish. */
const MAX_TOP_ROWS = 1_000_000;

export function planSort(logical: Sort, planner: Planner): PhysicalPlan {
  const child = planner.plan(logical.child);
  const { plan, orders } = computeOrders(child, logical.orders);
  if (!logical.global || plan.partitioning.kind === 'single')
    return keepColumns(sortWithinTasks(plan, orders), child.output);
  const small = isSmall(planner.sizeOf(logical.child).rowCount, planner.context);
  const moved = exchange(plan, small ? { kind: 'single' } : { kind: 'range', orders, partitions: undefined });
  return keepColumns(sortWithinTasks(moved, orders), child.output);
}

export function planLimit({ child, limit, offset }: Limit, planner: Planner): PhysicalPlan {
  const wanted = limit + offset;
  const cut = (plan: PhysicalPlan): PhysicalPlan => ({ kind: 'limit', ...above(plan), limit, offset });
  const below = child.kind === 'project' ? child.child : child;
  if (below.kind === 'sort' && below.global && wanted <= MAX_TOP_ROWS) {
    const top = cut(planTopRows(below, wanted, planner));
    return child.kind === 'project' ? project(top, planner.withoutSubqueries(child).items) : top;
  }
  const input = planner.plan(child);
  if (input.partitioning.kind === 'single' || wanted === Infinity) return cut(gather(input));
  const local: PhysicalPlan = { kind: 'limit', ...above(input), limit: wanted, offset: 0 };
  return cut({ ...exchange(local, { kind: 'single' }), enoughRows: wanted });
}

function planTopRows(sort: Sort, count: number, planner: Planner): PhysicalPlan {
  const child = planner.plan(sort.child);
  const { plan, orders } = computeOrders(child, planner.withoutSubqueries(sort).orders);
  return keepColumns(sortWithinTasks(gather(sortWithinTasks(plan, orders, count)), orders, count), child.output);
}

export function planRepartition(
  { child: logical, method, partitions, keys }: Repartition,
  planner: Planner,
): PhysicalPlan {
  const child = planner.plan(logical);
  const { plan, orders } = computeOrders(child, keys);
  const columns = orders.map((order) => order.expression);
  if (method === 'range') return keepColumns(exchange(plan, { kind: 'range', orders, partitions }), child.output);
  if (partitions === undefined) {
    planner.noteShuffle(logical);
    const count = numberSetting(planner.context.settings, 'spark.sql.shuffle.partitions', 0);
    if (columns.length > 0) return keepColumns(exchange(plan, { kind: 'hash', keys: columns }), child.output);
    return exchange(
      child,
      count > 0 && method !== 'rebalance' ? { kind: 'roundRobin', partitions: count } : { kind: 'any' },
    );
  }
  if (columns.length === 0)
    return exchange(child, { kind: method === 'coalesce' ? 'coalesce' : 'roundRobin', partitions });
  const target = bindCall(
    'pmod',
    [bindCall('hash', columns, planner.context), literal(partitions, INT)],
    planner.context,
  );
  const assigned = computeColumns(plan, [target]);
  return keepColumns(
    exchange(assigned.plan, { kind: 'assigned', column: assigned.columns[0], keys: columns, partitions }),
    child.output,
  );
}
