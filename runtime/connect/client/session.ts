import { randomUUID } from 'node:crypto';
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { fail } from '../../../compiler/errors.js';
import type { Scope } from '../../api/session/scope.js';
import type { SessionState } from '../../api/session/state.js';
import * as proto from '../protocol/messages.js';
import { errorIdOf, errorOf } from './errors.js';
import type { Server } from './server.js';
import { ServerSettings } from './settings.js';
import { isCallFailure } from './status.js';

/** What a request is sent under. */
export interface Occasion extends Pick<Scope, 'settings'> {
  readonly signal?: AbortSignal;
  /** The SQL in it, to which an error may point. */
  readonly texts?: readonly string[];
}

interface Envelope {
  readonly sessionId: string;
  readonly clientObservedServerSideSessionId: string | undefined;
  readonly userContext: { readonly userId: string };
  readonly clientType: string;
}

type Question = MessageInitShape<typeof proto.AnalyzePlanRequestSchema>['analyze'];
type Answer = { readonly serverSideSessionId: string };

/** A session on the server. */
export class ServerSession {
  readonly #id: string;
  readonly #settings: ServerSettings;
  /** Changes when the server has lost the session and made another under our id. */
  #serverSideId: string | undefined;

  constructor(
    readonly server: Server,
    state: SessionState,
    initialValues: ReadonlyMap<string, string>,
  ) {
    const joined = server.takeSessionId();
    this.#id = joined ?? randomUUID();
    this.#settings = new ServerSettings(this, state, initialValues);
    // A session that was joined is somebody else's to end.
    if (joined !== undefined) return;
    server.farewells.push(() =>
      server.tryCall('releaseSession', create(proto.ReleaseSessionRequestSchema, this.envelope)),
    );
  }

  /** The fields that all requests have. */
  get envelope(): Envelope {
    const { userId = process.env.SPARK_USER ?? process.env.USER ?? '', userAgent = 'firesteel' } = this.server.address;
    return {
      sessionId: this.#id,
      clientObservedServerSideSessionId: this.#serverSideId,
      userContext: { userId },
      clientType: `${userAgent} node/${process.versions.node}`,
    };
  }

  /** The server has the occasion's settings until the work has ended. The work must not call this again. */
  under<Value>(occasion: Occasion, work: () => Promise<Value>): Promise<Value> {
    return this.#settings.during(occasion, work);
  }

  async analyze(analyze: Question, occasion: Occasion): Promise<proto.AnalyzePlanResponse['result']> {
    const ask = (signal: AbortSignal): Promise<proto.AnalyzePlanResponse> =>
      this.server.call('analyzePlan', create(proto.AnalyzePlanRequestSchema, { ...this.envelope, analyze }), signal);
    return (await this.under(occasion, () => this.send(occasion, ask))).result;
  }

  configure(
    opType: MessageInitShape<typeof proto.ConfigRequest_OperationSchema>['opType'],
    signal: AbortSignal | undefined,
  ): Promise<proto.ConfigResponse> {
    const request = create(proto.ConfigRequestSchema, { ...this.envelope, operation: { opType } });
    return this.send({ signal }, (own) => this.server.call('config', request, own));
  }

  /** Tries until there is an answer from this very session, or an error for the user. */
  async send<Response extends Answer>(
    { signal, texts = [] }: Omit<Occasion, 'settings'>,
    attempt: (signal: AbortSignal) => Promise<Response>,
  ): Promise<Response> {
    try {
      const response = await this.server.retrying(signal, attempt);
      this.#checkIdentity(response);
      return response;
    } catch (error) {
      if (!isCallFailure(error)) throw error;
      const errorId = errorIdOf(error);
      const request = create(proto.FetchErrorDetailsRequestSchema, { ...this.envelope, errorId });
      const details = errorId === undefined ? undefined : await this.server.tryCall('fetchErrorDetails', request);
      throw errorOf(error, details, this.server.address, texts);
    }
  }

  #checkIdentity({ serverSideSessionId }: Answer): void {
    if (serverSideSessionId === '' || (this.#serverSideId ??= serverSideSessionId) === serverSideSessionId) return;
    fail(
      'INVALID_HANDLE.SESSION_CHANGED',
      `${this.server.address.target} has lost this session, with its views and settings. Make another.`,
    );
  }
}
