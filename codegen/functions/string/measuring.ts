import { INT } from '../../../compiler/types/data-type.js';
import { BYTES } from '../../support/text/characters.js';
import { scalar } from '../record.js';
import { STRING_OR_BINARY, unitsOf } from './shared.js';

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
];
