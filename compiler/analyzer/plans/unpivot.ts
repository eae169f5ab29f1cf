import { fail } from '../../errors.js';
import { anyOf, type Attribute, type Expression, literal, newAttribute } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { CompileContext } from '../../plan/signature.js';
import type { Unpivot } from '../../plan/unresolved.js';
import type { UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { commonTypeWithoutStrings } from '../../types/coercion.js';
import { STRING, typeSql } from '../../types/data-type.js';
import { bindCast } from '../bind-cast.js';
import { bindCall } from '../bind.js';
import type { Environment } from '../environment.js';
import { refuseAggregates, refuseWindows } from '../expressions/placement.js';
import { type Site, siteOf } from '../expressions/site.js';
import { quoteName } from '../names.js';
import { freshCopy, type Scope, scopeOf } from '../scope.js';
import { columnItem, passesOn, resolveItems, type SelectItem } from './select-list.js';

interface Group {
  readonly label: string;
  readonly items: readonly SelectItem[];
}

export function resolveUnpivot(node: Unpivot, input: Scope, environment: Environment): Scope {
  const { context } = environment;
  const site = siteOf(input, environment);
  const givenIds = node.ids && resolveColumns(node.ids, site);
  const groups = node.groups
    ? resolveGroups(node, site)
    : otherColumns(input, givenIds ?? []).map((item) => groupOf([item]));
  const ids =
    givenIds ??
    otherColumns(
      input,
      groups.flatMap(({ items }) => items),
    );
  if (groups.length === 0)
    fail('UNPIVOT_REQUIRES_VALUE_COLUMNS', 'UNPIVOT needs at least one column to turn into rows.');
  const uneven = groups.find(({ items }) => items.length !== node.valueColumns.length);
  if (uneven) {
    const counts = `${uneven.items.length} columns, but UNPIVOT names ${node.valueColumns.length} value columns`;
    fail('UNPIVOT_VALUE_SIZE_MISMATCH', `The group ${quoteName(uneven.label)} has ${counts}.`);
  }
  const values = node.valueColumns.map((name, position) =>
    valueColumn(
      name,
      groups.map(({ items }) => items[position].expression),
      context,
    ),
  );
  const projections = groups.map(({ label, items }): Expression[] => [
    ...ids.map(({ expression }) => expression),
    literal(label, STRING),
    ...items.map(({ expression }, position) => bindCast(expression, values[position].type, 'implicit', context)),
  ]);
  const idColumns = ids.map(({ columns }) => freshCopy(columns[0].attribute));
  const output = [...idColumns, newAttribute(node.nameColumn, STRING, false), ...values];
  const rows: LogicalPlan = { kind: 'expand', child: input.plan, output, projections };
  if (node.includeNulls) return scopeOf(rows);
  const condition = anyOf(values.map((value) => bindCall('isnotnull', [value], context)));
  return scopeOf({ kind: 'filter', child: rows, condition });
}

function resolveColumns(nodes: readonly UnresolvedExpression[], site: Site): SelectItem[] {
  const items = nodes.flatMap((node) => resolveItems(node, site));
  for (const { expression, generator } of items) {
    if (generator)
      fail('UNSUPPORTED_GENERATOR.OUTSIDE_SELECT', 'A generator cannot stand in UNPIVOT.', expression.origin);
    refuseWindows(expression, 'UNPIVOT');
    refuseAggregates(expression, 'UNPIVOT');
  }
  return items;
}

/** With one value column, a star stands for several groups. */
function resolveGroups({ groups = [], valueColumns }: Unpivot, site: Site): Group[] {
  return groups.flatMap(({ columns, alias }) => {
    const items = resolveColumns(columns, site);
    return valueColumns.length === 1 && columns.length === 1
      ? items.map((item) => groupOf([item], alias))
      : [groupOf(items, alias)];
  });
}

function groupOf(items: readonly SelectItem[], alias?: string): Group {
  return { label: alias ?? items.map(({ columns }) => columns[0].attribute.name).join('_'), items };
}

function otherColumns(input: Scope, named: readonly SelectItem[]): SelectItem[] {
  const computed = named.find((item) => !passesOn(item));
  if (computed) {
    const reason = 'UNPIVOT can find the remaining columns only if those that it is given are plain columns.';
    fail('UNPIVOT_REQUIRES_ATTRIBUTES', reason, computed.expression.origin);
  }
  const ids = new Set(named.map(({ columns }) => columns[0].attribute.id));
  return input.columns.filter(({ attribute }) => !ids.has(attribute.id)).map(columnItem);
}

function valueColumn(name: string, sources: readonly Expression[], { settings }: CompileContext): Attribute {
  const types = sources.map(({ type }) => type);
  const type = commonTypeWithoutStrings(types, settings);
  if (!type) {
    const found = [...new Set(types.map(typeSql))].join(', ');
    fail(
      'UNPIVOT_VALUE_DATA_TYPE_MISMATCH',
      `The columns that go into ${quoteName(name)} have no common type: ${found}.`,
    );
  }
  return newAttribute(
    name,
    type,
    sources.some((source) => bindCast(source, type, 'implicit', { settings }).nullable),
  );
}
