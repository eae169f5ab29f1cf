// The DEFAULT of a column.
import { resolveExpression } from '../../../compiler/analyzer/index.js';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import { parseExpression } from '../../../compiler/parser/index.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { NULL } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { CatalogColumn } from '../../catalog/catalog.js';
import type { CommandContext } from './context.js';
import { assignerFor } from './store-assignment.js';

export function defaultValue(column: CatalogColumn, context: CommandContext): Value {
  if (column.defaultSql === undefined) return null;
  const analysisContext = { ...context.analysisContext(), parameters: undefined };
  try {
    const expression = resolveExpression(defaultExpression(column, context), analysisContext);
    if (!isConstant(expression)) fail('INVALID_DEFAULT_VALUE', 'It is no constant.');
    const value = analysisContext.functions.evaluate(expression);
    const assign = assignerFor(expression.type, column.type, column.name, {
      settings: context.settings,
      byName: false,
    });
    return assign ? assign(value) : value;
  } catch (error) {
    if (!(error instanceof FiresteelError) || error.errorClass === 'EXCEED_LIMIT_LENGTH') throw error;
    return fail(
      'INVALID_DEFAULT_VALUE',
      `${column.defaultSql} cannot be the default of ${column.name}. ${error.reason}`,
    );
  }
}

function defaultExpression({ defaultSql }: CatalogColumn, context: CommandContext): UnresolvedExpression {
  return defaultSql === undefined
    ? { kind: 'literal', type: NULL, value: null }
    : parseExpression(defaultSql, context.settings);
}

/** Fills in the word DEFAULT in an INSERT's VALUES or select list. `columns` are the targets, by position. */
export function withDefaults(
  plan: UnresolvedPlan,
  columns: readonly CatalogColumn[],
  context: CommandContext,
): UnresolvedPlan {
  const fill = (item: UnresolvedExpression, index: number): UnresolvedExpression => {
    if (item.kind === 'alias') return { ...item, child: fill(item.child, index) };
    const isDefault = item.kind === 'name' && item.parts.length === 1 && item.parts[0].toLowerCase() === 'default';
    return isDefault && index < columns.length ? defaultExpression(columns[index], context) : item;
  };
  switch (plan.kind) {
    case 'values':
      return { ...plan, rows: plan.rows.map((row) => row.map(fill)) };
    case 'project':
      // With a FROM, the word may be a column's name.
      return plan.child.kind === 'oneRow' ? { ...plan, items: plan.items.map(fill) } : plan;
    case 'with':
    case 'alias':
      return { ...plan, child: withDefaults(plan.child, columns, context) };
    default:
      return plan;
  }
}
