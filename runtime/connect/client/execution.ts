import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { create } from '@bufbuild/protobuf';
import { abortable } from '../../api/session/actions.js';
import * as proto from '../protocol/messages.js';
import type { ResponseStream } from './server.js';
import type { Occasion, ServerSession } from './session.js';
import { isCallFailure } from './status.js';

type Response = proto.ExecutePlanResponse;

const NEVER_ARRIVED = /INVALID_HANDLE\.(?:OPERATION|SESSION)_NOT_FOUND/;
/** In milliseconds. An interrupt can overtake the request that it is for. */
const INTERRUPT_WAITS = [0, 100, 400];

/**
 * A plan that runs on the server. It has an id of our choice, so after a broken stream it is picked up behind the last
 * response that was read, and never runs twice. Responses are read only as they are asked for.
 */
export class Execution {
  readonly #operationId = randomUUID();
  readonly #forgetStop: () => void;
  #attached: { readonly stream: ResponseStream; readonly responses: AsyncIterator<Response> } | undefined;
  #wasSent = false;
  #lastResponseId: string | undefined;
  /** Whether the server has nothing left to do for it. */
  #hasRun = false;
  #stopped: { readonly reason: unknown } | undefined;
  #ending: Promise<void> | undefined;

  constructor(
    private readonly session: ServerSession,
    private readonly plan: proto.Plan,
    private readonly occasion: Occasion,
  ) {
    this.#forgetStop = session.server.onStop(occasion.signal, (reason) => {
      this.#stopped = { reason };
      void this.end();
    });
  }

  /** Undefined after the last. */
  async next(): Promise<Response | undefined> {
    if (this.#stopped) throw this.#stopped.reason;
    if (this.#hasRun) return undefined;
    try {
      const response = await this.session.send(this.occasion, (signal) => this.#read(signal));
      this.#lastResponseId = response.responseId;
      this.#hasRun = response.responseType.case === 'resultComplete';
      if (this.#hasRun) void this.end();
      // The server may drop what has been read.
      else if (response.responseType.case === 'arrowBatch') void this.#release(response.responseId);
      return response;
    } catch (error) {
      void this.end();
      throw error;
    }
  }

  /** Stops it if it still runs, and frees it on the server. It never rejects. */
  end(): Promise<void> {
    return (this.#ending ??= this.#end());
  }

  async #read(signal: AbortSignal): Promise<Response> {
    for (;;) {
      signal.throwIfAborted();
      const isReattaching = this.#wasSent;
      const { responses } = (this.#attached ??= this.#attach());
      try {
        const { done, value } = await abortable(responses.next(), signal);
        if (!done) return value;
        // The server ends a stream from time to time, and the result goes on in the next.
        this.#detach();
      } catch (error) {
        this.#detach();
        const neverArrived = isCallFailure(error) && NEVER_ARRIVED.test(error.details);
        if (!neverArrived || !isReattaching || this.#lastResponseId !== undefined) throw error;
        this.#wasSent = false;
      }
    }
  }

  #attach(): { stream: ResponseStream; responses: AsyncIterator<Response> } {
    const { server, envelope } = this.session;
    const identity = { ...envelope, operationId: this.#operationId };
    const stream = this.#wasSent
      ? server.stream(
          'reattachExecute',
          create(proto.ReattachExecuteRequestSchema, { ...identity, lastResponseId: this.#lastResponseId }),
        )
      : server.stream(
          'executePlan',
          create(proto.ExecutePlanRequestSchema, {
            ...identity,
            plan: this.plan,
            requestOptions: [
              { requestOption: { case: 'reattachOptions', value: { reattachable: true } } },
              { requestOption: { case: 'resultChunkingOptions', value: { allowArrowBatchChunking: true } } },
            ],
          }),
        );
    this.#wasSent = true;
    return { stream, responses: stream[Symbol.asyncIterator]() };
  }

  #detach(): void {
    // A stream that has given all is about to end by itself.
    if (this.#hasRun) void this.#attached?.responses.next().catch(() => undefined);
    else this.#attached?.stream.cancel();
    this.#attached = undefined;
  }

  async #end(): Promise<void> {
    this.#forgetStop();
    this.#detach();
    if (!this.#wasSent) return;
    if (this.#stopped && !this.#hasRun) await this.#interrupt();
    await this.#release();
  }

  async #interrupt(): Promise<void> {
    const request = create(proto.InterruptRequestSchema, {
      ...this.session.envelope,
      interruptType: proto.InterruptRequest_InterruptType.OPERATION_ID,
      interrupt: { case: 'operationId', value: this.#operationId },
    });
    for (const wait of INTERRUPT_WAITS) {
      if (wait > 0) await setTimeout(wait);
      const response = await this.session.server.tryCall('interrupt', request);
      if (response?.interruptedIds.length !== 0 || this.#lastResponseId !== undefined) return;
    }
  }

  /** Up to a response, or else all. Where this fails, the server frees it after a while by itself. */
  #release(responseId?: string): Promise<unknown> {
    const request = create(proto.ReleaseExecuteRequestSchema, {
      ...this.session.envelope,
      operationId: this.#operationId,
      release:
        responseId === undefined ? { case: 'releaseAll', value: {} } : { case: 'releaseUntil', value: { responseId } },
    });
    return this.session.server.tryCall('releaseExecute', request);
  }
}
