// What the modules of both drivers share.
import { readFileSync } from 'node:fs';
import { type Address, authorityFileOf } from './address.js';

export const CONNECT_MILLISECONDS = 30_000;

export function tlsOptions({ tls, properties }: Address): { rejectUnauthorized: boolean; ca?: string } | undefined {
  if (tls === 'disable') return undefined;
  const authority = authorityFileOf(properties);
  return { rejectUnauthorized: tls.startsWith('verify'), ca: authority && readFileSync(authority, 'utf8') };
}
