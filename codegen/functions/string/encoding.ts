import { fail } from '../../../compiler/errors.js';
import { type Expression, literal } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { booleanSetting } from '../../../compiler/settings.js';
import { BINARY, BOOLEAN, STRING } from '../../../compiler/types/data-type.js';
import { decodeBase64, decodeStrictBase64, encodeBase64 } from '../../support/encoding/base64.js';
import { bufferOver, bytesOf } from '../../support/encoding/buffers.js';
import { decodeText, encodeText, repairUtf8 } from '../../support/encoding/charsets.js';
import { encodeUtf8 } from '../../support/utf8.js';
import { anyNullable, castToAccepted, constantOf, rejectArguments } from '../arguments.js';
import { scalar, type ScalarDefinition } from '../record.js';

const BINARY_FORMATS = new Map<string, (text: string) => Uint8Array | null>([
  ['hex', (text) => (/^[\da-f]*$/i.test(text) ? bytesOf(text.length % 2 ? `0${text}` : text, 'hex') : null)],
  ['base64', decodeStrictBase64],
  ['utf-8', (text) => encodeText(text, 'UTF-8')],
  ['utf8', (text) => encodeText(text, 'UTF-8')],
]);

const TO_BINARY_SIGNATURE = {
  parameters: [STRING, { accepts: STRING, optional: true, constant: true }],
  returns: BINARY,
} satisfies Partial<ScalarDefinition>;

function tryToBinary(text: string, format = 'hex'): Uint8Array | null {
  return BINARY_FORMATS.get(format.toLowerCase())?.(text) ?? null;
}

function checkBinaryFormat(args: readonly Expression[], context: BindContext): readonly Expression[] {
  const format = args.length > 1 ? constantOf(args[1]) : null;
  if (typeof format !== 'string' || BINARY_FORMATS.has(format.toLowerCase())) return args;
  return rejectArguments(context, `the format '${format}' is none of ${[...BINARY_FORMATS.keys()].join(', ')}`);
}

/** `decode(value, search, result, ..., default)` as a CASE in which null equals null. */
function lookupCase([value, ...rest]: readonly Expression[], context: BindContext): Expression {
  const otherwise = rest.length % 2 === 1 ? rest[rest.length - 1] : literal(null, STRING);
  const results = context.unify([...rest.filter((_, index) => index % 2 === 1), otherwise]);
  return {
    kind: 'case',
    branches: results.slice(0, -1).map((then, index) => ({ when: context.call('<=>', value, rest[2 * index]), then })),
    otherwise: results[results.length - 1],
    type: results[0].type,
    nullable: anyNullable(results),
  };
}

function validateUtf8(text: string): string {
  if (text.isWellFormed()) return text;
  const hex = bufferOver(encodeUtf8(text)).toString('hex').toUpperCase();
  return fail('INVALID_UTF8_STRING', `X'${hex}' is not valid UTF-8. make_valid_utf8 repairs such a string.`);
}

export const ENCODING_FUNCTIONS = [
  scalar('encode', {
    summary: 'The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.',
    example: ["hex(encode('é', 'ISO-8859-1'))", 'E9'],
    parameters: [STRING, STRING],
    returns: BINARY,
    call: encodeText,
  }),
  scalar('decode', {
    summary:
      'With two arguments, undoes `encode`. With more, compares the first with each search value in turn, ' +
      'and gives the result after the one that is equal, or a last argument that is left over.',
    example: ["decode(2, 1, 'oak', 2, 'elm', 'other')", 'elm'],
    parameters: ['any', { accepts: 'any', repeats: true }],
    coerce: (args, context) =>
      args.length > 2 ? args : [castToAccepted(args[0], BINARY, context), castToAccepted(args[1], STRING, context)],
    rewrite: (args, context) => (args.length > 2 ? lookupCase(args, context) : undefined),
    returns: STRING,
    call: decodeText,
  }),
  scalar('base64', {
    summary: 'Bytes as base64 text, in lines of 76 characters.',
    example: ["base64('ash')", 'YXNo'],
    parameters: [BINARY],
    returns: STRING,
    prepare({ settings }) {
      const breaksLines = booleanSetting(settings, 'spark.sql.chunkBase64String.enabled', true);
      return (bytes: Uint8Array) => encodeBase64(bytes, breaksLines);
    },
  }),
  scalar('unbase64', {
    summary: 'The bytes that base64 text stands for. Other characters in it are skipped.',
    example: ["unbase64('YXNo')", 'ash'],
    parameters: [STRING],
    returns: BINARY,
    call: decodeBase64,
  }),
  scalar('to_binary', {
    summary: 'Reads a string as `hex`, which is the default, `base64` or `utf-8`.',
    example: ["to_binary('617368')", 'ash'],
    ...TO_BINARY_SIGNATURE,
    coerce: checkBinaryFormat,
    call: (text: string, format: string = 'hex') =>
      tryToBinary(text, format) ??
      fail('CONVERSION_INVALID_INPUT', `'${text}' is not valid ${format}. try_to_binary gives null instead.`),
  }),
  scalar('try_to_binary', {
    summary: 'As `to_binary`, but text that does not fit the format gives null.',
    example: ["try_to_binary('xyz', 'hex')", 'NULL'],
    ...TO_BINARY_SIGNATURE,
    nulls: 'propagateOrNull',
    call: tryToBinary,
  }),
  scalar('is_valid_utf8', {
    summary: "Whether a string's bytes are valid UTF-8.",
    example: ["is_valid_utf8(X'FF')", 'false'],
    parameters: [STRING],
    returns: BOOLEAN,
    nullable: true,
    call: (text: string) => text.isWellFormed(),
  }),
  scalar('make_valid_utf8', {
    summary: 'Puts U+FFFD in the place of each sequence of bytes that is not valid UTF-8.',
    example: ["hex(make_valid_utf8(X'41FF'))", '41EFBFBD'],
    parameters: [STRING],
    returns: STRING,
    nullable: true,
    call: repairUtf8,
  }),
  scalar('validate_utf8', {
    summary: 'The string itself if it is valid UTF-8, and otherwise an error.',
    example: ["validate_utf8(X'C3A9')", 'é'],
    parameters: [STRING],
    returns: STRING,
    nullable: true,
    call: validateUtf8,
  }),
  scalar('try_validate_utf8', {
    summary: 'The string itself if it is valid UTF-8, and otherwise null.',
    example: ["try_validate_utf8(X'FF')", 'NULL'],
    parameters: [STRING],
    returns: STRING,
    nulls: 'propagateOrNull',
    call: (text: string) => (text.isWellFormed() ? text : null),
  }),
];
