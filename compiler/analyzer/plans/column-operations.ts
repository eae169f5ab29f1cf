// Adding, replacing, dropping and renaming columns, as the DataFrame API and the pipe operators do.
import { fail } from '../../errors.js';
import type { DropColumns, RenameColumns, WithColumns } from '../../plan/unresolved.js';
import type { Alias } from '../../plan/unresolved-expression.js';
import { positionsNamed } from '../../types/name-index.js';
import type { Environment } from '../environment.js';
import { quoteName } from '../names.js';
import { columnsNamed, failUnknownColumn, findColumn, type Scope, type ScopeColumn, sealed } from '../scope.js';
import { project } from './projection.js';
import { select } from './select.js';
import { columnItem, computedItem } from './select-list.js';
import { foldCase } from '../../settings.js';

export function withColumns(node: WithColumns, input: Scope, environment: Environment): Scope {
  const { settings } = environment.context;
  const items = node.columns.map(({ name, expression, metadata }): Alias => {
    return { kind: 'alias', child: expression, names: [name], metadata, origin: expression.origin };
  });
  if (node.pipe) return items.reduce((scope, item) => setColumn(scope, item, environment), input);
  const replacements = new Map<ScopeColumn, Alias>();
  const added = items.filter((item, position) => {
    const [name] = item.names;
    if (positionsNamed(node.columns, name, settings)[0] < position) {
      fail('COLUMN_ALREADY_EXISTS', `The column ${quoteName(name)} is given twice.`, node.origin);
    }
    const replaced = columnsNamed(input.columns, name, settings);
    for (const column of replaced) replacements.set(column, item);
    return replaced.length === 0;
  });
  return select(input, [...input.columns.map((column) => replacements.get(column) ?? column), ...added], environment);
}

function setColumn(input: Scope, item: Alias, environment: Environment): Scope {
  const name = { kind: 'name', parts: item.names, origin: item.origin } as const;
  const { column: old } =
    findColumn({ columns: input.columns, hidden: [] }, name, environment.context.settings) ??
    failUnknownColumn(name, input.columns, ' |> SET changes a column, and |> EXTEND adds one.');
  const entries = input.columns.map((column) => (column.attribute.id === old.attribute.id ? item : column));
  return sealed(select(input, entries, environment, 'SET'));
}

export function dropColumns(node: DropColumns, input: Scope, { context: { settings } }: Environment): Scope {
  const dropped = new Set(
    node.columns.flatMap((target) => {
      if (typeof target === 'string')
        return columnsNamed(input.columns, target, settings).map(({ attribute }) => attribute.id);
      const match = target.kind === 'name' ? findColumn(input, target, settings) : undefined;
      return match?.fields.length === 0 ? [match.column.attribute.id] : [];
    }),
  );
  return project(input, input.columns.filter(({ attribute }) => !dropped.has(attribute.id)).map(columnItem));
}

export function renameColumns({ renames }: RenameColumns, input: Scope, { context }: Environment): Scope {
  const keyOf = (name: string): string => foldCase(name, context.settings);
  const newNames = new Map<ScopeColumn, string>();
  /** The columns that now have a name, where that is not the same as before. */
  const holders = new Map<string, readonly ScopeColumn[]>();
  const named = (name: string): readonly ScopeColumn[] =>
    holders.get(keyOf(name)) ?? columnsNamed(input.columns, name, context.settings);
  for (const [from, to] of renames) {
    const moved = named(from);
    holders.set(keyOf(from), []);
    holders.set(keyOf(to), [...named(to), ...moved]);
    for (const column of moved) newNames.set(column, to);
  }
  const items = input.columns.map((column) => {
    const { attribute } = column;
    const name = newNames.get(column) ?? attribute.name;
    return name === attribute.name ? columnItem(column) : computedItem(name, attribute);
  });
  return project(input, items);
}
