// Any site that the user visits can make the browser send requests to loopback. These checks keep them out.
import type { IncomingMessage } from 'node:http';
import { INSTANCE_HEADER } from './model.js';

/** Any port will do, since a tunnel may have another. It is the name that a site could point at this machine. */
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

/** Why a request is not answered, if it is not. */
export function refusalOf({ method, url, headers }: IncomingMessage, instance: string): string | undefined {
  const { host = '', origin, 'sec-fetch-site': site = 'none' } = headers;
  if (!LOOPBACK_HOST.test(host)) return 'This page answers only under the names 127.0.0.1 and localhost.';
  const followsLink = method === 'GET' && url === '/' && headers['sec-fetch-dest'] === 'document';
  const isOwnSite = site === 'same-origin' || site === 'none' || followsLink;
  if (!isOwnSite || (origin !== undefined && origin !== `http://${host}`))
    return 'This page does not answer requests from other sites.';
  if (method === 'POST' && (origin === undefined || headers[INSTANCE_HEADER] !== instance))
    return 'Only the page itself can cancel a query. If it is open, load it again.';
  return undefined;
}
