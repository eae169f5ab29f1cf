import type { ColumnId, Expression } from '../../../compiler/plan/expression.js';
import { outputOf, planChildren } from '../../../compiler/plan/logical-tree.js';
import type { LogicalPlan } from '../../../compiler/plan/logical.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { Analysis } from '../session/analysis.js';

/** A query's columns. One that it passes on from a table keeps its comment, and its CHAR or VARCHAR length. */
export function declaredFields({ analyzed, fields }: Analysis): StructField[] {
  const stored = new Map<ColumnId, StructField>();
  findStoredColumns(analyzed, stored);
  return outputOf(analyzed).map(({ id }, index) => {
    const { type, comment } = stored.get(id) ?? fields[index];
    return { ...fields[index], type, comment };
  });
}

function findStoredColumns(
  plan: LogicalPlan,
  found: Map<ColumnId, StructField>,
  definitions = new Map<number, LogicalPlan>(),
): void {
  if (plan.kind === 'with') definitions.set(plan.id, plan.definition);
  for (const child of planChildren(plan)) findStoredColumns(child, found, definitions);
  // A union's columns are declared as those of its first input.
  const origin = plan.kind === 'union' ? plan.children[0] : plan.kind === 'cteScan' && definitions.get(plan.id);
  if (plan.kind === 'scan') {
    plan.output.forEach(({ id }, index) => found.set(id, plan.table.schema.fields[plan.ordinals[index]]));
  } else if (origin) {
    outputOf(plan).forEach(({ id }, index) => {
      const field = found.get(outputOf(origin)[index].id);
      if (field) found.set(id, field);
    });
  } else if (plan.kind === 'project') {
    for (const { column, expression } of plan.items) {
      const field = passedField(expression, plan.child, found);
      if (field) found.set(column.id, field);
    }
  }
}

function passedField(
  expression: Expression,
  child: LogicalPlan,
  found: ReadonlyMap<ColumnId, StructField>,
): StructField | undefined {
  if (expression.kind === 'column') return found.get(expression.id);
  // The analyzer pads a CHAR column right above its scan, so no projection that the user wrote stands there.
  const [padded] = child.kind === 'scan' && expression.kind === 'call' ? expression.args : [];
  const field = padded?.kind === 'column' ? found.get(padded.id) : undefined;
  return field?.type.kind === 'string' && field.type.limit?.kind === 'char' ? field : undefined;
}
