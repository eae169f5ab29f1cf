import { createHash, timingSafeEqual } from 'node:crypto';
import { BlockList, isIP, isIPv6 } from 'node:net';
import { fail } from '../../compiler/errors.js';
import type { ServedSessions } from './sessions.js';

export interface ServerOptions {
  readonly host: string;
  /** 0 picks a free one. */
  readonly port: number;
  readonly token?: string;
  /** The contents of PEM files. */
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer };
  /** Whoever made them closes them. A server stops only the sessions that it opened. */
  readonly sessions: ServedSessions;
}

export interface RunningServer {
  /** `host:port`, with the port that was picked. */
  readonly address: string;
  close(): Promise<void>;
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

/** Any name but localhost counts as another address, since what it resolves to can change. */
export function isLoopback(host: string): boolean {
  if (isIP(host) === 0) return host.toLowerCase() === 'localhost';
  return LOOPBACK.check(host, isIPv6(host) ? 'ipv6' : 'ipv4');
}

/** Every server calls it before it binds. */
export function checkBinding({ host, token }: Pick<ServerOptions, 'host' | 'token'>): void {
  if (token === '') fail('INVALID_PARAMETER_VALUE', 'The token is empty. Give a long random one.');
  if (token !== undefined || isLoopback(host)) return;
  fail(
    'INVALID_PARAMETER_VALUE',
    `Other machines can reach the address '${host}', so it needs a token. Give --token-file, or set FIRESTEEL_TOKEN.`,
  );
}

/** True where the server has no token. Its time tells neither the token's length nor how much of it was right. */
export function acceptsToken(expected: string | undefined, given: string | undefined): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return expected === undefined || (given !== undefined && timingSafeEqual(digest(expected), digest(given)));
}

export function formatAddress(host: string, port: number): string {
  return isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
}
