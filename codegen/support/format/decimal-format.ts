/** Prints numbers as Java's DecimalFormat does. A half goes to the even digit. */
import type { Wide } from '../../../compiler/types/value.js';
import { parseScaled, type ScaledNumber, scaledOfDouble } from '../decimal.js';
import type { DecimalPattern } from './decimal-pattern.js';
import { fixedDigits, groupDigits, isNegativeDouble, significantDigits } from './digits.js';

const MOST_DOUBLE_PLACES = 340;
/** Enough digits to tell on which side of a half a double lies. */
const EXACT_DIGITS = 100;
/** Java prints a double below this with an exponent. */
const SMALLEST_PLAIN = 1e-3;

export function formatExact(unscaled: Wide, scale: number, pattern: DecimalPattern): string {
  return withAffixes(spell({ unscaled, scale: scale - pattern.shift }, pattern), unscaled < 0, pattern);
}

export function formatDouble(value: number, given: DecimalPattern): string {
  if (Number.isNaN(value)) return 'NaN';
  const size = Math.abs(value * 10 ** given.shift);
  const pattern = given.mostFraction > MOST_DOUBLE_PLACES ? withFewerPlaces(given) : given;
  const digits = size === Infinity ? '∞' : spell(digitsToRound(size, pattern), pattern);
  return withAffixes(digits, isNegativeDouble(value), pattern);
}

function withFewerPlaces(pattern: DecimalPattern): DecimalPattern {
  const leastFraction = Math.min(pattern.leastFraction, MOST_DOUBLE_PLACES);
  return { ...pattern, leastFraction, mostFraction: MOST_DOUBLE_PLACES };
}

/** The shortest digits of a double, unless they end in a half that its exact value must decide. */
function digitsToRound(size: number, { mostFraction, mostWhole, exponentDigits }: DecimalPattern): ScaledNumber {
  const shortest = scaledOfDouble(size) as ScaledNumber;
  const digits = String(shortest.unscaled);
  const dropped = exponentDigits > 0 ? digits.length - mostWhole - mostFraction : shortest.scale - mostFraction;
  // Java takes a lone 5 with an exponent, as in 5.0E-4, for an exact half.
  if (dropped !== 1 || !digits.endsWith('5') || (digits === '5' && size < SMALLEST_PLAIN)) return shortest;
  return parseScaled(size.toPrecision(EXACT_DIGITS)) as ScaledNumber;
}

function withAffixes(digits: string, isNegative: boolean, pattern: DecimalPattern): string {
  const { prefix, suffix } = isNegative ? pattern.negative : pattern.positive;
  return prefix + digits + suffix;
}

function spell(number: ScaledNumber, pattern: DecimalPattern): string {
  if (pattern.exponentDigits > 0) return spellScientific(number, pattern);
  const [allWhole, allFraction] = fixedDigits(number, pattern.mostFraction, 'halfEven');
  const whole = (allWhole === '0' ? '' : allWhole).padStart(pattern.leastWhole, '0');
  const fraction = withoutTrailingZeros(allFraction, pattern.leastFraction);
  if (fraction !== '') return `${groupDigits(whole, pattern.groupSize)}.${fraction}`;
  return groupDigits(whole || '0', pattern.groupSize) + (pattern.alwaysShowsPoint ? '.' : '');
}

/** Optional whole digits, as in ##0.0E0, make the exponent a multiple of their number. */
function spellScientific(number: ScaledNumber, pattern: DecimalPattern): string {
  const { leastWhole, mostWhole, leastFraction, mostFraction, exponentDigits } = pattern;
  const [allDigits, magnitude] = significantDigits(number, mostWhole + mostFraction, 'halfEven');
  const stepped = mostWhole > 1 && mostWhole > leastWhole;
  const wholeCount = stepped ? magnitude - Math.floor(magnitude / mostWhole) * mostWhole + 1 : leastWhole;
  const exponent = number.unscaled === 0 ? 0 : magnitude + 1 - wholeCount;
  const digits = withoutTrailingZeros(allDigits, Math.max(wholeCount, leastWhole + leastFraction));
  const point = digits.length > wholeCount || pattern.alwaysShowsPoint ? '.' : '';
  const power = (exponent < 0 ? '-' : '') + String(Math.abs(exponent)).padStart(exponentDigits, '0');
  return `${digits.slice(0, wholeCount)}${point}${digits.slice(wholeCount)}E${power}`;
}

function withoutTrailingZeros(digits: string, least: number): string {
  let end = digits.length;
  while (end > least && digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}
