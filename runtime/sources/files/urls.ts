// Paths in a remote store. As in Hadoop, what follows the authority is a plain name: % and ? mean themselves.
import { posix } from 'node:path';
import { fail } from '../../../compiler/errors.js';

export interface RemotePath {
  readonly scheme: string;
  /** A bucket, a host and port, or a name service. */
  readonly authority: string;
  /** Empty for the root, and otherwise with a slash in front. */
  readonly path: string;
}

/** Undefined for a local path. */
function remoteScheme(location: string): string | undefined {
  return /^(?!file:)([a-z][a-z\d+.-]+):\//i.exec(location)?.[1].toLowerCase();
}

export function isRemote(location: string): boolean {
  return remoteScheme(location) !== undefined;
}

export function splitRemote(location: string): RemotePath {
  const [, scheme = '', authority = '', path = ''] = /^([^:]+):(?:\/\/([^/]*))?(.*)$/s.exec(location) ?? [];
  // A secret key can hold a slash, which then ends the authority early.
  if (authority.includes('@') || (/:[^\]]*$/.test(authority.replace(/:\d+$/, '')) && path.includes('@'))) {
    if (/^(s3|s?webhdfs|hdfs)/i.test(scheme))
      fail('INVALID_PARAMETER_VALUE', `A ${scheme}:// path cannot hold a user or a key. Give them as settings.`);
  }
  return { scheme: scheme.toLowerCase(), authority, path };
}

/** Such as `s3a://bucket`. */
export function originOf(location: string): string {
  const { scheme, authority } = splitRemote(location);
  return `${scheme}://${authority}`;
}

/** Without `.`, `..`, repeated slashes or a slash at the end. */
export function resolveRemote(location: string): string {
  return originOf(location) + posix.normalize(`/${splitRemote(location).path}`).replace(/\/$/, '');
}

export function remoteUri(location: string): string {
  return originOf(location) + encodeURI(splitRemote(location).path.toWellFormed()).replace(/[?#]/g, encodeURIComponent);
}
