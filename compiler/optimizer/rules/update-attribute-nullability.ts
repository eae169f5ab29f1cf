import type { Attribute, ColumnId, Expression } from '../../plan/expression.js';
import { mapExpressionChildren } from '../../plan/expression-tree.js';
import { update } from '../../plan/lists.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { mapPlanExpressions, outputOf, planChildren } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { castNode } from '../../analyzer/bind-cast.js';
import { mapOwnColumns } from '../copy.js';
import { transformAll } from '../analysis/plans.js';
import { planRule } from '../rule.js';

/**
 * Marks what can never be null, starting from the columns that a table's statistics show to hold none. That saves
 * null checks in generated code, and joins under NOT IN. It never marks anything as nullable.
 */
export const updateAttributeNullability = planRule('UpdateAttributeNullability', (root, context) =>
  transformAll(root, (original) => {
    const present = new Set(planChildren(original).flatMap((child) => idsOfPresent(outputOf(child))));
    const plan =
      present.size === 0
        ? original
        : mapPlanExpressions(original, (expression) => tighten(expression, present, context));
    const own = new Set(presentColumns(plan));
    return own.size === 0 ? plan : mapOwnColumns(plan, (column) => (own.has(column.id) ? asPresent(column) : column));
  }),
);

function idsOfPresent(columns: readonly Attribute[]): ColumnId[] {
  return columns.filter(({ nullable }) => !nullable).map(({ id }) => id);
}

function asPresent<Node extends Expression>(node: Node): Node {
  return update<Expression>(node, { nullable: false }) as Node;
}

/** Those of the node's own columns that are never null. */
function presentColumns(plan: LogicalPlan): ColumnId[] {
  const where = (columns: readonly Attribute[], test: (position: number) => boolean): ColumnId[] =>
    columns.filter(({ nullable }, position) => nullable && test(position)).map(({ id }) => id);
  switch (plan.kind) {
    case 'scan':
      return where(
        plan.output,
        (position) => plan.table.statistics.columns?.[plan.ordinals[position]]?.nullCount === 0,
      );
    case 'local':
      return where(plan.output, (position) => plan.rows.every((row) => row[position] !== null));
    case 'project':
      return where(outputOf(plan), (position) => !plan.items[position].expression.nullable);
    case 'aggregate':
      return where(outputOf(plan), (position) => plan.keys[position]?.expression.nullable === false);
    case 'union':
      return where(plan.output, (position) => plan.children.every((child) => !outputOf(child)[position].nullable));
    case 'expand':
      return where(plan.output, (position) => plan.projections.every((row) => !row[position].nullable));
    default:
      return [];
  }
}

function tighten(original: Expression, present: ReadonlySet<ColumnId>, context: CompileContext): Expression {
  if (original.kind === 'column') return present.has(original.id) ? asPresent(original) : original;
  const node = mapExpressionChildren(original, (child) => tighten(child, present, context));
  return node !== original && node.nullable && isNeverNull(node, context) ? asPresent(node) : node;
}

function isNeverNull(node: Expression, { functions }: CompileContext): boolean {
  const arePresent = (operands: readonly Expression[]): boolean => operands.every(({ nullable }) => !nullable);
  switch (node.kind) {
    case 'call': {
      const signature = functions.lookup(node.name);
      const isPlain =
        signature !== undefined && signature.nullable === undefined && (signature.nulls ?? 'propagate') === 'propagate';
      return (isPlain || (node.settings.ansi && FAILS_INSTEAD_OF_NULL.has(node.name))) && arePresent(node.args);
    }
    case 'cast':
      return !castNode(node.child, node.type, node.mode, node.settings).nullable;
    case 'and':
    case 'or':
      return arePresent(node.args);
    case 'coalesce':
      return node.args.some(({ nullable }) => !nullable);
    case 'case':
      return arePresent([node.otherwise, ...node.branches.map(({ then }) => then)]);
    case 'in':
      return arePresent([node.value, ...node.list]);
    default:
      return false;
  }
}

/** In ANSI mode. */
const FAILS_INSTEAD_OF_NULL = new Set(['+', '-', '*']);
