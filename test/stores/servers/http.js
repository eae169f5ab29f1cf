// A server on loopback that keeps a list of its requests, and fails those that a test chooses.
import { once } from 'node:events';
import { createServer, request as send } from 'node:http';
import { buffer } from 'node:stream/consumers';

/**
 * `answer` gets `{ method, target, path, query, headers, body }` and gives `{ status, headers, body }`. The server's
 * `fault` sees each request first, and may give a status, an answer, or one of:
 * `drop` (nothing is done), `lose` (it is done, and the answer lost), `cut` (half of the answer) and `hang`.
 */
export async function serve(answer) {
  const server = createServer((request, response) => respond(request, response).catch(() => response.destroy()));
  // A client must let go of idle connections by itself.
  server.keepAliveTimeout = 0;
  const handle = { requests: [], fault: undefined, hanging: new Set() };

  async function respond(incoming, response) {
    const [path, search] = incoming.url.split(/\?(.*)/s);
    const { method, headers, url: target } = incoming;
    const query = Object.fromEntries(new URLSearchParams(search));
    const request = { method, target, headers, query, path: decodeURIComponent(path), body: await buffer(incoming) };
    const entry = { method, headers, query, path: request.path, receivedBytes: request.body.length, sentBytes: 0 };
    handle.requests.push(entry);
    const fault = await handle.fault?.(request);
    if (fault === 'drop') return response.destroy();
    if (fault === 'hang') {
      handle.hanging.add(response);
      return response.on('close', () => handle.hanging.delete(response));
    }
    const given = typeof fault === 'number' ? { status: fault } : typeof fault === 'object' && fault;
    const { status = 200, headers: extra, body = '' } = given || (await answer(request));
    if (fault === 'lose') return response.destroy();
    const bytes = Buffer.from(body);
    response.writeHead(status, { 'content-length': bytes.length, ...extra });
    const sent = fault === 'cut' ? bytes.subarray(0, bytes.length >> 1) : bytes;
    entry.sentBytes = method === 'HEAD' ? 0 : sent.length;
    return sent.length < bytes.length ? response.write(sent, () => response.socket.end()) : response.end(sent);
  }

  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(handle, {
    authority: `127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  });
}

/** Stands before a real server. A redirect to another port of this machine comes through here too. */
export async function proxyTo(port) {
  const proxy = await serve(async ({ method, target, headers, body }) => {
    const [, otherPort = port, path] = /^(?:\/port-(\d+))?(.*)$/s.exec(target);
    const options = { host: '127.0.0.1', port: otherPort, method, path, headers, agent: false };
    const [answer] = await once(send(options).end(body), 'response');
    const passed = Object.entries(answer.headers).filter(([name]) => !/^(connection|transfer-encoding)$/.test(name));
    const location = answer.headers.location?.replace(/^http:\/\/[^/]+:(\d+)/, `http://${proxy.authority}/port-$1`);
    return {
      status: answer.statusCode,
      headers: { ...Object.fromEntries(passed), ...(location && { location }) },
      body: await buffer(answer),
    };
  });
  return proxy;
}
