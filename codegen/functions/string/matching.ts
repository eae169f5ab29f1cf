import { fail } from '../../../compiler/errors.js';
import { BOOLEAN, STRING } from '../../../compiler/types/data-type.js';
import { remembering } from '../../support/remember.js';
import { compileLike, type Matcher } from '../../support/text/like.js';
import { type BytesTest, endsWith, findBytes, finderFor, startsWith } from '../../support/text/search.js';
import { decodeUtf8, encodeUtf8 } from '../../support/utf8.js';
import { constantOf } from '../arguments.js';
import { type CallSite, scalar, type ScalarDefinition } from '../record.js';
import { allBinaryOrAllStrings, STRING_OR_BINARY } from './shared.js';

const DEFAULT_ESCAPE = '\\';

const LIKE_SIGNATURE = {
  parameters: [STRING, STRING, { accepts: STRING, optional: true, constant: true }],
  coerce(args) {
    const escape = args.length > 2 ? constantOf(args[2]) : DEFAULT_ESCAPE;
    if (typeof escape !== 'string' || escape.length !== 1) {
      fail('INVALID_ESCAPE_CHAR', `The escape of LIKE must be one character, not '${escape}'.`);
    }
    return args;
  },
} satisfies Partial<ScalarDefinition>;

const SEARCH_SIGNATURE = {
  parameters: [STRING_OR_BINARY, STRING_OR_BINARY],
  coerce: allBinaryOrAllStrings,
  returns: BOOLEAN,
  strings: 'bytes',
} satisfies Partial<ScalarDefinition>;

function prepareLike({ constants: [, pattern, escape = DEFAULT_ESCAPE] }: CallSite): Matcher | BytesTest {
  if (typeof pattern === 'string') return compileLike(pattern, escape as string);
  const matcherOf = remembering((text) => compileLike(text, escape as string));
  return (bytes, start, end, patternBytes, patternStart, patternEnd) =>
    matcherOf(decodeUtf8(patternBytes, patternStart, patternEnd))(bytes, start, end);
}

function prepareContains({ constants: [, needle] }: CallSite): BytesTest {
  if (typeof needle !== 'string') return (...args) => findBytes(...args) >= 0;
  const find = finderFor(encodeUtf8(needle));
  return (bytes, start, end) => find(bytes, start, end) >= 0;
}

export const MATCHING_FUNCTIONS = [
  scalar('like', {
    summary: 'Whether the text fits a pattern, in which `_` is any character and `%` any run of characters.',
    example: ["like('flint', 'f_i%')", 'true'],
    ...LIKE_SIGNATURE,
    display: ([text, pattern, escape = DEFAULT_ESCAPE]) =>
      `${text} LIKE ${pattern}${escape === DEFAULT_ESCAPE ? '' : ` ESCAPE '${escape}'`}`,
    returns: BOOLEAN,
    strings: 'bytes',
    prepare: prepareLike,
  }),
  scalar('ilike', {
    summary: 'LIKE without regard to case.',
    example: ["ilike('Flint', 'fL%')", 'true'],
    ...LIKE_SIGNATURE,
    display: ([text, pattern]) => `ilike(${text}, ${pattern})`,
    rewrite: ([text, pattern, ...escape], context) =>
      context.call('like', context.call('lower', text), context.call('lower', pattern), ...escape),
  }),
  scalar('startswith', {
    summary: 'Whether the first string or binary begins with the second.',
    example: ["startswith('tinder', 'tin')", 'true'],
    ...SEARCH_SIGNATURE,
    call: startsWith,
  }),
  scalar('endswith', {
    summary: 'Whether the first string or binary ends with the second.',
    example: ["endswith('tinder', 'tin')", 'false'],
    ...SEARCH_SIGNATURE,
    call: endsWith,
  }),
  scalar('contains', {
    summary: 'Whether the second string or binary occurs in the first.',
    example: ["contains('tinder', 'nde')", 'true'],
    ...SEARCH_SIGNATURE,
    prepare: prepareContains,
  }),
];
