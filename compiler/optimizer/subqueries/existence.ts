import { anyOf, type Expression, type Subquery } from '../../plan/expression.js';
import { type LogicalPlan, passThrough } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { compare, define, distinct, isNull } from '../build.js';
import { share, shareByCopying } from '../copy.js';

/** Asks whether `plan` has a row that meets the conditions. */
export interface Probe {
  readonly plan: LogicalPlan;
  readonly conditions: readonly Expression[];
}

export function exactProbe({ plan, values }: Subquery, context: CompileContext): Probe {
  return { plan, conditions: values.map((value, position) => compare(value, '=', outputOf(plan)[position], context)) };
}

/** Each further nullable column doubles the number of joins. */
const MAX_SPLIT_COLUMNS = 3;

/**
 * NOT IN holds when no row might equal the values, where a null might equal anything. That is no hash key, so there is
 * one probe for each choice of the nullable columns that are really equal. Of the other columns only their being null
 * matters, which leaves few distinct rows for a key.
 */
export function possibleMatchProbes(
  subquery: Subquery,
  context: CompileContext,
): { readonly probes: Probe[]; readonly enclose: (body: LogicalPlan) => LogicalPlan } {
  const { plan, values } = subquery;
  const nullable = [...values.keys()].filter(
    (position) => values[position].nullable || outputOf(plan)[position].nullable,
  );
  const split = nullable.slice(0, MAX_SPLIT_COLUMNS);
  const shared = split.length === 0 ? shareByCopying(plan) : share(plan, 'list');
  const probes = Array.from({ length: 2 ** split.length }, (_, choice) => {
    const unknown = split.filter((_position, bit) => choice & (1 << bit));
    const rows = choice === 0 ? shared.first : shared.another();
    return probeWithNulls(rows, values, unknown, nullable.slice(MAX_SPLIT_COLUMNS), context);
  });
  return { probes, enclose: shared.enclose };
}

/** At the `unknown` positions one side must be null, and at the `loose` ones it may be. */
function probeWithNulls(
  rows: LogicalPlan,
  values: readonly Expression[],
  unknown: readonly number[],
  loose: readonly number[],
  context: CompileContext,
): Probe {
  const keys = outputOf(rows).map((column, position) =>
    unknown.includes(position) ? define('isNull', isNull(column, context)) : passThrough(column),
  );
  const conditions = values.map((value, position) => {
    const { column } = keys[position];
    if (unknown.includes(position)) return anyOf([isNull(value, context), column]);
    const equal = compare(value, '=', column, context);
    return loose.includes(position) ? anyOf([equal, isNull(equal, context)]) : equal;
  });
  return { plan: unknown.length === 0 ? rows : distinct(rows, keys), conditions };
}
