// `*`, `t.*`, `s.*`, their EXCEPT lists, and patterns as column names.
import { fail, type Origin } from '../../errors.js';
import { type Expression, literal, newAttribute } from '../../plan/expression.js';
import type { CompileContext } from '../../plan/signature.js';
import type { ColumnPattern, Name, Star, UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { suggestion } from '../../suggest.js';
import { STRING, type StructType, typeSql } from '../../types/data-type.js';
import { bindCall } from '../bind.js';
import type { OuterQuery } from '../environment.js';
import { endsWithName, quoteName } from '../names.js';
import { columnsNamed, failUnknownColumn, findColumn, nearestToPlan, type ScopeColumn } from '../scope.js';
import { getField, type NamedExpression, namedStruct, ordinalOf } from './extraction.js';
import { outerReference } from './references.js';
import type { Site } from './site.js';

interface Expanded extends NamedExpression {
  /** Present when it is a whole column of the query's input. */
  readonly column?: ScopeColumn;
}

export function isStar(node: UnresolvedExpression): node is Star | ColumnPattern {
  return node.kind === 'star' || node.kind === 'columnPattern';
}

export function expandStar(node: Star | ColumnPattern, site: Site): Expanded[] {
  const { context } = site.environment;
  const all = expandQualifier(node, site);
  if (node.kind === 'columnPattern') return all.filter(({ name }) => matchesPattern(name, node, context));
  return node.except ? withoutExcepted(all, node.except, context, node.origin) : all;
}

export function isStarOfTable(node: Star, site: Site): boolean {
  return expandQualifier(node, site).every(({ column }) => column !== undefined);
}

function asExpanded(column: ScopeColumn): Expanded {
  return { name: column.attribute.name, expression: column.attribute, column };
}

function expandQualifier(node: Star | ColumnPattern, site: Site): Expanded[] {
  const { qualifier, origin } = node;
  const { columns } = site.namespace;
  if (node.kind === 'star' && node.planId !== undefined) return expandDataFrame(node.planId, site);
  if (qualifier.length === 0) return columns.map(asExpanded);
  const found = expandIn(site, qualifier, origin) ?? expandInOuterQueries(site.environment.outer, qualifier, origin);
  if (found) return found;
  const names = columns.flatMap((column) => column.qualifier.slice(-1));
  const reason = `There is no table or struct named ${quoteName(qualifier)} here.`;
  return fail('CANNOT_RESOLVE_STAR_EXPAND', reason + suggestion(qualifier.join('.'), names), origin);
}

function expandDataFrame(planId: number, { namespace, environment }: Site): Expanded[] {
  const all = [...namespace.hidden, ...namespace.columns];
  const namesakes = ({ attribute }: ScopeColumn) => columnsNamed(all, attribute.name, environment.context.settings);
  return all.filter((column) => nearestToPlan(namesakes(column), planId).includes(column)).map(asExpanded);
}

function expandIn(site: Site, qualifier: Name, origin: Origin | undefined): Expanded[] | undefined {
  const { columns, hidden } = site.namespace;
  const ofTable = [...hidden.filter((column) => column.qualifiedOnly), ...columns].filter((column) =>
    endsWithName(column.qualifier, qualifier, site.environment.context.settings),
  );
  if (ofTable.length > 0) return ofTable.map(asExpanded);
  const struct = site.find({ kind: 'name', parts: qualifier, origin })?.expression;
  if (!struct) return undefined;
  if (struct.type.kind === 'struct') return fieldsOf(struct, struct.type);
  const reason = `Only a table or a struct has a star, and ${quoteName(qualifier)} is of type ${typeSql(struct.type)}.`;
  return fail('CANNOT_RESOLVE_STAR_EXPAND', reason, origin);
}

function expandInOuterQueries(
  outer: OuterQuery | undefined,
  qualifier: Name,
  origin: Origin | undefined,
): Expanded[] | undefined {
  if (!outer) return undefined;
  const found = expandIn(outer.site, qualifier, origin);
  if (!found) return expandInOuterQueries(outer.site.environment.outer, qualifier, origin);
  return found.map(({ name, expression, column }) => {
    if (!column) outer.references.push(expression);
    return { name, expression: column ? { ...outerReference(column, outer), display: undefined } : expression };
  });
}

function fieldsOf(struct: Expression, type: StructType): Expanded[] {
  return type.fields.map(({ name }, ordinal) => ({ name, expression: getField(struct, type, ordinal) }));
}

function matchesPattern(name: string, { pattern, origin }: ColumnPattern, context: CompileContext): boolean {
  const whole = `${context.settings.caseSensitive ? '' : '(?i)'}^(?:${pattern})$`;
  const test = bindCall('rlike', [literal(name, STRING), literal(whole, STRING)], context, { origin });
  return context.functions.evaluate(test) === true;
}

function withoutExcepted(
  all: readonly Expanded[],
  except: readonly Name[],
  context: CompileContext,
  origin: Origin | undefined,
): Expanded[] {
  const columns = all.map(
    ({ name, expression, column }) => column ?? { attribute: newAttribute(name, expression.type, true), qualifier: [] },
  );
  const matches = except.map((parts) => {
    const name = { kind: 'name', parts, origin } as const;
    return findColumn({ columns, hidden: [] }, name, context.settings) ?? failUnknownColumn(name, columns);
  });
  return all.flatMap((item, position) => {
    const { id } = columns[position].attribute;
    const paths = matches.filter(({ column }) => column.attribute.id === id).map(({ fields }) => fields);
    return withoutPaths(item, paths, context, origin);
  });
}

/** An empty path removes the item itself. A longer one removes a field, at any depth. */
function withoutPaths(
  item: Expanded,
  paths: readonly Name[],
  context: CompileContext,
  origin: Origin | undefined,
): Expanded[] {
  if (paths.length === 0) return [item];
  const { name, expression } = item;
  if (paths.some((path) => path.length === 0)) {
    if (paths.length === 1) return [];
    fail('EXCEPT_OVERLAPPING_COLUMNS', `The list removes ${quoteName(name)}, or a part of it, twice.`, origin);
  }
  const { type } = expression;
  if (type.kind !== 'struct') {
    const reason = `Only a struct has fields to remove, and ${quoteName(name)} is of type ${typeSql(type)}.`;
    fail('EXCEPT_NESTED_COLUMN_INVALID_TYPE', reason, origin);
  }
  const ordinals = paths.map(([field]) => ordinalOf(type, field, context.settings, origin));
  const fields = fieldsOf(expression, type).flatMap((field, ordinal) => {
    const inner = paths.filter((_, position) => ordinals[position] === ordinal).map((path) => path.slice(1));
    return withoutPaths(field, inner, context, origin);
  });
  return [{ name, expression: namedStruct(fields, context, origin) }];
}
