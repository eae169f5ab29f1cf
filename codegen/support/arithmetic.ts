// The binary operators on numbers. Both operands have the result's type, except that decimals keep their own.
import { fail } from '../../compiler/errors.js';
import type { CastMode } from '../../compiler/plan/expression.js';
import {
  decimalType,
  isIntegral,
  MAX_DECIMAL_PRECISION,
  typeSql,
  type DataType,
  type DecimalType,
} from '../../compiler/types/data-type.js';
import { decimalFormOf } from '../../compiler/types/decimal-rules.js';
import type { Wide } from '../../compiler/types/value.js';
import { decimalOverflow, fitDecimal, rescale } from './decimal.js';
import {
  addWide,
  divideHalfUp,
  fitsBits,
  INTEGRAL_BITS,
  multiplyWide,
  quotientWide,
  remainderWide,
  subtractWide,
  wrapBits,
  wrapLong,
} from './integer.js';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | 'pmod' | 'div';

type Operation<Operand = Wide, Result = Operand> = (left: Operand, right: Operand) => Result;

/** `div` of decimals computes in this type, and then keeps the low 64 bits. */
const WHOLE_QUOTIENT = decimalType(MAX_DECIMAL_PRECISION, 0);

const EXACT_OPERATIONS: Record<ArithmeticOperator, Operation> = {
  '+': addWide,
  '-': subtractWide,
  '*': multiplyWide,
  '/': divideHalfUp,
  '%': remainderWide,
  div: quotientWide,
  pmod: (left, right) => {
    const remainder = remainderWide(left, right);
    return remainder < 0 ? remainderWide(addWide(remainder, right), right) : remainder;
  },
};

const DOUBLE_OPERATIONS: Record<Exclude<ArithmeticOperator, 'div' | 'pmod'>, Operation<number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
};

/** On overflow or a zero divisor, `ansi` fails and `try` gives null. `legacy` wraps integers, and else gives null. */
export function prepareArithmetic(
  operator: ArithmeticOperator,
  [left, right]: readonly DataType[],
  type: DataType,
  mode: CastMode,
): Operation<never, Wide | null> {
  const operation = (
    left.kind === 'decimal'
      ? decimalOperation(operator, left, decimalFormOf(right), type, mode)
      : isIntegral(type)
        ? integerOperation(operator, type, INTEGRAL_BITS[type.kind], mode)
        : floatingOperation(operator, type)
  ) as Operation<Wide, Wide | null>;
  if (operator === '+' || operator === '-' || operator === '*') return operation;
  return (dividend: Wide, divisor: Wide) =>
    divisor === 0 ? zeroDivisor(operator, mode) : operation(dividend, divisor);
}

function integerOperation(
  operator: ArithmeticOperator,
  type: DataType,
  bits: number,
  mode: CastMode,
): Operation<Wide, Wide | null> {
  const exact = operator === 'pmod' ? wrappingPmod(Math.max(bits, 32)) : EXACT_OPERATIONS[operator];
  return (left, right) => {
    const result = exact(left, right);
    if (fitsBits(result, bits)) return result;
    if (mode !== 'ansi') return mode === 'legacy' ? wrapBits(result, bits) : null;
    return fail(
      bits < 32 ? 'BINARY_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW',
      `${left} ${operator} ${right} overflows ${typeSql(type)}. Cast to a wider type, or use a try_ function to get NULL.`,
    );
  };
}

/** Spark lets the sum inside `pmod` wrap, also in ANSI mode. */
function wrappingPmod(bits: number): Operation {
  return (left, right) => {
    const remainder = remainderWide(left, right);
    return remainder < 0 ? remainderWide(wrapBits(addWide(remainder, right), bits), right) : remainder;
  };
}

function floatingOperation(operator: ArithmeticOperator, type: DataType): Operation<number> {
  const round = type.kind === 'float' ? Math.fround : (value: number) => value;
  if (operator === 'pmod')
    return (left, right) => (left % right < 0 ? round((left % right) + right) % right : left % right);
  const operation = DOUBLE_OPERATIONS[operator as keyof typeof DOUBLE_OPERATIONS];
  return type.kind === 'float' ? (left, right) => Math.fround(operation(left, right)) : operation;
}

function decimalOperation(
  operator: ArithmeticOperator,
  left: DecimalType,
  right: DecimalType,
  type: DataType,
  mode: CastMode,
): Operation<Wide, Wide | null> {
  const result = type.kind === 'decimal' ? type : WHOLE_QUOTIENT;
  const [leftScale, rightScale, scale] = workingScales(operator, left.scale, right.scale, result.scale);
  const operate = EXACT_OPERATIONS[operator];
  const exact: Operation = (first, second) =>
    operate(rescale(first, left.scale, leftScale), rescale(second, right.scale, rightScale));
  const fit = (unscaled: Wide): Wide | null =>
    fitDecimal(unscaled, scale, result) ?? (mode === 'ansi' ? decimalOverflow(unscaled, scale, result) : null);
  if (operator !== 'div') return (first, second) => fit(exact(first, second));
  return (dividend, divisor) => {
    const quotient = fit(exact(dividend, divisor));
    return quotient === null ? null : wrapLong(quotient);
  };
}

/** The scales to which the operands are raised, and the scale of the integer result that they then give. */
function workingScales(
  operator: ArithmeticOperator,
  left: number,
  right: number,
  result: number,
): [number, number, number] {
  if (operator === '*') return [left, right, left + right];
  if (operator === '/') {
    const dividend = Math.max(left, right + result);
    return [dividend, dividend - result, result];
  }
  const shared = Math.max(left, right);
  return [shared, shared, operator === 'div' ? 0 : shared];
}

function zeroDivisor(operator: ArithmeticOperator, mode: CastMode): null {
  if (mode !== 'ansi') return null;
  return operator === '/' || operator === 'div'
    ? fail('DIVIDE_BY_ZERO', 'The divisor is zero. Use try_divide to get NULL for such rows.')
    : fail('REMAINDER_BY_ZERO', 'The divisor of a remainder is zero. Use try_mod to get NULL for such rows.');
}
