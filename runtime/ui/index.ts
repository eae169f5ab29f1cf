// The web page's server.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fail } from '../../compiler/errors.js';
import type { Settings } from '../../compiler/settings.js';
import { settingValue } from '../api/session/known-settings.js';
import type { QueryWatcher } from '../scheduler/watch.js';
import { History } from './history.js';
import { Routes } from './routes.js';

const HOST = '127.0.0.1';
const LAST_PORT = 65_535;

export interface WebPage {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the queries that `watchers` are told of from now on. It never keeps the process alive. */
export async function startWebPage(watchers: Set<QueryWatcher>, settings: Settings): Promise<WebPage> {
  const numberOf = (key: string): number => Number(settingValue(settings, key));
  const history = new History(numberOf('spark.sql.ui.retainedExecutions'));
  const routes = new Routes(history, settings.values.get('spark.app.name') ?? '');
  const server = createServer((request, response) => void routes.answer(request, response));
  server.unref().on('connection', (socket) => socket.unref());
  await listen(server, numberOf('spark.ui.port'), numberOf('spark.port.maxRetries'));
  watchers.add(history.watcher);
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    async close(): Promise<void> {
      watchers.delete(history.watcher);
      // Otherwise the process could end while its program still waits for this.
      const closed = once(server.ref().close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

/** As in Spark, a port that is taken gives way to the next. */
async function listen(server: Server, first: number, retries: number): Promise<void> {
  if (first > LAST_PORT) fail('INVALID_CONF_VALUE', `spark.ui.port is ${first}, but ports end at ${LAST_PORT}.`);
  const last = Math.min(LAST_PORT, first + retries);
  for (let port = first; ; port++) {
    try {
      await once(server.listen(port, HOST), 'listening');
      return;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EADDRINUSE' && port < last) continue;
      const ports = port === first ? `port ${port}` : `any port from ${first} to ${port}`;
      fail(
        'CANNOT_BIND_PORT',
        `The web page cannot listen on ${ports} (${code}). Set spark.ui.port to another, or to 0 for any free one.`,
      );
    }
  }
}
