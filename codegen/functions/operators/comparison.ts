import { displayOf } from '../../../compiler/analyzer/display.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import { BOOLEAN, isIntegral, isNumeric, LONG } from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { rescale } from '../../support/decimal.js';
import { fitsBits, fitsLong, INTEGRAL_BITS, type Rounding } from '../../support/integer.js';
import { comparatorFor } from '../../support/ordering.js';
import { scalar, type Example, type ScalarDefinition, type ScalarRecord } from '../record.js';
import { comparedOperands, infix, type Operands } from './operands.js';

function comparison(symbol: string, holds: (order: number) => boolean): Omit<ScalarDefinition, 'summary'> {
  return {
    parameters: ['any', 'any'],
    coerce: (args, context) => comparedOperands(args, true, context),
    display: infix(symbol),
    returns: BOOLEAN,
    prepare: ({ argumentTypes: [type] }) => {
      const compare = comparatorFor(type);
      return (left: Value, right: Value) => holds(compare(left, right));
    },
  };
}

function inequality(
  symbol: string,
  relation: string,
  holds: (order: number) => boolean,
  example: Example,
): ScalarRecord {
  const roundings: Rounding[] = symbol === '<' || symbol === '>=' ? ['floor', 'ceiling'] : ['ceiling', 'floor'];
  return scalar(symbol, {
    summary: `Whether the left value is ${relation} the right one.`,
    example,
    ...comparison(symbol, holds),
    coerce: (args, context) => comparedOperands(withWholeBound(args, roundings), false, context),
  });
}

/** An integer is compared with a decimal literal as with the next whole number: `n > 1.5` becomes `n > 1`. */
function withWholeBound(operands: Operands, roundings: readonly Rounding[]): Operands {
  return operands.map((operand, side): Expression => {
    const other = operands[1 - side].type;
    if (operand.kind !== 'literal' || operand.type.kind !== 'decimal' || operand.value === null || !isIntegral(other)) {
      return operand;
    }
    const bound = rescale(operand.value as Wide, operand.type.scale, 0, roundings[side]);
    if (!fitsLong(bound)) return operand;
    return literal(bound, fitsBits(bound, INTEGRAL_BITS[other.kind]) ? other : LONG);
  });
}

function equality(symbol: '=' | '<=>'): Omit<ScalarDefinition, 'summary'> {
  return {
    ...comparison(symbol, (order) => order === 0),
    display: (names, args, context) => {
      const test = truthTestDisplay(args);
      if (!test) return infix(symbol)(names, args, context);
      return symbol === '=' ? test.text : `((${test.subject} IS NOT NULL) AND ${test.text})`;
    },
  };
}

/** Outside ANSI mode, Spark names `flag = 1` as `flag`, and `flag = 0` as `(NOT flag)`. */
function truthTestDisplay(operands: Operands): { subject: string; text: string } | undefined {
  const flag = operands.find((side) => side.kind === 'cast' && side.display && side.child.type.kind === 'boolean');
  const number = operands.find((side) => side.kind === 'literal');
  if (!flag || !number || number.value === null || !isNumeric(number.type)) return undefined;
  const subject = displayOf(flag);
  if (number.value === 0) return { subject, text: `(NOT ${subject})` };
  return Number(displayOf(number)) === 1 ? { subject, text: subject } : undefined;
}

export const COMPARISONS: readonly ScalarRecord[] = [
  scalar('=', {
    summary: 'Whether two values are equal. NaN equals NaN, and 0.0 equals -0.0.',
    example: ["'7' = 7", 'true'],
    aliases: ['=='],
    ...equality('='),
  }),
  scalar('<=>', {
    summary: 'Whether two values are equal or both NULL. The answer is never NULL.',
    example: ['3 <=> NULL', 'false'],
    ...equality('<=>'),
    nulls: 'never',
  }),
  scalar('equal_null', {
    summary: 'The same as `a <=> b`.',
    example: ['equal_null(4, NULL)', 'false'],
    parameters: ['any', 'any'],
    rewrite: (args, context) => context.call('<=>', ...args),
  }),
  inequality('<', 'less than', (order) => order < 0, ["'Z' < 'a'", 'true']),
  inequality('<=', 'at most', (order) => order <= 0, ['array(1, 2) <= array(1)', 'false']),
  inequality('>', 'greater than', (order) => order > 0, ["double('NaN') > 1E300", 'true']),
  inequality('>=', 'at least', (order) => order >= 0, ['3 >= 3.5', 'false']),
];
