import { type Expression, type InList, type Literal, literal } from '../../plan/expression.js';
import { type DataType, isIntegral } from '../../types/data-type.js';
import { toWide, type Wide } from '../../types/value.js';
import { asLiteralComparison, type ComparisonOperator } from '../analysis/comparisons.js';
import { isExactWidening } from '../analysis/errors.js';
import { isLiteral } from '../analysis/expressions.js';
import { compare } from '../build.js';
import { expressionRule } from '../rule.js';

/**
 * Turns `cast(x AS wider) < literal` into `x < literal'`, which a scan can check against its statistics.
 * A literal outside the range of `x` stays as it is.
 */
export const unwrapCastInBinaryComparison = expressionRule(
  'UnwrapCastInBinaryComparison',
  ['call', 'in'],
  (node, context) => {
    if (node.kind === 'in') return unwrapList(node);
    const test = asLiteralComparison(node);
    const source = test && widenedSource(test.operand);
    const floor = source && roundDown(test.bound, source.type);
    if (!floor) return undefined;
    const operator = floor.isExact ? test.operator : BETWEEN_VALUES[test.operator];
    return operator && compare(source, operator, floor.value, context);
  },
);

/** The same test against the next lower value, for a literal that lies between two values of the narrow type. */
const BETWEEN_VALUES: Partial<Record<ComparisonOperator, ComparisonOperator>> = {
  '<': '<=',
  '<=': '<=',
  '>': '>',
  '>=': '>',
};

const INTEGRAL_BITS = { byte: 8n, short: 16n, int: 32n, long: 64n };

function widenedSource(node: Expression): Expression | undefined {
  if (node.kind !== 'cast') return undefined;
  const { type } = node.child;
  const isExactDouble = node.type.kind === 'double' && isIntegral(type) && type.kind !== 'long';
  return isExactDouble || isExactWidening(type, node.type) ? node.child : undefined;
}

function unwrapList(node: InList): Expression | undefined {
  const value = widenedSource(node.value);
  if (!value || !node.list.every(isLiteral)) return undefined;
  const list = node.list.flatMap((item) => {
    const floor = item.value === null ? undefined : roundDown(item, value.type);
    return floor?.isExact ? [floor.value] : [];
  });
  return list.length === node.list.length ? { ...node, value, list } : undefined;
}

function roundDown(bound: Literal, type: DataType): { value: Literal; isExact: boolean } | undefined {
  const given = bound.value as Wide;
  if (typeof given === 'number' && !Number.isFinite(given)) return undefined;
  const whole = BigInt(typeof given === 'number' ? Math.floor(given) : given);
  const divisor = 10n ** BigInt(scaleOf(bound.type) - scaleOf(type));
  const remainder = ((whole % divisor) + divisor) % divisor;
  const floor = (whole - remainder) / divisor;
  const end = isIntegral(type)
    ? 1n << (INTEGRAL_BITS[type.kind] - 1n)
    : 10n ** BigInt(type.kind === 'decimal' ? type.precision : 0);
  if (floor <= -end || floor >= end) return undefined;
  return { value: literal(toWide(floor), type), isExact: remainder === 0n && !(whole < given) };
}

function scaleOf(type: DataType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}
