import type { ColumnId, Expression } from '../../plan/expression.js';
import type { ColumnStatistics } from '../../plan/table.js';
import { type DataType, isIntegral } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { summaryOf } from '../analysis/expressions.js';

/** `min` and `max` stay true bounds through every node, and `nullCount` is present only when it is surely zero. */
export interface ColumnEstimate extends ColumnStatistics {
  readonly distinctCount: number;
  readonly nullFraction: number;
  /** The number of distinct values before any filter: the population that the remaining values are drawn from. */
  readonly domainSize: number;
  /** Whether the distinct count is a mere ceiling, from the row count or from an expression's inputs. */
  readonly isCeiling: boolean;
  /** The table that the values come from. Its columns share the object, and have at most so many combinations. */
  readonly source: { readonly rowCount: number };
}

export type ColumnLookup = (id: ColumnId) => ColumnEstimate | undefined;

export function unknownColumn(source: ColumnEstimate['source']): ColumnEstimate {
  const count = Math.max(1, source.rowCount);
  return { distinctCount: count, domainSize: count, nullFraction: 0, isCeiling: true, source };
}

export function storedColumn(
  statistics: ColumnStatistics | undefined,
  type: DataType,
  source: ColumnEstimate['source'],
): ColumnEstimate {
  const { min, max, nullCount, distinctCount } = statistics ?? {};
  const counted = distinctCount ?? (type.kind === 'boolean' ? 2 : Infinity);
  const spanned = isDiscrete(type) ? (spanOf({ min, max }) ?? Infinity) + 1 : Infinity;
  const count = Math.max(1, Math.min(counted, spanned, source.rowCount));
  return {
    min,
    max,
    nullCount: nullCount === 0 ? 0 : undefined,
    nullFraction: Math.min(1, (nullCount ?? 0) / Math.max(1, source.rowCount)),
    distinctCount: count,
    domainSize: count,
    isCeiling: counted === Infinity && spanned > source.rowCount,
    source,
  };
}

/** A guess at the share of an outer join's rows that have no match. */
const PADDED_SHARE = 0.5;

export function paddedColumn(column: ColumnEstimate): ColumnEstimate {
  return { ...column, nullCount: undefined, nullFraction: Math.max(PADDED_SHARE, column.nullFraction) };
}

export function isDiscrete(type: DataType): boolean {
  return isIntegral(type) || type.kind === 'date' || type.kind === 'decimal';
}

/** A value's place on the number line, if it has one. */
export function positionOf(value: Value | undefined): number | undefined {
  const position = typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN;
  return Number.isFinite(position) ? position : undefined;
}

export function spanOf({ min, max }: ColumnStatistics): number | undefined {
  const [low, high] = [positionOf(min), positionOf(max)];
  return low === undefined || high === undefined ? undefined : Math.max(0, high - low);
}

const DAYS_PER_YEAR = 365;
const FIELD_SIZES = new Map([
  ['quarter', 4],
  ['month', 12],
  ['day', 31],
  ['dayofweek', 7],
  ['hour', 24],
]);

/** A computed value has no more distinct values than the combinations of its inputs. */
export function estimateExpression(node: Expression, lookup: ColumnLookup): ColumnEstimate | undefined {
  if (node.kind === 'column') return lookup(node.id);
  if (node.kind === 'cast' && isIntegral(node.child.type) && node.type.kind === 'long') {
    return estimateExpression(node.child, lookup);
  }
  if (!summaryOf(node).deterministic) return undefined;
  const inputs = [...summaryOf(node).columns].map(lookup);
  if (!inputs.every((input) => input !== undefined)) return undefined;
  const ceiling = resultCeiling(node, inputs);
  const combine = (counts: number[]): number => Math.min(ceiling, product(counts));
  return {
    distinctCount: combine(inputs.map((input) => input.distinctCount)),
    domainSize: combine(inputs.map((input) => input.domainSize)),
    nullFraction: inputs[0]?.nullFraction ?? 0,
    isCeiling:
      ceiling === Infinity && (!['cast', 'literal'].includes(node.kind) || inputs.some((input) => input.isCeiling)),
    source: inputs[0]?.source ?? { rowCount: 1 },
  };
}

function resultCeiling(node: Expression, inputs: readonly ColumnEstimate[]): number {
  if (node.type.kind === 'boolean') return 2;
  if (
    node.kind === 'case' &&
    [node.otherwise, ...node.branches.map(({ then }) => then)].every(({ kind }) => kind === 'literal')
  ) {
    return node.branches.length + 1;
  }
  if (node.kind !== 'call') return Infinity;
  const [first, second] = node.args;
  if (node.name === 'year' && first.kind === 'column') return (spanOf(inputs[0]) ?? Infinity) / DAYS_PER_YEAR + 1;
  if ((node.name === '%' || node.name === 'pmod') && second.kind === 'literal' && isIntegral(second.type)) {
    return Math.max(1, Math.abs(Number(second.value)));
  }
  return FIELD_SIZES.get(node.name) ?? Infinity;
}

export function product(factors: readonly number[]): number {
  return factors.reduce((result, factor) => result * factor, 1);
}

/** The number of groups that the columns form among so many rows. */
export function groupCount(columns: readonly (ColumnEstimate | undefined)[], rowCount: number): number {
  const bySource = new Map<ColumnEstimate['source'], number>();
  for (const column of columns) {
    if (!column) return rowCount;
    const combinations = (bySource.get(column.source) ?? 1) * column.distinctCount;
    bySource.set(column.source, Math.min(combinations, Math.max(column.distinctCount, column.source.rowCount)));
  }
  return Math.min(rowCount, product([...bySource.values()]));
}

/** The column of a union of the given ones. */
export function mergeColumns(columns: readonly ColumnEstimate[], type: DataType): ColumnEstimate {
  const largest = columns.reduce((best, column) => (column.domainSize > best.domainSize ? column : best));
  const bound = (values: (Value | undefined)[], pick: (...positions: number[]) => number): number | undefined =>
    isDiscrete(type) && values.every((value) => typeof value === 'number')
      ? values.reduce((a, b) => pick(a, b))
      : undefined;
  // Branches that each give one constant, as a tag, most likely give different ones.
  const constants = columns.filter((column) => column.domainSize === 1).length;
  return {
    ...largest,
    min: bound(
      columns.map(({ min }) => min),
      Math.min,
    ),
    max: bound(
      columns.map(({ max }) => max),
      Math.max,
    ),
    nullCount: columns.every(({ nullCount }) => nullCount === 0) ? 0 : undefined,
    distinctCount: columns.reduce((most, column) => Math.max(most, column.distinctCount), constants),
    domainSize: Math.max(largest.domainSize, constants),
  };
}
