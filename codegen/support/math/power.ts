// pow, by the method that Java prescribes for StrictMath. V8's differs in the last digit for one argument in thirty.
// Every rounding shows in the result, so no sum or product here may be regrouped.
import { EXPONENT_BIAS, FRACTION_BITS, fromUpperWord, head, powerOfTwo, SMALLEST_NORMAL, upperWord } from './words.js';

const FRACTION_MASK = (1 << FRACTION_BITS) - 1;
const FRACTION_OF_ROOT_OF_1_5 = 0x3988e;
const FRACTION_OF_ROOT_OF_3 = 0xbb67a;

/** Past this, only a base very near 1 has a finite power other than 0. */
const HUGE_EXPONENT = 2 ** 31 + 2048;
const NEAR_ONE = 2 ** -20;

// A constant's head has few enough bits to multiply exactly, and its tail is the rest.
const LN2_HEAD = 0.6931471824645996;
const LN2_TAIL = -1.904654299957768e-9;
const LOG2E_HEAD = 1.4426950216293335;
const LOG2E_TAIL = 1.9259629911266175e-8;
const LOG2_OF_1_5_HEAD = 0.5849624872207642;
const LOG2_OF_1_5_TAIL = 1.350039202129749e-8;
const TWO_THIRDS_LOG2E = 0.9617966939259756;
const TWO_THIRDS_LOG2E_HEAD = 0.9617967009544373;
const TWO_THIRDS_LOG2E_TAIL = -7.028461650952758e-9;

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 1) return base;
  if (exponent === -1) return 1 / base;
  const size = Math.abs(base);
  const isExact = size === 0 || size === 1 || exponent === 0 || !Number.isFinite(size) || !Number.isFinite(exponent);
  if (isExact) return base ** exponent;
  if (base > 0) return exponent === 0.5 ? Math.sqrt(base) : positivePower(base, exponent);
  if (!Number.isInteger(exponent)) return NaN;
  return exponent % 2 === 0 ? positivePower(size, exponent) : -positivePower(size, exponent);
}

function positivePower(base: number, exponent: number): number {
  if (Math.abs(exponent) < HUGE_EXPONENT) return powerByLogarithm(base, exponent);
  const excess = base - 1;
  if (Math.abs(excess) > 2 * NEAR_ONE) return excess > 0 === exponent > 0 ? Infinity : 0;
  const series = excess * excess * (0.5 - excess * (1 / 3 - excess * 0.25));
  const large = LOG2E_HEAD * excess;
  const small = excess * LOG2E_TAIL - series * Math.LOG2E;
  const logHead = head(large + small);
  return twoToTheProduct(exponent, logHead, small - (logHead - large));
}

/** Finds log2 of the base to about 70 bits, from the series in (m - c) / (m + c) for its mantissa m near c. */
function powerByLogarithm(base: number, exponent: number): number {
  const isSubnormal = base < SMALLEST_NORMAL;
  const normal = isSubnormal ? base * 2 ** 53 : base;
  const word = upperWord(normal);
  const fraction = word & FRACTION_MASK;
  const twos = (word >> FRACTION_BITS) - EXPONENT_BIAS;
  const isHalved = fraction >= FRACTION_OF_ROOT_OF_3;
  const isMiddle = !isHalved && fraction > FRACTION_OF_ROOT_OF_1_5;
  const mantissa = normal / powerOfTwo(twos) / (isHalved ? 2 : 1);
  const whole = twos + (isHalved ? 1 : 0) - (isSubnormal ? 53 : 0);
  const centre = isMiddle ? 1.5 : 1;

  const difference = mantissa - centre;
  const inverseSum = 1 / (mantissa + centre);
  const ratio = difference * inverseSum;
  const ratioHead = head(ratio);
  const sumHead = fromUpperWord(((upperWord(mantissa) >> 1) | 0x20000000) + (isMiddle ? 0xc0000 : 0x80000));
  const sumTail = mantissa - (sumHead - centre);
  const ratioTail = inverseSum * (difference - ratioHead * sumHead - ratioHead * sumTail);

  const rest = logarithmSeries(ratio * ratio) + ratioTail * (ratioHead + ratio);
  const square = ratioHead * ratioHead;
  const factorHead = head(3 + square + rest);
  const factorTail = rest - (factorHead - 3 - square);
  const productLarge = ratioHead * factorHead;
  const productSmall = ratioTail * factorHead + factorTail * ratio;
  const productHead = head(productLarge + productSmall);
  const productTail = productSmall - (productHead - productLarge);

  const centreLog = isMiddle ? LOG2_OF_1_5_HEAD : 0;
  const large = TWO_THIRDS_LOG2E_HEAD * productHead;
  const small =
    TWO_THIRDS_LOG2E_TAIL * productHead + productTail * TWO_THIRDS_LOG2E + (isMiddle ? LOG2_OF_1_5_TAIL : 0);
  const logHead = head(large + small + centreLog + whole);
  return twoToTheProduct(exponent, logHead, small - (logHead - whole - centreLog - large));
}

/** About 3/5 x^2 + 3/7 x^3 + 3/9 x^4 + … */
function logarithmSeries(x: number): number {
  const high = 0.272728123808534 + x * (0.23066074577556175 + x * 0.20697501780033842);
  return x * x * (0.5999999999999946 + x * (0.4285714285785502 + x * (0.33333332981837743 + x * high)));
}

/** 2 to the power of `exponent * (logHead + logTail)`. */
function twoToTheProduct(exponent: number, logHead: number, logTail: number): number {
  const exponentHead = head(exponent);
  const small = (exponent - exponentHead) * logHead + exponent * logTail;
  const large = exponentHead * logHead;
  const total = small + large;
  if (total > 1025) return Infinity;
  if (total < -1076) return 0;
  const whole = Math.abs(head(total)) > 0.5 ? Math.sign(total) * Math.floor(Math.abs(total) + 0.5) : 0;

  const restLarge = large - whole;
  const restHead = head(small + restLarge);
  const naturalLarge = restHead * LN2_HEAD;
  const naturalSmall = (small - (restHead - restLarge)) * Math.LN2 + restHead * LN2_TAIL;
  const natural = naturalLarge + naturalSmall;
  const lost = naturalSmall - (natural - naturalLarge);
  const curve = natural - exponentialSeries(natural * natural);
  const result = 1 - ((natural * curve) / (curve - 2) - (lost + natural * lost) - natural);
  // In two steps, since 2 to the whole may be no double. Only the second can round.
  return result * powerOfTwo(whole >> 1) * powerOfTwo(whole - (whole >> 1));
}

/** About x/6 - x^2/360 + x^3/15120 - … */
function exponentialSeries(x: number): number {
  const high = 6.613756321437934e-5 + x * (-1.6533902205465252e-6 + x * 4.1381367970572385e-8);
  return x * (0.16666666666666602 + x * (-0.0027777777777015593 + x * high));
}
