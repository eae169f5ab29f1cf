// The Spark Connect server: binds the gRPC service, and hands each call to its session.
import { promisify } from 'node:util';
import { Server, ServerCredentials } from '@grpc/grpc-js';
import { fail } from '../../../compiler/errors.js';
import { checkBinding, formatAddress, type RunningServer, type ServerOptions } from '../../serving/index.js';
import { tokenCheck, UNDECODED_SERVICE } from './calls.js';
import { handlers } from './handlers.js';
import { limitsOf } from './limits.js';
import { SessionRegistry } from './registry.js';

/** How long the calls of closed sessions have to tell their clients. */
const CLOSING_MILLISECONDS = 1000;

export async function startConnectServer(options: ServerOptions): Promise<RunningServer> {
  checkBinding(options);
  const { host, token, tls, sessions } = options;
  const limits = limitsOf(sessions.operator.conf);
  const registry = new SessionRegistry(sessions, limits);
  const server = new Server({
    'grpc.max_receive_message_length': limits.messageBytes,
    interceptors: token === undefined ? [] : [tokenCheck(token)],
  });
  server.addService(UNDECODED_SERVICE, handlers(registry));
  const credentials = tls
    ? ServerCredentials.createSsl(null, [{ cert_chain: tls.cert, private_key: tls.key }])
    : ServerCredentials.createInsecure();
  const wanted = formatAddress(host, options.port);
  const port = await promisify(server.bindAsync.bind(server))(wanted, credentials).catch((error: Error) =>
    fail('INVALID_PARAMETER_VALUE', `The server cannot listen on ${wanted}. Choose another port. ${error.message}`),
  );
  return {
    address: formatAddress(host, port),
    async close() {
      await registry.closeAll();
      const deadline = setTimeout(() => server.forceShutdown(), CLOSING_MILLISECONDS);
      await new Promise((resolve) => server.tryShutdown(resolve));
      clearTimeout(deadline);
    },
  };
}
