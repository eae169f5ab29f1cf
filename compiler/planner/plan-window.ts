import type { Attribute, Expression, WindowCall } from '../plan/expression.js';
import { expressionChildren, expressionKey, mapExpressionChildren } from '../plan/expression-tree.js';
import type { Window } from '../plan/logical.js';
import { columnsOf, outputOf } from '../plan/logical-tree.js';
import { isSmall, type Planner } from './context.js';
import { above, ascending, computeColumns, exchange, isClusteredBy, keepColumns, sortWithinTasks } from './nodes.js';
import type { ColumnOrder, PhysicalPlan } from './physical.js';

/** Past this, a group's first rows are too many to be worth finding early. */
const MAX_GROUP_LIMIT = 1000;

export function planWindow(logical: Window, planner: Planner): PhysicalPlan {
  const { plan: computed, functions } = computeOperands(
    planner.plan(logical.child),
    logical.functions.map((item) => item.expression),
  );
  const partitionBy = functions[0].partitionBy.filter((key) => key.kind === 'column');
  const orderBy = functions[0].orderBy as readonly ColumnOrder[];
  const small = isSmall(planner.sizeOf(logical.child).rowCount, planner.context);

  let child = computed;
  const { rankLimit = Infinity } = logical;
  if (rankLimit <= MAX_GROUP_LIMIT && !small && functions.length === 1) {
    child = {
      kind: 'groupLimit',
      ...above(child),
      ordering: [],
      partitionBy,
      orderBy,
      ranking: functions[0].function.name,
      limit: rankLimit,
    };
  }
  if (
    partitionBy.length === 0 &&
    orderBy.length > 0 &&
    !small &&
    child.kind !== 'groupLimit' &&
    !isClusteredBy(child, [])
  ) {
    // One task must see all rows, but all workers can sort them.
    const sorted = sortWithinTasks(exchange(child, { kind: 'range', orders: orderBy, partitions: undefined }), orderBy);
    child = { ...exchange(sorted, { kind: 'single' }), ordering: orderBy };
  } else if (!isClusteredBy(child, partitionBy)) {
    planner.noteShuffle(logical.child);
    child = exchange(
      child,
      partitionBy.length === 0 || small ? { kind: 'single' } : { kind: 'hash', keys: partitionBy },
    );
  }
  child = sortWithinTasks(child, [...partitionBy.map(ascending), ...orderBy]);
  const output = [...child.output, ...columnsOf(logical.functions)];
  return keepColumns({ kind: 'window', ...above(child), functions, output }, outputOf(logical));
}

/** Literals stay as arguments and as the offsets of ROWS frames. Every other operand becomes a column. */
function computeOperands(
  child: PhysicalPlan,
  calls: readonly WindowCall[],
): { plan: PhysicalPlan; functions: WindowCall[] } {
  const operands = new Map<string, Expression>();
  for (const call of calls) {
    const orderKeys = call.orderBy.map((order) => order.expression);
    for (const operand of [...expressionChildren(call).filter(({ kind }) => kind !== 'literal'), ...orderKeys])
      operands.set(expressionKey(operand), operand);
  }
  const { plan, columns } = computeColumns(child, [...operands.values()]);
  const byKey = new Map<string, Attribute>([...operands.keys()].map((key, index) => [key, columns[index]]));
  const functions = calls.map((call) => {
    const changed = mapExpressionChildren(call, (operand) =>
      operand.kind === 'literal' ? operand : (byKey.get(expressionKey(operand)) as Attribute),
    ) as WindowCall;
    return {
      ...changed,
      orderBy: call.orderBy.map((order) => ({
        ...order,
        expression: byKey.get(expressionKey(order.expression)) as Attribute,
      })),
    };
  });
  return { plan, functions };
}
