// Splits a datetime pattern, such as `yyyy-MM-dd['T'HH:mm]`, and refuses what Spark refuses.
import { fail } from '../../../../compiler/errors.js';

export interface FieldToken {
  readonly kind: 'field';
  readonly letter: string;
  readonly count: number;
}

export type PatternToken =
  | FieldToken
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'optional'; readonly tokens: readonly PatternToken[] };

type PatternPurpose = 'print' | 'parse' | 'parseNtz';

/** How often each letter may repeat, where that is any number up to a bound. */
const MOST_REPEATS: Readonly<Record<string, number>> = {
  ...{ G: 4, y: 6, Q: 4, q: 4, M: 4, L: 4, D: 3, d: 2, F: 1, E: 4 },
  ...{ a: 1, H: 2, k: 2, h: 2, K: 2, m: 2, s: 2, S: 9, z: 4, Z: 5, X: 5, x: 5 },
};
const WEEK_LETTERS = /[YWwuec]/;
const UNKNOWN_BEFORE = /[ABCIJNOPQRTUVbfgijlnopqrtvx']|XXXX/;
const PRINT_ONLY_LETTERS = 'EFQq';
const QUOTED = /'[^']*'/g;
const PIECE = /'((?:[^']|'')*)'|([A-Za-z])\2*|[^]/gu;

function allowsCount(letter: string, count: number): boolean {
  if (letter === 'V') return count === 2;
  return letter === 'O' ? count === 1 || count === 4 : count <= MOST_REPEATS[letter];
}

/** Spark gives another error class to a pattern that its versions before 3.0 took. They had no TIMESTAMP_NTZ. */
function refuse(pattern: string, purpose: PatternPurpose, reason: string): never {
  const unquoted = pattern.replace(QUOTED, ' ');
  const tookBefore = WEEK_LETTERS.test(unquoted) || (purpose !== 'parseNtz' && !UNKNOWN_BEFORE.test(unquoted));
  return fail(
    tookBefore ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION' : 'INVALID_DATETIME_PATTERN',
    `The datetime pattern '${pattern}' is not valid: ${reason}.`,
  );
}

function fieldProblem(letter: string, count: number, purpose: PatternPurpose): string | undefined {
  if (WEEK_LETTERS.test(letter)) return `the week-based ${letter} is gone. Use y for years, or EXTRACT`;
  if (!allowsCount(letter, count)) return `${letter.repeat(count)} is no field. Put plain text in quotes`;
  return purpose !== 'print' && PRINT_ONLY_LETTERS.includes(letter) ? `${letter} can only be printed` : undefined;
}

export function patternTokens(pattern: string, purpose: PatternPurpose): PatternToken[] {
  const sections: PatternToken[][] = [[]];
  for (const [piece, quoted, letter] of pattern.matchAll(PIECE)) {
    const tokens = sections[sections.length - 1];
    if (letter !== undefined) {
      const problem = fieldProblem(letter, piece.length, purpose);
      if (problem) refuse(pattern, purpose, problem);
      tokens.push({ kind: 'field', letter, count: piece.length });
    } else if (quoted !== undefined) {
      tokens.push({ kind: 'text', text: quoted === '' ? "'" : quoted.replaceAll("''", "'") });
    } else if (piece === '[') {
      const inner: PatternToken[] = [];
      tokens.push({ kind: 'optional', tokens: inner });
      sections.push(inner);
    } else if (piece === ']' && sections.length > 1) {
      sections.pop();
    } else if ("]'".includes(piece)) {
      refuse(pattern, purpose, `a ${piece} lacks its partner`);
    } else if ('{}#'.includes(piece)) {
      refuse(pattern, purpose, `${piece} is reserved, so put it in quotes`);
    } else {
      tokens.push({ kind: 'text', text: piece });
    }
  }
  return sections[0];
}

/** With an era, `y` counts the years of that era. Without one, it has a sign. */
export function hasEra(pattern: string): boolean {
  return pattern.replace(QUOTED, '').includes('G');
}
