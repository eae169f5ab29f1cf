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

/** The number of values that both sides draw their keys from: in general the larger domain. */
function sharedDomain([left, right]: KeyPair): number {
  const [narrow, wide] = left.domainSize <= right.domainSize ? [left, right] : [right, left];
  // A filter on a much larger domain, as on a calendar, most likely picks values that the other side has.
  const span = (spanOf(narrow) ?? Infinity) + 1;
  const extent = span < wide.domainSize ? Math.max(span, narrow.domainSize) : narrow.domainSize;
  if (wide.domainSize > 2 * extent && wide.distinctCount <= extent) return extent;
  // With nothing known but its row count, the larger side most likely holds a foreign key.
  return wide.isCeiling && !(Number(spanOf(wide)) > 2 * Number(spanOf(narrow))) ? narrow.domainSize : wide.domainSize;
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
