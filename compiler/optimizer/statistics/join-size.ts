import type { JoinType } from '../../plan/logical.js';
import { type ColumnEstimate, spanOf } from './column-estimate.js';

export type KeyPair = readonly [left: ColumnEstimate, right: ColumnEstimate];

/** The share of all pairs of rows whose keys are equal. */
export function keySelectivity(pairs: readonly KeyPair[]): number {
  const groups: { readonly first: KeyPair; combinations: number; largest: number }[] = [];
  for (const pair of pairs) {
    const size = sharedDomain(pair);
    const group = groups.find(({ first }) => first[0].source === pair[0].source && first[1].source === pair[1].source);
    if (group) {
      group.combinations *= size;
      group.largest = Math.max(group.largest, size);
    } else {
      groups.push({ first: pair, combinations: size, largest: size });
    }
  }
  // Several keys between two tables are most likely one composite key, of the smaller table.
  let share = 1;
  for (const { first, combinations, largest } of groups) {
    share /= Math.max(largest, Math.min(combinations, first[0].source.rowCount, first[1].source.rowCount));
  }
  return share;
}

/**
 * The number of values that both sides draw their keys from. That is the smaller domain, as with a foreign key,
 * unless the other side is known to hold more values than fit in it.
 */
function sharedDomain([left, right]: KeyPair): number {
  const [narrow, wide] = left.domainSize <= right.domainSize ? [left, right] : [right, left];
  if (wide.distinctCount <= narrow.domainSize) return narrow.domainSize;
  const [narrowSpan, wideSpan] = [spanOf(narrow), spanOf(wide)];
  const isWider = narrowSpan === undefined || wideSpan === undefined ? !wide.isCeiling : wideSpan > 2 * narrowSpan;
  return isWider ? wide.domainSize : narrow.domainSize;
}

/** However likely a match seems, an anti join is written because some rows have none. */
const LEAST_UNMATCHED = 0.1;

/** `selectivity` is the share of all pairs of rows that match. */
export function joinRowCount(type: JoinType, leftRows: number, rightRows: number, selectivity: number): number {
  const matches = leftRows * rightRows * selectivity;
  const matchedShare = Math.min(1, rightRows * selectivity);
  switch (type) {
    case 'inner':
      return matches;
    case 'left':
      return Math.max(matches, leftRows);
    case 'right':
      return Math.max(matches, rightRows);
    case 'full':
      return Math.max(matches, leftRows, rightRows);
    case 'semi':
      return leftRows * matchedShare;
    case 'anti':
      return leftRows * Math.max(LEAST_UNMATCHED, 1 - matchedShare);
    default:
      return leftRows;
  }
}
