// What the Spark Connect server and the Thrift server share.
export {
  acceptsToken,
  checkBinding,
  formatAddress,
  isLoopback,
  type RunningServer,
  type ServerOptions,
} from './options.js';
export { ServedSession, ServedSessions, type ServingRules } from './sessions.js';
