import type { Wide } from '../../../compiler/types/value.js';
import { type ScaledNumber, scaledOfDouble } from '../decimal.js';
import { absoluteWide } from '../integer.js';
import { fixedDigits, groupDigits, isNegativeDouble, significantDigits } from './digits.js';

/** One `%...` of a format. `conversion` is in lower case. */
export interface Specifier {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly conversion: string;
}

const DEFAULT_PRECISION = 6;
const SMALLEST_PLAIN_EXPONENT = -4;

function signed(digits: string, isNegative: boolean, { flags, width }: Specifier): string {
  const positive = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const [before, after] = !isNegative ? [positive, ''] : flags.includes('(') ? ['(', ')'] : ['-', ''];
  return before + digits.padStart(flags.includes('0') ? width - before.length - after.length : 0, '0') + after;
}

const grouped = (whole: string, { flags }: Specifier): string => (flags.includes(',') ? groupDigits(whole, 3) : whole);

/** Octal and hexadecimal show a negative number in two's complement. */
export function formatInteger(value: Wide, bits: number, specifier: Specifier): string {
  const { flags, width, conversion } = specifier;
  if (conversion === 'd') return signed(grouped(String(absoluteWide(value)), specifier), value < 0, specifier);
  const [radix, mark] = conversion === 'o' ? [8, '0'] : [16, '0x'];
  const prefix = flags.includes('#') ? mark : '';
  const digits = BigInt.asUintN(bits, BigInt(value)).toString(radix);
  return prefix + digits.padStart(flags.includes('0') ? width - prefix.length : 0, '0');
}

/** Java rounds the digits that the double prints as, and not its exact value: 1.005 becomes 1.01. */
export function formatFloating(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN';
  const number = scaledOfDouble(value);
  if (!number) return signed('Infinity', value < 0, { ...specifier, width: 0 });
  return signed(floatingDigits(number, specifier), isNegativeDouble(value), specifier);
}

function floatingDigits(number: ScaledNumber, specifier: Specifier): string {
  const { conversion, precision = DEFAULT_PRECISION, flags } = specifier;
  const joined = (whole: string, fraction: string): string =>
    grouped(whole, specifier) + (fraction !== '' || flags.includes('#') ? '.' : '') + fraction;
  if (conversion === 'f') return joined(...fixedDigits(number, precision, 'halfUp'));
  const count = conversion === 'e' ? precision + 1 : Math.max(precision, 1);
  const [digits, exponent] = significantDigits(number, count, 'halfUp');
  if (conversion === 'g' && exponent >= SMALLEST_PLAIN_EXPONENT && exponent < count) {
    return joined(...fixedDigits(number, count - 1 - exponent, 'halfUp'));
  }
  return `${joined(digits[0], digits.slice(1))}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}
