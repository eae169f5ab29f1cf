// A server in this process, and a client that sends it the protocol's messages as they are.
import { randomUUID } from 'node:crypto';
import { create } from '@bufbuild/protobuf';
import { anyUnpack } from '@bufbuild/protobuf/wkt';
import { Client, credentials, Metadata } from '@grpc/grpc-js';
import { readRows } from '../../dist/codegen/layout/read.js';
import { decodeBatches } from '../../dist/runtime/connect/protocol/arrow.js';
import * as proto from '../../dist/runtime/connect/protocol/messages.js';
import { SERVICE, STATUS_DETAILS_KEY } from '../../dist/runtime/connect/protocol/service.js';
import { decodeMessage } from '../../dist/runtime/connect/protocol/wire.js';
import { startConnectServer } from '../../dist/runtime/connect/server/index.js';
import { ServedSessions } from '../../dist/runtime/serving/index.js';
import { folderWith } from '../tools/fixtures.js';

export const REATTACHABLE = [{ requestOption: { case: 'reattachOptions', value: { reattachable: true } } }];

export const relation = (kind, value) => ({ relType: { case: kind, value } });
export const sql = (query) => relation('sql', { query });
export const planOf = (root) => ({ opType: { case: 'root', value: root } });

export async function serverFor(t, { settings, allowPaths, ...options } = {}) {
  const warehouse = { 'spark.master': 'local[1]', 'spark.sql.warehouse.dir': folderWith(t) };
  const sessions = new ServedSessions({ settings: { ...warehouse, ...settings }, allowPaths });
  const server = await startConnectServer({ host: '127.0.0.1', port: 0, sessions, ...options });
  const channels = [];
  t.after(async () => {
    for (const channel of channels) channel.close();
    await server.close();
    await sessions.close();
  });
  const connect = ({ token, trust, ...ids } = {}) => {
    const secure = trust ? credentials.createSsl(trust) : credentials.createInsecure();
    const naming = trust ? { 'grpc.ssl_target_name_override': 'localhost' } : {};
    channels.push(new Client(server.address, secure, { 'grpc.enable_http_proxy': 0, ...naming }));
    return new RawClient(channels.at(-1), token, ids);
  };
  return { sessions, connect };
}

class RawClient {
  constructor(channel, token, ids) {
    this.channel = channel;
    this.ids = { sessionId: randomUUID(), ...ids };
    this.metadata = new Metadata();
    if (token) this.metadata.set('authorization', `Bearer ${token}`);
  }

  encode(name, request) {
    if (request instanceof Uint8Array) return Buffer.from(request);
    return SERVICE[name].requestSerialize(
      create(proto.SparkConnectService.method[name].input, { ...this.ids, ...request }),
    );
  }

  method(name) {
    return [SERVICE[name].path, (request) => this.encode(name, request), SERVICE[name].responseDeserialize];
  }

  call(name, request = {}) {
    return new Promise((resolve, reject) => {
      const settle = (error, response) => (error ? reject(withInfo(error)) : resolve(response));
      if (!SERVICE[name].requestStream) {
        this.channel.makeUnaryRequest(...this.method(name), request, this.metadata, settle);
        return;
      }
      const upload = this.channel.makeClientStreamRequest(...this.method(name), this.metadata, settle);
      for (const message of request) upload.write(message);
      upload.end();
    });
  }

  /** Leaving it early breaks the call off. */
  async *stream(name, request) {
    const call = this.channel.makeServerStreamRequest(...this.method(name), request, this.metadata);
    call.on('error', () => undefined);
    try {
      yield* call;
    } catch (error) {
      throw withInfo(error);
    } finally {
      call.cancel();
    }
  }

  async responses(name, request) {
    const all = [];
    for await (const response of this.stream(name, request)) all.push(response);
    return all;
  }

  async rows(root) {
    return rowsOf(await this.responses('executePlan', { plan: planOf(root) }));
  }
}

export function rowsOf(responses) {
  return responses
    .filter(({ responseType }) => responseType.case === 'arrowBatch')
    .flatMap(({ responseType }) => rowsIn(responseType.value.data));
}

export function rowsIn(bytes) {
  const { fields, batches } = decodeBatches(bytes);
  const types = fields.map(({ type }) => type);
  return batches.flatMap((batch) => readRows(batch, types));
}

/** Adds `errorClass`, `sqlState`, `classes` and `errorId`. */
function withInfo(error) {
  const [bytes] = error.metadata?.get(STATUS_DETAILS_KEY) ?? [];
  const info = bytes && anyUnpack(decodeMessage(proto.StatusSchema, bytes).details[0], proto.ErrorInfoSchema);
  return Object.assign(error, info?.metadata);
}
