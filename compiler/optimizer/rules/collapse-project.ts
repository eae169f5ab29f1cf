import type { ColumnId, Expression } from '../../plan/expression.js';
import { expressionChildren } from '../../plan/expression-tree.js';
import type { Project } from '../../plan/logical.js';
import { mapPlanExpressions, planExpressions } from '../../plan/logical-tree.js';
import { expressionsById, isPassThrough, isStable, substitute, summaryOf } from '../analysis/expressions.js';
import { nodeRule } from '../rule.js';

/** Past this many nodes an expression keeps its own column, so that stacked projections cannot nest without end. */
const MAX_INLINED_SIZE = 100;

/** Merges a projection into the projection, aggregate or Expand above it, unless something would be computed twice. */
export const collapseProject = nodeRule('CollapseProject', ['project', 'aggregate', 'expand'], (plan) => {
  const { child } = plan;
  if (child.kind !== 'project' || !canInline(child, planExpressions(plan), plan.kind === 'project')) return undefined;
  const definitions = expressionsById(child.items.filter((item) => !isPassThrough(item)));
  return mapPlanExpressions({ ...plan, child: child.child }, (expression) => substitute(expression, definitions));
});

function canInline({ items }: Project, readers: readonly Expression[], intoProjection: boolean): boolean {
  const computed = items.filter(({ expression }) => expression.kind !== 'column' && expression.kind !== 'literal');
  if (computed.length === 0) return true;
  const uses = new Map<ColumnId, number>();
  for (const reader of readers) countUses(reader, 1, uses);
  const passedOn = new Set(intoProjection ? readers.map((reader) => reader.kind === 'column' && reader.id) : []);
  return computed.every(({ column: { id }, expression }) => {
    const count = uses.get(id) ?? 0;
    if (count !== 1) return count === 0 || isFieldOfColumn(expression);
    // Inside another expression it might be evaluated for only some rows, and so draw other random numbers.
    return passedOn.has(id) || (isStable(expression) && summaryOf(expression).size <= MAX_INLINED_SIZE);
  });
}

function isFieldOfColumn(node: Expression): boolean {
  return node.kind === 'column' || (node.kind === 'field' && isFieldOfColumn(node.child));
}

/** A lambda's body runs many times a row. */
function countUses(node: Expression, weight: number, uses: Map<ColumnId, number>): void {
  if (node.kind === 'column') uses.set(node.id, (uses.get(node.id) ?? 0) + weight);
  else for (const child of expressionChildren(node)) countUses(child, node.kind === 'lambda' ? Infinity : weight, uses);
}
