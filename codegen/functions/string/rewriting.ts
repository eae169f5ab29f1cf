import { type Expression, literal } from '../../../compiler/plan/expression.js';
import type { BindContext, ParameterDetails } from '../../../compiler/plan/signature.js';
import { arrayType, INT, STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { rememberingPairs } from '../../support/remember.js';
import { capitalizeWords, prepareLower, prepareUpper } from '../../support/text/case.js';
import { prepareOverlay, prepareReplace, prepareReverse } from '../../support/text/editing.js';
import { prepareSentences } from '../../support/text/sentences.js';
import { soundex } from '../../support/text/similarity.js';
import { mask, translatorFor } from '../../support/text/substitution.js';
import {
  constantOf,
  firstIsNullable,
  optionalInt,
  optionalString,
  rejectArguments,
  requireAccepted,
  typeOfFirst,
} from '../arguments.js';
import { scalar } from '../record.js';
import { isBinary, STRING_OR_BINARY, unitsOf } from './shared.js';

function maskParameter(name: string, character: string | null): ParameterDetails {
  return { accepts: 'any', name, constant: true, default: literal(character, STRING) };
}

function checkMasks(given: readonly Expression[], context: BindContext): Expression[] {
  const args = given.map((arg) => requireAccepted(arg, STRING, context));
  for (const cover of args.slice(1).map(constantOf)) {
    if (typeof cover === 'string' && [...cover].length !== 1)
      rejectArguments(context, `'${cover}' is not one character`);
  }
  return args;
}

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
  scalar('initcap', {
    summary: 'Capitalizes the first character of each word and lowers the rest. Only spaces part words.',
    example: ["initcap('dry OAK-wood')", 'Dry Oak-wood'],
    parameters: [STRING],
    returns: STRING,
    call: capitalizeWords,
  }),
  scalar('reverse', {
    summary: 'The characters of a string, or the elements of an array, from last to first.',
    example: ["reverse('ember')", 'rebme'],
    parameters: [[STRING, 'array']],
    returns: typeOfFirst,
    strings: 'bytes',
    prepare: ({ type }) => (type.kind === 'array' ? (items: readonly Value[]) => items.toReversed() : prepareReverse()),
  }),
  scalar('replace', {
    summary: 'Replaces each occurrence of the second string by the third, or removes it.',
    example: ["replace('a-b-c', '-', '+')", 'a+b+c'],
    parameters: [STRING, STRING, optionalString('')],
    returns: STRING,
    strings: 'bytes',
    prepare: prepareReplace,
  }),
  scalar('overlay', {
    summary: 'Puts a patch at a position, in place of a given length, which is by default that of the patch.',
    example: ["overlay('firewood' PLACING 'steel' FROM 5)", 'firesteel'],
    parameters: [STRING_OR_BINARY, STRING_OR_BINARY, INT, optionalInt(-1)],
    coerce: (args, context) =>
      isBinary(args[0]) === isBinary(args[1]) ? args : rejectArguments(context, 'one is a STRING and one a BINARY'),
    returns: typeOfFirst,
    strings: 'bytes',
    prepare: (site) => prepareOverlay(unitsOf(site)),
  }),
  scalar('translate', {
    summary: 'Replaces each character of the second string by its partner in the third, or removes it if it has none.',
    example: ["translate('ember', 'erb', 'ui')", 'umui'],
    parameters: [STRING, STRING, STRING],
    returns: STRING,
    prepare() {
      const translatorOf = rememberingPairs(translatorFor);
      return (text: string, from: string, to: string) => translatorOf(from, to)(text);
    },
  }),
  scalar('mask', {
    summary:
      'Covers upper-case letters, lower-case letters, digits and other characters. A null leaves its kind alone.',
    example: ["mask('Oak-42')", 'Xxx-nn'],
    parameters: [
      { accepts: 'any', name: 'str' },
      maskParameter('upperChar', 'X'),
      maskParameter('lowerChar', 'x'),
      maskParameter('digitChar', 'n'),
      maskParameter('otherChar', null),
    ],
    coerce: checkMasks,
    returns: STRING,
    nulls: 'handle',
    call: mask,
  }),
  scalar('quote', {
    summary: 'Puts the text in single quotes, with a backslash before each one inside.',
    example: ["quote('ash')", "'ash'"],
    parameters: [STRING],
    returns: STRING,
    call: (text: string) => `'${text.replaceAll("'", "\\'")}'`,
  }),
  scalar('soundex', {
    summary: 'The Soundex code, which English names that sound alike share.',
    example: ["soundex('Smythe')", 'S530'],
    parameters: [{ accepts: STRING, exact: true }],
    returns: STRING,
    call: soundex,
  }),
  scalar('sentences', {
    summary: 'The words of each sentence. A language and a country may follow, and change nothing.',
    example: ["sentences('It burns! Add wood.')", '[["It","burns"],["Add","wood"]]'],
    parameters: [STRING, optionalString(''), optionalString('')],
    returns: arrayType(arrayType(STRING, false), false),
    nulls: 'handle',
    nullable: firstIsNullable,
    prepare() {
      const split = prepareSentences();
      return (text: string | null) => (text === null ? null : split(text));
    },
  }),
];
