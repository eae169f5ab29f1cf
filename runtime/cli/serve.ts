// `firesteel serve`
import { createSecureContext } from 'node:tls';
import type { parseArgs } from 'node:util';
import { checkBinding, isLoopback, type RunningServer, ServedSessions, type ServerOptions } from '../serving/index.js';
import { registerTable } from './tables.js';
import { UsageError } from './usage.js';
import { pairs, parseFlags, readFlagFile, settingsOfFlags } from './flags.js';

const SERVE_USAGE = `Usage: firesteel serve [options]

Serves Spark Connect on port 15002, or HiveServer2 for JDBC and ODBC tools on port 10000.

  --thrift             speaks HiveServer2 in place of Spark Connect
  --host ADDRESS       the default is 127.0.0.1; any other than loopback needs a token
  --port N             0 picks a free one
  --token-file FILE    holds the token that callers must give; or set FIRESTEEL_TOKEN
  --tls-cert FILE      a certificate in PEM, with --tls-key FILE
  --allow-path PATH    confines callers to the warehouse and this folder, file or URL; may repeat
  --allow-modules      lets callers load JavaScript with CREATE FUNCTION ... USING FILE
  --table NAME=PATH    a view that every session starts with; may repeat
  --conf KEY=VALUE     a setting that every session starts with; may repeat
  --master local[N]    the number of worker threads; the default is one for each core
  --ui                 serves the web page of queries and plans on loopback`;

export const OPTIONS = {
  thrift: { type: 'boolean' },
  host: { type: 'string', default: '127.0.0.1' },
  port: { type: 'string' },
  'token-file': { type: 'string' },
  'tls-cert': { type: 'string' },
  'tls-key': { type: 'string' },
  'allow-path': { type: 'string', multiple: true },
  'allow-modules': { type: 'boolean' },
  table: { type: 'string', multiple: true },
  conf: { type: 'string', multiple: true },
  master: { type: 'string' },
  ui: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

interface Protocol {
  readonly port: number;
  start(options: ServerOptions): Promise<RunningServer>;
  describe(address: string, hasTls: boolean): string;
}

const CONNECT: Protocol = {
  port: 15002,
  start: async (options) => (await import('../connect/server/index.js')).startConnectServer(options),
  describe: (address, hasTls) => `Spark Connect server listening on sc://${address}${hasTls ? '/;use_ssl=true' : ''}`,
};

const THRIFT: Protocol = {
  port: 10000,
  start: async (options) => (await import('../thrift/index.js')).startThriftServer(options),
  describe: (address, hasTls) => `Thrift server listening on jdbc:hive2://${address}${hasTls ? '/;ssl=true' : ''}`,
};

const MAX_PORT = 65535;

export async function serveCommand(args: readonly string[]): Promise<void> {
  const options: Options = parseFlags(
    args,
    OPTIONS,
    () => 'serve takes only flags, such as --thrift or --port N.',
  ).values;
  if (options.help) return console.log(SERVE_USAGE);
  const protocol = options.thrift ? THRIFT : CONNECT;
  const host = options.host.replace(/^\[(.*)\]$/, '$1');
  const port = portOf(options.port) ?? protocol.port;
  const tables = pairs('--table', 'NAME=PATH', options.table);
  const token = await readToken(options);
  checkBinding({ host, token });
  const tls = await readTls(options);
  const sessions = new ServedSessions({
    settings: Object.fromEntries([...pairs('--conf', 'KEY=VALUE', options.conf), ...settingsOfFlags(options)]),
    allowPaths: options['allow-path'],
    allowModules: options['allow-modules'],
  });
  try {
    for (const [name, path] of tables) await registerTable(sessions.operator, name, path);
    const server = await protocol.start({ host, port, token, tls, sessions });
    const stopped = stopSignal();
    if (!isLoopback(host)) warnOfExposure(options);
    console.log(protocol.describe(server.address, tls !== undefined));
    await stopped;
    await server.close();
  } finally {
    await sessions.close();
  }
}

function portOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new UsageError(`--port takes a number from 0 to ${MAX_PORT}, but got ${text}.`);
}

/** No flag takes the token itself, since every user of the machine can read a command line. */
async function readToken({ 'token-file': file }: Options): Promise<string | undefined> {
  return (file === undefined ? process.env.FIRESTEEL_TOKEN : String(await readFlagFile('--token-file', file)))?.trim();
}

async function readTls({ 'tls-cert': certFile, 'tls-key': keyFile }: Options): Promise<ServerOptions['tls']> {
  if (certFile === undefined && keyFile === undefined) return undefined;
  if (certFile === undefined || keyFile === undefined) throw new UsageError('Give both --tls-cert and --tls-key.');
  const tls = { cert: await readFlagFile('--tls-cert', certFile), key: await readFlagFile('--tls-key', keyFile) };
  try {
    createSecureContext(tls);
  } catch (error) {
    throw new UsageError(`${certFile} and ${keyFile} are not a certificate and its key in PEM.`, { cause: error });
  }
  return tls;
}

function warnOfExposure(options: Options): void {
  if (options['tls-cert'] === undefined)
    process.emitWarning('Without --tls-cert, the token and the rows travel in clear.');
  if (options['allow-path'] === undefined)
    process.emitWarning('Without --allow-path, callers can read and write every file that this process can.');
}

/** A second signal ends the process at once, as it would without a listener. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}
