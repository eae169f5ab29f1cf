// Plans that pick, order and spread rows.
import { fail } from '../../../compiler/errors.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan, UnresolvedRepartition } from '../../../compiler/plan/unresolved.js';
import { isOrderable, LONG } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { type ColumnOrName, type Operand, operandNode, sortOrderOf } from '../column/column.js';
import { constant, named, randomSeed, requireName } from '../column/nodes.js';
import { activeSettings } from '../session/active.js';
import type { Query } from '../session/query.js';
import { encoderFor } from '../../../codegen/values/from-javascript.js';
import { describeValue } from '../../../codegen/values/properties.js';
import { withPositionalNames } from './deferred.js';
import { refuseArgument } from '../checks.js';

export const MAX_LIMIT = 2 ** 31 - 1;

export function checkRowCount(count: number): void {
  if (Number.isInteger(count) && count >= 0) return;
  const reason = `A number of rows is a whole number of 0 or more, but got ${describeValue(count)}.`;
  fail(count < 0 ? 'INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE' : 'INVALID_LIMIT_LIKE_EXPRESSION', reason);
}

export function limited(child: UnresolvedPlan, kind: 'limit' | 'offset', count: number): UnresolvedPlan {
  checkRowCount(count);
  return { kind, child, count: constant(Math.min(count, MAX_LIMIT)) };
}

export function sorted(child: UnresolvedPlan, columns: readonly ColumnOrName[], global: boolean): UnresolvedPlan {
  return { kind: 'sort', child, orders: columns.map(sortOrderOf), global };
}

/** The arguments are perhaps a number of partitions, and then the keys. */
export function repartitioned(
  child: UnresolvedPlan,
  method: UnresolvedRepartition['method'],
  args: readonly (number | ColumnOrName)[],
): UnresolvedPlan {
  const partitions = typeof args[0] === 'number' ? args[0] : undefined;
  const keys = (args.slice(partitions === undefined ? 0 : 1) as ColumnOrName[]).map(sortOrderOf);
  if (method === 'range' && keys.length === 0) fail('CANNOT_BE_EMPTY', 'repartitionByRange needs at least one column.');
  return {
    kind: 'repartition',
    child,
    method: method === 'hash' && keys.length === 0 ? 'roundRobin' : method,
    partitions,
    keys,
  };
}

export function hinted(child: UnresolvedPlan, name: string, given: readonly Operand[]): UnresolvedPlan {
  const parameters: UnresolvedExpression[] = given.flat().map(operandNode);
  return { kind: 'hint', child, name: requireName(name), parameters };
}

export function seedOf(seed: unknown): Wide {
  return encoderFor(LONG, false, activeSettings())(seed ?? randomSeed()) as Wide;
}

/** The arguments are perhaps `withReplacement`, then the fraction, then perhaps a seed. */
export function sampled(child: UnresolvedPlan, args: readonly unknown[]): UnresolvedPlan {
  const withReplacement = args[0] === true;
  const [fraction, seed] = typeof args[0] === 'boolean' ? args.slice(1) : args;
  if (typeof fraction !== 'number' || !(fraction >= 0 && (withReplacement || fraction <= 1))) {
    const range = withReplacement ? '0 or more' : 'from 0 to 1';
    refuseArgument(`The fraction of a sample is a number ${range}`, fraction);
  }
  return { kind: 'sample', child, lower: 0, upper: fraction, withReplacement, seed: seedOf(seed) };
}

/** The parts of a split draw the same random numbers, so the rows must come in the same order for each. */
export function inFixedOrder(query: Query): UnresolvedPlan {
  return withPositionalNames(query, 'SortForSplit', (plan, fields) => {
    const keys = fields.filter(({ type }) => isOrderable(type));
    const orders = keys.map(({ name }) => ({ expression: named(name), ascending: true, nullsFirst: true }));
    return { kind: 'sort', child: plan, orders, global: false };
  });
}

export function randomParts(query: Query, weights: readonly number[], givenSeed: unknown): UnresolvedPlan[] {
  const areValid = Array.isArray(weights) && weights.every((weight) => Number.isFinite(weight) && weight >= 0);
  const total = areValid ? weights.reduce((sum, weight) => sum + weight, 0) : 0;
  if (total === 0) {
    const demand = 'numbers of 0 or more with a sum above 0';
    refuseArgument(`The weights of randomSplit are ${demand}`, weights);
  }
  const child = inFixedOrder(query);
  const seed = seedOf(givenSeed);
  let upper = 0;
  return weights.map((weight, position) => {
    const lower = upper;
    upper = position === weights.length - 1 ? 1 : lower + weight / total;
    return { kind: 'sample', child, lower, upper, withReplacement: false, seed };
  });
}
