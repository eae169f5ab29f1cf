import { type Attribute, type Expression, newAttribute, type WindowCall } from '../../plan/expression.js';
import { expressionChildren, expressionKey, isDeterministic, replaceExpressions } from '../../plan/expression-tree.js';
import type { Definition, LogicalPlan } from '../../plan/logical.js';
import { hasWindow } from '../expressions/placement.js';

interface Windowed {
  readonly plan: LogicalPlan;
  readonly expressions: readonly Expression[];
}

/** Moves the window calls into nodes above `child`, one for each partitioning and order, inner calls first. */
export function extractWindows(child: LogicalPlan, expressions: readonly Expression[]): Windowed {
  if (!expressions.some(hasWindow)) return { plan: child, expressions };
  const nodes = new Map<string, Definition<WindowCall>[]>();
  const known = new Map<string, Attribute>();
  const columnFor = (call: WindowCall): Attribute => {
    const key = expressionKey(call);
    let column = isDeterministic(call) ? known.get(key) : undefined;
    if (!column) {
      known.set(key, (column = newAttribute(call.function.name, call.type, call.nullable)));
      const definition = { column, expression: call };
      if (!nodes.get(layoutKey(call))?.push(definition)) nodes.set(layoutKey(call), [definition]);
    }
    return column;
  };
  const rest = expressions.map((expression) =>
    replaceExpressions(expression, (node) =>
      node.kind === 'window' && !expressionChildren(node).some(hasWindow) ? columnFor(node) : undefined,
    ),
  );
  let plan = child;
  for (const functions of nodes.values()) plan = { kind: 'window', child: plan, functions };
  return extractWindows(plan, rest);
}

function layoutKey({ partitionBy, orderBy }: WindowCall): string {
  const orders = orderBy.map((order) => `${expressionKey(order.expression)} ${order.ascending} ${order.nullsFirst}`);
  return `${partitionBy.map(expressionKey).join()} order ${orders.join()}`;
}
