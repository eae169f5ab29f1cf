// A small client of HiveServer2's binary transport, for our server and for Spark's.
import { once } from 'node:events';
import { connect } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { METHODS } from '../../dist/runtime/thrift/protocol/methods.js';
import { NEWEST_PROTOCOL, OPERATION_STATE, ORIENTATION } from '../../dist/runtime/thrift/protocol/structs.js';
import { SASL, saslMessage } from '../../dist/runtime/thrift/transport/sasl.js';
import {
  APPLICATION_EXCEPTION,
  decodeMessage,
  encodeMessage,
  frame,
  MESSAGE,
  MessageSplitter,
} from '../../dist/runtime/wire/thrift/index.js';

const PENDING = 7;

export function callMessage(name, request) {
  return encodeMessage({ name, kind: MESSAGE.call, sequence: 1 }, METHODS[name].call, { request });
}

/** It throws the error that a reply tells of. */
export function responseOf(bytes) {
  const message = decodeMessage(bytes);
  if (message.kind === MESSAGE.exception) throw new Error(message.readBody(APPLICATION_EXCEPTION).message);
  const { response } = message.readBody(METHODS[message.name].reply);
  if (response.status?.statusCode > 1) throw failure(response.status);
  return response;
}

function failure({ errorMessage, sqlState }) {
  return Object.assign(new Error(errorMessage), { sqlState });
}

export async function openSocket(port, ca) {
  const socket = ca ? connectTls({ port, host: '127.0.0.1', ca }) : connect(port, '127.0.0.1');
  await once(socket, ca ? 'secureConnect' : 'connect');
  return socket.setNoDelay();
}

export class Client {
  static async connect(port, { sasl = true, password = 'none', ca } = {}) {
    const client = new Client(await openSocket(port, ca), sasl);
    if (!sasl) return client;
    client.socket.write(Buffer.concat([saslMessage(SASL.start, 'PLAIN'), saslMessage(SASL.ok, `\0ada\0${password}`)]));
    let answer = Buffer.alloc(0);
    while (answer.length < 5) answer = Buffer.concat([answer, await client.#read()]);
    if (answer[0] === SASL.complete) return client;
    client.socket.destroy();
    throw new Error(answer.toString('utf8', 5));
  }

  /** Connects, and opens a session with the fields of `session`. */
  static async open(port, { session, ...options } = {}) {
    const client = await Client.connect(port, options);
    try {
      client.opened = await client.call('OpenSession', {
        clientProtocol: NEWEST_PROTOCOL,
        username: 'ada',
        ...session,
      });
    } catch (error) {
      client.socket.destroy();
      throw error;
    }
    return client;
  }

  #chunks;
  #splitter;

  constructor(socket, isFramed) {
    Object.assign(this, { socket, isFramed });
    this.#chunks = socket[Symbol.asyncIterator]();
    this.#splitter = new MessageSplitter({ framed: isFramed, largestMessage: 2 ** 30 });
  }

  async #read() {
    const { value, done } = await this.#chunks.next();
    if (done) throw new Error('The server closed the connection.');
    return value;
  }

  async exchange(message) {
    this.socket.write(this.isFramed ? frame(message) : message);
    for (;;) {
      const [reply] = this.#splitter.push(await this.#read());
      if (reply) return responseOf(reply);
    }
  }

  /** The session's handle goes with every call. */
  call(name, request = {}) {
    return this.exchange(callMessage(name, { sessionHandle: this.opened?.sessionHandle, ...request }));
  }

  async start(statement, request) {
    return (await this.call('ExecuteStatement', { statement, runAsync: true, ...request })).operationHandle;
  }

  /** The last status of an operation. */
  async wait(operationHandle) {
    for (;;) {
      const status = await this.call('GetOperationStatus', { operationHandle });
      if (![OPERATION_STATE.running, PENDING].includes(status.operationState)) return status;
    }
  }

  async fetch(operationHandle, request) {
    const { results } = await this.call('FetchResults', {
      operationHandle,
      orientation: ORIENTATION.next,
      maxRows: 1000,
      ...request,
    });
    return { rows: rowsOf(results), offset: results.startRowOffset, results };
  }

  /** Reads all of an operation's rows, and closes it. */
  async read(operationHandle) {
    try {
      const status = await this.wait(operationHandle);
      if (status.operationState !== OPERATION_STATE.finished) throw failure(status);
      const { schema } = await this.call('GetResultSetMetadata', { operationHandle });
      const { rows, results } = await this.fetch(operationHandle);
      for (let page; (page = (await this.fetch(operationHandle)).rows).length > 0;) rows.push(...page);
      return { columns: schema.columns, kinds: results.columns?.flatMap(Object.keys), rows };
    } finally {
      await this.call('CloseOperation', { operationHandle });
    }
  }

  async sql(statement, request) {
    return (await this.read(await this.start(statement, request))).rows;
  }

  async metadata(name, request) {
    return this.read((await this.call(name, request)).operationHandle);
  }

  async close() {
    await this.call('CloseSession');
    this.socket.destroy();
  }
}

function rowsOf({ rows, columns }) {
  if (!columns) return rows.map(({ colVals }) => colVals.map((cell) => Object.values(cell)[0].value ?? null));
  const parts = columns.map((column) => Object.values(column)[0]);
  return (parts[0]?.values ?? []).map((_, row) =>
    parts.map(({ values, nulls }) => ((nulls[row >> 3] >> (row & 7)) & 1 ? null : values[row])),
  );
}
