import { unreachable } from '../errors.js';
import { catalogString } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { ColumnId, Expression, FrameBound, SortOrder, WindowCall } from './expression.js';
import { mapList, update } from './lists.js';

export type ExpressionChange = (expression: Expression) => Expression;

/** Carries every traversal. A node whose children stay keeps its identity. It does not enter a subquery's plan. */
export function mapExpressionChildren(node: Expression, change: ExpressionChange): Expression {
  switch (node.kind) {
    case 'literal':
    case 'column':
    case 'parameter':
      return node;
    case 'call':
    case 'and':
    case 'or':
    case 'coalesce':
      return update(node, { args: mapList(node.args, change) });
    case 'cast':
    case 'field':
      return update(node, { child: change(node.child) });
    case 'case':
      return update(node, {
        branches: mapList(node.branches, (branch) =>
          update(branch, { when: change(branch.when), then: change(branch.then) }),
        ),
        otherwise: change(node.otherwise),
      });
    case 'in':
      return update(node, { value: change(node.value), list: mapList(node.list, change) });
    case 'lambda':
      return update(node, { body: change(node.body) });
    case 'aggregate':
      return update(node, { args: mapList(node.args, change), filter: node.filter && change(node.filter) });
    case 'window':
      return mapWindowChildren(node, change);
    case 'subquery':
      return update(node, { values: mapList(node.values, change) });
    default:
      return unreachable(node);
  }
}

/** The function is part of the window call, and not a child: its arguments are. */
function mapWindowChildren(node: WindowCall, change: ExpressionChange): WindowCall {
  const changeBound = (bound: FrameBound): FrameBound => (typeof bound === 'string' ? bound : change(bound));
  return update(node, {
    function: mapExpressionChildren(node.function, change) as WindowCall['function'],
    partitionBy: mapList(node.partitionBy, change),
    orderBy: mapOrders(node.orderBy, change),
    frame: update(node.frame, { start: changeBound(node.frame.start), end: changeBound(node.frame.end) }),
  });
}

export function mapOrders(orders: readonly SortOrder[], change: ExpressionChange): readonly SortOrder[] {
  return mapList(orders, (order) => update(order, { expression: change(order.expression) }));
}

export function expressionChildren(node: Expression): Expression[] {
  const children: Expression[] = [];
  mapExpressionChildren(node, (child) => (children.push(child), child));
  return children;
}

/** Replaces the outermost nodes for which `replace` has an answer. */
export function replaceExpressions(
  node: Expression,
  replace: (node: Expression) => Expression | undefined,
): Expression {
  return replace(node) ?? mapExpressionChildren(node, (child) => replaceExpressions(child, replace));
}

export function someExpression(node: Expression, test: (node: Expression) => boolean): boolean {
  return test(node) || expressionChildren(node).some((child) => someExpression(child, test));
}

/** The columns that an expression reads, without its lambdas' parameters and what its subqueries' plans read. */
export function referencedColumns(node: Expression, found = new Set<ColumnId>()): Set<ColumnId> {
  if (node.kind === 'column') return found.add(node.id);
  for (const child of expressionChildren(node)) referencedColumns(child, found);
  if (node.kind === 'lambda') for (const { id } of node.parameters) found.delete(id);
  return found;
}

export function isDeterministic(node: Expression): boolean {
  return !someExpression(node, (part) => part.kind === 'call' && !part.deterministic);
}

/** Whether the compiler can compute the value. */
export function isConstant(node: Expression): boolean {
  switch (node.kind) {
    case 'literal':
      return true;
    case 'column':
    case 'parameter':
    case 'aggregate':
    case 'window':
    case 'subquery':
    case 'lambda':
      return false;
    default:
      return (node.kind !== 'call' || (node.deterministic && !node.user)) && expressionChildren(node).every(isConstant);
  }
}

const keys = new WeakMap<Expression, string>();
const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** Equal for expressions that compute the same thing in the same way. */
export function expressionKey(node: Expression): string {
  if (node.kind === 'column') return `#${node.id}`;
  let key = keys.get(node);
  if (key === undefined) {
    key = `${node.kind} ${ownKey(node)}(${expressionChildren(node).map(expressionKey).join(',')})`;
    keys.set(node, key);
  }
  return key;
}

export function sameExpression(left: Expression, right: Expression): boolean {
  return left === right || expressionKey(left) === expressionKey(right);
}

function ownKey(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return `${catalogString(node.type)} ${valueKey(node.value)}`;
    case 'parameter':
      return JSON.stringify(node.name);
    case 'call':
      return `${node.user?.id ?? node.name} ${catalogString(node.type)} ${node.settings.ansi} ${node.settings.timeZone}`;
    case 'cast':
      return `${catalogString(node.type)} ${node.mode} ${node.settings.timeZone}`;
    case 'field':
      return String(node.ordinal);
    case 'lambda':
      return node.parameters.map(expressionKey).join();
    case 'aggregate':
      return `${node.user?.id ?? node.name} ${node.distinct} ${node.args.length} ${node.settings.ansi}`;
    case 'window': {
      const { unit, start, end } = node.frame;
      const bounds = [start, end].map((bound) => (typeof bound === 'string' ? bound : 'offset'));
      const orders = node.orderBy.map((order) => `${order.ascending}/${order.nullsFirst}`);
      return `${ownKey(node.function)} ${node.partitionBy.length} ${orders.join()} ${unit} ${bounds.join()}`;
    }
    case 'subquery':
      if (!identities.has(node.plan)) identities.set(node.plan, ++lastIdentity);
      return `${node.mode} ${identities.get(node.plan)}`;
    default:
      return '';
  }
}

function valueKey(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value === null || typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
  if (value instanceof Uint8Array) return `x${value.join('.')}`;
  if (Array.isArray(value)) return `[${value.map(valueKey).join()}]`;
  return valueKey(Object.values(value));
}
