import type { Wide } from './value.js';

/** Java writes numbers in this range without an exponent. */
const PLAIN_FROM = 1e-3;
const PLAIN_BELOW = 1e7;
const MOST_FLOAT_DIGITS = 9;

/** Java's spelling of a double: the shortest digits that read back, as `1.0` or `1.5E10`. */
export function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size >= PLAIN_FROM && size < PLAIN_BELOW) return Number.isInteger(value) ? `${value}.0` : String(value);
  const shortest = value.toExponential();
  // Java always gives two digits, and picks the nearest pair: 4.9E-324.
  return (shortest.includes('.') ? shortest : value.toExponential(1)).replace(/e\+?/, 'E');
}

export function floatText(value: number): string {
  return doubleText(shortestFloat(value));
}

/** The double with the fewest digits that rounds to this float: 0.1 for 0.10000000149. */
export function shortestFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = 2; digits < MOST_FLOAT_DIGITS; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return evenOnTie(value, candidate, digits);
  }
  return evenOnTie(value, Number(value.toPrecision(MOST_FLOAT_DIGITS)), MOST_FLOAT_DIGITS);
}

/** Halfway between two spellings, `toPrecision` takes the larger and Java the even one. */
function evenOnTie(value: number, candidate: number, digits: number): number {
  const longer = value.toExponential(digits);
  const isTie = Number(longer) === value && /[02468]5e/.test(longer);
  if (!isTie) return candidate;
  const even = Number(longer.replace('5e', 'e'));
  return Math.fround(even) === value ? even : candidate;
}

/** An unscaled decimal without an exponent, with all the digits of its scale. */
export function decimalText(unscaled: Wide, scale: number): string {
  if (scale === 0) return String(unscaled);
  const digits = String(unscaled < 0 ? -unscaled : unscaled).padStart(scale + 1, '0');
  return `${unscaled < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** As Java's BigDecimal prints itself: with an exponent below a millionth, as `1.2E-7`. */
export function scientificDecimalText(unscaled: Wide, scale: number): string {
  const digits = String(unscaled < 0 ? -unscaled : unscaled);
  const exponent = digits.length - 1 - scale;
  if (exponent >= -6) return decimalText(unscaled, scale);
  return `${decimalText(unscaled, digits.length - 1)}E${exponent}`;
}
