import * as grpc from '@grpc/grpc-js';
import { FiresteelError } from '../../../compiler/errors.js';
import { LONGEST_TIMER_MILLISECONDS, numberSetting, type Settings } from '../../../compiler/settings.js';
import type { NamesCell } from '../../api/session/scope.js';
import { MAX_MESSAGE_BYTES, type RequestOf, type ResponseOf, SERVICE } from '../protocol/service.js';
import type { Address } from './address.js';
import { credentialsFor } from './credentials.js';
import { withRetries } from './retries.js';

type UnaryName =
  'analyzePlan' | 'config' | 'artifactStatus' | 'interrupt' | 'releaseExecute' | 'releaseSession' | 'fetchErrorDetails';
export type ResponseStream = grpc.ClientReadableStream<ResponseOf<'executePlan'>>;

/** With the protocol's waits, that is over ten minutes. */
const DEFAULT_RETRIES = 15;
/** About four seconds. A server that has never answered more likely has a wrong address than a bad moment. */
const FIRST_CONTACT_RETRIES = 4;
const BRIEF_CALL_MILLISECONDS = 10_000;

/** One gRPC channel. It keeps the process alive only while somebody waits for an answer. */
export class Server {
  /** The names after the latest change by any of its sessions, which hold the global temporary views. */
  latestNames: NamesCell | undefined;
  /** Each frees a session on the server. */
  readonly farewells: (() => Promise<unknown>)[] = [];
  /** Each ends a wait or a stream, with the reason. */
  readonly #stoppers = new Set<(reason: unknown) => void>();
  readonly #client: grpc.Client;
  readonly #maxRetries: number;
  #hasAnswered = false;
  #sessionCount = 0;
  #closing: Promise<void> | undefined;

  constructor(
    readonly address: Address,
    settings: Settings,
  ) {
    this.#maxRetries = numberSetting(settings, 'firesteel.remote.maxRetries', DEFAULT_RETRIES);
    this.#client = new grpc.Client(`dns:${address.target}`, credentialsFor(address, settings), {
      'grpc.max_send_message_length': MAX_MESSAGE_BYTES,
      'grpc.max_receive_message_length': MAX_MESSAGE_BYTES,
      'grpc.initial_reconnect_backoff_ms': 50,
      'grpc.max_reconnect_backoff_ms': 5000,
      'grpc.enable_http_proxy': address.isLoopback ? 0 : 1,
      'grpc.service_config_disable_resolution': 1,
      'grpc.enable_channelz': 0,
      'grpc.use_local_subchannel_pool': 1,
      // An open call notices a peer that has vanished. Servers refuse pings that come more often.
      'grpc.keepalive_time_ms': 360_000,
    });
  }

  /** The first session joins the one that the connection string names. */
  takeSessionId(): string | undefined {
    return this.#sessionCount++ === 0 ? this.address.sessionId : undefined;
  }

  /** Calls `attempt` until it succeeds or fails for good. Its signal aborts with the caller's, and on `close`. */
  async retrying<Value>(
    given: AbortSignal | undefined,
    attempt: (signal: AbortSignal) => Promise<Value>,
  ): Promise<Value> {
    const controller = new AbortController();
    const forget = this.onStop(given, (reason) => controller.abort(reason));
    try {
      const limit = (): number =>
        this.#hasAnswered ? this.#maxRetries : Math.min(this.#maxRetries, FIRST_CONTACT_RETRIES);
      const value = await keepingAlive(withRetries(attempt, limit, controller.signal));
      this.#hasAnswered = true;
      return value;
    } finally {
      forget();
    }
  }

  /** Calls `stop` when the signal aborts or the channel closes, until the function that it gives is called. */
  onStop(signal: AbortSignal | undefined, stop: (reason: unknown) => void): () => void {
    signal?.throwIfAborted();
    if (this.#closing) throw stopped();
    const abort = (): void => stop(signal?.reason);
    signal?.addEventListener('abort', abort, { once: true });
    this.#stoppers.add(stop);
    return () => {
      signal?.removeEventListener('abort', abort);
      this.#stoppers.delete(stop);
    };
  }

  /** One attempt. */
  call<Name extends UnaryName>(name: Name, request: RequestOf<Name>, signal: AbortSignal): Promise<ResponseOf<Name>> {
    const { path, requestSerialize, responseDeserialize } = SERVICE[name];
    // Here a plan that is too deep throws its own error, which the library would wrap.
    const bytes = requestSerialize(request);
    return answerOf(signal, (done) =>
      this.#client.makeUnaryRequest(path, () => bytes, responseDeserialize, request, this.#headers(), done),
    );
  }

  /** One short attempt at something that work does not depend on. It gives undefined for any failure. */
  tryCall<Name extends UnaryName>(name: Name, request: RequestOf<Name>): Promise<ResponseOf<Name> | undefined> {
    return keepingAlive(this.call(name, request, AbortSignal.timeout(BRIEF_CALL_MILLISECONDS))).catch(() => undefined);
  }

  stream<Name extends 'executePlan' | 'reattachExecute'>(name: Name, request: RequestOf<Name>): ResponseStream {
    const bytes = SERVICE[name].requestSerialize(request);
    const { responseDeserialize } = SERVICE.executePlan;
    const stream = this.#client.makeServerStreamRequest(
      SERVICE[name].path,
      () => bytes,
      responseDeserialize,
      request,
      this.#headers(),
    );
    // Its reader sees an error too, but a cancelled stream has none.
    return stream.on('error', () => undefined);
  }

  upload(requests: Iterable<RequestOf<'addArtifacts'>>, signal: AbortSignal): Promise<ResponseOf<'addArtifacts'>> {
    const { path, requestSerialize, responseDeserialize } = SERVICE.addArtifacts;
    return answerOf(signal, (done) => {
      const call = this.#client.makeClientStreamRequest(
        path,
        requestSerialize,
        responseDeserialize,
        this.#headers(),
        done,
      );
      for (const request of requests) call.write(request);
      return call.end();
    });
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    for (const stop of this.#stoppers) stop(stopped());
    if (this.#hasAnswered) await Promise.all(this.farewells.map((farewell) => farewell()));
    this.#client.close();
  }

  #headers(): grpc.Metadata {
    const { headers, token } = this.address;
    const metadata = new grpc.Metadata();
    for (const [key, value] of headers) metadata.set(key, value);
    if (token !== undefined) metadata.set('authorization', `Bearer ${token}`);
    return metadata;
  }
}

function stopped(): FiresteelError {
  return new FiresteelError('INVALID_HANDLE.SESSION_CLOSED', 'The session was stopped before this work had ended.');
}

function keepingAlive<Value>(work: Promise<Value>): Promise<Value> {
  const timer = setInterval(() => undefined, LONGEST_TIMER_MILLISECONDS);
  return work.finally(() => clearInterval(timer));
}

function answerOf<Response>(
  signal: AbortSignal,
  start: (done: grpc.requestCallback<Response>) => { cancel(): void },
): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const cancel = (): void => call.cancel();
    const call = start((error, response) => {
      signal.removeEventListener('abort', cancel);
      if (response === undefined || error) reject(signal.aborted ? signal.reason : error);
      else resolve(response);
    });
    signal.addEventListener('abort', cancel, { once: true });
  });
}
