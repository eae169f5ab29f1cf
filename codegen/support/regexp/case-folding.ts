import { codePointOf } from './reader.js';
import type { CaseMode } from './tree.js';

const LAST_CASED: Record<CaseMode, number> = { exact: 0, ascii: 0x7a, unicode: 0x1e943 };

/** A letter that has another case, with the forms by which Java compares it. */
interface CasedLetter {
  readonly point: number;
  readonly upper: number;
  readonly folded: number;
}

const lettersByMode = new Map<CaseMode, CasedLetter[]>();

function upperOf(point: number): number {
  const [first, second] = String.fromCodePoint(point).toUpperCase();
  return second === undefined ? codePointOf(first) : point;
}

/** One value for all the cases of a letter. */
export function foldCase(point: number, mode: CaseMode): number {
  return point > LAST_CASED[mode] ? point : codePointOf(String.fromCodePoint(upperOf(point)).toLowerCase());
}

function casedLetters(mode: CaseMode): CasedLetter[] {
  let letters = lettersByMode.get(mode);
  if (letters) return letters;
  lettersByMode.set(mode, (letters = []));
  for (let point = 0; point <= LAST_CASED[mode]; point++) {
    if (!/\p{Changes_When_Casemapped}/u.test(String.fromCodePoint(point))) continue;
    letters.push({ point, upper: upperOf(point), folded: foldCase(point, mode) });
  }
  return letters;
}

/** The characters outside a range that match it when case is ignored. */
export function otherCases(first: number, last: number, mode: CaseMode): number[] {
  const inRange = (point: number): boolean => point >= first && point <= last;
  const single = first === last ? foldCase(first, mode) : undefined;
  return casedLetters(mode)
    .filter(({ point, upper, folded }) => !inRange(point) && (inRange(upper) || inRange(folded) || folded === single))
    .map(({ point }) => point);
}
