// The DEFAULT of a column.
import { assignerFor } from '../../../codegen/support/cast/store.js';
import { resolveExpression } from '../../../compiler/analyzer/index.js';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import { parseExpression } from '../../../compiler/parser/index.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import {
  mapUnresolvedExpressionChildren,
  type UnresolvedExpression,
} from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { canStoreAssign } from '../../../compiler/types/cast-rules.js';
import { isNested, NULL } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { CatalogColumn } from '../../catalog/catalog.js';
import type { CommandContext } from './context.js';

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

/** A default may be of a type that INSERT would not store, such as text for a DATE. It is then cast. */
function defaultExpression({ defaultSql, type }: CatalogColumn, context: CommandContext): UnresolvedExpression {
  if (defaultSql === undefined) return { kind: 'literal', type: NULL, value: null };
  const written = parseExpression(defaultSql, context.settings);
  const { type: from } = resolveExpression(written, { ...context.analysisContext(), parameters: undefined });
  const isCast =
    !canStoreAssign(from, type) && [from, type].every((each) => each.kind !== 'boolean' && !isNested(each));
  return isCast ? { kind: 'cast', child: written, type, try: false } : written;
}

function isDefault(item: UnresolvedExpression): boolean {
  return item.kind === 'name' && item.parts.length === 1 && item.parts[0].toLowerCase() === 'default';
}

function refuseDefault(part: UnresolvedExpression): UnresolvedExpression {
  if (isDefault(part)) fail('DEFAULT_PLACEMENT_INVALID', 'DEFAULT must be the whole value of a column.', part.origin);
  return mapUnresolvedExpressionChildren(part, refuseDefault);
}

/** Fills in the word DEFAULT in an INSERT's VALUES or select list. `columns` are the targets, by position. */
export function withDefaults(
  plan: UnresolvedPlan,
  columns: readonly CatalogColumn[],
  context: CommandContext,
): UnresolvedPlan {
  const fill = (item: UnresolvedExpression, index: number): UnresolvedExpression => {
    if (item.kind === 'alias') return { ...item, child: fill(item.child, index) };
    if (isDefault(item) && index < columns.length) return defaultExpression(columns[index], context);
    return mapUnresolvedExpressionChildren(item, refuseDefault);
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
