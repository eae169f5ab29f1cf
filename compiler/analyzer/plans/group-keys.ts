// What the keys of GROUP BY mean. A name is an input column first, then a select item's name, then the word ALL.
import { fail, type Origin, unsupported } from '../../errors.js';
import type { ColumnId, Expression } from '../../plan/expression.js';
import { expressionChildren } from '../../plan/expression-tree.js';
import type { GroupingSets, UnresolvedAggregate } from '../../plan/unresolved.js';
import type { ColumnName, UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { booleanSetting } from '../../settings.js';
import { displayOf } from '../display.js';
import { readsAny, replaceDeep } from '../expressions/deep-walk.js';
import { hasAggregate, hasWindow, refuseAggregates, refuseWindows } from '../expressions/placement.js';
import { resolve } from '../expressions/resolve.js';
import type { Finder, Site } from '../expressions/site.js';
import { isStar } from '../expressions/stars.js';
import { sameName } from '../names.js';
import type { GroupKeys } from './grouping.js';
import { passesOn, type SelectItem, withoutAliases } from './select-list.js';

export function ordinalOf(node: UnresolvedExpression): number | undefined {
  return node.kind === 'literal' && node.type.kind === 'int' && node.value !== null ? Number(node.value) : undefined;
}

/** It means all columns only where no column has that name. */
export function isWordAll(node: UnresolvedExpression | GroupingSets): node is ColumnName {
  return node.kind === 'name' && node.parts.length === 1 && node.parts[0].toLowerCase() === 'all';
}

export function resolveGroupKeys(node: UnresolvedAggregate, items: readonly SelectItem[], inputSite: Site): GroupKeys {
  const { settings } = inputSite.environment.context;
  const expressionOf = aliasInliner(items);
  const scalars = items.filter((item) => !item.generator);
  const findAlias: Finder = ({ parts: [name, ...fields] }) => {
    const item = scalars.find(({ columns }) => sameName(columns[0].attribute.name, name, settings));
    return item && fields.length === 0 ? { expression: expressionOf(item) } : undefined;
  };
  const site = booleanSetting(settings, 'spark.sql.groupByAliases', true) ? { ...inputSite, findAlias } : inputSite;
  const [first] = node.groupBy;
  if (node.groupBy.length === 1 && isWordAll(first) && !site.find(first) && !site.findAlias?.(first)) {
    return { keys: keysOfAll(scalars.map(expressionOf), first, site) };
  }
  return combineParts(node.groupBy, (written) => {
    const ordinal = node.ordinals ? ordinalOf(written) : undefined;
    return ordinal === undefined
      ? checkKey(resolve(withoutAliases(written), site), written.origin)
      : positionKey(expressionOf(itemAt(ordinal, written, node, items)), written);
  });
}

/** `GROUP BY a, ROLLUP(b), CUBE(c)` has one set for each choice of a set from every part. */
function combineParts(
  parts: UnresolvedAggregate['groupBy'],
  resolveKey: (written: UnresolvedExpression) => Expression,
): GroupKeys {
  const written = writtenKeys(parts);
  const resolved = new Map(written.map((key) => [key, resolveKey(key)]));
  const keyOf = (key: UnresolvedExpression): Expression => resolved.get(key) ?? resolveKey(key);
  if (!hasGroupingSets(parts)) return { keys: written.map(keyOf) };
  let sets: Expression[][] = [[]];
  for (const part of parts) {
    const choices = (part.kind === 'groupingSets' ? part.sets : [[part]]).map((set) => set.map(keyOf));
    sets = sets.flatMap((set) => choices.map((choice) => [...set, ...choice]));
  }
  return { keys: written.map(keyOf), sets };
}

export function writtenKeys(parts: UnresolvedAggregate['groupBy']): UnresolvedExpression[] {
  return parts.flatMap((part) => (part.kind === 'groupingSets' ? part.keys : [part]));
}

export function hasGroupingSets(parts: UnresolvedAggregate['groupBy']): boolean {
  return parts.some((part) => part.kind === 'groupingSets');
}

/** Gives an item's expression over the input alone, with other items in place of their aliases. */
function aliasInliner(items: readonly SelectItem[]): (item: SelectItem) => Expression {
  const byColumn = new Map<ColumnId, SelectItem>();
  for (const item of items.filter((candidate) => !passesOn(candidate))) {
    for (const { attribute } of item.columns) byColumn.set(attribute.id, item);
  }
  const inline = ({ expression, generator }: SelectItem): Expression => {
    if (generator) unsupported('grouping by the column of a generator in the same select list', expression.origin);
    return replaceDeep(expression, (node) => {
      const item = node.kind === 'column' ? byColumn.get(node.id) : undefined;
      return item && inline(item);
    });
  };
  return inline;
}

export function checkKey(key: Expression, origin = key.origin): Expression {
  if (hasAggregate(key)) fail('GROUP_BY_AGGREGATE', `GROUP BY cannot use the aggregate ${displayOf(key)}.`, origin);
  refuseWindows(key, 'GROUP BY');
  refuseAggregates(key, 'GROUP BY');
  return key;
}

function itemAt(
  ordinal: number,
  { origin }: UnresolvedExpression,
  node: UnresolvedAggregate,
  items: readonly SelectItem[],
): SelectItem {
  if (node.items.some(isStar)) {
    fail('STAR_GROUP_BY_POS', 'GROUP BY cannot count positions in a select list with a star. Name the keys.', origin);
  }
  return items[ordinal - 1] ?? failOrdinal(ordinal, items.length, origin);
}

export function failOrdinal(ordinal: number, count: number, origin: Origin | undefined): never {
  return fail('GROUP_BY_POS_OUT_OF_RANGE', `GROUP BY ${ordinal} is not a position from 1 to ${count}.`, origin);
}

function positionKey(key: Expression, written: UnresolvedExpression): Expression {
  if (hasAggregate(key)) {
    const reason = `This position is that of ${displayOf(key)}, and GROUP BY cannot use an aggregate.`;
    fail('GROUP_BY_POS_AGGREGATE', reason, written.origin);
  }
  return checkKey(key, written.origin);
}

function keysOfAll(expressions: readonly Expression[], all: UnresolvedExpression, site: Site): Expression[] {
  const keys = expressions.filter((expression) => !hasAggregate(expression) && !hasWindow(expression));
  for (const key of keys) checkKey(key, all.origin);
  const inputIds = new Set(site.namespace.columns.map(({ attribute }) => attribute.id));
  const readsRows = (node: Expression): boolean => {
    if (node.kind === 'column' || node.kind === 'subquery') return readsAny(node, inputIds);
    return node.kind !== 'aggregate' && expressionChildren(node).some(readsRows);
  };
  if (keys.length === 0 && expressions.some(readsRows)) {
    const reason = 'GROUP BY ALL finds no key here, since each item holds an aggregate function. Name the keys.';
    fail('UNRESOLVED_ALL_IN_GROUP_BY', reason, all.origin);
  }
  return keys;
}
