// Connection strings: sc://host:port/;key=value;key=value
import { fail } from '../../../compiler/errors.js';

export interface Address {
  /** `host:port`, which is all that messages show. */
  readonly target: string;
  readonly isLoopback: boolean;
  readonly tls: boolean;
  readonly token: string | undefined;
  readonly userId: string | undefined;
  readonly userAgent: string | undefined;
  /** A session on the server to join. */
  readonly sessionId: string | undefined;
  /** Every other parameter, which goes with each request. */
  readonly headers: ReadonlyMap<string, string>;
}

const SHAPE = /^sc:\/\/(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/(?:;(.*))?)?$/is;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const OWN_PARAMETERS = new Set(['use_ssl', 'token', 'user_id', 'user_agent', 'session_id']);
const HEADER_VALUE = /^[ -~]*$/;
const DEFAULT_PORT = '15002';

/** Its errors quote nothing of the text, since a misplaced token could be anywhere in it. */
export function parseAddress(text: string): Address {
  const [matched, host, port = DEFAULT_PORT, list = ''] = SHAPE.exec(text) ?? [];
  if (!matched) refuse('is not of the form sc://host:port or sc://host:port/;key=value;key=value');
  if (Number(port) < 1 || Number(port) > 65_535) refuse('needs a port from 1 to 65535');
  const parameters = new Map(list.split(';').filter(Boolean).map(parameterOf));
  const useSsl = parameters.get('use_ssl')?.toLowerCase() ?? 'false';
  if (useSsl !== 'true' && useSsl !== 'false') refuse('takes true or false for use_ssl');
  const sessionId = parameters.get('session_id');
  if (sessionId !== undefined && !UUID.test(sessionId)) refuse('takes a UUID for session_id');
  const token = parameters.get('token') || process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN || undefined;
  if (token !== undefined && !HEADER_VALUE.test(token)) refuse('needs a token of printable ASCII');
  const isLoopback = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/i.test(host);
  return {
    target: `${host}:${port}`,
    isLoopback,
    // A token never leaves the machine in the clear.
    tls: useSsl === 'true' || (token !== undefined && !isLoopback),
    token,
    userId: parameters.get('user_id'),
    userAgent: parameters.get('user_agent'),
    sessionId,
    headers: new Map([...parameters].filter(([key]) => !OWN_PARAMETERS.has(key))),
  };
}

function parameterOf(text: string, position: number): [key: string, value: string] {
  const place = `parameter ${position + 1}`;
  const [matched, written, encoded] = /^([\w.-]+)=(.*)$/s.exec(text) ?? [];
  if (!matched) refuse(`needs key=value as ${place}`);
  const key = written.toLowerCase();
  const value = decoded(encoded) ?? refuse(`has a % in ${place} that starts no escape. Write it as %25`);
  if (!OWN_PARAMETERS.has(key) && (!HEADER_VALUE.test(value) || key.endsWith('-bin'))) {
    refuse(`sends ${place} as a header, which holds only printable ASCII`);
  }
  return [key, value];
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

function refuse(problem: string): never {
  return fail('INVALID_CONNECT_URL', `The connection string ${problem}.`);
}
