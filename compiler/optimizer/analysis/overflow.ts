import type { AggregateCall, Expression } from '../../plan/expression.js';
import { someExpression } from '../../plan/expression-tree.js';
import { type DataType, isFloating } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { ColumnLookup } from '../statistics/column-estimate.js';

const ARITHMETIC = new Set(['+', '-', '*', 'negative', 'abs']);
const INTEGRAL_BITS: Partial<Record<DataType['kind'], number>> = { byte: 8, short: 16, int: 32, long: 64 };

/** No sum is taken to have more terms than this. */
const MOST_TERMS = 1e9;

/** Whether the call, or arithmetic in it, may fail by overflow on values within the columns' bounds. */
export function mayOverflow(call: AggregateCall, columns: ColumnLookup): boolean {
  return someExpression(call, (node) => {
    if ((node.kind !== 'call' && node.kind !== 'aggregate') || isFloating(node.type)) return false;
    if (node.name !== 'sum' && !ARITHMETIC.has(node.name)) return false;
    const limit = limitOf(node.type);
    if (limit === Infinity) return true;
    const size = node.name === 'sum' ? sizeOf(node.args[0], columns) * MOST_TERMS : exactSize(node, columns);
    return node.settings.ansi && size >= limit;
  });
}

/** What the values of an integral or decimal type stay below. Infinity for other types. */
function limitOf(type: DataType): number {
  if (type.kind === 'decimal') return 10 ** (type.precision - type.scale);
  return 2 ** ((INTEGRAL_BITS[type.kind] ?? Infinity) - 1);
}

/** A bound on the absolute value. */
function sizeOf(node: Expression, columns: ColumnLookup): number {
  return Math.min(exactSize(node, columns), limitOf(node.type));
}

/** A bound on the absolute value before it is fitted to its type. */
function exactSize(node: Expression, columns: ColumnLookup): number {
  const sizeOfValue = (value: Value | undefined): number =>
    typeof value === 'number' || typeof value === 'bigint'
      ? Math.abs(Number(value)) / 10 ** (node.type.kind === 'decimal' ? node.type.scale : 0)
      : Infinity;
  if (limitOf(node.type) === Infinity) return Infinity;
  switch (node.kind) {
    case 'literal':
      return sizeOfValue(node.value ?? 0);
    case 'column':
      return Math.max(sizeOfValue(columns(node.id)?.min), sizeOfValue(columns(node.id)?.max));
    case 'cast':
      return Math.ceil(sizeOf(node.child, columns));
    case 'call': {
      if (!ARITHMETIC.has(node.name)) return Infinity;
      const [left, right = 0] = node.args.map((arg) => sizeOf(arg, columns));
      return node.name === '*' ? left && right && left * right : left + right;
    }
    default:
      return Infinity;
  }
}
