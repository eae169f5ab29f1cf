// Two ways to disturb what passes between a Connect server and its client, both on loopback.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { promisify } from 'node:util';
import * as grpc from '@grpc/grpc-js';
import { SERVICE } from '../../dist/runtime/connect/protocol/service.js';

const HOST = '127.0.0.1';

/** Passes bytes on. `cut` resets every connection, and later ones go to `wire.port`. */
export async function wireTo(test, port) {
  const sockets = new Set();
  const wire = { port, cut: () => sockets.forEach((socket) => socket.destroyed || socket.resetAndDestroy()) };
  const server = createServer((near) => {
    const far = connect(wire.port, HOST);
    sockets.add(near);
    for (const [one, other] of [
      [near, far],
      [far, near],
    ]) {
      one
        .setNoDelay()
        .on('error', () => undefined)
        .on('close', () => other.destroy())
        .pipe(other);
    }
  });
  await once(server.listen(0, HOST).unref(), 'listening');
  server.on('connection', (socket) => socket.unref());
  test.after(() => void server.close());
  return Object.assign(wire, { address: `sc://${HOST}:${server.address().port}` });
}

/**
 * Passes calls on, and lists them in `calls`. `disturb(name)` may give `{ error }` to answer in the server's place, or
 * for a stream `{ after, error }` to end it after that many responses.
 */
export async function relayTo(test, port, disturb = () => undefined) {
  const client = new grpc.Client(`${HOST}:${port}`, grpc.credentials.createInsecure());
  const calls = [];
  const handlerOf =
    (name, { path, requestSerialize, responseDeserialize, responseStream }) =>
    (call, answer) => {
      const entry = { name, request: call.request, headers: call.metadata.getMap(), responseCount: 0 };
      calls.push(entry);
      const { error, after = error ? 0 : Infinity } = disturb(name) ?? {};
      if (!responseStream)
        return error
          ? answer(error)
          : client.makeUnaryRequest(path, requestSerialize, responseDeserialize, call.request, answer);
      if (after === 0) return call.emit('error', error);
      const stream = client
        .makeServerStreamRequest(path, requestSerialize, responseDeserialize, call.request)
        .on('error', () => undefined);
      call.on('cancelled', () => stream.cancel());
      const pass = async () => {
        for await (const response of stream) {
          if (!call.write(response)) await once(call, 'drain');
          if (++entry.responseCount === after) break;
        }
        if (error) throw error;
        call.end();
      };
      pass().catch((failure) => call.emit('error', failure));
    };
  const server = new grpc.Server();
  server.addService(
    SERVICE,
    Object.fromEntries(Object.entries(SERVICE).map(([name, method]) => [name, handlerOf(name, method)])),
  );
  const own = await promisify(server.bindAsync.bind(server))(`${HOST}:0`, grpc.ServerCredentials.createInsecure());
  test.after(() => {
    server.forceShutdown();
    client.close();
  });
  return { address: `sc://${HOST}:${own}`, named: (name) => calls.filter((call) => call.name === name) };
}
