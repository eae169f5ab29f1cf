// What the modules of both drivers share.
import { readFileSync } from 'node:fs';
import { fail } from '../../../compiler/errors.js';
import { type Address, authorityFileOf } from './address.js';
import { errorCodeOf } from './dialect.js';

export const CONNECT_MILLISECONDS = 30_000;

/** The drivers are optional peer dependencies. */
export async function loadDriver<Driver>(name: string, load: () => Promise<Driver>): Promise<Driver> {
  try {
    return await load();
  } catch (error) {
    if (errorCodeOf(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    return fail(
      'DATA_SOURCE_NOT_FOUND',
      `This database needs the package ${name}. Install it with: npm install ${name}`,
    );
  }
}

export function tlsOptions({ tls, properties }: Address): { rejectUnauthorized: boolean; ca?: string } | undefined {
  if (tls === 'disable') return undefined;
  const authority = authorityFileOf(properties);
  return { rejectUnauthorized: tls.startsWith('verify'), ca: authority && readFileSync(authority, 'utf8') };
}
