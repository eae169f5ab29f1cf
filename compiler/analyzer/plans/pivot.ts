import { fail } from '../../errors.js';
import { allOf, conjunctsOf, type Expression, literal } from '../../plan/expression.js';
import { isConstant, replaceExpressions } from '../../plan/expression-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import type { Pivot } from '../../plan/unresolved.js';
import type { UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { canCast } from '../../types/cast-rules.js';
import { allNullable } from '../../types/coercion.js';
import { type DataType, isNumeric, isOrderable, STRING, typeSql } from '../../types/data-type.js';
import { bindCall } from '../bind.js';
import { bindCast, castNode } from '../bind-cast.js';
import { displayOf } from '../display.js';
import type { Environment } from '../environment.js';
import { columnsRead } from '../expressions/deep-walk.js';
import { hasAggregate, refuseWindows, resolvePlain } from '../expressions/placement.js';
import { resolve } from '../expressions/resolve.js';
import { type Site, siteOf } from '../expressions/site.js';
import { type Scope, sealed } from '../scope.js';
import { aggregateItems } from './aggregates.js';
import { checkKey } from './group-keys.js';
import { Grouping } from './grouping.js';
import { columnItem, computedItem, resolveItems, type SelectItem, withoutAliases } from './select-list.js';

interface Named {
  readonly name: string;
  readonly expression: Expression;
}

export function resolvePivot(node: Pivot, input: Scope, environment: Environment): Scope {
  const site = siteOf(input, environment);
  const column = resolvePlain(withoutAliases(node.column), site, 'the FOR clause of PIVOT');
  if (!isOrderable(column.type)) {
    fail(
      'INCOMPARABLE_PIVOT_COLUMN',
      `PIVOT cannot compare values of type ${typeSql(column.type)}.`,
      node.column.origin,
    );
  }
  const aggregates = node.aggregates.map((aggregate) => pivotAggregate(aggregate, site));
  const values = node.values.map((value) => pivotValue(value, column.type, site));
  const read = columnsRead([column, ...aggregates.map(({ expression }) => expression)]);
  const keys =
    node.groupBy?.flatMap((key) => resolveItems(key, site)) ??
    input.columns.filter(({ attribute }) => !read.has(attribute.id)).map(columnItem);
  for (const { expression } of keys) checkKey(expression);
  // For these types Spark aggregates first and spreads afterwards, so a count over no rows is NULL and not 0.
  const spreadsLater = aggregates.every(({ expression: { type } }) => isNumeric(type) || type.kind === 'boolean');
  const table = { input, keys, column, aggregates };
  return sealed(spread(spreadsLater ? aggregateFirst(table, environment) : table, values, environment));
}

interface PivotTable {
  readonly input: Scope;
  readonly keys: readonly SelectItem[];
  readonly column: Expression;
  readonly aggregates: readonly Named[];
}

/** Leaves one row for each group and pivot value, from which `max` merely picks. */
function aggregateFirst({ input, keys, column, aggregates }: PivotTable, environment: Environment): PivotTable {
  const { context } = environment;
  const allKeys = [...keys, computedItem('pivot', column)];
  const grouping = new Grouping(input, { keys: allKeys.map(({ expression }) => expression) }, environment);
  const items = aggregates.map(({ name, expression }) => computedItem(name, expression));
  const grouped = aggregateItems(grouping, [...allKeys, ...items], environment);
  const [pivot, ...results] = grouped.columns.slice(keys.length).map(({ attribute }) => attribute);
  return {
    input: grouped,
    keys: grouped.columns.slice(0, keys.length).map(columnItem),
    column: pivot,
    aggregates: results.map((result) => ({ name: result.name, expression: bindCall('max', [result], context) })),
  };
}

function spread(
  { input, keys, column, aggregates }: PivotTable,
  values: readonly Named[],
  environment: Environment,
): Scope {
  const { context } = environment;
  const cells = values.flatMap((value) => {
    const matches = bindCall('<=>', [column, value.expression], context);
    return aggregates.map(({ name, expression }) => {
      const filtered = replaceExpressions(expression, (call) =>
        call.kind === 'aggregate' ? { ...call, filter: allOf([matches, ...conjunctsOf(call.filter)]) } : undefined,
      );
      return computedItem(aggregates.length === 1 ? value.name : `${value.name}_${name}`, filtered);
    });
  });
  const grouping = new Grouping(input, { keys: keys.map(({ expression }) => expression) }, environment);
  return aggregateItems(grouping, [...keys, ...cells], environment);
}

function pivotAggregate(node: UnresolvedExpression, site: Site): Named {
  const expression = resolve(withoutAliases(node), site);
  refuseWindows(expression, 'PIVOT');
  if (!hasAggregate(expression)) {
    const reason = `PIVOT needs aggregate functions, and ${displayOf(expression)} holds none.`;
    fail('AGGREGATE_EXPRESSION_REQUIRED_FOR_PIVOT', reason, node.origin);
  }
  return { name: node.kind === 'alias' ? node.names[0] : displayOf(expression), expression };
}

function pivotValue(node: UnresolvedExpression, columnType: DataType, site: Site): Named {
  const { context } = site.environment;
  const value = resolve(withoutAliases(node), site);
  if (!isConstant(value)) {
    fail('NON_LITERAL_PIVOT_VALUES', `The values of PIVOT must be constants, unlike ${displayOf(value)}.`, node.origin);
  }
  const type = allNullable(columnType);
  if (!canCast(value.type, type, 'legacy')) {
    const reason = `The value ${displayOf(value)} cannot be cast to the pivot column's type, ${typeSql(type)}.`;
    fail('PIVOT_VALUE_DATA_TYPE_MISMATCH', reason, node.origin);
  }
  const expression = literal(context.functions.evaluate(bindCast(value, type, 'implicit', context)), type);
  return { name: node.kind === 'alias' ? node.names[0] : valueText(value, context), expression };
}

function valueText(value: Expression, { functions, settings }: CompileContext): string {
  return (functions.evaluate(castNode(value, STRING, 'legacy', settings)) as string | null) ?? 'null';
}
