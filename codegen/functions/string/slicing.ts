import { literal } from '../../../compiler/plan/expression.js';
import { INT, STRING } from '../../../compiler/types/data-type.js';
import { CHARACTERS, prepareSubstring } from '../../support/text/characters.js';
import { prepareSplitPart, prepareSubstringIndex } from '../../support/text/editing.js';
import { prepareTrimCharacters, prepareTrimSpaces, type TrimSide } from '../../support/text/trim.js';
import { optionalInt, typeOfFirst } from '../arguments.js';
import { scalar, type ScalarDefinition } from '../record.js';
import { STRING_OR_BINARY, unitsOf } from './shared.js';

const LARGEST_INT = 2 ** 31 - 1;

/** With two arguments, the characters to remove come first. */
function trimming(side: TrimSide): Omit<ScalarDefinition, 'summary'> {
  return {
    parameters: [STRING, { accepts: STRING, optional: true }],
    display: ([first, second], _, { name }) =>
      second === undefined ? `${name}(${first})` : `TRIM(${side} ${first} FROM ${second})`,
    returns: STRING,
    strings: 'bytes',
    prepare: (site) => (site.argumentTypes.length === 1 ? prepareTrimSpaces(side) : prepareTrimCharacters(side)),
  };
}

export const SLICING_FUNCTIONS = [
  scalar('substring', {
    aliases: ['substr'],
    summary: 'The part of a given length from a position, which counts from 1, or from the end if negative.',
    example: ["substring('firesteel', 5, 3)", 'ste'],
    parameters: [STRING_OR_BINARY, INT, optionalInt(LARGEST_INT)],
    returns: typeOfFirst,
    strings: 'bytes',
    prepare: (site) => prepareSubstring(unitsOf(site)),
  }),
  scalar('left', {
    summary: 'The first so many characters of a string, or bytes of a binary.',
    example: ["left('firesteel', 4)", 'fire'],
    parameters: [STRING_OR_BINARY, INT],
    rewrite: ([text, length], context) => context.call('substring', text, literal(1, INT), length),
  }),
  scalar('right', {
    summary: 'The last so many characters.',
    example: ["right('firesteel', 5)", 'steel'],
    parameters: [STRING, INT],
    returns: STRING,
    strings: 'bytes',
    prepare() {
      const substring = prepareSubstring(CHARACTERS);
      return (bytes: Uint8Array, start: number, end: number, length: number) =>
        substring(bytes, start, end, -length, length);
    },
  }),
  scalar('trim', {
    summary: 'Removes spaces from both ends. `trim(BOTH characters FROM text)` removes the given characters.',
    example: ["trim(BOTH '-+' FROM '+-ash--')", 'ash'],
    ...trimming('BOTH'),
  }),
  scalar('ltrim', {
    summary: 'Removes spaces from the start. `ltrim(characters, text)` removes the given characters.',
    example: ["ltrim('  ash')", 'ash'],
    ...trimming('LEADING'),
  }),
  scalar('rtrim', {
    summary: 'Removes spaces from the end. `rtrim(characters, text)` removes the given characters.',
    example: ["rtrim('ash  ')", 'ash'],
    ...trimming('TRAILING'),
  }),
  scalar('btrim', {
    summary: 'Removes spaces, or the characters of the second argument, from both ends.',
    example: ["btrim('+-ash--', '-+')", 'ash'],
    parameters: [STRING, { accepts: STRING, optional: true }],
    rewrite: (args, context) => context.call('trim', ...args.toReversed()),
  }),
  scalar('substring_index', {
    summary: 'The text before the nth occurrence of a delimiter or, for a negative n, after the nth from the end.',
    example: ["substring_index('a/b/c', '/', -2)", 'b/c'],
    parameters: [STRING, STRING, INT],
    returns: STRING,
    strings: 'bytes',
    prepare: prepareSubstringIndex,
  }),
  scalar('split_part', {
    summary: 'One of the parts between delimiters, counted from 1, or from the end if negative. Empty if absent.',
    example: ["split_part('a/b/c', '/', 2)", 'b'],
    parameters: [STRING, STRING, INT],
    returns: STRING,
    strings: 'bytes',
    prepare: prepareSplitPart,
  }),
];
