// Plans that reshape columns.
import { fail } from '../../../compiler/errors.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { Column, columnNode, type ColumnOrName } from '../column/column.js';
import { requireName } from '../column/nodes.js';
import { describeValue } from '../../../codegen/values/properties.js';
import { refuseArgument } from '../checks.js';

/** A Map keeps its order even for names that are numbers. */
export type ByName<Value> = Readonly<Record<string, Value>> | ReadonlyMap<string, Value>;

export function entriesOf<Value>(given: ByName<Value>): [string, Value][] {
  if (given instanceof Map) return [...given];
  if (typeof given === 'object' && given !== null && !Array.isArray(given)) return Object.entries(given);
  return refuseArgument('An object or a Map is needed', given);
}

export function withColumns(child: UnresolvedPlan, entries: readonly [string, Column][]): UnresolvedPlan {
  const columns = entries.map(([name, column]) => {
    if (column instanceof Column) return { name: requireName(name), expression: columnNode(column) };
    const advice = 'Make one with functions.col, lit or expr.';
    return fail('NOT_COLUMN', `The new column ${name} is ${describeValue(column)}, and not a Column. ${advice}`);
  });
  return { kind: 'withColumns', child, columns };
}

export function renamed(child: UnresolvedPlan, entries: readonly [string, string][]): UnresolvedPlan {
  return { kind: 'rename', child, renames: entries.map(([from, to]) => [requireName(from), requireName(to)]) };
}

export function without(child: UnresolvedPlan, columns: readonly ColumnOrName[]): UnresolvedPlan {
  return {
    kind: 'drop',
    child,
    columns: columns.map((column) => (typeof column === 'string' ? column : columnNode(column))),
  };
}

export function unpivoted(
  child: UnresolvedPlan,
  ids: readonly ColumnOrName[],
  values: readonly ColumnOrName[] | null,
  [nameColumn, valueColumn]: readonly string[],
): UnresolvedPlan {
  return {
    kind: 'unpivot',
    child,
    ids: [ids].flat().map(columnNode),
    groups: values ? [values].flat().map((value) => ({ columns: [columnNode(value)] })) : undefined,
    nameColumn: requireName(nameColumn),
    valueColumns: [requireName(valueColumn)],
    includeNulls: true,
  };
}
