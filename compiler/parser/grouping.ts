import type { UnresolvedExpression } from '../plan/unresolved-expression.js';
import type { GroupingSets, UnresolvedAggregate, UnresolvedPlan } from '../plan/unresolved.js';
import { booleanSetting } from '../settings.js';
import { expressionsIn, itemOf } from './expressions.js';
import type { Syntax } from './syntax.js';

type KeySet = readonly UnresolvedExpression[];

/** Each key doubles the number of sets. */
const MAX_CUBE_KEYS = 16;

/** `owner` is the SELECT clause or the pipe operator that the items stand in. */
export function aggregateOf(
  child: UnresolvedPlan,
  items: readonly UnresolvedExpression[],
  clause: Syntax | undefined,
  owner: Syntax,
): UnresolvedAggregate {
  const pipe = owner.rule === 'pipeAggregate';
  const ordinals = booleanSetting(owner.source.settings, 'spark.sql.groupByOrdinal', true);
  const groupBy = clause ? groupByOf(clause, pipe) : [];
  return { kind: 'aggregate', child, groupBy, items, ordinals, pipe, origin: owner.origin };
}

function groupByOf(clause: Syntax, allowAliases: boolean): UnresolvedAggregate['groupBy'] {
  const written = clause.all('groupKey').map((key) => key.first);
  const alias = written.find((key) => key.has('alias'))?.last;
  if (alias && !allowAliases) alias.fail('PARSE_SYNTAX_ERROR', `Unexpected ${alias.text}. A key takes no alias.`);
  const suffix = clause.last;
  if (suffix.rule === 'groupKey')
    return written.map((key) => (key.rule === 'item' ? itemOf(key) : groupingSetsOf(key)));

  const nested = written.find((key) => key.rule !== 'item');
  if (nested) nested.fail('PARSE_SYNTAX_ERROR', `This cannot be combined with ${suffix.text}.`);
  const keys = written.map(itemOf);
  const singles = keys.map((key) => [key]);
  const sets = suffix.rule === 'withRollup' ? expand(suffix, singles) : groupingSetsOf(suffix).sets;
  return [{ kind: 'groupingSets', sets, keys }];
}

function groupingSetsOf(node: Syntax): GroupingSets {
  if (node.rule === 'groupingSet') {
    const keys = keySetOf(node);
    return { kind: 'groupingSets', sets: [keys], keys };
  }
  if (node.rule === 'rollup') {
    const units = node.all('groupingSet').map(keySetOf);
    if (units.some((unit) => unit.length === 0)) node.reject(`${node.keyword} cannot hold the empty set ().`);
    return { kind: 'groupingSets', sets: expand(node, units), keys: units.flat() };
  }
  const sets = node.all('groupingElement').flatMap((element) => groupingSetsOf(element.first).sets);
  return { kind: 'groupingSets', sets, keys: sets.flat() };
}

function keySetOf(node: Syntax): KeySet {
  return expressionsIn(node.find('groupingSet_list') ?? node);
}

function expand(node: Syntax, units: readonly KeySet[]): KeySet[] {
  if (node.has('ROLLUP')) return rollupSets(units);
  if (units.length > MAX_CUBE_KEYS) {
    node.fail(
      'GROUPING_SIZE_LIMIT_EXCEEDED',
      `CUBE takes at most ${MAX_CUBE_KEYS} keys. List the GROUPING SETS instead.`,
    );
  }
  return cubeSets(units);
}

/** Every prefix, the longest first. */
export function rollupSets(units: readonly KeySet[]): KeySet[] {
  return [...units.map((_, dropped) => units.slice(0, units.length - dropped).flat()), []];
}

/** Every subset, the whole first. */
export function cubeSets(units: readonly KeySet[]): KeySet[] {
  return units.reduceRight<KeySet[]>((sets, unit) => [...sets.map((set) => [...unit, ...set]), ...sets], [[]]);
}
