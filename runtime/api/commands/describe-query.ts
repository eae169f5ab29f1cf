import { outputOf, planChildren } from '../../../compiler/plan/logical-tree.js';
import type { ColumnId } from '../../../compiler/plan/expression.js';
import type { LogicalPlan } from '../../../compiler/plan/logical.js';
import type { CommandContext, CommandOf } from './context.js';
import { columnLines, description } from './describe-table.js';
import type { CommandResult } from './result.js';

export async function describeQuery(
  { query }: CommandOf<'describeQuery'>,
  context: CommandContext,
): Promise<CommandResult> {
  const { analyzed } = await context.analyze(query);
  const comments = new Map(scannedComments(analyzed));
  return description(
    columnLines(outputOf(analyzed).map((column) => ({ ...column, comment: comments.get(column.id) }))),
  );
}

/** A column that a query passes on from a table keeps its comment. */
function scannedComments(plan: LogicalPlan): (readonly [ColumnId, string | undefined])[] {
  if (plan.kind !== 'scan') return planChildren(plan).flatMap(scannedComments);
  return plan.output.map(({ id }, index) => [id, plan.table.schema.fields[plan.ordinals[index]].comment]);
}
