/** Reads the parts of a Java pattern that match one character. */
import { otherCases } from './case-folding.js';
import { propertySet, shorthandSet } from './properties.js';
import { codePointOf, type PatternReader } from './reader.js';
import { complementOf, intersectionOf, unionOf } from './set-algebra.js';

/** A code point, or the JavaScript source of a set. */
type Member = number | string;

const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };
const LAST_CODE_POINT = 0x10ffff;
const CONTROL_BIT = 0x40;

const spell = (point: number): string => `\\u{${point.toString(16)}}`;

function rangeSource(first: number, last: number, { caseMode }: PatternReader): string {
  const others = caseMode === 'exact' ? '' : otherCases(first, last, caseMode).map(spell).join('');
  return `[${spell(first)}${first === last ? '' : `-${spell(last)}`}${others}]`;
}

export function memberSource(member: Member, reader: PatternReader): string {
  return typeof member === 'string' ? member : rangeSource(member, member, reader);
}

/** Reads what follows a backslash. */
export function readEscape(reader: PatternReader): Member {
  const [letter] = reader.take(/./suy) ?? reader.reject('it ends with a backslash');
  if (/[dswhvp]/i.test(letter)) {
    const lower = letter.toLowerCase();
    const set = lower === 'p' ? readProperty(reader) : shorthandSet(lower, reader);
    return letter === lower ? `[${set}]` : `[^${set}]`;
  }
  if (!/[a-z\d]/i.test(letter)) return codePointOf(letter);
  if (letter === 'N') reader.refuse('characters by name (\\x{...} gives one by number)');
  return CONTROLS[letter] ?? readCode(letter, reader) ?? reader.reject(`\\${letter} is not a complete, known escape`);
}

function readProperty(reader: PatternReader): string {
  const [, name, letter] = reader.take(/\{([^}]+)\}|([^{])/y) ?? reader.reject('\\p needs a name in braces');
  return propertySet(name ?? letter, reader);
}

function readCode(letter: string, reader: PatternReader): number | undefined {
  const digits = (expression: RegExp, radix: number): number | undefined => {
    const match = reader.take(expression);
    const point = match ? parseInt(match[1] ?? match[0], radix) : Infinity;
    return point <= LAST_CODE_POINT ? point : undefined;
  };
  if (letter === '0') return digits(/[0-3][0-7]{2}|[0-7]{1,2}/y, 8);
  if (letter === 'x') return digits(/[\da-f]{2}|\{([\da-f]+)\}/iy, 16);
  if (letter === 'u') {
    const pair = reader.take(/([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
    if (!pair) return digits(/[\da-f]{4}/iy, 16);
    return codePointOf(String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)));
  }
  const control = letter === 'c' ? reader.take(/./sy) : null;
  return control ? codePointOf(control[0]) ^ CONTROL_BIT : undefined;
}

/** Reads what follows an opening bracket. `&&` binds more loosely than a list, and `^` more loosely still. */
export function readClass(reader: PatternReader): string {
  const isNegated = reader.take(/\^/y) !== null;
  const lists: string[][] = [[]];
  for (let isFirst = true; isFirst || !reader.accept(']'); isFirst = false) {
    if (reader.accept('&&')) lists.push([]);
    else lists[lists.length - 1].push(reader.accept('[') ? readClass(reader) : readRange(reader));
  }
  const operands = lists.filter((list) => list.length > 0).map(unionOf);
  if (operands.length === 0) reader.reject('&& has nothing to intersect');
  return isNegated ? complementOf(intersectionOf(operands)) : intersectionOf(operands);
}

function readRange(reader: PatternReader): string {
  const first = readMember(reader);
  if (typeof first === 'string' || reader.peek() !== '-' || !reader.take(/-(?![[\]])/y)) {
    return memberSource(first, reader);
  }
  const last = readMember(reader);
  if (typeof last === 'string' || last < first) reader.reject('a range must run upward, from one character to another');
  return rangeSource(first, last, reader);
}

function readMember(reader: PatternReader): Member {
  const character = reader.next() || reader.reject('a [ is not closed');
  return character === '\\' ? readEscape(reader) : codePointOf(character);
}
