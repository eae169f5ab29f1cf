/** URLs as `java.net.URI` reads them: by RFC 2396, with nothing normalized. JavaScript's `URL` does otherwise. */

export interface UrlParts {
  readonly PROTOCOL?: string;
  readonly AUTHORITY?: string;
  readonly USERINFO?: string;
  readonly HOST?: string;
  readonly PATH?: string;
  readonly QUERY?: string;
  readonly FILE?: string;
  readonly REF?: string;
}

/** Tests that a text holds only unreserved characters, escapes, and the given punctuation. */
function allowing(punctuation: string): (text?: string) => boolean {
  const illegal = new RegExp(String.raw`[^\w\-!.~'()*%${punctuation}\xa0-\uffff]|(?!\ufeff)\s|%(?![\da-fA-F]{2})`);
  return (text = '') => !illegal.test(text);
}

const isUriText = allowing(String.raw`;/?:@&=+$,[\]`);
const isPath = allowing(':@&=+$,;/');
const isUserInfo = allowing(';:&=+$,');
const isRegistryName = allowing('$,;:@&=+');

const LARGEST_PORT = 2 ** 31 - 1;

/** Undefined for text that is no URI. */
export function parseUrl(url: string): UrlParts | undefined {
  const [, PROTOCOL, rest, REF] = /^(?:([^:/?#]*):)?([^#]*)(?:#(.*))?$/s.exec(url) as RegExpExecArray;
  if (!isUriText(REF)) return undefined;
  if (PROTOCOL !== undefined) {
    if (!/^[a-z][a-z\d+.-]*$/i.test(PROTOCOL) || rest === '') return undefined;
    if (!rest.startsWith('/')) return isUriText(rest) ? { PROTOCOL, REF } : undefined;
  }
  const [, authority, PATH, QUERY] = /^(?:\/\/([^/?]*))?([^?]*)(?:\?(.*))?$/s.exec(rest) as RegExpExecArray;
  if (!isPath(PATH) || !isUriText(QUERY) || (rest === '//' && REF === undefined)) return undefined;
  const server = authority ? parseAuthority(authority) : {};
  return server && { PROTOCOL, ...server, PATH, QUERY, FILE: QUERY === undefined ? PATH : `${PATH}?${QUERY}`, REF };
}

/** An authority that names no server, such as one with an underscore, is still valid but has no host. */
function parseAuthority(AUTHORITY: string): UrlParts | undefined {
  const [, USERINFO, HOST = '', port = ''] = /^(?:([^@]*)@)?(\[.*\]|[^:]*)(?::(\d*))?$/.exec(AUTHORITY) ?? [];
  if (isUserInfo(USERINFO) && isHost(HOST) && Number(port) <= LARGEST_PORT) return { AUTHORITY, USERINFO, HOST };
  return isRegistryName(AUTHORITY) ? { AUTHORITY } : undefined;
}

function isHost(host: string): boolean {
  if (host.startsWith('[')) return URL.canParse(`http://${host.replace(/%[\w.]+\]$/, ']')}`);
  if (/^\d+(\.\d+){3}$/.test(host)) return host.split('.').every((part) => Number(part) < 256);
  const labels = host.replace(/\.$/, '').split('.');
  const endsInName = labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1]);
  return endsInName && labels.every((label) => /^[a-z\d](?:[a-z\d-]*[a-z\d])?$/i.test(label));
}

/** The encoding of HTML forms, in which a space is a plus. */
export function encodeFormValue(text: string): string {
  return new URLSearchParams([['', text]]).toString().slice(1);
}

/** Java reads an escape as a signed number, so it takes `%+1` too. */
const BAD_ESCAPE = /%(?![\da-f]{2}|\+[\da-f]|-0)/i;

/** Null if a percent sign starts no escape. */
export function decodeFormValue(text: string): string | null {
  if (BAD_ESCAPE.test(text)) return null;
  return text.replace(/\+|(?:%..)+/g, (escapes) =>
    escapes === '+' ? ' ' : Buffer.from(escapes.replaceAll('%', '').replace(/[+-]/g, '0'), 'hex').toString(),
  );
}
