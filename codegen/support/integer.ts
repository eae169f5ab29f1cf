// Exact arithmetic on wide integers: in doubles while the result is a safe integer, and in BigInt beyond.
// Adding 0 to a product or a quotient turns -0 into 0.
import type { IntegralKind } from '../../compiler/types/data-type.js';
import { toWide, type Wide } from '../../compiler/types/value.js';
import { MAX_SAFE } from '../layout/wide.js';

export const INTEGRAL_BITS: Readonly<Record<IntegralKind, number>> = { byte: 8, short: 16, int: 32, long: 64 };
export const MAX_LONG = 2n ** 63n - 1n;
const MIN_LONG = -(2n ** 63n);

export function addWide(left: Wide, right: Wide): Wide {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    if (Math.abs(sum) <= MAX_SAFE) return sum;
  }
  return toWide(BigInt(left) + BigInt(right));
}

export function subtractWide(left: Wide, right: Wide): Wide {
  return addWide(left, negateWide(right));
}

export function negateWide(value: Wide): Wide {
  return typeof value === 'number' ? 0 - value : -value;
}

export function absoluteWide(value: Wide): Wide {
  return value < 0 ? -value : value;
}

export function multiplyWide(left: Wide, right: Wide): Wide {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right;
    if (Math.abs(product) <= MAX_SAFE) return product + 0;
  }
  return toWide(BigInt(left) * BigInt(right));
}

/** Rounds toward zero. The divisor is not zero, here and below. */
export function quotientWide(dividend: Wide, divisor: Wide): Wide {
  if (typeof dividend === 'number' && typeof divisor === 'number') return Math.trunc(dividend / divisor) + 0;
  return toWide(BigInt(dividend) / BigInt(divisor));
}

/** Has the sign of the dividend. */
export function remainderWide(dividend: Wide, divisor: Wide): Wide {
  if (typeof dividend === 'number' && typeof divisor === 'number') return (dividend % divisor) + 0;
  return toWide(BigInt(dividend) % BigInt(divisor));
}

export type Rounding = 'halfUp' | 'halfEven' | 'floor' | 'ceiling' | 'down';

export function divideRounded(dividend: Wide, divisor: Wide, rounding: Rounding): Wide {
  const quotient = quotientWide(dividend, divisor);
  if (rounding === 'down') return quotient;
  const remainder = absoluteWide(subtractWide(dividend, multiplyWide(quotient, divisor)));
  if (remainder === 0) return quotient;
  const step = dividend < 0 === divisor < 0 ? 1 : -1;
  if (rounding === 'floor') return step < 0 ? addWide(quotient, step) : quotient;
  if (rounding === 'ceiling') return step > 0 ? addWide(quotient, step) : quotient;
  const shortfall = subtractWide(absoluteWide(divisor), remainder);
  const staysOnTie = rounding === 'halfEven' && remainderWide(quotient, 2) === 0;
  return remainder < shortfall || (remainder === shortfall && staysOnTie) ? quotient : addWide(quotient, step);
}

/** A half goes away from zero. */
export function divideHalfUp(dividend: Wide, divisor: Wide): Wide {
  return divideRounded(dividend, divisor, 'halfUp');
}

const powersOfTen: Wide[] = [];

export function powerOfTen(exponent: number): Wide {
  return (powersOfTen[exponent] ??= toWide(10n ** BigInt(exponent)));
}

export function fitsLong(value: Wide): boolean {
  return typeof value === 'number' || (value >= MIN_LONG && value <= MAX_LONG);
}

/** Keeps the low 64 bits, as Java's arithmetic does. */
export function wrapLong(value: Wide): Wide {
  return typeof value === 'number' ? value : toWide(BigInt.asIntN(64, value));
}

export function fitsBits(value: Wide, bits: number): boolean {
  if (bits === 64) return fitsLong(value);
  return typeof value === 'number' && (value << (32 - bits)) >> (32 - bits) === value;
}

/** Keeps the low 8, 16, 32 or 64 bits, as a signed integer. */
export function wrapBits(value: Wide, bits: number): Wide {
  return bits === 64 ? wrapLong(value) : (lowHalf(value) << (32 - bits)) >> (32 - bits);
}

/** Bits 0 to 31, as a signed integer. */
export function lowHalf(value: Wide): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

/** Bits 32 to 63, as a signed integer. */
export function highHalf(value: Wide): number {
  return typeof value === 'number' ? Math.floor(value / 2 ** 32) : Number(BigInt.asIntN(32, value >> 32n));
}

export function joinHalves(high: number, low: number): Wide {
  const nearest = high * 2 ** 32 + (low >>> 0);
  return Math.abs(nearest) <= MAX_SAFE ? nearest : (BigInt(high) << 32n) + BigInt(low >>> 0);
}

/** As Java's cast to `long`: the fraction goes, NaN is 0, and what is too large stops at the limit. */
export function doubleToLong(value: number): Wide {
  if (Math.abs(value) <= MAX_SAFE) return Math.trunc(value) + 0;
  if (Number.isNaN(value)) return 0;
  return value >= 2 ** 63 ? MAX_LONG : value <= -(2 ** 63) ? MIN_LONG : BigInt(value);
}
