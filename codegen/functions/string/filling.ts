import { literal } from '../../../compiler/plan/expression.js';
import { BINARY, INT, LONG, STRING } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { lowHalf } from '../../support/integer.js';
import { checkTextSize } from '../../support/limits.js';
import { padderFor } from '../../support/text/nested-padding.js';
import { appendRepeated, prepareCharPadding, prepareLengthCheck, preparePad } from '../../support/text/padding.js';
import { SliceBuffer } from '../../support/utf8.js';
import { typeOfFirst } from '../arguments.js';
import { scalar, type ScalarDefinition } from '../record.js';
import { allBinaryOrAllStrings, isBinary, STRING_OR_BINARY, unitsOf } from './shared.js';

const SPACE = literal(' ', STRING);
const ZERO_BYTE = literal(Uint8Array.of(0), BINARY);

function padding(name: 'lpad' | 'rpad'): Omit<ScalarDefinition, 'summary'> {
  return {
    parameters: [STRING_OR_BINARY, INT, { accepts: STRING_OR_BINARY, optional: true }],
    coerce([text, length, pad = isBinary(text) ? ZERO_BYTE : SPACE], context) {
      const [alikeText, alikePad] = allBinaryOrAllStrings([text, pad], context);
      return [alikeText, length, alikePad];
    },
    returns: typeOfFirst,
    strings: 'bytes',
    prepare: (site) => preparePad(name, unitsOf(site)),
  };
}

export const FILLING_FUNCTIONS = [
  scalar('lpad', {
    summary: 'Brings a string or binary to a length: pads it on the left, or cuts its end.',
    example: ["lpad('7', 3, '0')", '007'],
    ...padding('lpad'),
  }),
  scalar('rpad', {
    summary: 'Brings a string or binary to a length: pads it on the right, or cuts its end.',
    example: ["rpad('ash', 6, '.-')", 'ash.-.'],
    ...padding('rpad'),
  }),
  scalar('repeat', {
    summary: 'The text so many times over.',
    example: ["repeat('ab', 3)", 'ababab'],
    parameters: [STRING, INT],
    returns: STRING,
    strings: 'bytes',
    prepare() {
      const result = new SliceBuffer();
      return (bytes: Uint8Array, start: number, end: number, times: number) => {
        checkTextSize((end - start) * times, 'repeat');
        return appendRepeated(result.clear(), bytes, start, end, times);
      };
    },
  }),
  scalar('space', {
    summary: 'A string of so many spaces.',
    example: ["concat('a', space(2), 'b')", 'a  b'],
    parameters: [INT],
    rewrite: ([count], context) => context.call('repeat', SPACE, count),
  }),
  scalar('chr', {
    aliases: ['char'],
    summary: 'The character with a code, taken modulo 256. A negative code gives an empty string.',
    example: ['chr(70)', 'F'],
    parameters: [LONG],
    returns: STRING,
    call: (code: Wide) => (code < 0 ? '' : String.fromCharCode(lowHalf(code) & 0xff)),
  }),
  scalar('varchar_write_check', {
    internal: true,
    summary: 'Fits a string into a VARCHAR of a length. Only trailing spaces may be lost.',
    parameters: [STRING, INT],
    returns: STRING,
    strings: 'bytes',
    prepare: prepareLengthCheck,
  }),
  scalar('char_read_padding', {
    internal: true,
    summary: 'Pads a string with spaces to the length of its CHAR column.',
    parameters: [STRING, INT],
    returns: STRING,
    strings: 'bytes',
    prepare: prepareCharPadding,
  }),
  scalar('nested_char_read_padding', {
    internal: true,
    summary: "Pads the CHARs in an array, map or struct. The second argument is a NULL of the column's declared type.",
    parameters: ['any', 'any'],
    returns: typeOfFirst,
    nulls: 'handle',
    prepare: ({ argumentTypes: [, declared] }) => padderFor(declared),
  }),
  scalar('char_write_check', {
    internal: true,
    summary: 'Fits a string into a CHAR of a length, and pads it.',
    parameters: [STRING, INT],
    rewrite: ([text, length], context) =>
      context.call('char_read_padding', context.call('varchar_write_check', text, length), length),
  }),
];
