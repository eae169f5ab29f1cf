// Decimals are unscaled wide integers. Their type holds the scale.
import { fail } from '../../compiler/errors.js';
import { MAX_DECIMAL_PRECISION, typeSql, type DecimalType } from '../../compiler/types/data-type.js';
import { decimalText } from '../../compiler/types/number-text.js';
import { toWide, type Wide } from '../../compiler/types/value.js';
import { absoluteWide, divideRounded, multiplyWide, negateWide, powerOfTen, type Rounding } from './integer.js';
import { withAsciiDigits } from './text/digits.js';

/** A decimal of any size. The scale is negative for `1E5`. */
export interface ScaledNumber {
  readonly unscaled: Wide;
  readonly scale: number;
}

/** Any text of this many digits is a safe integer. */
export const SAFE_DIGITS = 15;

/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export function rescale(unscaled: Wide, from: number, to: number, rounding: Rounding = 'halfUp'): Wide {
  if (from === to || unscaled === 0) return unscaled;
  if (to > from) return multiplyWide(unscaled, powerOfTen(to - from));
  // Every divisor that is far larger than the value gives the same answer, so a huge one is never built.
  const dropped = from - to > MAX_DECIMAL_PRECISION ? Math.min(from - to, digitCount(unscaled) + 1) : from - to;
  return divideRounded(unscaled, powerOfTen(dropped), rounding);
}

export function digitCount(value: Wide): number {
  return String(absoluteWide(value)).length;
}

export function fitsPrecision(unscaled: Wide, precision: number): boolean {
  if (typeof unscaled === 'number') return precision > SAFE_DIGITS || Math.abs(unscaled) < EXACT_POWERS[precision];
  return absoluteWide(unscaled) < powerOfTen(precision);
}

/** Rounds a number to the type's scale. Null if it has too many whole digits. */
export function fitDecimal(unscaled: Wide, scale: number, type: DecimalType): Wide | null {
  if (unscaled !== 0 && -scale > MAX_DECIMAL_PRECISION) return null;
  const rounded = rescale(unscaled, scale, type.scale);
  return fitsPrecision(rounded, type.precision) ? rounded : null;
}

/** Spark negates under the rules of a 128-bit decimal, which keep this many digits. */
const NEGATED_DIGITS = 34;

export function negateDecimal(unscaled: Wide, type: DecimalType): Wide {
  const negated = negateWide(unscaled);
  if (fitsPrecision(negated, NEGATED_DIGITS)) return negated;
  const excess = digitCount(negated) - NEGATED_DIGITS;
  const rounded = rescale(rescale(negated, excess, 0, 'halfEven'), 0, excess);
  return fitsPrecision(rounded, type.precision) ? rounded : decimalOverflow(rounded, type.scale, type);
}

export function decimalOverflow(unscaled: Wide, scale: number, type: DecimalType): never {
  const text = scale < 0 || scale > 2 * MAX_DECIMAL_PRECISION ? `${unscaled}E${-scale}` : decimalText(unscaled, scale);
  return fail(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION',
    `${text} has too many digits for ${typeSql(type)}. Use a wider type, or a try_ function to get NULL.`,
  );
}

const NUMBER_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Reads what Java's BigDecimal reads: `-1.50`, `.5`, `1e-3`, in the digits of any script. */
export function parseScaled(text: string): ScaledNumber | undefined {
  const match = NUMBER_TEXT.exec(text) ?? NUMBER_TEXT.exec(withAsciiDigits(text));
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  if ((scale | 0) !== scale) return undefined;
  const size = parseDigits(whole + fraction);
  return { unscaled: sign === '-' ? negateWide(size) : size, scale };
}

export function parseDigits(digits: string): Wide {
  return digits.length <= SAFE_DIGITS ? Number(digits) : toWide(BigInt(digits));
}

/** Null for text that is no number, and for a number that is too large. */
export function parseDecimal(text: string, type: DecimalType): Wide | null {
  const number = parseScaled(text);
  return number ? fitDecimal(number.unscaled, number.scale, type) : null;
}

/** The digits that a double prints as, which is how Spark makes it a decimal. Undefined for NaN and infinities. */
export function scaledOfDouble(value: number): ScaledNumber | undefined {
  return Number.isSafeInteger(value) ? { unscaled: value + 0, scale: 0 } : parseScaled(String(value));
}

/** Null for NaN, the infinities and what is too large. */
export function doubleToDecimal(value: number, type: DecimalType): Wide | null {
  const number = scaledOfDouble(value);
  return number ? fitDecimal(number.unscaled, number.scale, type) : null;
}

/** The nearest double. */
export function decimalToDouble(unscaled: Wide, scale: number): number {
  const isExactDivision = typeof unscaled === 'number' && scale >= 0 && scale < EXACT_POWERS.length;
  return isExactDivision ? unscaled / EXACT_POWERS[scale] : Number(`${unscaled}e${-scale}`);
}

/** The nearest float. Going by way of a double would round twice. */
export function decimalToFloat(unscaled: Wide, scale: number): number {
  const double = decimalToDouble(unscaled, scale);
  const near = Math.fround(double);
  const other = 2 * double - near;
  if (near === double || !Number.isFinite(near) || Math.fround(other) !== other) return near;
  const midpoint = parseScaled(double.toExponential(100)) as ScaledNumber;
  const shared = Math.max(scale, midpoint.scale);
  const [exact, middle] = [rescale(unscaled, scale, shared), rescale(midpoint.unscaled, midpoint.scale, shared)];
  if (exact === middle) return near;
  return exact > middle ? Math.max(near, other) : Math.min(near, other);
}
