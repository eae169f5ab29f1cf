import { fail } from '../../../compiler/errors.js';
import { type Expression, literal, TRUE } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import {
  BOOLEAN,
  type DataType,
  DAY_TIME_INTERVAL,
  type DecimalType,
  DOUBLE,
  isFloating,
  isIntegral,
  LONG,
  typeSql,
  YEAR_MONTH_INTERVAL,
} from '../../../compiler/types/data-type.js';
import { boundedDecimal } from '../../../compiler/types/decimal-rules.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { decimalOverflow, doubleToDecimal, fitsPrecision, SAFE_DIGITS } from '../../support/decimal.js';
import { divideHalfUp, fitsBits, multiplyWide, powerOfTen, wrapLong } from '../../support/integer.js';
import { castToAccepted } from '../arguments.js';
import {
  aggregate,
  type AggregateDefinition,
  type CallSite,
  type FunctionRecord,
  type NumbersAccumulator,
  scalar,
} from '../record.js';
import { NUMBER_OR_INTERVAL, over } from './shared.js';

/** The digits that a decimal gains. */
const SUM_DIGITS = 10;
const AVERAGE_DIGITS = 4;

/** The value in the rows that pass the condition, and null in the others. */
export function onlyWhere(condition: Expression, value: Expression): Expression {
  const { type } = value;
  return {
    kind: 'case',
    branches: [{ when: condition, then: value }],
    otherwise: literal(null, type),
    type,
    nullable: true,
  };
}

function asTerm([value]: readonly Expression[], context: BindContext): Expression[] {
  const addsAsDouble = value.type.kind === 'float' || value.type.kind === 'timestamp';
  return [addsAsDouble ? context.cast(value, DOUBLE) : castToAccepted(value, NUMBER_OR_INTERVAL, context)];
}

function sumType([{ type }]: readonly Expression[]): DataType {
  if (type.kind === 'decimal') return boundedDecimal(type.precision + SUM_DIGITS, type.scale);
  return isIntegral(type) ? LONG : type;
}

function checkedTotal({ type, settings }: CallSite, overflowGivesNull: boolean): (total: Wide) => Value {
  const bits = type.kind === 'yearMonthInterval' ? 32 : 64;
  const isInterval = type.kind !== 'long' && type.kind !== 'decimal';
  return (total) => {
    if (type.kind === 'decimal' ? fitsPrecision(total, type.precision) : fitsBits(total, bits)) return total;
    if (overflowGivesNull) return null;
    if (!settings.ansi && !isInterval) return type.kind === 'long' ? wrapLong(total) : null;
    return fail(
      isInterval ? 'INTERVAL_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW',
      `The sum does not fit in ${typeSql(type)}. Use try_sum or try_avg to get NULL instead.`,
    );
  };
}

function summing(overflowGivesNull: boolean): Omit<AggregateDefinition, 'summary'> {
  return {
    parameters: ['any'],
    coerce: asTerm,
    returns: sumType,
    accumulator: (site) =>
      isFloating(site.type) ? { kind: 'sum' } : { kind: 'sum', finish: checkedTotal(site, overflowGivesNull) },
  };
}

function averageType([{ type }]: readonly Expression[]): DataType {
  if (type.kind === 'decimal') return boundedDecimal(type.precision + AVERAGE_DIGITS, type.scale + AVERAGE_DIGITS);
  if (type.kind === 'yearMonthInterval') return YEAR_MONTH_INTERVAL;
  return type.kind === 'dayTimeInterval' ? DAY_TIME_INTERVAL : DOUBLE;
}

function averaging(overflowGivesNull: boolean): Omit<AggregateDefinition, 'summary'> {
  return {
    parameters: ['any'],
    coerce: asTerm,
    returns: averageType,
    decompose: ({ args: [value], type, settings }, part, context) => {
      // Spark adds BIGINTs as doubles, so their average cannot overflow.
      const term = value.type.kind === 'long' ? context.cast(value, DOUBLE) : value;
      const total = part(overflowGivesNull ? 'try_sum' : 'sum', term);
      const strict = literal(settings.ansi && !overflowGivesNull, BOOLEAN);
      return { ...context.call('average_of', total, part('count', value), strict), type };
    },
  };
}

function prepareAverage({ type, argumentTypes }: CallSite): (total: Wide, count: number, strict: boolean) => Value {
  if (type.kind === 'double') return (total, count) => Number(total) / count;
  if (type.kind !== 'decimal') return divideHalfUp;
  const { scale } = argumentTypes[0] as DecimalType;
  // Spark averages short decimals as doubles, which shows in how a tie rounds.
  if (type.precision <= SAFE_DIGITS)
    return (total, count) => doubleToDecimal(Number(total) / count / 10 ** scale, type);
  const factor = powerOfTen(type.scale - scale);
  return (total, count, strict) => {
    const average = divideHalfUp(multiplyWide(total, factor), count);
    if (fitsPrecision(average, type.precision)) return average;
    return strict ? decimalOverflow(average, type.scale, type) : null;
  };
}

/** The state is whether a value was seen, and the product so far. */
const PRODUCT: NumbersAccumulator = {
  kind: 'numbers',
  width: 2,
  update: multiplyBy,
  merge(state, at, other, otherAt) {
    if (other[otherAt] === 1) multiplyBy(state, at, other[otherAt + 1]);
  },
  finish: (state, at) => (state[at] === 1 ? state[at + 1] : null),
};

function multiplyBy(state: Float64Array, at: number, factor: number): void {
  state[at + 1] = state[at] === 1 ? state[at + 1] * factor : factor;
  state[at] = 1;
}

export const TOTALS: readonly FunctionRecord[] = [
  aggregate('count', {
    summary: 'The number of rows in which no argument is null. count(*) counts every row.',
    example: over('(7), (NULL), (7)', 'count(x)', '2'),
    parameters: [{ accepts: 'any', repeats: true }],
    returns: LONG,
    nullable: false,
    accumulator: () => ({ kind: 'count' }),
  }),
  aggregate('count_if', {
    summary: 'The number of rows in which the condition is true.',
    example: over('(1), (5), (9)', 'count_if(x > 2)', '2'),
    parameters: [BOOLEAN],
    rewrite: ([condition], context) => context.call('count', onlyWhere(condition, TRUE)),
  }),
  aggregate('sum', {
    summary: 'The total of the values.',
    example: over('(4), (NULL), (8)', 'sum(x)', '12'),
    ...summing(false),
  }),
  aggregate('try_sum', {
    summary: 'The total of the values, or null if it overflows.',
    example: over('(9000000000000000000), (9000000000000000000)', 'try_sum(x)', 'NULL'),
    ...summing(true),
  }),
  aggregate('avg', {
    aliases: ['mean'],
    summary: 'The arithmetic mean of the values.',
    example: over('(4), (NULL), (7)', 'avg(x)', '5.5'),
    ...averaging(false),
  }),
  aggregate('try_avg', {
    summary: 'The arithmetic mean of the values, or null if their total overflows.',
    example: over('(1.5), (2.0)', 'try_avg(x)', '1.75000'),
    ...averaging(true),
  }),
  aggregate('product', {
    internal: true,
    summary: 'The product of the values, as a DOUBLE. Only the DataFrame API has it.',
    parameters: [DOUBLE],
    returns: DOUBLE,
    accumulator: () => PRODUCT,
  }),
  scalar('average_of', {
    internal: true,
    summary: 'A total divided by a count. The caller sets the result type, and whether an overflow is an error.',
    parameters: ['any', LONG, BOOLEAN],
    returns: DOUBLE,
    nulls: 'propagateOrNull',
    prepare: prepareAverage,
  }),
];
