// Casts from STRING to numbers, BOOLEAN and BINARY.
import { fail } from '../../../compiler/errors.js';
import type { CastMode } from '../../../compiler/plan/expression.js';
import {
  isIntegral,
  MAX_DECIMAL_PRECISION,
  typeSql,
  type DataType,
  type DecimalType,
} from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { decimalOverflow, decimalToFloat, digitCount, fitDecimal, parseDigits, parseScaled } from '../decimal.js';
import { fitsBits, INTEGRAL_BITS, negateWide } from '../integer.js';
import { encodeUtf8 } from '../utf8.js';

const SPACE = 0x20;
const DELETE = 0x7f;

export function prepareCastFromText(to: DataType, mode: CastMode): (text: string) => Value {
  if (to.kind === 'binary') return encodeUtf8;
  const parse = parserFor(to, mode);
  if (mode !== 'ansi') return parse;
  return (text) =>
    parse(text) ??
    fail(
      'CAST_INVALID_INPUT',
      `The text '${text}' is not a valid ${typeSql(to)}. Use try_cast to get NULL for such text.`,
    );
}

function parserFor(to: DataType, mode: CastMode): (text: string) => Value {
  if (isIntegral(to)) {
    const bits = INTEGRAL_BITS[to.kind];
    const pattern = mode === 'legacy' ? INTEGER_WITH_FRACTION : INTEGER;
    return (text) => parseInteger(text, pattern, bits);
  }
  if (to.kind === 'decimal') return (text) => textToDecimal(text, to, mode === 'ansi');
  if (to.kind === 'boolean') return (text) => BOOLEANS.get(trimControls(text, DELETE).toLowerCase()) ?? null;
  return to.kind === 'float' ? parseJavaFloat : parseJavaDouble;
}

const BOOLEANS = new Map([
  ...['t', 'true', 'y', 'yes', '1'].map((text) => [text, true] as const),
  ...['f', 'false', 'n', 'no', '0'].map((text) => [text, false] as const),
]);

/** Drops spaces, the control characters below them, and one more character from both ends. */
function trimControls(text: string, alsoDropped = SPACE): string {
  const isDropped = (at: number): boolean => text.charCodeAt(at) <= SPACE || text.charCodeAt(at) === alsoDropped;
  let start = 0;
  let end = text.length;
  while (start < end && isDropped(start)) start++;
  while (end > start && isDropped(end - 1)) end--;
  return text.slice(start, end);
}

const INTEGER = /^([+-]?)(\d+)$/;
const INTEGER_WITH_FRACTION = /^([+-]?)(?=[\d.])(\d*)(?:\.\d*)?$/;

function parseInteger(text: string, pattern: RegExp, bits: number): Wide | null {
  const match = pattern.exec(trimControls(text, DELETE));
  if (!match) return null;
  const size = parseDigits(match[2]);
  const value = match[1] === '-' ? negateWide(size) : size;
  return fitsBits(value, bits) ? value : null;
}

function textToDecimal(text: string, type: DecimalType, failsOnOverflow: boolean): Wide | null {
  const number = parseScaled(trimControls(text));
  if (!number) return null;
  // Spark counts the digits before it looks at their value, and so refuses `0e99` too.
  const fitted = -number.scale < MAX_DECIMAL_PRECISION ? fitDecimal(number.unscaled, number.scale, type) : null;
  if (fitted !== null || !failsOnOverflow) return fitted;
  if (digitCount(number.unscaled) - number.scale > MAX_DECIMAL_PRECISION) {
    fail(
      'NUMERIC_OUT_OF_SUPPORTED_RANGE',
      `${text} has more than 38 whole digits, so no DECIMAL holds it. Use DOUBLE.`,
    );
  }
  return decimalOverflow(number.unscaled, number.scale, type);
}

const DECIMAL_DOUBLE = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;
const HEXADECIMAL_DOUBLE = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;

/** Reads what Java reads, and Spark's further spellings of infinity and NaN. */
export function parseJavaDouble(text: string): number | null {
  const trimmed = trimControls(text);
  const decimal = DECIMAL_DOUBLE.exec(trimmed);
  if (decimal) return Number(decimal[1]);
  if (/^[+-]?inf(inity)?$/i.test(trimmed)) return trimmed.startsWith('-') ? -Infinity : Infinity;
  if (/^nan$/i.test(trimmed) || /^[+-]NaN$/.test(trimmed)) return NaN;
  const hexadecimal = HEXADECIMAL_DOUBLE.exec(trimmed);
  if (!hexadecimal) return null;
  const [, sign, whole, fraction = '', exponent] = hexadecimal;
  const significand = Number(`0x${whole}${fraction}`) / 16 ** fraction.length;
  return (sign === '-' ? -1 : 1) * (significand && significand * 2 ** Number(exponent));
}

function parseJavaFloat(text: string): number | null {
  const double = parseJavaDouble(text);
  if (double === null || Math.fround(double) === double) return double;
  const number = parseScaled(trimControls(text).replace(/[df]$/i, ''));
  return number ? decimalToFloat(number.unscaled, number.scale) : Math.fround(double);
}
