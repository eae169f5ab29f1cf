// Builders of the physical nodes that several planning rules need. Each works out what order and partitioning remain.
import { type Attribute, type ColumnId, type Expression, newAttribute, type SortOrder } from '../plan/expression.js';
import { type Definition, passThrough } from '../plan/logical.js';
import { columnsOf } from '../plan/logical-tree.js';
import {
  type ColumnOrder,
  type Distribution,
  type ExchangeExec,
  type Partitioning,
  type PhysicalPlan,
  type ProjectExec,
  SINGLE,
  UNKNOWN,
} from './physical.js';

/** The properties of a node that keeps its child's columns, tasks and order. */
export function above(child: PhysicalPlan): Pick<ProjectExec, 'child' | 'output' | 'partitioning' | 'ordering'> {
  return { child, output: child.output, partitioning: child.partitioning, ordering: child.ordering };
}

export function project(child: PhysicalPlan, items: readonly Definition[]): ProjectExec {
  const renamed = renamedColumns(items);
  const lost = child.ordering.findIndex((order) => !renamed.has(order.expression.id));
  const ordering = child.ordering
    .slice(0, lost < 0 ? undefined : lost)
    .map((order) => ({ ...order, expression: renamed.get(order.expression.id) as Attribute }));
  return {
    kind: 'project',
    child,
    items,
    output: columnsOf(items),
    partitioning: renamePartitioning(child.partitioning, items),
    ordering,
  };
}

function renamedColumns(items: readonly Definition[]): Map<ColumnId, Attribute> {
  return new Map(
    items.flatMap(({ column, expression }) => (expression.kind === 'column' ? [[expression.id, column]] : [])),
  );
}

export function renamePartitioning(partitioning: Partitioning, items: readonly Definition[]): Partitioning {
  if (partitioning.kind !== 'clustered') return partitioning;
  const renamed = renamedColumns(items);
  const keys = partitioning.keys.flatMap((key) => renamed.get(key)?.id ?? []);
  return keys.length === partitioning.keys.length ? { ...partitioning, keys } : UNKNOWN;
}

export function keepColumns(child: PhysicalPlan, columns: readonly Attribute[]): PhysicalPlan {
  const same =
    columns.length === child.output.length && columns.every(({ id }, index) => id === child.output[index].id);
  return same ? child : project(child, columns.map(passThrough));
}

/** Gives each expression a column, after the child's own, since exchanges and kernels read only columns. */
export function computeColumns(
  child: PhysicalPlan,
  expressions: readonly Expression[],
): { plan: PhysicalPlan; columns: Attribute[] } {
  const added: Definition[] = [];
  const columns = expressions.map((expression) => {
    if (expression.kind === 'column') return expression;
    const column = newAttribute('_key', expression.type, expression.nullable);
    added.push({ column, expression });
    return column;
  });
  return { plan: added.length === 0 ? child : project(child, [...child.output.map(passThrough), ...added]), columns };
}

export function computeOrders(
  child: PhysicalPlan,
  orders: readonly SortOrder[],
): { plan: PhysicalPlan; orders: ColumnOrder[] } {
  const { plan, columns } = computeColumns(
    child,
    orders.map((order) => order.expression),
  );
  return { plan, orders: orders.map((order, index) => ({ ...order, expression: columns[index] })) };
}

export function ascending(expression: Attribute): ColumnOrder {
  return { expression, ascending: true, nullsFirst: true };
}

export function exchange(child: PhysicalPlan, distribution: Distribution): ExchangeExec {
  return {
    kind: 'exchange',
    child,
    distribution,
    output: child.output,
    partitioning: partitioningOf(distribution),
    ordering: [],
  };
}

function partitioningOf(distribution: Distribution): Partitioning {
  switch (distribution.kind) {
    case 'any':
      return UNKNOWN;
    case 'single':
      return SINGLE;
    case 'coalesce':
    case 'roundRobin':
      return distribution.partitions === 1 ? SINGLE : UNKNOWN;
    case 'hash':
    case 'assigned':
      return { kind: 'clustered', keys: distribution.keys.map(({ id }) => id), hashed: distribution.kind === 'hash' };
    case 'range':
      return { kind: 'clustered', keys: distribution.orders.map((order) => order.expression.id), hashed: false };
  }
}

export function gather(child: PhysicalPlan): PhysicalPlan {
  return child.partitioning.kind === 'single' ? child : exchange(child, { kind: 'single' });
}

/** Whether rows that agree on all of `keys` already share a task. */
export function isClusteredBy({ partitioning }: PhysicalPlan, keys: readonly Expression[]): boolean {
  if (partitioning.kind !== 'clustered') return partitioning.kind === 'single';
  return partitioning.keys.every((id) => keys.some((key) => key.kind === 'column' && key.id === id));
}

function isSortedBy({ ordering }: PhysicalPlan, orders: readonly ColumnOrder[]): boolean {
  return orders.every((order, index) => {
    const present: ColumnOrder | undefined = ordering[index];
    return (
      present?.expression.id === order.expression.id &&
      present.ascending === order.ascending &&
      present.nullsFirst === order.nullsFirst
    );
  });
}

export function sortWithinTasks(child: PhysicalPlan, orders: readonly ColumnOrder[], limit = Infinity): PhysicalPlan {
  return isSortedBy(child, orders) ? child : { kind: 'sort', ...above(child), ordering: orders, limit };
}
