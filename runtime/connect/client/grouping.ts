import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedAggregate, UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import { withoutAlias } from '../../api/column/nodes.js';

export function keysOf({ groupBy }: UnresolvedAggregate): readonly UnresolvedExpression[] {
  return groupBy.flatMap((key) => (key.kind === 'groupingSets' ? key.keys : key));
}

/**
 * The server always shows the keys before the aggregates, and gives NULL for a key of grouping sets that has an alias.
 * Where either matters, this gives a plan that groups by the plain keys, and then names or drops them.
 */
export async function withPlainKeys(
  step: UnresolvedAggregate,
  fieldsOf: (plan: UnresolvedPlan) => Promise<readonly StructField[]>,
): Promise<UnresolvedPlan | undefined> {
  const { groupBy, items } = step;
  const keys = keysOf(step);
  const shown = items.slice(0, keys.length);
  const showsKeys = keys.every((key, position) => position < shown.length && withoutAlias(shown[position]) === key);
  const hasSets = groupBy.some(({ kind }) => kind === 'groupingSets');
  if (showsKeys && !(hasSets && shown.some(({ kind }) => kind === 'alias'))) return undefined;
  const child: UnresolvedPlan = { ...step, items: [...keys, ...items.slice(showsKeys ? keys.length : 0)] };
  const columns = (await fieldsOf(child)).map(({ name }, position) => {
    if (position >= keys.length) return name;
    const item = showsKeys ? shown[position] : undefined;
    return !item ? `grouping key ${position}` : item.kind === 'alias' ? item.names[0] : name;
  });
  const renamed: UnresolvedPlan = { kind: 'toDF', child, columns };
  return showsKeys ? renamed : { kind: 'drop', child: renamed, columns: columns.slice(0, keys.length) };
}
