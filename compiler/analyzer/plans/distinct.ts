import { fail } from '../../errors.js';
import type { AggregateCall, Attribute } from '../../plan/expression.js';
import { type Definition, type LogicalPlan, passThrough } from '../../plan/logical.js';
import type { Deduplicate } from '../../plan/unresolved.js';
import { containsType } from '../../types/data-type.js';
import { bindCall } from '../bind.js';
import type { Environment } from '../environment.js';
import { quoteName } from '../names.js';
import {
  attributesOf,
  columnsNamed,
  distinctColumns,
  failUnknownColumn,
  freshCopy,
  type Scope,
  type ScopeColumn,
} from '../scope.js';

export function refuseMaps(columns: readonly Attribute[], operation: string): void {
  const map = columns.find(({ type }) => containsType(type, ({ kind }) => kind === 'map'));
  if (!map) return;
  const reason = `${operation} cannot compare the maps in column ${quoteName(map.name)}. Turn them into arrays first.`;
  fail('UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE', reason);
}

export function distinctRows({ plan, columns }: Scope, operation: string): Scope {
  const keys = distinctColumns(attributesOf(columns));
  refuseMaps(keys, operation);
  return { plan: groupRows(plan, keys, []), columns, hidden: [] };
}

/** With no keys an aggregate would make a row out of none. */
function groupRows(
  child: LogicalPlan,
  keys: readonly Attribute[],
  aggregates: Definition<AggregateCall>[],
): LogicalPlan {
  if (keys.length === 0) return { kind: 'limit', child, limit: 1, offset: 0 };
  return { kind: 'aggregate', child, keys: keys.map(passThrough), aggregates };
}

export function resolveDistinct(node: Deduplicate, input: Scope, { context }: Environment): Scope {
  if (!node.columns) return distinctRows(input, 'DISTINCT');
  const keyColumns = node.columns.flatMap((name) => {
    const found = columnsNamed(input.columns, name, context.settings);
    return found.length > 0 ? found : failUnknownColumn({ kind: 'name', parts: [name] }, input.columns);
  });
  const keys = distinctColumns(attributesOf(keyColumns));
  refuseMaps(keys, 'dropDuplicates');
  const keyIds = new Set(keys.map(({ id }) => id));
  const aggregates: Definition<AggregateCall>[] = [];
  const columns = input.columns.map((column): ScopeColumn => {
    if (keyIds.size === 0 || keyIds.has(column.attribute.id)) return column;
    const attribute = freshCopy(column.attribute);
    aggregates.push({ column: attribute, expression: bindCall('first', [column.attribute], context) as AggregateCall });
    return { ...column, attribute };
  });
  return { plan: groupRows(input.plan, keys, aggregates), columns, hidden: [] };
}
