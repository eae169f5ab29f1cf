import { STRING } from '../../../compiler/types/data-type.js';
import { prepareLower, prepareUpper } from '../../support/text/case.js';
import { scalar } from '../record.js';

export const REWRITING_FUNCTIONS = [
  scalar('upper', {
    aliases: ['ucase'],
    summary: 'The text in upper case.',
    example: ["upper('Straße')", 'STRASSE'],
    parameters: [STRING],
    returns: STRING,
    strings: 'bytes',
    prepare: prepareUpper,
  }),
  scalar('lower', {
    aliases: ['lcase'],
    summary: 'The text in lower case.',
    example: ["lower('EMBER')", 'ember'],
    parameters: [STRING],
    returns: STRING,
    strings: 'bytes',
    prepare: prepareLower,
  }),
];
