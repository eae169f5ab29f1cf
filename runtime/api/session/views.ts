// Temporary views, for SQL and DataFrames alike.
import { fail } from '../../../compiler/errors.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { parseName } from '../../../compiler/parser/index.js';
import { structType } from '../../../compiler/types/data-type.js';
import { Analysis } from './analysis.js';
import type { ViewOptions } from './backend.js';
import type { Query } from './query.js';
import { GLOBAL_TEMPORARY_DATABASE, nameKey, type Scope, type TemporaryView } from './scope.js';
import { requireText } from '../checks.js';
import { printName } from '../../catalog/names.js';

export function temporaryViewName(name: Name, global: boolean): Name {
  if (name.length !== 1) {
    fail(
      'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
      `A temporary view lies in no database: name it ${printName(name.slice(-1))}.`,
    );
  }
  return global ? [GLOBAL_TEMPORARY_DATABASE, ...name] : name;
}

export function parseViewName(text: string): Name {
  return parseName(requireText(text, "A view's name"));
}

export function findTemporaryView({ names, settings }: Scope, name: Name): TemporaryView | undefined {
  return names.value.views.get(nameKey(name, settings));
}

/** The scope is a running command's. */
export function addTemporaryView(scope: Scope, view: TemporaryView, replace: boolean): void {
  if (!replace && findTemporaryView(scope, view.name)) {
    fail(
      'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS',
      `A temporary view ${printName(view.name)} exists. Replace it, or choose another name.`,
    );
  }
  const { names, settings } = scope;
  names.value = { ...names.value, views: new Map(names.value.views).set(nameKey(view.name, settings), view) };
}

/** Names a DataFrame. */
export function createViewOf(
  { state, plan, scope: own }: Query,
  text: string,
  { global, replace }: ViewOptions,
): Promise<void> {
  return state.command(async (scope) => {
    const name = temporaryViewName(parseViewName(text), global);
    const schema = structType((await Analysis.of(state, plan, own)).fields);
    const { database } = own.names.value;
    addTemporaryView(scope, { name, plan, schema, database, settings: own.settings, follows: new Set() }, replace);
  });
}

export function dropTemporaryView({ names, settings }: Scope, name: Name): void {
  const views = new Map(names.value.views);
  views.delete(nameKey(name, settings));
  names.value = { ...names.value, views };
}
