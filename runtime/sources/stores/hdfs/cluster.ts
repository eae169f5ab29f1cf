// The WebHDFS protocol: a name node answers, or sends the caller on to a data node.
import { Agent, type IncomingMessage, request } from 'node:http';
import { Agent as SecureAgent } from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { splitRemote } from '../../files/urls.js';
import { Refusal } from '../errors.js';
import { type Attempt, type Purpose, Requests } from '../requests.js';
import type { ClusterConfiguration } from './configuration.js';

const AGENTS: Readonly<Record<string, Agent>> = {
  'http:': new Agent({ keepAlive: true }),
  'https:': new SecureAgent({ keepAlive: true }),
};
/** They come with the status 403, as every exception of the server's I/O does. */
const PASSING_EXCEPTIONS =
  /^(Standby|Retriable|SafeMode|ObserverRetryOnActive|NotReplicatedYet|BlockMissing|IO|EOF|Connect|Socket\w*)Exception$/;
const LONGEST_MESSAGE = 300;

export interface Operation {
  readonly method: 'GET' | 'PUT' | 'DELETE';
  readonly path: string;
  readonly parameters: { readonly op: string } & Readonly<Record<string, string | undefined>>;
  readonly content?: Content;
}

/** It can be sent several times. */
export interface Content {
  readonly byteCount: number;
  open(): Readable;
}

export class Cluster {
  readonly requests: Requests;
  private active = 0;

  constructor(readonly configuration: ClusterConfiguration) {
    const { attempts, timeoutMilliseconds, delegationToken: token, nameNodes } = configuration;
    const secrets = token ? [token, encodeURIComponent(token)] : [];
    const advice = (status: number | undefined): string => adviceFor(status, nameNodes);
    this.requests = new Requests({ attempts, timeoutMilliseconds, secrets, advice });
  }

  /** For an operation that answers in JSON. `pick` gives undefined for an answer of another shape. */
  ask<Answer, Result>(
    purpose: Purpose,
    { method, parameters }: Pick<Operation, 'method' | 'parameters'>,
    pick: (answer: Partial<Answer>) => Result | undefined,
  ): Promise<Result> {
    return this.requests.run(purpose, async (attempt) => {
      const text = await textOf(await this.send({ method, parameters, path: purpose.path }, attempt));
      const result = pick(parsed<Answer>(text));
      if (result === undefined) throw new Error('the answer is not that of WebHDFS');
      return result;
    });
  }

  /** One attempt. It gives a successful answer, which the caller must read to its end. */
  async send(operation: Operation, { signal }: Attempt): Promise<IncomingMessage> {
    const { method, content } = operation;
    const { nameNodes } = this.configuration;
    const node = this.active;
    const url = this.urlOf(nameNodes[node], operation);
    const turnToNext = (): void => void (this.active = (node + 1) % nameNodes.length);
    signal.addEventListener('abort', turnToNext);
    let answer: IncomingMessage;
    try {
      answer = await exchange(url, method, signal);
    } catch (error) {
      if (!(error instanceof Refusal) || error.mayPass) turnToNext();
      throw error;
    } finally {
      signal.removeEventListener('abort', turnToNext);
    }
    const { location } = answer.headers;
    if (!isRedirect(answer) && content === undefined) return answer;
    await textOf(answer);
    const next = location !== undefined && URL.canParse(location, url.href) ? new URL(location, url) : undefined;
    if (next?.protocol !== 'https:' && next?.protocol !== url.protocol)
      throw new Refusal(answer.statusCode ?? 0, 'Redirect', 'the name node names no data node that is safe to use');
    answer = await exchange(next, method, signal, content);
    if (!isRedirect(answer)) return answer;
    answer.destroy();
    throw new Refusal(answer.statusCode ?? 0, 'Redirect', 'the data node sends the request on again');
  }

  private urlOf(nameNode: string, { path, parameters }: Operation): URL {
    const { user, delegationToken } = this.configuration;
    const identity = delegationToken ? { delegation: delegationToken } : { 'user.name': user };
    const query = Object.entries({ ...parameters, ...identity }).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${encode(value)}`,
    );
    const names = splitRemote(path).path.split('/').map(encode);
    return new URL(`${nameNode}/webhdfs/v1${names.join('/') || '/'}?${query.join('&')}`);
  }
}

function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

function isRedirect({ statusCode = 0 }: IncomingMessage): boolean {
  return statusCode >= 300;
}

async function exchange(url: URL, method: string, signal: AbortSignal, content?: Content): Promise<IncomingMessage> {
  const headers = {
    // A cluster that guards against forged requests from browsers asks for this one.
    'x-xsrf-header': '""',
    ...(method === 'PUT' && { 'content-length': content?.byteCount ?? 0 }),
    ...(content && { 'content-type': 'application/octet-stream' }),
  };
  const answer = await new Promise<IncomingMessage>((resolve, reject) => {
    const sent = request(url, { method, headers, signal, agent: AGENTS[url.protocol] }, resolve).on('error', reject);
    if (content) pipeline(content.open(), sent, (error) => error && reject(error));
    else sent.end();
  });
  const { statusCode = 0, statusMessage = '' } = answer;
  if (statusCode < 400) return answer;
  const remote = parsed<{ RemoteException: { exception?: string; message?: string } }>(await textOf(answer));
  const { exception = statusMessage, message = 'the answer gives no cause' } = remote.RemoteException ?? {};
  // Reading or writing on a standby is sometimes reported inside another exception.
  const mayPass = PASSING_EXCEPTIONS.test(exception) || message.includes('StandbyException') || undefined;
  throw new Refusal(statusCode, exception, String(message).split('\n')[0].slice(0, LONGEST_MESSAGE), mayPass);
}

function parsed<Answer>(text: string): Partial<Answer> {
  try {
    return (JSON.parse(text) as Answer | null) ?? {};
  } catch {
    return {};
  }
}

function adviceFor(status: number | undefined, nameNodes: readonly string[]): string {
  if (status === 401) return 'Firesteel does not speak Kerberos: give it a token in firesteel.hdfs.delegationToken.';
  if (status === 403) return 'Check the state of the cluster, and what the user in firesteel.hdfs.user may do.';
  if (status === 400 || status === 404) return 'Check the path.';
  return `Check that WebHDFS is up at ${nameNodes.join(' or ')}, and that its data nodes can be reached.`;
}
