import { fail } from '../../../compiler/errors.js';
import { encodeUtf8 } from '../utf8.js';
import { characterWidth, previousCharacter } from './characters.js';
import { finderFor } from './search.js';
import { sieveFor } from './sieve.js';

export type Matcher = (bytes: Uint8Array, start: number, end: number) => boolean;

/** Stands for `_` among the bytes of a segment. */
const ANY_CHARACTER = -1;

/** A stretch of a pattern between two `%`. It matches a fixed number of characters. */
interface Segment {
  readonly tokens: number[];
  characters: number;
}

/** Gives the end of a segment's first match, or -1. */
type Seeker = (bytes: Uint8Array, start: number, end: number) => number;

/** Taking each segment's first match is always right, so no pattern backtracks. */
export function compileLike(pattern: string, escape: string): Matcher {
  const segments = splitPattern(pattern, escape);
  const head = segments[0].tokens;
  if (segments.length === 1) return (bytes, start, end) => matchAt(head, bytes, start, end) === end;
  const tail = segments[segments.length - 1];
  const seekers = segments.slice(1, -1).flatMap(({ tokens }) => (tokens.length > 0 ? [seekerFor(tokens)] : []));
  const matches: Matcher = (bytes, start, end) => {
    let at = matchAt(head, bytes, start, end);
    for (let index = 0; at >= 0 && index < seekers.length; index++) at = seekers[index](bytes, at, end);
    return at >= 0 && matchesEnd(tail, bytes, at, end);
  };
  // A fixed start rejects most rows sooner than a sieve does.
  const plain = segments.slice(1, -1).filter(({ tokens }) => head.length === 0 && !tokens.includes(ANY_CHARACTER));
  const mayMatch = sieveFor(plain.map(({ tokens }) => Uint8Array.from(tokens)));
  return mayMatch ? (bytes, start, end): boolean => mayMatch(bytes, start, end) && matches(bytes, start, end) : matches;
}

function splitPattern(pattern: string, escape: string): Segment[] {
  const segments: Segment[] = [{ tokens: [], characters: 0 }];
  const characters = [...pattern];
  for (let index = 0; index < characters.length; index++) {
    const isEscaped = characters[index] === escape;
    const character = isEscaped ? checkEscaped(characters[++index], pattern, escape) : characters[index];
    if (character === '%' && !isEscaped) {
      segments.push({ tokens: [], characters: 0 });
      continue;
    }
    const segment = segments[segments.length - 1];
    segment.tokens.push(...(character === '_' && !isEscaped ? [ANY_CHARACTER] : encodeUtf8(character)));
    segment.characters++;
  }
  return segments;
}

function checkEscaped(character: string | undefined, pattern: string, escape: string): string {
  if (character === '%' || character === '_' || character === escape) return character;
  const advice = `Only %, _ and ${escape} can follow it. Write ${escape}${escape} to match the character itself.`;
  return character === undefined
    ? fail('INVALID_FORMAT.ESC_AT_THE_END', `The LIKE pattern '${pattern}' ends with its escape character. ${advice}`)
    : fail('INVALID_FORMAT.ESC_IN_THE_MIDDLE', `The LIKE pattern '${pattern}' escapes '${character}'. ${advice}`);
}

/** The end of the match that begins at `at`, or -1. */
function matchAt(tokens: readonly number[], bytes: Uint8Array, at: number, end: number): number {
  for (let index = 0; index < tokens.length; index++) {
    if (at >= end) return -1;
    const token = tokens[index];
    if (token === bytes[at]) at++;
    else if (token === ANY_CHARACTER) at = Math.min(end, at + characterWidth(bytes[at]));
    else return -1;
  }
  return at;
}

function matchesEnd({ tokens, characters }: Segment, bytes: Uint8Array, start: number, end: number): boolean {
  let at = end;
  for (let count = 0; count < characters; count++) {
    if (at === start) return false;
    at = previousCharacter(bytes, start, at);
  }
  return matchAt(tokens, bytes, at, end) === end;
}

function seekerFor(tokens: readonly number[]): Seeker {
  if (tokens.includes(ANY_CHARACTER)) {
    return (bytes, start, end) => {
      for (let at = start; at < end; at += characterWidth(bytes[at])) {
        const stop = matchAt(tokens, bytes, at, end);
        if (stop >= 0) return stop;
      }
      return -1;
    };
  }
  const find = finderFor(Uint8Array.from(tokens));
  return (bytes, start, end) => {
    const at = find(bytes, start, end);
    return at < 0 ? -1 : at + tokens.length;
  };
}
