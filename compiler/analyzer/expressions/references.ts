// What a name means. In order: a lambda's parameter, a column, a function without parentheses, the alias of an
// earlier select item, a column of an enclosing query.
import type { Attribute } from '../../plan/expression.js';
import type { ColumnName } from '../../plan/unresolved-expression.js';
import { bindCall } from '../bind.js';
import { LAMBDA_PARAMETER_DISPLAY } from '../display.js';
import type { OuterQuery } from '../environment.js';
import { sameName } from '../names.js';
import { ambiguousAsUnknown, failUnknownColumn, type ScopeColumn } from '../scope.js';
import { extractFields } from './extraction.js';
import { groupingMarker } from './grouping-functions.js';
import type { Reference, Site } from './site.js';

const BARE_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ['current_date', 'current_date'],
  ['current_timestamp', 'current_timestamp'],
  ['current_time', 'current_time'],
  ['current_user', 'current_user'],
  ['session_user', 'current_user'],
  ['user', 'current_user'],
]);

export function resolveName(name: ColumnName, site: Site): Reference {
  return findName(name, site) ?? failUnknownColumn(name, site.namespace.columns, site.advice);
}

function findName(name: ColumnName, site: Site): Reference | undefined {
  return (
    findVariable(name, site) ??
    findInInput(name, site, site.insideAggregate) ??
    findBareFunction(name, site) ??
    site.findAlias?.(name) ??
    findInOuterQueries(name, site)
  );
}

function findInInput(name: ColumnName, site: Site, insideAggregate: boolean | undefined): Reference | undefined {
  return ((insideAggregate && site.findInAggregate) || site.find)(name);
}

function findVariable({ parts, planId, origin }: ColumnName, { variables, environment }: Site): Reference | undefined {
  const { context } = environment;
  const variable = variables?.find(({ name }) => sameName(name, parts[0], context.settings));
  if (!variable || planId !== undefined) return undefined;
  const base = { ...variable, display: LAMBDA_PARAMETER_DISPLAY, origin };
  return { expression: extractFields(base, parts.slice(1), context, origin) };
}

function findBareFunction({ parts, origin }: ColumnName, { environment }: Site): Reference | undefined {
  if (parts.length > 1) return undefined;
  const word = parts[0].toLowerCase();
  if (word === 'grouping__id') {
    return { expression: { ...groupingMarker('grouping_id', [], environment.context, origin), display: word } };
  }
  const name = BARE_FUNCTIONS.get(word);
  return name === undefined ? undefined : { expression: bindCall(name, [], environment.context, { origin }) };
}

function findInOuterQueries(name: ColumnName, site: Site): Reference | undefined {
  const { context } = site.environment;
  for (let outer = site.environment.outer; outer; outer = outer.site.environment.outer) {
    const match = ambiguousAsUnknown(() => findInInput(name, outer.site, site.insideAggregate))?.match;
    if (!match) continue;
    const column = { ...outerReference(match.column, outer), origin: name.origin };
    return { expression: extractFields(column, match.fields, context, name.origin) };
  }
  return undefined;
}

/** Notes that an inner query reads the column, and gives it the name that Spark shows for that. */
export function outerReference({ attribute, qualifier }: ScopeColumn, outer: OuterQuery): Attribute {
  outer.references.push(attribute);
  return { ...attribute, display: `outer(${[...qualifier, attribute.name].join('.')})` };
}
