/** The patterns of Java's DecimalFormat, in the locale of the United States. */
import { fail } from '../../../compiler/errors.js';

interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** The power of ten by which a percent or per-mille sign scales the number. */
  readonly shift: number;
  readonly leastWhole: number;
  /** Limits only a number with an exponent. */
  readonly mostWhole: number;
  readonly leastFraction: number;
  readonly mostFraction: number;
  readonly alwaysShowsPoint: boolean;
  readonly groupSize: number;
  /** Zero without an exponent. */
  readonly exponentDigits: number;
}

const TOKEN = /([#0,.]+(?:E0*)?)|''|'((?:[^']|'')*)'?|¤¤|./gs;
const DIGITS = /^([#,]*[0,]*)(?<!,)(?:(\.)(0*#*))?(?:E(0+))?$/;
const SYMBOLS: Readonly<Record<string, string>> = { "''": "'", '¤': '$', '¤¤': 'USD' };
const SHIFTS: Readonly<Record<string, number>> = { '%': 2, '‰': 3 };

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const [positive, negative] = splitSides(pattern);
  const match = DIGITS.exec(positive.digits);
  if (!match) {
    fail('INVALID_FORMAT', `The digits of the number format '${pattern}' must follow the order of #,##0.00#E0.`);
  }
  const [, groupedWhole, point, fraction = '', exponent = ''] = match;
  const whole = groupedWhole.replaceAll(',', '');
  // With a point and no zero, the digit next to the point is required all the same.
  const impliedZero = Number(point !== undefined && !(whole + fraction).includes('0') && whole + fraction !== '');
  const isDistinct = negative && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
  return {
    positive,
    negative: isDistinct ? negative : { prefix: `-${positive.prefix}`, suffix: positive.suffix },
    shift: positive.shift,
    leastWhole: zerosIn(whole) + (whole === '' ? 0 : impliedZero),
    mostWhole: whole.length,
    leastFraction: zerosIn(fraction) + (whole === '' ? impliedZero : 0),
    mostFraction: fraction.length,
    alwaysShowsPoint: point !== undefined && (whole === '' || fraction === ''),
    groupSize: groupedWhole.includes(',') ? groupedWhole.length - 1 - groupedWhole.lastIndexOf(',') : Infinity,
    exponentDigits: exponent.length,
  };
}

const zerosIn = (digits: string): number => digits.replaceAll('#', '').length;

/** The pattern for positive numbers and, after a semicolon, the one for negative numbers. */
function splitSides(pattern: string) {
  const newSide = () => ({ prefix: '', digits: '', suffix: '', shift: 0 });
  const sides = [newSide()];
  for (const { 0: token, 1: digits, 2: quoted, index } of pattern.matchAll(TOKEN)) {
    const side = sides[sides.length - 1];
    if (digits !== undefined) side.digits += digits;
    else if (token !== ';')
      side[side.digits ? 'suffix' : 'prefix'] += quoted?.replaceAll("''", "'") ?? SYMBOLS[token] ?? token;
    else if (index + 1 < pattern.length) sides.push(newSide());
    side.shift = SHIFTS[token] ?? side.shift;
  }
  return sides;
}
