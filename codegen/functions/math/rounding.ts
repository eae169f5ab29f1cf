import { displayOf } from '../../../compiler/analyzer/display.js';
import { fail } from '../../../compiler/errors.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import {
  DOUBLE,
  INT,
  isIntegral,
  LONG,
  typeSql,
  type DataType,
  type DecimalType,
} from '../../../compiler/types/data-type.js';
import { boundedDecimal, decimalFormOf, wholeDigits } from '../../../compiler/types/decimal-rules.js';
import type { Wide } from '../../../compiler/types/value.js';
import {
  decimalOverflow,
  decimalToDouble,
  decimalToFloat,
  fitDecimal,
  rescale,
  scaledOfDouble,
} from '../../support/decimal.js';
import { doubleToLong, fitsBits, INTEGRAL_BITS, wrapBits, type Rounding } from '../../support/integer.js';
import { castToAccepted, constantOf } from '../arguments.js';
import { scalar, type CallSite, type Implementation, type ScalarDefinition, type ScalarRecord } from '../record.js';
import { inCapitals } from './elementary.js';

type Definition = Omit<ScalarDefinition, 'summary'>;

function roundedType([{ type }, digits]: readonly Expression[]): DataType {
  if (type.kind !== 'decimal') return type;
  const scale = Number(constantOf(digits));
  // Rounding up can add a whole digit.
  const whole = wholeDigits(type) + 1;
  if (scale < 0) return boundedDecimal(Math.max(whole, 1 - scale), 0);
  return boundedDecimal(whole + Math.min(type.scale, scale), Math.min(type.scale, scale));
}

function prepareRounding({ argumentTypes: [from], type, settings }: CallSite, rounding: Rounding): Implementation {
  if (from.kind === 'decimal')
    return (value: Wide, scale: number) => roundDecimal(value, from, scale, decimalFormOf(type), rounding);
  if (from.kind === 'float')
    return (value: number, scale: number) => roundDigits(value, scale, rounding, decimalToFloat);
  if (!isIntegral(from)) return (value: number, scale: number) => roundDouble(value, scale, rounding);
  const bits = INTEGRAL_BITS[from.kind];
  return (value: Wide, scale: number) => {
    const rounded = scale >= 0 ? value : rescale(rescale(value, 0, scale, rounding), scale, 0);
    if (fitsBits(rounded, bits) || !settings.ansi) return wrapBits(rounded, bits);
    return fail('ARITHMETIC_OVERFLOW', `${value} rounds to ${rounded}, which overflows ${typeSql(type)}.`);
  };
}

function roundDecimal(value: Wide, from: DecimalType, scale: number, to: DecimalType, rounding: Rounding): Wide {
  const kept = Math.min(scale, from.scale);
  const rounded = rescale(value, from.scale, kept, rounding);
  return fitDecimal(rounded, kept, to) ?? decimalOverflow(rounded, kept, to);
}

/** Up to here, scaling a double is off by far less than `TIE_MARGIN`. */
const QUICK_ROUNDING_LIMIT = 2 ** 40;
const TIE_MARGIN = 0.001;
const QUICK_FACTORS = Array.from({ length: 16 }, (_, scale) => Number(`1e${scale}`));

/** Only a value that is close to a tie needs its decimal digits. */
function roundDouble(value: number, scale: number, rounding: Rounding): number {
  const factor = QUICK_FACTORS[scale] ?? NaN;
  const scaled = value * factor;
  const nearest = Math.round(scaled);
  const isClear = Math.abs(scaled) < QUICK_ROUNDING_LIMIT && Math.abs(scaled - nearest) < 0.5 - TIE_MARGIN;
  return isClear ? nearest / factor + 0 : roundDigits(value, scale, rounding, decimalToDouble);
}

/** Spark rounds the digits that the double prints as, so 1.005 goes up although it is stored as slightly less. */
function roundDigits(value: number, scale: number, rounding: Rounding, convert: typeof decimalToDouble): number {
  const number = scaledOfDouble(value);
  if (!number || number.scale <= scale) return value + 0;
  return convert(rescale(number.unscaled, number.scale, scale, rounding), scale);
}

function toNearest(rounding: Rounding): Definition {
  return {
    parameters: ['numeric', { accepts: INT, default: literal(0, INT), constant: true }],
    returns: roundedType,
    nullable: true,
    prepare: (site) => prepareRounding(site, rounding),
  };
}

/** With a scale, the number is first made a decimal. */
function directedOperands(args: readonly Expression[], context: BindContext): readonly Expression[] {
  const [number, scale] = args;
  const value = scale?.type.kind === 'int' && isConstant(scale) ? context.evaluate(scale) : null;
  if (scale && value === null) {
    fail(
      'NON_FOLDABLE_ARGUMENT',
      `The scale of ${context.name} must be a constant INT that is not NULL.`,
      scale.origin,
    );
  }
  const converted = castToAccepted(number, scale ? 'decimal' : [DOUBLE, 'decimal', LONG], context);
  return scale ? [converted, { ...literal(value, INT), display: displayOf(scale) }] : [converted];
}

function directed(rounding: 'floor' | 'ceiling'): Definition {
  const toWhole = rounding === 'floor' ? Math.floor : Math.ceil;
  return {
    parameters: ['any', { accepts: 'any', optional: true }],
    coerce: directedOperands,
    display: (names, args, context) =>
      (args.length === 1 ? inCapitals('ceiling') : inCapitals(context.name))(names, args, context),
    nullable: true,
    returns: (args) => {
      const [{ type }] = args;
      if (args.length > 1) return roundedType(args);
      if (type.kind !== 'decimal') return LONG;
      return type.scale === 0 ? type : boundedDecimal(wholeDigits(type) + 1, 0);
    },
    prepare: (site) => {
      const [type] = site.argumentTypes;
      if (site.argumentTypes.length > 1) return prepareRounding(site, rounding);
      if (type.kind === 'double') return (value: number) => doubleToLong(toWhole(value));
      const { scale } = decimalFormOf(type);
      return (value: Wide) => rescale(value, scale, 0, rounding);
    },
  };
}

export const ROUNDING_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('round', {
    summary: 'Rounds to a number of decimal places, which may be negative. A half goes away from zero.',
    example: ['round(-7.25, 1)', '-7.3'],
    ...toNearest('halfUp'),
  }),
  scalar('bround', {
    summary: 'Rounds to a number of decimal places, which may be negative. A half goes to the even digit.',
    example: ['bround(-7.25, 1)', '-7.2'],
    ...toNearest('halfEven'),
  }),
  scalar('ceil', {
    summary: 'Rounds up, to a whole number or to a number of decimal places.',
    example: ['ceil(7.21, 1)', '7.3'],
    aliases: ['ceiling'],
    ...directed('ceiling'),
  }),
  scalar('floor', {
    summary: 'Rounds down, to a whole number or to a number of decimal places.',
    example: ['floor(-7.21)', '-8'],
    ...directed('floor'),
  }),
];
