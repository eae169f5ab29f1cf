import { comparatorFor } from '../../../codegen/support/ordering.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { ColumnStatistics } from '../../../compiler/plan/table.js';
import type { ColumnPredicate } from '../source.js';

/** What is known of one column in a part of a table: a partition, a row group or a stripe. */
export interface Bounds {
  readonly rowCount: number;
  readonly nullCount: number | undefined;
  /** True bounds of the values that are not null, each undefined when unknown. */
  readonly min: Value | undefined;
  readonly max: Value | undefined;
}

export function constantBounds(value: Value, rowCount: number): Bounds {
  const bound = value ?? undefined;
  return { rowCount, nullCount: value === null ? rowCount : 0, min: bound, max: bound };
}

/** False only when no row within the bounds can pass. */
export function mayMatch(
  predicate: ColumnPredicate,
  type: DataType,
  { rowCount, nullCount, min, max }: Bounds,
): boolean {
  if (predicate.operator === 'isNull') return nullCount !== 0;
  if (nullCount === rowCount) return false;
  const compare = comparatorFor(type);
  const minAgainst = (value: Value): number => (min === undefined ? -1 : compare(min, value));
  const maxAgainst = (value: Value): number => (max === undefined ? 1 : compare(max, value));
  const mayHold = (value: Value): boolean => minAgainst(value) <= 0 && maxAgainst(value) >= 0;
  switch (predicate.operator) {
    case '=':
      return mayHold(predicate.value);
    case 'in':
      return predicate.values.some(mayHold);
    case '<':
      return minAgainst(predicate.value) < 0;
    case '<=':
      return minAgainst(predicate.value) <= 0;
    case '>':
      return maxAgainst(predicate.value) > 0;
    case '>=':
      return maxAgainst(predicate.value) >= 0;
    default:
      return true;
  }
}

/** The bounds of a whole column, from those of all its parts. */
export function combineBounds(parts: readonly Bounds[], type: DataType): ColumnStatistics {
  const compare = comparatorFor(type);
  const filled = parts.filter(({ rowCount, nullCount }) => rowCount > 0 && nullCount !== rowCount);
  const extreme = (values: (Value | undefined)[], sign: number): Value | undefined =>
    values.length === 0 || values.includes(undefined)
      ? undefined
      : (values as Value[]).reduce((best, value) => (sign * compare(value, best) > 0 ? value : best));
  const nullCount = parts.reduce((sum, part) => sum + (part.nullCount ?? NaN), 0);
  const [minima, maxima] = [filled.map(({ min }) => min), filled.map(({ max }) => max)];
  return {
    min: extreme(minima, -1),
    max: extreme(maxima, 1),
    nullCount: Number.isNaN(nullCount) ? undefined : nullCount,
  };
}
