// Casts from numbers and BOOLEAN.
import { fail } from '../../../compiler/errors.js';
import type { CastMode } from '../../../compiler/plan/expression.js';
import { isFloating, isIntegral, typeSql, type DataType, type DecimalType } from '../../../compiler/types/data-type.js';
import { decimalText, doubleText } from '../../../compiler/types/number-text.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { decimalOverflow, decimalToDouble, decimalToFloat, fitDecimal, rescale, scaledOfDouble } from '../decimal.js';
import { doubleToLong, fitsBits, INTEGRAL_BITS, wrapBits } from '../integer.js';

export function prepareNumberCast(from: DataType, to: DataType, mode: CastMode): (value: never) => Value {
  if (to.kind === 'boolean') return (value: Wide) => value !== 0;
  if (isFloating(from)) return fromFloating(to, mode);
  if (isIntegral(from) && to.kind === 'binary')
    return (value: Wide) => bigEndianBytes(value, INTEGRAL_BITS[from.kind] / 8);
  if (from.kind === 'decimal' && isNarrowedAsDouble(from, to, mode)) {
    const narrow = fromFloating(to, mode);
    return (unscaled: Wide) => narrow(decimalToDouble(unscaled, from.scale));
  }
  const convert = fromExact(from.kind === 'decimal' ? from.scale : 0, to, mode);
  return from.kind === 'boolean' ? (value: boolean) => convert(Number(value)) : convert;
}

/** Spark keeps a decimal of up to this many digits in a long. */
const LONG_DIGITS = 18;

/** Spark checks and cuts a longer decimal as a double, so 0.999999999999999999 becomes 1. */
function isNarrowedAsDouble(from: DecimalType, to: DataType, mode: CastMode): boolean {
  return mode !== 'legacy' && from.precision > LONG_DIGITS && from.scale > 0 && isIntegral(to) && to.kind !== 'long';
}

function fromExact(scale: number, to: DataType, mode: CastMode): (unscaled: Wide) => Value {
  if (to.kind === 'decimal') return (unscaled) => toDecimal(unscaled, scale, to, mode);
  if (!isIntegral(to)) {
    const convert = to.kind === 'float' ? decimalToFloat : decimalToDouble;
    return (unscaled) => convert(unscaled, scale);
  }
  const bits = INTEGRAL_BITS[to.kind];
  return (unscaled) => {
    const whole = rescale(unscaled, scale, 0, 'down');
    if (fitsBits(whole, bits)) return whole;
    return mode === 'legacy' ? wrapBits(whole, bits) : overflow(decimalText(unscaled, scale), to, mode);
  };
}

function fromFloating(to: DataType, mode: CastMode): (value: number) => Value {
  if (to.kind === 'decimal') {
    return (value) => {
      const number = scaledOfDouble(value);
      return number ? toDecimal(number.unscaled, number.scale, to, mode) : null;
    };
  }
  if (!isIntegral(to)) return to.kind === 'float' ? Math.fround : (value) => value;
  const bits = INTEGRAL_BITS[to.kind];
  const least = -(2 ** (bits - 1));
  const greatest = 2 ** (bits - 1) - 1;
  return (value) => {
    if (Math.floor(value) <= greatest && Math.ceil(value) >= least) return doubleToLong(value);
    if (mode !== 'legacy') return overflow(doubleText(value), to, mode);
    // Java stops at the limits of a long or an int, and then cuts an int down to the narrower types.
    return bits === 64 ? doubleToLong(value) : wrapBits(Math.min(Math.max(value, -(2 ** 31)), 2 ** 31 - 1), bits);
  };
}

function toDecimal(unscaled: Wide, scale: number, to: DecimalType, mode: CastMode): Wide | null {
  return fitDecimal(unscaled, scale, to) ?? (mode === 'ansi' ? decimalOverflow(unscaled, scale, to) : null);
}

function overflow(text: string, to: DataType, mode: CastMode): null {
  if (mode === 'try') return null;
  return fail(
    'CAST_OVERFLOW',
    `${text} is outside the range of ${typeSql(to)}. Use try_cast to get NULL for such a value.`,
  );
}

/** The two's complement of an integer, in a given number of bytes. */
export function bigEndianBytes(value: Wide, length: number): Uint8Array {
  const bits = BigInt(value);
  return Uint8Array.from({ length }, (_, at) => Number((bits >> BigInt(8 * (length - 1 - at))) & 0xffn));
}
