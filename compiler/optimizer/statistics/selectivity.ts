import { type ColumnId, conjunctsOf, type Expression } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-tree.js';
import { asLiteralComparison, isEquality, type LiteralComparison } from '../analysis/comparisons.js';
import {
  type ColumnEstimate,
  type ColumnLookup,
  estimateExpression,
  isDiscrete,
  positionOf,
  product,
  spanOf,
} from './column-estimate.js';

/** Guesses, for tests on values of which nothing is known. */
const EQUALITY = 0.05;
const INEQUALITY = 0.3;
const PATTERN = 0.1;
const OTHER = 0.5;

const PATTERN_TESTS = new Set(['like', 'ilike', 'rlike', 'startswith', 'endswith', 'contains']);

/** The share of rows that pass the condition. */
export function selectivityOf(condition: Expression | undefined, lookup: ColumnLookup): number {
  const ranges = new Map<string, LiteralComparison[]>();
  let share = 1;
  for (const conjunct of conjunctsOf(condition)) {
    const comparison = asLiteralComparison(conjunct);
    if (comparison && !isEquality(conjunct)) {
      const key = expressionKey(comparison.operand);
      ranges.set(key, [...(ranges.get(key) ?? []), comparison]);
    } else {
      share *= testSelectivity(conjunct, lookup);
    }
  }
  return share * product([...ranges.values()].map((bounds) => rangeSelectivity(bounds, lookup)));
}

function testSelectivity(test: Expression, lookup: ColumnLookup): number {
  if (test.kind === 'literal') return test.value === true ? 1 : 0;
  if (test.kind === 'or') return 1 - product(test.args.map((arg) => 1 - selectivityOf(arg, lookup)));
  if (test.kind === 'in') return Math.min(1, test.list.length * valueShare(estimateExpression(test.value, lookup)));
  if (test.kind !== 'call') return OTHER;
  if (test.name === 'not') return Math.max(EQUALITY, 1 - selectivityOf(test.args[0], lookup));
  if (PATTERN_TESTS.has(test.name)) return PATTERN;
  const [first, second] = test.args.map((arg) => estimateExpression(arg, lookup));
  if (test.name === 'isnull') return first?.nullCount === 0 ? 0 : first?.nullFraction || EQUALITY;
  if (test.name === 'isnotnull') return 1 - (first?.nullFraction ?? 0);
  return isEquality(test) ? Math.min(valueShare(first), valueShare(second)) : OTHER;
}

function valueShare(column: ColumnEstimate | undefined): number {
  if (!column) return EQUALITY;
  return Math.max(column.isCeiling ? EQUALITY : 0, 1 / column.distinctCount);
}

/** All comparisons have the same operand. */
function rangeSelectivity(comparisons: readonly LiteralComparison[], lookup: ColumnLookup): number {
  const [{ operand }] = comparisons;
  const column = estimateExpression(operand, lookup);
  const span = column && spanOf(column);
  if (!column || span === undefined) return INEQUALITY ** comparisons.length;
  const step = isDiscrete(operand.type) ? 1 : 0;
  let [low, high] = [Number(column.min), Number(column.max)];
  for (const { operator, bound } of comparisons) {
    const position = positionOf(bound.value);
    if (position === undefined) continue;
    if (operator[0] === '<') high = Math.min(high, position - (operator === '<' ? step : 0));
    else low = Math.max(low, position + (operator === '>' ? step : 0));
  }
  if (high < low) return 0;
  return span + step === 0 ? 1 : Math.max((high - low + step) / (span + step), 1 / column.distinctCount);
}

/** A column's estimate among the rows that pass the conjuncts which test it alone. */
export function narrowColumn(id: ColumnId, column: ColumnEstimate, tests: readonly Expression[]): ColumnEstimate {
  let narrowed = column;
  for (const test of tests) {
    const share = selectivityOf(test, (read) => (read === id ? narrowed : undefined));
    const listed = test.kind === 'in' && test.value.kind === 'column' ? test.list.length : Infinity;
    narrowed = { ...narrowed, distinctCount: Math.max(1, Math.min(listed, narrowed.distinctCount * share)) };
    if (listed !== Infinity) narrowed = { ...narrowed, isCeiling: false };
    const comparison = asLiteralComparison(test);
    if (comparison?.operand.kind === 'column') narrowed = applyBound(narrowed, comparison);
  }
  return narrowed;
}

function applyBound(column: ColumnEstimate, { operator, bound }: LiteralComparison): ColumnEstimate {
  const isPoint = operator === '=' || operator === '<=>';
  const present = { ...column, nullCount: 0, nullFraction: 0, ...(isPoint && { distinctCount: 1, isCeiling: false }) };
  const { value } = bound;
  if (typeof value !== 'number' || !isDiscrete(bound.type)) return present;
  const raisesMin = (isPoint || operator[0] === '>') && value > (positionOf(column.min) ?? -Infinity);
  const lowersMax = (isPoint || operator[0] === '<') && value < (positionOf(column.max) ?? Infinity);
  const bounded = { ...present, min: raisesMin ? value : column.min, max: lowersMax ? value : column.max };
  // Bounds that cross mean that no row passes. Readers expect min <= max, and the old bounds are still true.
  return Number(bounded.min) > Number(bounded.max) ? present : bounded;
}
