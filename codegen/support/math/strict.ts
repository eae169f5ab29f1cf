// Java fixes every bit of these functions. Each gives Java's result where that of JavaScript's Math is another.
import { FRACTION_BITS, fromUpperWord, head, SMALLEST_NORMAL, upperWord } from './words.js';

/** V8 makes an exception for 1, and gives Math.E. */
const EXP_OF_ONE = 2.7182818284590455;

export function exp(x: number): number {
  return x === 1 ? EXP_OF_ONE : Math.exp(x);
}

export function cosh(x: number): number {
  return Math.abs(x) === 1 ? 0.5 * EXP_OF_ONE + 0.5 / EXP_OF_ONE : Math.cosh(x);
}

/** V8 gives x itself below 2^-28, and Java only below 2^-55. */
export function tanh(x: number): number {
  const size = Math.abs(x);
  if (!(size >= 2 ** -55 && size < 2 ** -28)) return Math.tanh(x);
  const change = Math.expm1(-2 * size);
  return (Math.sign(x) * -change) / (change + 2);
}

/** How many times larger, as a power of two, a number is once it leaves no trace of another. */
const NEGLIGIBLE = 60;

/** A point just left of the vertical axis lies one step past the right angle. */
export function atan2(y: number, x: number): number {
  const isJustLeft = x < 0 && (upperWord(Math.abs(y)) - upperWord(-x)) >> FRACTION_BITS > NEGLIGIBLE;
  return isJustLeft && Number.isFinite(y) ? Math.sign(y) * (Math.PI / 2 + Number.EPSILON) : Math.atan2(y, x);
}

/** With a third of a number's upper word, it makes that of a rough cube root. */
const CUBE_ROOT_OFFSET = 715094163;

/** Five bits from the exponent, 23 from a rational function, and all from one step of Halley's method. */
export function cbrt(x: number): number {
  const size = Math.abs(x);
  if (size === 0 || !Number.isFinite(x)) return x;
  if (size < SMALLEST_NORMAL) return cbrt(x * 2 ** 54) / 2 ** 18;
  const rough = fromUpperWord(Math.trunc(upperWord(size) / 3) + CUBE_ROOT_OFFSET);
  const miss = 19 / 35 + ((rough * rough) / size) * rough;
  const closer = rough * (5 / 14 + 45 / 28 / (miss + 99 / 70 - 864 / 1225 / miss));
  const above = fromUpperWord(upperWord(closer) + 1);
  const below = size / (above * above);
  return Math.sign(x) * (above + above * ((below - above) / (above + above + below)));
}

const HYPOT_SCALE = 2 ** 600;

export function hypot(x: number, y: number): number {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return Math.hypot(x, y);
  const long = Math.max(Math.abs(x), Math.abs(y));
  const short = Math.min(Math.abs(x), Math.abs(y));
  if (short === 0 || upperWord(long) - upperWord(short) > NEGLIGIBLE << FRACTION_BITS) return long + short;
  if (long > 2 ** 500) return diagonal(long / HYPOT_SCALE, short / HYPOT_SCALE) * HYPOT_SCALE;
  if (short < 2 ** -500) return diagonal(long * HYPOT_SCALE, short * HYPOT_SCALE) / HYPOT_SCALE;
  return diagonal(long, short);
}

/** The largest term of the sum of squares is a product of heads, and so exact. */
function diagonal(long: number, short: number): number {
  const gap = long - short;
  const longHead = head(long);
  const longTail = long - longHead;
  if (gap > short) return Math.sqrt(longHead * longHead + (short * short + longTail * (long + longHead)));
  const shortHead = head(short);
  const rest = 2 * longHead * (short - shortHead) + 2 * longTail * short;
  return Math.sqrt(2 * longHead * shortHead + (gap * gap + rest));
}
