import type { BindContext } from '../../../compiler/plan/signature.js';
import { isAnsiInterval, isTemporal } from '../../../compiler/types/cast-rules.js';
import { DOUBLE, isIntegral, LONG, type DataType } from '../../../compiler/types/data-type.js';
import { decimalResultType, type DecimalOperator } from '../../../compiler/types/decimal-rules.js';
import { prepareArithmetic, type ArithmeticOperator } from '../../support/arithmetic.js';
import { anyNullable } from '../arguments.js';
import { rewriteTemporalArithmetic } from '../datetime/arithmetic.js';
import { scalar, type Example, type ScalarDefinition, type ScalarRecord } from '../record.js';
import { castBoth, infix, integralOperands, numericOperands, refuseOperands, type Operands } from './operands.js';

type BasicOperator = '+' | '-' | '*' | '/';

export function hasTemporalOperand(operands: Operands): boolean {
  return operands.some(({ type }) => isTemporal(type));
}

/** Dates and intervals stay as they are, for the rewrite. */
export function arithmeticOperands(operator: DecimalOperator, operands: Operands, context: BindContext): Operands {
  if (operator !== '%' && hasTemporalOperand(operands)) return operands;
  const numbers = numericOperands(operands, context);
  const staysDecimal = numbers[0].type.kind === 'decimal' && operands[0].type.kind !== 'null';
  if (operator !== '/' || staysDecimal) return numbers;
  // Each side goes straight to DOUBLE, and not by way of a FLOAT on the other side.
  const sides = operands.map((operand, side) => (operand.type.kind === 'string' ? numbers[side] : operand));
  return castBoth(sides, DOUBLE, context);
}

export function arithmeticType(
  operator: DecimalOperator,
  [left, right]: Operands,
  { settings }: BindContext,
): DataType {
  if (left.type.kind !== 'decimal' || right.type.kind !== 'decimal') return left.type;
  return decimalResultType(operator, left.type, right.type, settings);
}

function implementation(operator: ArithmeticOperator): Pick<ScalarDefinition, 'parameters' | 'nulls' | 'prepare'> {
  return {
    parameters: ['any', 'any'],
    nulls: 'propagateOrNull',
    prepare: ({ argumentTypes, type, settings }) =>
      prepareArithmetic(operator, argumentTypes, type, settings.ansi ? 'ansi' : 'legacy'),
  };
}

function basicOperator(operator: BasicOperator, summary: string, example: Example): ScalarRecord {
  return scalar(operator, {
    summary,
    example,
    ...implementation(operator),
    coerce: (args, context) => arithmeticOperands(operator, args, context),
    display: ([left, right], args) => (hasTemporalOperand(args) ? undefined : `(${left} ${operator} ${right})`),
    rewrite: (args, context) => rewriteTemporalArithmetic(operator, args, context),
    returns: (args, context) => arithmeticType(operator, args, context),
    nullable: (args, { settings }) =>
      operator === '/' || anyNullable(args) || (args[0].type.kind === 'decimal' && !settings.ansi),
  });
}

const REMAINDER_TYPES: Pick<ScalarDefinition, 'coerce' | 'returns'> = {
  coerce: numericOperands,
  returns: (args, context) => arithmeticType('%', args, context),
};

function quotientOperands(operands: Operands, context: BindContext): Operands {
  const [left, right] = operands.map(({ type }) => type);
  const interval = [left, right].find(isAnsiInterval);
  if (interval && [left, right].every(({ kind }) => kind === interval.kind || kind === 'null')) {
    return operands.map((operand) => (operand.type.kind === 'null' ? context.cast(operand, interval) : operand));
  }
  const widened = operands.map((operand) => (isIntegral(operand.type) ? context.cast(operand, LONG) : operand));
  if (left.kind !== 'decimal' && right.kind !== 'decimal') return integralOperands(widened, LONG, context);
  const numbers = numericOperands(widened, context);
  return numbers[0].type.kind === 'decimal' ? numbers : refuseOperands(operands, 'integers or decimals', context);
}

export const ARITHMETIC_OPERATORS: readonly ScalarRecord[] = [
  basicOperator('+', 'The sum of two numbers or intervals, or a point in time moved later.', ['40 + 2.5', '42.5']),
  basicOperator('-', 'The difference of two numbers, intervals or points in time, or one moved earlier.', [
    '7 - 9',
    '-2',
  ]),
  basicOperator('*', 'The product of two numbers, or of an interval and a number.', ['6 * 7', '42']),
  basicOperator('/', 'The quotient: a decimal for decimals, an interval for an interval, else a DOUBLE.', [
    '7 / 2',
    '3.5',
  ]),
  scalar('%', {
    summary: 'The remainder of a division, with the sign of the dividend.',
    example: ['-17 % 5', '-2'],
    aliases: ['mod'],
    ...implementation('%'),
    ...REMAINDER_TYPES,
    display: ([left, right], _, { name }) => (name === 'mod' ? `mod(${left}, ${right})` : `(${left} % ${right})`),
  }),
  scalar('pmod', {
    summary: 'The remainder of a division, which is never negative for a positive divisor.',
    example: ['pmod(-17, 5)', '3'],
    ...implementation('pmod'),
    ...REMAINDER_TYPES,
  }),
  scalar('div', {
    summary: 'The whole part of the quotient of two integers, decimals or intervals.',
    example: ['17 div 5', '3'],
    ...implementation('div'),
    coerce: quotientOperands,
    display: infix('div'),
    returns: LONG,
  }),
];
