// The three shapes of a gRPC call, as functions from requests to responses.
import { once } from 'node:events';
import * as grpc from '@grpc/grpc-js';
import { acceptsToken } from '../../serving/index.js';
import { type MethodName, type RequestOf, type ResponseOf, SERVICE } from '../protocol/service.js';
import { type ErrorLog, failedStatus } from './errors.js';

/** Handlers decode for themselves, once the caller is let in, so that a bad message fails like any other input. */
export const UNDECODED_SERVICE: grpc.ServiceDefinition = Object.fromEntries(
  Object.entries(SERVICE).map(([name, method]) => [name, { ...method, requestDeserialize: (bytes: Buffer) => bytes }]),
);

/** Turns a caller away before any of its messages is read. */
export function tokenCheck(token: string): grpc.ServerInterceptor {
  return (_, call) =>
    new grpc.ServerInterceptingCall(call, {
      start: (listen) =>
        listen({
          onReceiveMetadata(metadata, admit) {
            const given = /^Bearer (.*)$/i.exec(String(metadata.get('authorization')[0]))?.[1];
            if (acceptsToken(token, given)) return admit(metadata);
            const details = 'The token is missing or wrong. Add it to the address, as in sc://host:15002/;token=TOKEN.';
            call.sendStatus({ code: grpc.status.UNAUTHENTICATED, details });
          },
        }),
    });
}

/** What a handler learns while it runs, and a failure needs. */
export interface CallState {
  /** Aborts when the client has gone. */
  readonly signal: AbortSignal;
  errors?: ErrorLog;
}

function stateOf(call: NodeJS.EventEmitter): CallState {
  const gone = new AbortController();
  // A reason of our own spares each call the making of a DOMException with its stack.
  call.once('cancelled', () => gone.abort(CLIENT_GONE));
  return { signal: gone.signal };
}

const CLIENT_GONE = new Error('The client has ended the call.');

function decode<Name extends MethodName>(name: Name, bytes: Buffer): RequestOf<Name> {
  return SERVICE[name].requestDeserialize(bytes);
}

export function unary<Name extends MethodName>(
  name: Name,
  answer: (request: RequestOf<Name>, state: CallState) => Promise<ResponseOf<Name>> | ResponseOf<Name>,
): grpc.handleUnaryCall<Buffer, ResponseOf<Name>> {
  return (call, reply) => void replyWith(call, reply, (state) => answer(decode(name, call.request), state));
}

export function clientStream<Name extends MethodName>(
  name: Name,
  answer: (requests: AsyncIterable<RequestOf<Name>>, state: CallState) => Promise<ResponseOf<Name>>,
): grpc.handleClientStreamingCall<Buffer, ResponseOf<Name>> {
  return (call, reply) => {
    async function* requests(): AsyncGenerator<RequestOf<Name>> {
      for await (const bytes of call.iterator({ destroyOnReturn: false })) yield decode(name, bytes);
    }
    void replyWith(call, reply, (state) => answer(requests(), state));
  };
}

async function replyWith<Response>(
  call: NodeJS.EventEmitter,
  reply: grpc.sendUnaryData<Response>,
  answer: (state: CallState) => Promise<Response> | Response,
): Promise<void> {
  const state = stateOf(call);
  try {
    reply(null, await answer(state));
  } catch (error) {
    if (!state.signal.aborted) reply(failedStatus(error, state.errors));
  }
}

/** The next response is asked for only when the client can take it. */
export function serverStream<Name extends MethodName>(
  name: Name,
  answer: (request: RequestOf<Name>, state: CallState) => AsyncIterable<ResponseOf<Name>>,
): grpc.handleServerStreamingCall<Buffer, ResponseOf<Name>> {
  return async (call) => {
    const state = stateOf(call);
    const { signal } = state;
    try {
      for await (const response of answer(decode(name, call.request), state)) {
        if (!call.write(response)) await once(call, 'drain', { signal });
      }
      call.end();
    } catch (error) {
      if (!signal.aborted) call.emit('error', failedStatus(error, state.errors));
    }
  };
}
