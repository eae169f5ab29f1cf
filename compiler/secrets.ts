// What looks like a credential, and the mask over it. Settings, plans, errors, the shell and the web page all use this.

export const MASK = '*********(redacted)';

const NAMES =
  'secret|passw(?:or)?d|passphrase|pwd|token|credential|(?:access|api|account|private)[._-]?key|authorization';
const SECRET_NAME = new RegExp(NAMES, 'i');
/** Spark's rule for lists of settings and properties, which also hides every URL. */
const SECRET_ENTRY = /secret|password|token|access[.]?key|url/i;
const MAY_HOLD_SECRET = new RegExp(`${NAMES}|://|sig(?:nature)?=|aes_`, 'i');

/** In each of these, the one group is the secret, and it ends the match. */
const ANYWHERE = [
  /:\/\/[^\s/:@'"]{0,256}:([^\s/'"]{1,512})(?=@)/g,
  new RegExp(`[?&;][\\w.-]{0,64}?(?:${NAMES}|sig|signature)[\\w.-]{0,64}=([^\\s&;'"]+)`, 'gi'),
  new RegExp(
    `(?:^|[;\\n/])[ \\t]{0,64}set\\s+\`?[\\w.:-]{0,128}?(?:${NAMES})[\\w.-]{0,64}\`?\\s*=\\s*([^;\\n]+)(?![^;\\n])`,
    'gi',
  ),
];
const IN_STRINGS = new RegExp(`(?:${NAMES})[\\w.-]{0,64}"? ?[=:] ?"?((?:bearer |basic )?[^\\s&;,'"]+)`, 'gi');

const TOKEN =
  /--[^\n]*|\/\*[^]*?(?:\*\/|$)|'[^'\\]*(?:\\[^][^'\\]*)*'?|"[^"\\]*(?:\\[^][^"\\]*)*"?|`[^`]*`?|[\w.]+|[=!<>]+|\S/g;
const MAX_NAME_LENGTH = 200;
/** A shorter secret would be found again by chance, all over the text. */
export const MIN_KNOWN_LENGTH = 4;

type Span = readonly [start: number, end: number];

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** Whether the second argument of the function is a key. */
export function isCipher(name: string): boolean {
  return /^(?:try_)?aes_(?:en|de)crypt$/i.test(name);
}

/** Sorted, and with the mask in place of each value that looks like a credential. */
export function redactedEntries(entries: Iterable<readonly [string, string]>): [string, string][] {
  return [...entries]
    .map(([key, value]): [string, string] => [
      key,
      SECRET_ENTRY.test(key) || SECRET_ENTRY.test(value) || isSecretName(key) ? MASK : hideSecrets(value),
    ])
    .sort(([left], [right]) => (left < right ? -1 : 1));
}

/** Whether a key names a credential, or a value such as a URL has one in it. */
export function holdSecrets(entries: Iterable<readonly [string, string]>): boolean {
  return [...entries].some(([key, value]) => isSecretName(key) || secretsIn(value).length > 0);
}

/** Masks the secrets in SQL, a URL or a message, and the `known` ones wherever they stand. */
export function hideSecrets(text: string, known: Iterable<string> = []): string {
  let hidden = replaceSpans(text, () => MASK);
  for (const secret of known) if (secret.length >= MIN_KNOWN_LENGTH) hidden = hidden.replaceAll(secret, MASK);
  return hidden;
}

/** Like `hideSecrets`, for text whose positions must stay as they are. */
export function blankSecrets(text: string): string {
  return replaceSpans(text, (secret) => secret.replace(/[^\n]/g, '*'));
}

export function secretsIn(text: string): string[] {
  return secretSpans(text).map(([start, end]) => text.slice(start, end));
}

function replaceSpans(text: string, replace: (secret: string) => string): string {
  let [result, position] = ['', 0];
  for (const [start, end] of secretSpans(text).sort((one, other) => one[0] - other[0] || other[1] - one[1])) {
    if (end <= position) continue;
    const from = Math.max(start, position);
    result += text.slice(position, from) + replace(text.slice(from, end));
    position = end;
  }
  return result + text.slice(position);
}

function secretSpans(text: string): Span[] {
  if (!MAY_HOLD_SECRET.test(text)) return [];
  return [...ANYWHERE.flatMap((pattern) => matchedSpans(text, pattern, 0)), ...literalSpans(text)];
}

function matchedSpans(text: string, pattern: RegExp, offset: number): Span[] {
  return Array.from(text.matchAll(pattern), ({ 0: match, 1: secret, index }): Span => {
    const end = offset + index + match.length;
    return [end - secret.length, end];
  });
}

/** The strings that follow a secret's name or are a cipher's key, and the `name=value` pairs in strings and comments. */
function* literalSpans(sql: string): Iterable<Span> {
  const calls: { isCipher: boolean; argument: number }[] = [];
  let [beforeLast, last] = ['', ''];
  for (const { 0: token, index } of sql.matchAll(TOKEN)) {
    const call = calls.at(-1);
    if (token === '(') calls.push({ isCipher: isCipher(last), argument: 0 });
    else if (token === ')') calls.pop();
    else if (token === ',' && call) call.argument++;
    else if (isString(token) && (namesSecret(beforeLast, last) || (call?.isCipher && call.argument === 1))) {
      const end = index + token.length - (token.length > 1 && token.endsWith(token[0]) ? 1 : 0);
      if (end > index + 1) yield [index + 1, end];
      // A secret is never the name of what follows, and a string right behind it is its second half.
      [beforeLast, last] = ['', 'secret'];
      continue;
    } else if (/^(?:['"]|--|\/\*)/.test(token)) yield* matchedSpans(token, IN_STRINGS, index);
    if (!/^(?:r$|--|\/\*)/i.test(token)) [beforeLast, last] = [last, token];
  }
}

function isString(token: string): boolean {
  return token[0] === "'" || token[0] === '"';
}

/** Whether a value follows as in `password 'x'`, `password = 'x'` or `map('password', 'x')`. */
function namesSecret(beforeLast: string, last: string): boolean {
  const name = /^[=!<>:]+$/.test(last) || (last === ',' && isString(beforeLast)) ? beforeLast : last;
  return name.length <= MAX_NAME_LENGTH && /^['"`]?[\w.:-]+['"`]?$/.test(name) && isSecretName(name);
}
