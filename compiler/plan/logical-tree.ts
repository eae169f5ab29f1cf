import { unreachable } from '../errors.js';
import type { Attribute, Call, Expression } from './expression.js';
import { type ExpressionChange, mapExpressionChildren, mapOrders } from './expression-tree.js';
import { mapList, update } from './lists.js';
import type { Definition, Join, LogicalPlan } from './logical.js';

export type PlanChange = (plan: LogicalPlan) => LogicalPlan;

/** Carries every traversal. A node whose children stay keeps its identity. It does not enter subqueries. */
export function mapPlanChildren(plan: LogicalPlan, change: PlanChange): LogicalPlan {
  switch (plan.kind) {
    case 'scan':
    case 'local':
    case 'range':
    case 'cteScan':
      return plan;
    case 'join':
    case 'setOperation':
      return update(plan, { left: change(plan.left), right: change(plan.right) });
    case 'union':
      return update(plan, { children: mapList(plan.children, change) });
    case 'with':
      return update(plan, { definition: change(plan.definition), body: change(plan.body) });
    case 'recursion':
      return update(plan, { anchor: change(plan.anchor), step: change(plan.step) });
    default:
      return update(plan, { child: change(plan.child) });
  }
}

export function planChildren(plan: LogicalPlan): LogicalPlan[] {
  const children: LogicalPlan[] = [];
  mapPlanChildren(plan, (child) => (children.push(child), child));
  return children;
}

export function transformPlanUp(plan: LogicalPlan, change: PlanChange): LogicalPlan {
  return change(mapPlanChildren(plan, (child) => transformPlanUp(child, change)));
}

/** Changes a node's own expressions. Of its aggregate, window and generator calls, it changes the operands. */
export function mapPlanExpressions(plan: LogicalPlan, change: ExpressionChange): LogicalPlan {
  const changeOperands: ExpressionChange = (call) => mapExpressionChildren(call, change);
  switch (plan.kind) {
    case 'project':
      return update(plan, { items: mapDefinitions(plan.items, change) });
    case 'filter':
      return update(plan, { condition: change(plan.condition) });
    case 'join':
      return update(plan, { condition: plan.condition && change(plan.condition) });
    case 'aggregate':
      return update(plan, {
        keys: mapDefinitions(plan.keys, change),
        aggregates: mapDefinitions(plan.aggregates, changeOperands),
      });
    case 'expand':
      return update(plan, { projections: mapList(plan.projections, (row) => mapList(row, change)) });
    case 'window':
      return update(plan, { functions: mapDefinitions(plan.functions, changeOperands) });
    case 'generate':
      return update(plan, { generator: changeOperands(plan.generator) as Call });
    case 'sort':
      return update(plan, { orders: mapOrders(plan.orders, change) });
    case 'repartition':
      return update(plan, { keys: mapOrders(plan.keys, change) });
    default:
      return plan;
  }
}

function mapDefinitions<Source extends Expression>(
  items: readonly Definition<Source>[],
  change: ExpressionChange,
): readonly Definition<Source>[] {
  return mapList(items, (item) => update(item, { expression: change(item.expression) as Source }));
}

export function planExpressions(plan: LogicalPlan): Expression[] {
  const expressions: Expression[] = [];
  mapPlanExpressions(plan, (expression) => (expressions.push(expression), expression));
  return expressions;
}

const outputs = new WeakMap<LogicalPlan, readonly Attribute[]>();

export function outputOf(plan: LogicalPlan): readonly Attribute[] {
  let output = outputs.get(plan);
  if (!output) outputs.set(plan, (output = computeOutput(plan)));
  return output;
}

function computeOutput(plan: LogicalPlan): readonly Attribute[] {
  switch (plan.kind) {
    case 'scan':
    case 'local':
    case 'range':
    case 'expand':
    case 'union':
    case 'cteScan':
    case 'recursion':
      return plan.output;
    case 'project':
      return columnsOf(plan.items);
    case 'join':
      return joinOutput(plan, outputOf(plan.left), outputOf(plan.right));
    case 'aggregate':
      return columnsOf([...plan.keys, ...plan.aggregates]);
    case 'window':
      return [...outputOf(plan.child), ...columnsOf(plan.functions)];
    case 'generate':
      return [...outputOf(plan.child), ...plan.generated];
    case 'setOperation':
      return outputOf(plan.left);
    case 'with':
      return outputOf(plan.body);
    case 'filter':
    case 'sort':
    case 'limit':
    case 'sample':
    case 'repartition':
    case 'hint':
      return outputOf(plan.child);
    default:
      return unreachable(plan);
  }
}

export function columnsOf(definitions: readonly Definition[]): Attribute[] {
  return definitions.map((definition) => definition.column);
}

export function asNullable(column: Attribute): Attribute {
  return update(column, { nullable: true });
}

function joinOutput(
  { type, mark }: Pick<Join, 'type' | 'mark'>,
  left: readonly Attribute[],
  right: readonly Attribute[],
): readonly Attribute[] {
  if (type === 'semi' || type === 'anti' || type === 'mark') return mark ? [...left, mark] : left;
  return [
    ...(type === 'right' || type === 'full' ? left.map(asNullable) : left),
    ...(type === 'inner' || type === 'right' ? right : right.map(asNullable)),
  ];
}
