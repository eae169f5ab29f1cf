// Damaged greetings and calls to a Thrift server of our own, on loopback and confined to the trial's folder.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { FiresteelError } from 'firesteel';
import { mutateBytes } from './mutate.js';

/** How the server may turn down bytes that have no class of error. */
const PLAIN_REFUSAL = /^The server closed the connection|^There is no call|ECONNRESET|EPIPE/;

export async function thrift({ folder, atEnd }) {
  const { ServedSessions } = await import('../../../dist/runtime/serving/index.js');
  const { startThriftServer } = await import('../../../dist/runtime/thrift/index.js');
  const { SASL, saslMessage } = await import('../../../dist/runtime/thrift/transport/sasl.js');
  const { frame, MessageSplitter } = await import('../../../dist/runtime/wire/thrift/index.js');
  const { callMessage, Client, openSocket } = await import('../../thrift/client.js');
  const sessions = new ServedSessions({ allowPaths: [folder] });
  const server = await startThriftServer({ host: '127.0.0.1', port: 0, sessions });
  const port = Number(server.address.split(':')[1]);
  const witness = await Client.open(port);
  atEnd(async () => {
    await witness.close();
    await server.close();
    await sessions.close();
  });

  const opening = callMessage('OpenSession', { clientProtocol: 7, configuration: new Map([['set:hivevar:a', 'b']]) });
  const greetings = [
    Buffer.concat([saslMessage(SASL.start, 'PLAIN'), saslMessage(SASL.ok, '\0user\0word'), frame(opening)]),
    Buffer.concat([
      Buffer.from(`POST /cliservice HTTP/1.1\r\nHost: a\r\nContent-Length: ${opening.length}\r\n\r\n`),
      opening,
    ]),
  ];
  const calls = {
    ExecuteStatement: { statement: 'SELECT 1', queryTimeout: 5 },
    FetchResults: { orientation: 0, maxRows: 2, fetchType: 0 },
    GetResultSetMetadata: {},
    GetOperationStatus: {},
    CancelOperation: {},
    GetTables: { schemaName: 'd%', tableName: '_', tableTypes: ['VIEW'] },
    GetColumns: { tableName: 't\\_%', columnName: '%' },
    GetInfo: { infoType: 17 },
  };

  /** The server must answer or hang up, at the latest when the client has. */
  async function sendAndEnd(socket, bytes) {
    const closed = once(socket, 'close');
    socket.resume().end(bytes);
    await closed;
  }

  function isWhole(bytes) {
    try {
      return new MessageSplitter({ framed: false, largestMessage: 2 ** 20 }).push(bytes).length > 0;
    } catch {
      return false;
    }
  }

  async function sendCall(random, name) {
    const client = await Client.open(port, { sasl: false });
    try {
      const operationHandle = await client.start('SELECT id FROM range(3)', { runAsync: false });
      const { sessionHandle } = client.opened;
      const bytes = mutateBytes(random, callMessage(name, { sessionHandle, operationHandle, ...calls[name] }));
      const reply = client.exchange(bytes);
      if (!isWhole(bytes)) client.socket.end();
      await reply;
    } finally {
      client.socket.destroy();
    }
  }

  function classified(error) {
    const [, errorClass, reason] = /^\[([\w.]+)\] (.*)/s.exec(error.message) ?? [];
    if (errorClass) throw new FiresteelError(errorClass, reason);
    throw PLAIN_REFUSAL.test(error.message) ? new FiresteelError('INVALID_THRIFT_MESSAGE', error.message) : error;
  }

  return (random) => {
    const name = random.below(4) ? random.pick(Object.keys(calls)) : undefined;
    // A call holds handles that differ from run to run, so only its seed can repeat it.
    const input = name ?? mutateBytes(random, random.pick(greetings));
    return {
      input,
      detail: name ?? 'a greeting',
      run: async () => (name ? sendCall(random, name) : sendAndEnd(await openSocket(port), input)).catch(classified),
      checkAfterwards: async () => assert.deepEqual(await witness.sql('SELECT 7'), [[7]]),
    };
  };
}
