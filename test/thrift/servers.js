// Servers for tests. They come from dist/runtime and not from the bundle, so that a test can look inside.
import { ServedSessions } from '../../dist/runtime/serving/index.js';
import { startThriftServer } from '../../dist/runtime/thrift/index.js';
import { folderWith } from '../tools/fixtures.js';
import { Client } from './client.js';

/** `open` gives a client with a session, whose connection ends with the test. */
export async function serverFor(test, { settings, ...options } = {}) {
  const defaults = { 'spark.master': 'local[2]', 'spark.sql.session.timeZone': 'UTC' };
  const sessions = new ServedSessions({
    settings: { ...defaults, 'spark.sql.warehouse.dir': folderWith(test), ...settings },
  });
  const server = await startThriftServer({ host: '127.0.0.1', port: 0, sessions, ...options });
  test.after(() => server.close().then(() => sessions.close()));
  const port = Number(server.address.split(':')[1]);
  return { port, sessions, open: (given) => Client.open(port, given) };
}
