// The calls of the service TCLIService. Each takes one struct and gives one, whose first field is a status.
import {
  BOOL,
  type Fields,
  I16,
  I32,
  I64,
  list,
  map,
  optional,
  required,
  STRING,
  struct,
  type StructValue,
  type ThriftType,
  type ValueOf,
} from '../../wire/thrift/index.js';
import { INFO_VALUE, OPERATION_HANDLE, ROW_SET, SESSION_HANDLE, STATUS, TABLE_SCHEMA } from './structs.js';

const WITH_STATUS = { status: required(1, STATUS) };

export interface Method<Request, Answer> {
  readonly call: ThriftType<{ readonly request: Request }>;
  readonly reply: ThriftType<{ readonly response: Answer }>;
}

function method<Request extends Fields, Answer extends Fields>(
  request: Request,
  answer: Answer,
): Method<StructValue<Request>, StructValue<typeof WITH_STATUS & Answer>> {
  return {
    call: struct({ request: required(1, struct(request)) }),
    reply: replyOf(struct<typeof WITH_STATUS & Answer>({ ...WITH_STATUS, ...answer })),
  };
}

function replyOf<Answer>(answer: ThriftType<Answer>): Method<never, Answer>['reply'] {
  return struct({ response: required(0, answer) });
}

const SETTINGS = map(STRING, STRING);
const IN_SESSION = { sessionHandle: required(1, SESSION_HANDLE) };
const IN_SCHEMAS = { ...IN_SESSION, catalogName: optional(2, STRING), schemaName: optional(3, STRING) };
const IN_TABLES = { ...IN_SCHEMAS, tableName: optional(4, STRING) };
const OF_OPERATION = { operationHandle: required(1, OPERATION_HANDLE) };
const NEW_OPERATION = { operationHandle: optional(2, OPERATION_HANDLE) };

export const METHODS = {
  OpenSession: method(
    {
      clientProtocol: required(1, I32),
      username: optional(2, STRING),
      password: optional(3, STRING),
      configuration: optional(4, SETTINGS),
    },
    {
      serverProtocolVersion: required(2, I32),
      sessionHandle: optional(3, SESSION_HANDLE),
      configuration: optional(4, SETTINGS),
    },
  ),
  CloseSession: method(IN_SESSION, {}),
  GetInfo: method({ ...IN_SESSION, infoType: required(2, I32) }, { infoValue: required(2, INFO_VALUE) }),
  SetClientInfo: method(IN_SESSION, {}),
  ExecuteStatement: method(
    {
      ...IN_SESSION,
      statement: required(2, STRING),
      confOverlay: optional(3, SETTINGS),
      runAsync: optional(4, BOOL),
      queryTimeout: optional(5, I64),
    },
    NEW_OPERATION,
  ),
  GetTypeInfo: method(IN_SESSION, NEW_OPERATION),
  GetCatalogs: method(IN_SESSION, NEW_OPERATION),
  GetSchemas: method(IN_SCHEMAS, NEW_OPERATION),
  GetTables: method({ ...IN_TABLES, tableTypes: optional(5, list(STRING)) }, NEW_OPERATION),
  GetTableTypes: method(IN_SESSION, NEW_OPERATION),
  GetColumns: method({ ...IN_TABLES, columnName: optional(5, STRING) }, NEW_OPERATION),
  GetFunctions: method({ ...IN_SCHEMAS, functionName: optional(4, STRING) }, NEW_OPERATION),
  GetPrimaryKeys: method(IN_TABLES, NEW_OPERATION),
  GetCrossReference: method(IN_SESSION, NEW_OPERATION),
  GetOperationStatus: method(OF_OPERATION, {
    operationState: optional(2, I32),
    sqlState: optional(3, STRING),
    errorCode: optional(4, I32),
    errorMessage: optional(5, STRING),
    operationStarted: optional(7, I64),
    operationCompleted: optional(8, I64),
    hasResultSet: optional(9, BOOL),
  }),
  GetQueryId: {
    call: struct({ request: required(1, struct(OF_OPERATION)) }),
    reply: replyOf(struct({ queryId: required(1, STRING) })),
  },
  CancelOperation: method(OF_OPERATION, {}),
  CloseOperation: method(OF_OPERATION, {}),
  GetResultSetMetadata: method(OF_OPERATION, { schema: optional(2, TABLE_SCHEMA) }),
  FetchResults: method(
    { ...OF_OPERATION, orientation: required(2, I32), maxRows: required(3, I64), fetchType: optional(4, I16) },
    { hasMoreRows: optional(2, BOOL), results: optional(3, ROW_SET) },
  ),
  GetDelegationToken: method(IN_SESSION, {}),
  CancelDelegationToken: method(IN_SESSION, {}),
  RenewDelegationToken: method(IN_SESSION, {}),
};

export type MethodName = keyof typeof METHODS;
export type RequestOf<Name extends MethodName> = ValueOf<(typeof METHODS)[Name]['call']>['request'];
export type ResponseOf<Name extends MethodName> = ValueOf<(typeof METHODS)[Name]['reply']>['response'];
