// What each call of the service does.
import { unsupported } from '../../compiler/errors.js';
import { STRING, structField } from '../../compiler/types/data-type.js';
import { CommandContext } from '../api/commands/context.js';
import type { Result } from '../api/session/analysis.js';
import { tableSchemaOf } from './column-types.js';
import { errorFields } from './errors.js';
import * as catalog from './metadata/catalog.js';
import { infoValue } from './metadata/info.js';
import { typeInfo } from './metadata/types.js';
import type { OperationRequest } from './operation.js';
import type { MethodName, RequestOf, ResponseOf } from './protocol/methods.js';
import {
  FETCH_TYPE,
  NEWEST_PROTOCOL,
  OPERATION_STATE,
  OPERATION_TYPE,
  type OperationHandle,
  type SessionHandle,
} from './protocol/structs.js';
import { rowSetOf } from './row-set.js';
import type { Session, Sessions } from './sessions.js';
import { configureSession, statementRequest } from './statements.js';

/** The Hive driver sends a cancellation only once its poll has returned, so a poll is short. */
const POLL_MILLISECONDS = 500;
/** A cancelled command ends only at its turn, and meanwhile the client must be able to cancel the one before it. */
const ENDING_MILLISECONDS = 5000;
/** What Spark announces for a statement without columns. */
const NO_COLUMNS = [structField('Result', STRING)];
const LOG_COLUMNS = [structField('operation_log', STRING)];

/** Who is calling, as a transport knows it. */
export interface Caller {
  readonly sessions: Sessions;
  /** What its sessions end with. */
  readonly connection?: object;
  readonly user?: string;
  /** Throws unless the caller has given the token, before or as this password. */
  admit(password: string | undefined): void;
}

export type Handler<Name extends MethodName> = (
  request: RequestOf<Name>,
  caller: Caller,
) => Promise<Omit<ResponseOf<Name>, 'status'>>;

type Opened = { readonly operationHandle: OperationHandle };

export const HANDLERS: { readonly [Name in MethodName]: Handler<Name> } = {
  async OpenSession({ clientProtocol, username, password, configuration }, caller) {
    caller.admit(password);
    const session = caller.sessions.open(Math.max(0, Math.min(clientProtocol, NEWEST_PROTOCOL)), caller.connection);
    try {
      session.spark.state.user = caller.user || username || undefined;
      await configureSession(session.spark, configuration);
    } catch (error) {
      await caller.sessions.close(session);
      throw error;
    }
    return { serverProtocolVersion: session.protocol, sessionHandle: session.handle, configuration: new Map() };
  },
  async CloseSession({ sessionHandle }, { sessions }) {
    await sessions.close(sessions.find(sessionHandle));
    return {};
  },
  async GetInfo({ sessionHandle, infoType }, { sessions }) {
    return { infoValue: await infoValue(infoType, sessions.find(sessionHandle).spark) };
  },
  async ExecuteStatement(request, { sessions }) {
    const session = sessions.find(request.sessionHandle);
    const statement = statementRequest(session.spark, request);
    if (!request.runAsync) return runToResult(sessions, session, statement);
    return { operationHandle: sessions.start(session, statement).operationHandle };
  },
  GetTypeInfo: metadata(OPERATION_TYPE.typeInfo, typeInfo),
  GetCatalogs: metadata(OPERATION_TYPE.catalogs, catalog.catalogs),
  GetSchemas: metadata(OPERATION_TYPE.schemas, catalog.schemas),
  GetTables: metadata(OPERATION_TYPE.tables, catalog.tables),
  GetTableTypes: metadata(OPERATION_TYPE.tableTypes, catalog.tableTypes),
  GetColumns: metadata(OPERATION_TYPE.columns, catalog.columns),
  GetFunctions: metadata(OPERATION_TYPE.functions, catalog.functions),
  GetPrimaryKeys: metadata(OPERATION_TYPE.other, catalog.primaryKeys),
  GetCrossReference: metadata(OPERATION_TYPE.other, catalog.crossReference),
  async GetOperationStatus({ operationHandle }, { sessions }) {
    const { operation } = sessions.findOperation(operationHandle);
    if (operation.isRunning) await waitAtMost(POLL_MILLISECONDS, operation.ready);
    const { state, error, startedAt, completedAt } = operation;
    const hasError = state !== OPERATION_STATE.running && state !== OPERATION_STATE.finished;
    const failure = hasError ? errorFields(error) : {};
    return {
      operationState: state,
      operationStarted: startedAt,
      operationCompleted: completedAt,
      hasResultSet: true,
      ...failure,
    };
  },
  async GetQueryId({ operationHandle }) {
    return { queryId: Buffer.from(operationHandle.operationId.guid).toString('hex') };
  },
  async CancelOperation({ operationHandle }, { sessions }) {
    await waitAtMost(ENDING_MILLISECONDS, sessions.findOperation(operationHandle).operation.cancel());
    return {};
  },
  async CloseOperation({ operationHandle }, { sessions }) {
    const { session } = sessions.findOperation(operationHandle);
    await waitAtMost(ENDING_MILLISECONDS, sessions.discard(session, operationHandle));
    return {};
  },
  async GetResultSetMetadata({ operationHandle }, { sessions }) {
    const { operation } = sessions.findOperation(operationHandle);
    const fields = await operation.fields();
    // Spark counts a statement's columns from 0, and those of metadata from 1.
    const firstPosition = operation.request.type === OPERATION_TYPE.statement ? 0 : 1;
    return { schema: tableSchemaOf(fields.length > 0 ? fields : NO_COLUMNS, firstPosition) };
  },
  async FetchResults({ operationHandle, orientation, maxRows, fetchType }, { sessions }) {
    const { session, operation } = sessions.findOperation(operationHandle);
    const isLog = fetchType === FETCH_TYPE.log;
    const fields = isLog ? LOG_COLUMNS : await operation.fields();
    const page = await operation[isLog ? 'fetchLog' : 'fetch'](orientation, Number(maxRows));
    return { hasMoreRows: page.hasMore, results: rowSetOf(page, fields, session.protocol) };
  },
  /** Newer drivers send an application's name, which nothing here shows. */
  async SetClientInfo({ sessionHandle }, { sessions }) {
    sessions.find(sessionHandle);
    return {};
  },
  GetDelegationToken: noDelegation,
  CancelDelegationToken: noDelegation,
  RenewDelegationToken: noDelegation,
};

async function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)))]);
  clearTimeout(timer);
}

async function noDelegation(): Promise<never> {
  return unsupported("Kerberos and its delegation tokens. Give the server's token as the password");
}

function metadata<Request extends { readonly sessionHandle: SessionHandle }>(
  type: number,
  ask: (request: Request, context: CommandContext) => Promise<Result> | Result,
): (request: Request, caller: Caller) => Promise<Opened> {
  return (request, { sessions }) => {
    const session = sessions.find(request.sessionHandle);
    const { state } = session.spark;
    const context = new CommandContext(state, state.capture(), new Map());
    return runToResult(sessions, session, { type, start: () => state.lookUp(() => ask(request, context)) });
  };
}

/** A client that gets an error gets no handle to close. */
async function runToResult(sessions: Sessions, session: Session, request: OperationRequest): Promise<Opened> {
  const { operation, operationHandle } = sessions.start(session, request);
  try {
    await operation.fields();
    return { operationHandle };
  } catch (error) {
    await sessions.discard(session, operationHandle);
    throw error;
  }
}
