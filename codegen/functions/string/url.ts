import { fail } from '../../../compiler/errors.js';
import { STRING } from '../../../compiler/types/data-type.js';
import { JavaPattern } from '../../support/regexp/pattern.js';
import { mayBacktrackLong } from '../../support/regexp/stalling.js';
import { remembering } from '../../support/remember.js';
import { decodeFormValue, encodeFormValue, parseUrl, type UrlParts } from '../../support/text/url.js';
import { scalar, type ScalarDefinition } from '../record.js';

const TEXT = { accepts: STRING, exact: true };

const URL_SIGNATURE = {
  parameters: [TEXT, TEXT, { ...TEXT, optional: true }],
  returns: STRING,
  nulls: 'propagateOrNull',
  mayStall: ({ constants }) => constants.slice(2).some(mayBacktrackLong),
} satisfies Partial<ScalarDefinition>;

function prepareUrlPart(failsOnError: boolean) {
  // Spark reads the key as a regular expression.
  const patternOf = remembering((key) => new JavaPattern(`(&|^)${key}=([^&]*)`));
  return (url: string, part: string, key?: string): string | null => {
    if (key !== undefined && part !== 'QUERY') return null;
    const parts = parseUrl(url);
    if (!parts && failsOnError) fail('INVALID_URL', `'${url}' is not a valid URL. try_parse_url gives null instead.`);
    const text = parts && Object.hasOwn(parts, part) ? parts[part as keyof UrlParts] : undefined;
    if (text === undefined) return null;
    return key === undefined ? text : (patternOf(key).first(text)?.[2] ?? null);
  };
}

export const URL_FUNCTIONS = [
  scalar('parse_url', {
    summary: 'The PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, FILE, REF or QUERY of a URL, or one key of its QUERY.',
    example: ["parse_url('https://example.com/shop?wood=oak', 'QUERY', 'wood')", 'oak'],
    ...URL_SIGNATURE,
    prepare: ({ settings }) => prepareUrlPart(settings.ansi),
  }),
  scalar('try_parse_url', {
    summary: 'As `parse_url`, but a URL that is not valid gives null in ANSI mode too.',
    example: ["try_parse_url('not a url', 'HOST')", 'NULL'],
    ...URL_SIGNATURE,
    prepare: () => prepareUrlPart(false),
  }),
  scalar('url_encode', {
    summary: 'Escapes the text as an HTML form does for a query string.',
    example: ["url_encode('oak & elm')", 'oak+%26+elm'],
    parameters: [STRING],
    returns: STRING,
    call: encodeFormValue,
  }),
  scalar('url_decode', {
    summary: 'Undoes `url_encode`.',
    example: ["url_decode('oak+%26+elm')", 'oak & elm'],
    parameters: [STRING],
    returns: STRING,
    call: (text: string) =>
      decodeFormValue(text) ??
      fail(
        'CANNOT_DECODE_URL',
        `A % in '${text}' lacks its two hexadecimal digits. try_url_decode gives null instead.`,
      ),
  }),
  scalar('try_url_decode', {
    summary: 'As `url_decode`, but a broken escape gives null.',
    example: ["try_url_decode('100%')", 'NULL'],
    parameters: [STRING],
    returns: STRING,
    nulls: 'propagateOrNull',
    call: decodeFormValue,
  }),
];
