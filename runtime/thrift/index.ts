// The Thrift server, which speaks HiveServer2. One port serves every transport: a connection's first byte tells which.
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { checkBinding, formatAddress, type RunningServer, type ServerOptions } from '../serving/index.js';
import { Sessions } from './sessions.js';
import { BinaryConnection } from './transport/binary.js';
import { httpTransport } from './transport/http.js';
import { SASL } from './transport/sasl.js';

const MAX_CONNECTIONS = 2000;
const LOGIN_MILLISECONDS = 30_000;
/** Probes find the clients that vanished without closing, whose sessions then end. */
const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 };

export async function startThriftServer(options: ServerOptions): Promise<RunningServer> {
  checkBinding(options);
  const { host, port, token, tls } = options;
  const sessions = new Sessions(options.sessions);
  const deadlines = new WeakMap<Socket, NodeJS.Timeout>();
  const clearDeadline = (socket: Socket): void => {
    clearTimeout(deadlines.get(socket));
    deadlines.delete(socket);
  };
  const http = httpTransport({ sessions, token, onLogin: clearDeadline });

  const accept = (socket: Socket): void => {
    // If the server itself was held up, the login may have come in time and still be unread.
    const expire = (): unknown => setImmediate(() => deadlines.has(socket) && socket.destroy());
    deadlines.set(socket, setTimeout(expire, LOGIN_MILLISECONDS).unref());
    socket.on('error', () => socket.destroy()).once('close', () => clearDeadline(socket));
    socket.once('data', (first: Buffer) => {
      socket.pause().unshift(first);
      if (/^[A-Z]/.test(first.toString('latin1', 0, 1))) http.emit('connection', socket);
      else
        new BinaryConnection(socket, {
          sessions,
          token,
          usesSasl: first[0] === SASL.start,
          onLogin: () => clearDeadline(socket),
        });
      socket.resume();
    });
  };

  const server = tls
    ? createTlsServer({ ...SOCKET_OPTIONS, ...tls, handshakeTimeout: LOGIN_MILLISECONDS }, accept).on(
        'tlsClientError',
        (_, socket) => socket.destroy(),
      )
    : createServer(SOCKET_OPTIONS, accept);
  server.maxConnections = MAX_CONNECTIONS;
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await sessions.closeAll();
    throw error;
  }
  // Such as a connection that could not be accepted for want of file handles. The others go on.
  server.on('error', (error: Error) => process.emitWarning(error.message, 'FiresteelWarning'));

  return {
    address: formatAddress(host, (server.address() as AddressInfo).port),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const ended = sessions.closeAll();
      for (const socket of sockets) socket.destroy();
      await Promise.all([closed, ended]);
    },
  };
}
