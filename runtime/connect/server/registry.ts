// The open sessions, by the user and the id that their clients chose.
import { randomUUID } from 'node:crypto';
import { fail } from '../../../compiler/errors.js';
import { Recent } from '../../../compiler/recent.js';
import type { ServedSessions } from '../../serving/index.js';
import { checkHandle } from './executions.js';
import type { Limits } from './limits.js';
import { ConnectSession, type SessionIds, type SessionKey } from './session.js';

export interface SessionRequest extends SessionKey {
  readonly clientObservedServerSideSessionId?: string;
}

const REMEMBERED_CLOSED = 1000;
const START_ANOTHER = 'Stop the SparkSession, and create another.';

export class SessionRegistry {
  private readonly open = new Map<string, { readonly session: ConnectSession; readonly expiry: NodeJS.Timeout }>();
  /** How each ended. A client that comes back must not get an empty session in place of its own. */
  private readonly closed = new Recent<string, string>(REMEMBERED_CLOSED);
  private isClosing = false;

  constructor(
    private readonly sessions: ServedSessions,
    private readonly limits: Limits,
  ) {}

  find(request: SessionRequest): ConnectSession {
    return (
      this.lookUp(request) ??
      fail('INVALID_HANDLE.SESSION_NOT_FOUND', `The server has no session ${request.sessionId}. ${START_ANOTHER}`)
    );
  }

  findOrOpen(request: SessionRequest): ConnectSession {
    return this.lookUp(request) ?? this.add(checkUnchanged(request, undefined));
  }

  async clone(original: ConnectSession, sessionId: string = randomUUID()): Promise<ConnectSession> {
    const key = { ...original.key, sessionId };
    if (this.lookUp(key)) {
      fail('INVALID_CLONE_SESSION_REQUEST.TARGET_SESSION_ID_ALREADY_EXISTS', `A session ${sessionId} exists.`);
    }
    const copy = this.add(key);
    await copy.takeOver(original);
    return copy;
  }

  /** It does not fail for a session that is gone, since a client may ask twice. */
  async release(request: SessionKey, allowsReconnect: boolean): Promise<Partial<SessionIds>> {
    const key = keyOf(request);
    const ids = this.open.get(key)?.session.ids ?? { sessionId: request.sessionId };
    await this.close(key, allowsReconnect ? undefined : 'was released');
    return ids;
  }

  async closeAll(): Promise<void> {
    this.isClosing = true;
    await Promise.all([...this.open.keys()].map((key) => this.close(key, 'ended with its server')));
  }

  private lookUp(request: SessionRequest): ConnectSession | undefined {
    const key = keyOf(request);
    const ending = this.isClosing ? 'ended with its server' : this.closed.get(key);
    if (ending) fail('INVALID_HANDLE.SESSION_CLOSED', `The session ${request.sessionId} ${ending}. ${START_ANOTHER}`);
    const entry = this.open.get(key);
    if (!entry) return undefined;
    checkUnchanged(request, entry.session);
    entry.expiry.refresh();
    return entry.session;
  }

  private add({ sessionId, userContext }: SessionKey): ConnectSession {
    const key = keyOf({ sessionId, userContext });
    const expiry = setTimeout(() => {
      if (session.executions.isBusy) expiry.refresh();
      else void this.close(key, 'has expired, since it was idle');
    }, this.limits.idleMilliseconds).unref();
    const session = new ConnectSession({ sessionId, userContext }, this.sessions.open(), this.limits);
    this.open.set(key, { session, expiry });
    return session;
  }

  private async close(key: string, ending: string | undefined): Promise<void> {
    const entry = this.open.get(key);
    if (!entry) return;
    this.open.delete(key);
    clearTimeout(entry.expiry);
    if (ending) this.closed.set(key, ending);
    await entry.session.close();
  }
}

function keyOf({ sessionId, userContext }: SessionKey): string {
  return `${checkHandle(sessionId, 'session')} ${userContext?.userId ?? ''}`;
}

function checkUnchanged(request: SessionRequest, session: ConnectSession | undefined): SessionRequest {
  const observed = request.clientObservedServerSideSessionId;
  if (!observed || observed === session?.ids.serverSideSessionId) return request;
  return fail(
    'INVALID_HANDLE.SESSION_CHANGED',
    `The server has lost the session ${request.sessionId}, as it does when it restarts. ${START_ANOTHER}`,
  );
}
