// The upper 32 bits of a double: its sign, its exponent and the first 20 bits of its fraction.
const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

export const FRACTION_BITS = 20;
export const EXPONENT_BIAS = 1023;
export const SMALLEST_NORMAL = 2.2250738585072014e-308;

export function upperWord(x: number): number {
  double[0] = x;
  return words[1];
}

export function fromUpperWord(word: number): number {
  words[0] = 0;
  words[1] = word;
  return double[0];
}

/** The first 21 bits of the number, so that the product of two such heads is exact. */
export function head(x: number): number {
  double[0] = x;
  words[0] = 0;
  return double[0];
}

/** For an exponent from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  return fromUpperWord((exponent + EXPONENT_BIAS) << FRACTION_BITS);
}
