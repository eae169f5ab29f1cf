// The HTTP transport: each POST, to any path, carries one call.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { acceptsToken, isLoopback } from '../../serving/index.js';
import { dispatch, MAX_MESSAGE_BYTES } from '../dispatch.js';
import { errorFields, wrongToken } from '../errors.js';
import type { Sessions } from '../sessions.js';

const THRIFT_TYPE = /^application\/(x-thrift|vnd\.apache\.thrift\.binary)\b/i;
/** Drivers reuse a connection without checking whether the server has dropped it. */
const KEEP_ALIVE_MILLISECONDS = 600_000;

interface HttpOptions {
  readonly sessions: Sessions;
  readonly token: string | undefined;
  onLogin(socket: Socket): void;
}

type Refusal = readonly [status: number, reason: string];

/** It does not listen: it is handed the connections that turn out to speak HTTP. */
export function httpTransport(options: HttpOptions): Server {
  return createServer({ keepAliveTimeout: KEEP_ALIVE_MILLISECONDS }, (request, response) => {
    answer(request, response, options).catch((error: unknown) =>
      refuse(response, [400, errorFields(error).errorMessage]),
    );
  });
}

async function answer(request: IncomingMessage, response: ServerResponse, options: HttpOptions): Promise<void> {
  const { user, password } = credentialsOf(request);
  const refusal = refusalOf(request, options.token, password);
  if (refusal) return refuse(response, refusal);
  options.onLogin(request.socket);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_MESSAGE_BYTES) return refuse(response, TOO_LARGE);
  }
  // The headers have admitted the caller.
  const reply = await dispatch(Buffer.concat(chunks), { sessions: options.sessions, user, admit: () => undefined });
  response.writeHead(200, { 'Content-Type': 'application/x-thrift', 'Content-Length': reply.length }).end(reply);
}

const TOO_LARGE: Refusal = [413, `A call has at most ${MAX_MESSAGE_BYTES} bytes.`];

function refusalOf({ method, headers }: IncomingMessage, token?: string, password?: string): Refusal | undefined {
  // Any web page can make a browser post to loopback, and can point its own name there.
  const host = headers.host?.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1') ?? '';
  if (headers.origin !== undefined || (token === undefined && !isLoopback(host))) {
    return [
      403,
      'This server takes no calls from web pages, and without a token none under another name than loopback.',
    ];
  }
  if (!acceptsToken(token, password)) return [401, wrongToken().message];
  if (method !== 'POST') return [405, 'This is a HiveServer2. Connect with jdbc:hive2://.'];
  if (!THRIFT_TYPE.test(headers['content-type'] ?? '')) return [415, 'A call has the type application/x-thrift.'];
  return Number(headers['content-length']) > MAX_MESSAGE_BYTES ? TOO_LARGE : undefined;
}

function credentialsOf({ headers }: IncomingMessage): { user?: string; password?: string } {
  const [, scheme = '', text = ''] = /^(\w+) +(.*)$/.exec(headers.authorization ?? '') ?? [];
  if (scheme.toLowerCase() === 'bearer') return { password: text };
  if (scheme.toLowerCase() !== 'basic') return {};
  const [user, ...password] = Buffer.from(text, 'base64').toString().split(':');
  return { user, password: password.join(':') };
}

function refuse(response: ServerResponse, [status, reason]: Refusal): void {
  const challenge = status === 401 ? { 'WWW-Authenticate': 'Basic realm="firesteel"' } : {};
  response.writeHead(status, { 'Content-Type': 'text/plain', Connection: 'close', ...challenge }).end(`${reason}\n`);
}
