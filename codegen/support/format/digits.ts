/** Spells the size of a number. The sign is left to the caller. */
import { decimalText } from '../../../compiler/types/number-text.js';
import { digitCount, rescale, type ScaledNumber } from '../decimal.js';
import { absoluteWide, type Rounding } from '../integer.js';

export const isNegativeDouble = (value: number): boolean => value < 0 || Object.is(value, -0);

export function fixedDigits(
  { unscaled, scale }: ScaledNumber,
  places: number,
  rounding: Rounding,
): [whole: string, fraction: string] {
  const kept = Math.min(places, Math.max(scale, 0));
  const [whole, fraction = ''] = decimalText(rescale(absoluteWide(unscaled), scale, kept, rounding), kept).split('.');
  return [whole, fraction.padEnd(places, '0')];
}

/** The first `count` digits, and the power of ten of the first of them. */
export function significantDigits(
  { unscaled, scale }: ScaledNumber,
  count: number,
  rounding: Rounding,
): [digits: string, exponent: number] {
  if (unscaled === 0) return ['0'.repeat(count), 0];
  const dropped = Math.max(digitCount(unscaled) - count, 0);
  const digits = String(rescale(absoluteWide(unscaled), dropped, 0, rounding));
  return [digits.slice(0, count).padEnd(count, '0'), digits.length - 1 + dropped - scale];
}

export function groupDigits(whole: string, size: number): string {
  let grouped = '';
  let end = whole.length;
  for (; end > size; end -= size) grouped = `,${whole.slice(end - size, end)}${grouped}`;
  return whole.slice(0, end) + grouped;
}
