// Operators and functions that keep, flip or drop the sign of a number or an interval.
import { fail } from '../../../compiler/errors.js';
import type { Accepted } from '../../../compiler/plan/signature.js';
import { isAnsiInterval } from '../../../compiler/types/cast-rules.js';
import {
  CALENDAR_INTERVAL,
  isFloating,
  isIntegral,
  typeSql,
  type DataType,
} from '../../../compiler/types/data-type.js';
import type { CalendarInterval, Wide } from '../../../compiler/types/value.js';
import { negateDecimal } from '../../support/decimal.js';
import { fitsBits, INTEGRAL_BITS, negateWide, wrapBits } from '../../support/integer.js';
import { typeOfFirst } from '../arguments.js';
import { scalar, type CallSite, type Implementation, type ScalarRecord } from '../record.js';

const MEASURABLE = ['numeric', 'dayTimeInterval', 'yearMonthInterval'] as const;
const SIGNED: Accepted = [...MEASURABLE, CALENDAR_INTERVAL];

function prepareNegation(site: CallSite): Implementation {
  const { type, settings } = site;
  if (isFloating(type)) return (value: number) => -value;
  if (type.kind === 'decimal') return (value: Wide) => negateDecimal(value, type);
  if (type.kind === 'calendarInterval') {
    const [negateInt, negateLong] = [32, 64].map((bits) => checkedNegation(type, bits, settings.ansi));
    return ([months, days, microseconds]: CalendarInterval) => [
      negateInt(months),
      negateInt(days),
      negateLong(microseconds),
    ];
  }
  const bits = isIntegral(type) ? INTEGRAL_BITS[type.kind] : type.kind === 'yearMonthInterval' ? 32 : 64;
  return checkedNegation(type, bits, settings.ansi || isAnsiInterval(type));
}

function checkedNegation(type: DataType, bits: number, failsOnOverflow: boolean): (value: Wide) => Wide {
  return (value) => {
    const negated = negateWide(value);
    if (fitsBits(negated, bits)) return negated;
    if (!failsOnOverflow) return wrapBits(negated, bits);
    const errorClass = isAnsiInterval(type) ? 'INTERVAL_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW';
    return fail(errorClass, `The least ${typeSql(type)} has no opposite of the same type.`);
  };
}

export const SIGN_OPERATORS: readonly ScalarRecord[] = [
  scalar('negative', {
    summary: 'The number or interval with the opposite sign, as `-x`.',
    example: ['negative(4.5)', '-4.5'],
    parameters: [SIGNED],
    returns: typeOfFirst,
    prepare: prepareNegation,
  }),
  scalar('unary_minus', {
    summary: 'The operator in `-x`, which differs from `negative` in the name of its column.',
    internal: true,
    parameters: [SIGNED],
    display: ([operand]) => `(- ${operand})`,
    rewrite: ([operand], context) => context.call('negative', operand),
  }),
  scalar('positive', {
    summary: 'The number or interval itself, as `+x`.',
    example: ['positive(-4)', '-4'],
    parameters: [SIGNED],
    display: ([operand]) => `(+ ${operand})`,
    returns: typeOfFirst,
    call: (value: Wide) => value,
  }),
  scalar('abs', {
    summary: 'The number or interval without its sign.',
    example: ['abs(-4.5)', '4.5'],
    parameters: [MEASURABLE],
    returns: typeOfFirst,
    prepare: (site) => {
      if (isFloating(site.type)) return Math.abs;
      const negate = prepareNegation(site) as (value: Wide) => Wide;
      return (value: Wide) => (value < 0 ? negate(value) : value);
    },
  }),
];
