// Relations that pick and spread rows.
import type { Batch } from '../../../../codegen/layout/column.js';
import { fail } from '../../../../compiler/errors.js';
import type { UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import { structType } from '../../../../compiler/types/data-type.js';
import { toWide } from '../../../../compiler/types/value.js';
import { analyzeNow, deferred } from '../../../api/frame/deferred.js';
import { checkRowCount, inFixedOrder } from '../../../api/frame/rows.js';
import type { Query } from '../../../api/session/query.js';
import { copyBatches } from '../../../columns/packed.js';
import { sliceBatch } from '../../../columns/select.js';
import { memorySource } from '../../../sources/memory.js';
import type * as proto from '../../protocol/messages.js';
import { expressionOf, sortOrderOf } from './expressions.js';
import type { Translation } from './translation.js';

/** Clients add up the bounds of `randomSplit` in doubles. */
const ROUNDING = 1e-6;

export function sample(given: proto.Sample, input: Query): UnresolvedPlan {
  const { lowerBound: lower, upperBound: upper, withReplacement = false, seed, deterministicOrder } = given;
  const fraction = upper - lower;
  if (!(fraction >= 0 && (withReplacement ? Number.isFinite(fraction) : fraction <= 1 + ROUNDING))) {
    const range = withReplacement ? '0 or more' : 'from 0 to 1';
    fail('INVALID_PARAMETER_VALUE', `The fraction of a sample is a number ${range}, but got ${fraction}.`);
  }
  return {
    kind: 'sample',
    child: deterministicOrder ? inFixedOrder(input) : input.plan,
    lower,
    upper: withReplacement ? upper : Math.min(upper, 1),
    withReplacement,
    seed: seed === undefined ? undefined : toWide(seed),
  };
}

/** Keys with a sort direction ask for ranges. */
export function repartition(
  { partitionExprs, numPartitions: partitions }: proto.RepartitionByExpression,
  child: UnresolvedPlan,
  translation: Translation,
): UnresolvedPlan {
  const keys = partitionExprs.map((key) =>
    key.exprType.case === 'sortOrder'
      ? sortOrderOf(key.exprType.value, translation)
      : { expression: expressionOf(key, translation), ascending: true, nullsFirst: true },
  );
  const isRange = partitionExprs.some(({ exprType }) => exprType.case === 'sortOrder');
  const method = keys.length === 0 ? 'roundRobin' : isRange ? 'range' : 'hash';
  return { kind: 'repartition', child, method, partitions, keys };
}

export function tail(input: Query, count: number, signal: AbortSignal): UnresolvedPlan {
  checkRowCount(count);
  return deferred(input, 'Tail', async (fields) => {
    const types = fields.map(({ type }) => type);
    const kept: Batch[] = [];
    let surplus = -count;
    for await (const batch of (await analyzeNow(input)).batches({ signal })) {
      const last = copyBatches([sliceBatch(batch, Math.max(0, batch.rowCount - count), batch.rowCount)], types);
      kept.push(last);
      surplus += last.rowCount;
      while (kept.length > 0 && kept[0].rowCount <= surplus) surplus -= kept.splice(0, 1)[0].rowCount;
    }
    if (surplus > 0) kept[0] = sliceBatch(kept[0], surplus, kept[0].rowCount);
    return { kind: 'source', table: memorySource('last rows', structType(fields), kept) };
  });
}
