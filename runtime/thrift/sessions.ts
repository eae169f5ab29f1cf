// The open sessions and operations of a server, by their handles.
import { randomBytes } from 'node:crypto';
import { fail } from '../../compiler/errors.js';
import { parseDuration } from '../../compiler/settings.js';
import type { ServedSession, ServedSessions } from '../serving/index.js';
import { Operation, type OperationRequest } from './operation.js';
import type { Identifier, OperationHandle, SessionHandle } from './protocol/structs.js';

const MAX_SESSIONS = 1000;
const MAX_OPERATIONS_IN_SESSION = 200;
const IDENTIFIER_BYTES = 16;
const IDLE_TIMEOUT = 'hive.server2.idle.session.timeout';
const LONGEST_SWEEP_MILLISECONDS = 60_000;

export interface Session {
  readonly key: string;
  readonly handle: SessionHandle;
  readonly spark: ServedSession;
  readonly protocol: number;
  /** The connection with which it ends. A session over HTTP has none. */
  readonly owner: object | undefined;
  /** The one that was used last comes last. */
  readonly operations: Map<string, Operation>;
  usedAt: number;
}

export class Sessions {
  private readonly byKey = new Map<string, Session>();
  private readonly byOperation = new Map<string, Session>();
  private readonly sweeper: NodeJS.Timeout | undefined;

  constructor(private readonly served: ServedSessions) {
    const idle = parseDuration(served.operator.conf.get(IDLE_TIMEOUT), 'ms') ?? 0;
    if (idle <= 0) return;
    this.sweeper = setInterval(() => this.closeIdle(idle), Math.min(idle / 2, LONGEST_SWEEP_MILLISECONDS)).unref();
  }

  open(protocol: number, owner: object | undefined): Session {
    if (this.byKey.size >= MAX_SESSIONS) {
      fail('INSUFFICIENT_RESOURCES', `The server has its limit of ${MAX_SESSIONS} sessions open. Close one first.`);
    }
    const sessionId = newIdentifier();
    const [key, spark] = [keyOf(sessionId), this.served.open()];
    const session: Session = {
      key,
      handle: { sessionId },
      spark,
      protocol,
      owner,
      operations: new Map(),
      usedAt: Date.now(),
    };
    spark.state.onWarning = (message) => {
      const operations = [...session.operations.values()];
      operations.findLast((operation) => operation.isRunning)?.note(`Warning: ${message}`);
    };
    this.byKey.set(key, session);
    return session;
  }

  find({ sessionId }: SessionHandle): Session {
    const session =
      this.byKey.get(keyOf(sessionId)) ??
      // Clients look for these words to know that they must connect again.
      fail('INVALID_HANDLE.SESSION_NOT_FOUND', 'Invalid SessionHandle: it was closed or idle too long. Connect again.');
    session.usedAt = Date.now();
    return session;
  }

  start(session: Session, request: OperationRequest): { operation: Operation; operationHandle: OperationHandle } {
    if (session.operations.size >= MAX_OPERATIONS_IN_SESSION) this.makeRoom(session);
    const operationId = newIdentifier();
    const operation = new Operation(request, session.spark.state.settings);
    session.operations.set(keyOf(operationId), operation);
    this.byOperation.set(keyOf(operationId), session);
    return { operation, operationHandle: { operationId, operationType: request.type, hasResultSet: true } };
  }

  findOperation({ operationId }: OperationHandle): { session: Session; operation: Operation } {
    const key = keyOf(operationId);
    const session = this.byOperation.get(key);
    const operation = session?.operations.get(key);
    if (!session || !operation) {
      fail('INVALID_HANDLE.OPERATION_NOT_FOUND', 'Invalid OperationHandle: it was closed. Run the statement again.');
    }
    session.usedAt = Date.now();
    session.operations.delete(key);
    session.operations.set(key, operation);
    return { session, operation };
  }

  discard(session: Session, { operationId }: OperationHandle): Promise<void> {
    return this.remove(session, keyOf(operationId));
  }

  async close(session: Session): Promise<void> {
    if (!this.byKey.delete(session.key)) return;
    await Promise.all([...session.operations.keys()].map((key) => this.remove(session, key)));
    await session.spark.stop();
  }

  closeOwnedBy(owner: object): Promise<void> {
    return this.closeWhere((session) => session.owner === owner);
  }

  closeAll(): Promise<void> {
    clearInterval(this.sweeper);
    return this.closeWhere(() => true);
  }

  private closeIdle(milliseconds: number): void {
    const now = Date.now();
    for (const session of this.byKey.values()) {
      if ([...session.operations.values()].some((operation) => operation.isBusy)) session.usedAt = now;
    }
    void this.closeWhere(({ usedAt }) => now - usedAt > milliseconds);
  }

  private async closeWhere(test: (session: Session) => boolean): Promise<void> {
    await Promise.all([...this.byKey.values()].filter(test).map((session) => this.close(session)));
  }

  /** Many tools never close the results of their metadata calls, so the oldest result goes. */
  private makeRoom(session: Session): void {
    const [key] =
      [...session.operations].find(([, operation]) => !operation.isBusy) ??
      fail('INSUFFICIENT_RESOURCES', `The session runs ${MAX_OPERATIONS_IN_SESSION} statements. Wait for one to end.`);
    void this.remove(session, key);
  }

  private async remove({ operations }: Session, key: string): Promise<void> {
    const operation = operations.get(key);
    operations.delete(key);
    this.byOperation.delete(key);
    await operation?.close();
  }
}

function newIdentifier(): Identifier {
  return { guid: randomBytes(IDENTIFIER_BYTES), secret: randomBytes(IDENTIFIER_BYTES) };
}

/** Clients log the guid, so it is of no use without the secret. */
function keyOf({ guid, secret }: Identifier): string {
  return Buffer.concat([guid, secret]).toString('base64');
}
