import { editDistance } from '../../../compiler/edit-distance.js';
import { literal } from '../../../compiler/plan/expression.js';
import { BOOLEAN, INT, STRING } from '../../../compiler/types/data-type.js';
import { BYTES, skipCharacters } from '../../support/text/characters.js';
import { positionOf } from '../../support/text/editing.js';
import { passesLuhnCheck } from '../../support/text/substitution.js';
import { decodeUtf8 } from '../../support/utf8.js';
import { anyNullable, optionalInt } from '../arguments.js';
import { scalar } from '../record.js';
import { STRING_OR_BINARY, unitsOf } from './shared.js';

function firstCodePoint(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return 0;
  if (bytes[start] < 0x80) return bytes[start];
  return decodeUtf8(bytes, start, skipCharacters(bytes, start, end, 1))
    .toWellFormed()
    .codePointAt(0) as number;
}

function locate(
  needle: Uint8Array | null,
  needleStart: number,
  needleEnd: number,
  bytes: Uint8Array | null,
  start: number,
  end: number,
  from: number | null,
): number | null {
  if (from === null) return 0;
  return needle && bytes && positionOf(bytes, start, end, needle, needleStart, needleEnd, from);
}

export const MEASURING_FUNCTIONS = [
  scalar('length', {
    aliases: ['len', 'char_length', 'character_length'],
    summary: 'The number of characters in a string, or of bytes in a binary.',
    example: ["length('Glühen')", '6'],
    parameters: [STRING_OR_BINARY],
    returns: INT,
    strings: 'bytes',
    prepare: (site) => unitsOf(site).count,
  }),
  scalar('octet_length', {
    summary: 'The number of bytes in a binary, or in a string as UTF-8.',
    example: ["octet_length('Glühen')", '7'],
    parameters: [STRING_OR_BINARY],
    returns: INT,
    strings: 'bytes',
    call: BYTES.count,
  }),
  scalar('bit_length', {
    summary: 'The number of bits in a binary, or in a string as UTF-8.',
    example: ["bit_length('ash')", '24'],
    parameters: [STRING_OR_BINARY],
    returns: INT,
    strings: 'bytes',
    call: (_bytes: Uint8Array, start: number, end: number) => ((end - start) * 8) | 0,
  }),
  scalar('ascii', {
    summary: 'The code point of the first character, or 0 for an empty string.',
    example: ["ascii('Fire')", '70'],
    parameters: [STRING],
    returns: INT,
    strings: 'bytes',
    call: firstCodePoint,
  }),
  scalar('locate', {
    aliases: ['position'],
    summary: 'Where the first string occurs in the second, at or after a position. Counts from 1, and 0 is nowhere.',
    example: ["locate('e', 'ember', 2)", '4'],
    parameters: [STRING, STRING, optionalInt(1)],
    returns: INT,
    nulls: 'handle',
    nullable: (args) => anyNullable(args.slice(0, 2)),
    strings: 'bytes',
    call: locate,
  }),
  scalar('instr', {
    summary: 'Where the second string first occurs in the first. Counts from 1, and 0 is nowhere.',
    example: ["instr('ember', 'be')", '3'],
    parameters: [STRING, STRING],
    rewrite: ([text, needle], context) => context.call('locate', needle, text, literal(1, INT)),
  }),
  scalar('find_in_set', {
    summary: 'The position of a string in a comma-separated list. Counts from 1, and 0 is nowhere.',
    example: ["find_in_set('elm', 'oak,elm,ash')", '2'],
    parameters: [STRING, STRING],
    returns: INT,
    call: (item: string, list: string) => list.split(',').indexOf(item) + 1,
  }),
  scalar('levenshtein', {
    summary: 'The edit distance between two strings, or -1 if it exceeds the optional limit.',
    example: ["levenshtein('flint', 'fling')", '1'],
    parameters: [STRING, STRING, { accepts: INT, optional: true }],
    returns: INT,
    call(left: string, right: string, limit: number = Infinity) {
      const distance = editDistance(left, right);
      return distance > limit ? -1 : distance;
    },
  }),
  scalar('luhn_check', {
    summary: 'Whether the text is all digits and ends in their Luhn check digit, as a card number does.',
    example: ["luhn_check('1230')", 'true'],
    parameters: [STRING],
    returns: BOOLEAN,
    call: passesLuhnCheck,
  }),
];
