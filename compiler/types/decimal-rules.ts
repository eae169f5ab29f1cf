import { booleanSetting, type Settings } from '../settings.js';
import { decimalType, MAX_DECIMAL_PRECISION, type DataType, type DecimalType } from './data-type.js';

/** What a value of unknown size becomes where a function wants some decimal. */
export const DEFAULT_DECIMAL = decimalType(38, 18);

/** A result that would pass 38 digits gives up fraction digits, but keeps this many. */
const LEAST_ADJUSTED_SCALE = 6;

const DECIMAL_FORMS: Partial<Record<DataType['kind'], DecimalType>> = {
  boolean: decimalType(1, 0),
  byte: decimalType(3, 0),
  short: decimalType(5, 0),
  int: decimalType(10, 0),
  long: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
};

/** The decimal type that stands for a numeric type. */
export function decimalFormOf(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : (DECIMAL_FORMS[type.kind] ?? DEFAULT_DECIMAL);
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimalType(Math.min(precision, MAX_DECIMAL_PRECISION), Math.min(scale, MAX_DECIMAL_PRECISION));
}

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** Whether every value of `narrow` is exactly a value of `wide`. */
export function decimalHolds(wide: DecimalType, narrow: DecimalType): boolean {
  return wholeDigits(wide) >= wholeDigits(narrow) && wide.scale >= narrow.scale;
}

/** The type for values of both types. Past 38 digits, the fraction gives way. */
export function widerDecimal(left: DecimalType, right: DecimalType): DecimalType {
  const whole = Math.max(wholeDigits(left), wholeDigits(right));
  const scale = Math.min(Math.max(left.scale, right.scale), MAX_DECIMAL_PRECISION - whole);
  return decimalType(whole + scale, scale);
}

export type DecimalOperator = '+' | '-' | '*' | '/' | '%';

export function decimalResultType(
  operator: DecimalOperator,
  left: DecimalType,
  right: DecimalType,
  settings: Settings,
): DecimalType {
  const mayLoseDigits = booleanSetting(settings, 'spark.sql.decimalOperations.allowPrecisionLoss', true);
  const fit = mayLoseDigits ? adjustedDecimal : boundedDecimal;
  const scale = Math.max(left.scale, right.scale);
  switch (operator) {
    case '+':
    case '-':
      return fit(Math.max(wholeDigits(left), wholeDigits(right)) + scale + 1, scale);
    case '*':
      return fit(left.precision + right.precision + 1, left.scale + right.scale);
    case '%':
      return fit(Math.min(wholeDigits(left), wholeDigits(right)) + scale, scale);
    case '/': {
      const whole = wholeDigits(left) + right.scale;
      const fraction = Math.max(LEAST_ADJUSTED_SCALE, left.scale + right.precision + 1);
      return mayLoseDigits ? adjustedDecimal(whole + fraction, fraction) : balancedQuotient(whole, fraction);
    }
  }
}

function adjustedDecimal(precision: number, scale: number): DecimalType {
  if (precision <= MAX_DECIMAL_PRECISION) return decimalType(precision, scale);
  const room = MAX_DECIMAL_PRECISION - (precision - scale);
  return decimalType(MAX_DECIMAL_PRECISION, Math.max(room, Math.min(scale, LEAST_ADJUSTED_SCALE)));
}

/** Takes the excess digits from both sides of the point. */
function balancedQuotient(wantedWhole: number, wantedFraction: number): DecimalType {
  const whole = Math.min(wantedWhole, MAX_DECIMAL_PRECISION);
  const fraction = Math.min(wantedFraction, MAX_DECIMAL_PRECISION);
  const excess = whole + fraction - MAX_DECIMAL_PRECISION;
  if (excess <= 0) return decimalType(whole + fraction, fraction);
  return decimalType(MAX_DECIMAL_PRECISION, fraction - Math.floor(excess / 2) - 1);
}
