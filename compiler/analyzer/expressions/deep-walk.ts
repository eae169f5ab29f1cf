// Traversals that enter the plans of subqueries, where a column of the enclosing query can be read too.
import type { ColumnId, Expression } from '../../plan/expression.js';
import { expressionChildren, mapExpressionChildren } from '../../plan/expression-tree.js';
import { update } from '../../plan/lists.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { mapPlanExpressions, planChildren, planExpressions, transformPlanUp } from '../../plan/logical-tree.js';

type Visitor = (node: Expression) => void;

export function visitPlanExpressions(plan: LogicalPlan, visitor: Visitor): void {
  for (const expression of planExpressions(plan)) visitExpression(expression, visitor);
  for (const child of planChildren(plan)) visitPlanExpressions(child, visitor);
}

export function visitExpression(node: Expression, visitor: Visitor): void {
  visitor(node);
  for (const child of expressionChildren(node)) visitExpression(child, visitor);
  if (node.kind === 'subquery') visitPlanExpressions(node.plan, visitor);
}

/** Every column that is read, those of lambdas and of subqueries' own tables included. */
export function columnsRead(expressions: readonly Expression[]): Set<ColumnId> {
  const ids = new Set<ColumnId>();
  for (const expression of expressions)
    visitExpression(expression, (node) => node.kind === 'column' && ids.add(node.id));
  return ids;
}

export function readsAny(expression: Expression, ids: ReadonlySet<ColumnId>): boolean {
  return ids.size > 0 && [...columnsRead([expression])].some((id) => ids.has(id));
}

type Replacement = (node: Expression) => Expression | undefined;

/** Replaces the outermost nodes for which `replace` has an answer. */
export function replaceDeep(node: Expression, replace: Replacement): Expression {
  const replaced = replace(node);
  if (replaced) return replaced;
  const changed = mapExpressionChildren(node, (child) => replaceDeep(child, replace));
  return changed.kind === 'subquery' ? update(changed, { plan: replaceInPlan(changed.plan, replace) }) : changed;
}

export function replaceInPlan(plan: LogicalPlan, replace: Replacement): LogicalPlan {
  return transformPlanUp(plan, (node) => mapPlanExpressions(node, (expression) => replaceDeep(expression, replace)));
}

export function findExpression(node: Expression, test: (node: Expression) => boolean): Expression | undefined {
  if (test(node)) return node;
  for (const child of expressionChildren(node)) {
    const found = findExpression(child, test);
    if (found) return found;
  }
  return undefined;
}
