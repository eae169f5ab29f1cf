import { fail, unsupported } from '../../errors.js';
import type { Attribute, ColumnId, Expression } from '../../plan/expression.js';
import { isConstant, isDeterministic } from '../../plan/expression-tree.js';
import { asNullable } from '../../plan/logical-tree.js';
import type { UnresolvedAggregate, UnresolvedFilter } from '../../plan/unresolved.js';
import type { UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { displayOf } from '../display.js';
import type { Environment } from '../environment.js';
import { readsAny } from '../expressions/deep-walk.js';
import { hasAggregate, hasWindow } from '../expressions/placement.js';
import { semanticKey } from '../expressions/semantic-key.js';
import type { Scope, ScopeColumn } from '../scope.js';
import { resolveFilter } from './clauses.js';
import { expose } from './expose.js';
import { checkKey, failOrdinal, hasGroupingSets, ordinalOf, resolveGroupKeys, writtenKeys } from './group-keys.js';
import { Grouping } from './grouping.js';
import { project } from './projection.js';
import { columnItem, passesOn, resolveSelectList, type SelectEntry, type SelectItem } from './select-list.js';
import { addTimeWindows } from './time-windows.js';

export function resolveAggregate(
  node: UnresolvedAggregate,
  child: Scope,
  environment: Environment,
  having?: UnresolvedFilter,
): Scope {
  const written = writtenKeys(node.groupBy);
  const hasSets = hasGroupingSets(node.groupBy);
  if (node.pipe && hasSets) unsupported('grouping sets in |> AGGREGATE', node.origin);
  const rows = hasSets ? withNullableColumns(child) : child;
  const { input, site } = addTimeWindows(rows, node.items, written, environment);
  const pipeKeys = node.pipe ? written.map((key) => pipeKey(key, node, input)) : [];
  const items = resolveSelectList([...pipeKeys, ...node.items], site);
  const keys = node.pipe ? { keys: keysOfPipe(items, pipeKeys.length) } : resolveGroupKeys(node, items, site);
  return aggregateItems(new Grouping(input, keys, environment), items, environment, having);
}

function withNullableColumns(scope: Scope): Scope {
  const loosen = (column: ScopeColumn): ScopeColumn => ({ ...column, attribute: asNullable(column.attribute) });
  return { plan: scope.plan, columns: scope.columns.map(loosen), hidden: scope.hidden.map(loosen) };
}

/** In |> AGGREGATE, a position counts the input's columns. */
function pipeKey(key: UnresolvedExpression, { ordinals }: UnresolvedAggregate, { columns }: Scope): SelectEntry {
  const ordinal = ordinals ? ordinalOf(key) : undefined;
  return ordinal === undefined ? key : (columns[ordinal - 1] ?? failOrdinal(ordinal, columns.length, key.origin));
}

function keysOfPipe(items: readonly SelectItem[], keyCount: number): Expression[] {
  const expressions = items.map((item) => item.expression);
  const plain = expressions.slice(keyCount).find((expression) => !hasAggregate(expression));
  if (plain) {
    const reason = `${displayOf(plain)} holds no aggregate function. In |> AGGREGATE, keys stand only after GROUP BY.`;
    fail('PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION', reason, plain.origin);
  }
  return expressions.slice(0, keyCount).map((key) => checkKey(key));
}

/** Groups the rows, filters the groups with HAVING, and only then computes the window functions. */
export function aggregateItems(
  grouping: Grouping,
  written: readonly SelectItem[],
  environment: Environment,
  having?: UnresolvedFilter,
): Scope {
  const items = written.map((item) => liftItem(item, grouping));
  const late = itemsAfterHaving(items);
  const early = items.filter((item) => !late.has(item));
  const { plan, columns } = project({ plan: grouping.plan(), columns: [], hidden: [] }, early);
  const aggregated = { grouping, selected: selectedColumns(early), showsInput: true };
  const groups: Scope = { plan, columns, hidden: [], aggregated };
  const kept = having ? resolveFilter(having, groups, environment) : groups;
  if (late.size === 0) return kept;
  const exposed = expose(
    kept,
    [...late].map((item) => item.expression),
  );
  const rest = items.map((item) => (late.has(item) ? item : columnItem(item.columns[0])));
  return { ...project({ ...kept, plan: exposed }, rest), below: undefined };
}

function liftItem(item: SelectItem, grouping: Grouping): SelectItem {
  const expression = grouping.lift(item.expression);
  if (item.generator) return { ...item, expression };
  const [column] = item.columns;
  const { id } = passesOn(item) && expression.kind === 'column' ? expression : column.attribute;
  const attribute = { ...column.attribute, id, type: expression.type, nullable: expression.nullable };
  return { expression, columns: [{ ...column, attribute }] };
}

/** The items with a window function or a generator, and those that read them by alias. */
function itemsAfterHaving(items: readonly SelectItem[]): Set<SelectItem> {
  const late = new Set<SelectItem>();
  const lateIds = new Set<ColumnId>();
  for (const item of items) {
    if (!item.generator && !hasWindow(item.expression) && !readsAny(item.expression, lateIds)) continue;
    late.add(item);
    for (const { attribute } of item.columns) lateIds.add(attribute.id);
  }
  return late;
}

function selectedColumns(items: readonly SelectItem[]): Map<string, Attribute> {
  const reusable = items.filter(({ expression }) => isDeterministic(expression) && !isConstant(expression));
  return new Map(reusable.map(({ expression, columns }) => [semanticKey(expression), columns[0].attribute]));
}
