// The values that HiveServer2's calls share. Names follow the protocol, so that its documentation applies.
import {
  BINARY,
  BOOL,
  BYTE,
  DOUBLE,
  I16,
  I32,
  I64,
  list,
  map,
  optional,
  required,
  STRING,
  struct,
  type ValueOf,
} from '../../wire/thrift/index.js';

/** The protocol counts its versions from 0: these are V10, and V6, from which rows travel as columns. */
export const NEWEST_PROTOCOL = 9;
export const FIRST_COLUMNAR_PROTOCOL = 5;

export const STATUS_CODE = { success: 0, error: 3 } as const;
export const OPERATION_STATE = { running: 1, finished: 2, canceled: 3, failed: 5, timedOut: 8 } as const;
export const OPERATION_TYPE = {
  statement: 0,
  typeInfo: 1,
  catalogs: 2,
  schemas: 3,
  tables: 4,
  tableTypes: 5,
  columns: 6,
  functions: 7,
  other: 8,
} as const;
export const ORIENTATION = { next: 0, prior: 1, first: 4 } as const;
export const FETCH_TYPE = { rows: 0, log: 1 } as const;

export const STATUS = struct({
  statusCode: required(1, I32),
  infoMessages: optional(2, list(STRING)),
  sqlState: optional(3, STRING),
  errorCode: optional(4, I32),
  errorMessage: optional(5, STRING),
});
export type Status = ValueOf<typeof STATUS>;

const IDENTIFIER = struct({ guid: required(1, BINARY), secret: required(2, BINARY) });
export type Identifier = ValueOf<typeof IDENTIFIER>;

export const SESSION_HANDLE = struct({ sessionId: required(1, IDENTIFIER) });
export type SessionHandle = ValueOf<typeof SESSION_HANDLE>;

export const OPERATION_HANDLE = struct({
  operationId: required(1, IDENTIFIER),
  operationType: required(2, I32),
  hasResultSet: required(3, BOOL),
});
export type OperationHandle = ValueOf<typeof OPERATION_HANDLE>;

const QUALIFIERS = struct({ qualifiers: required(1, map(STRING, struct({ i32Value: optional(1, I32) }))) });
const TYPE_ENTRY = struct({
  primitiveEntry: required(1, struct({ type: required(1, I32), typeQualifiers: optional(2, QUALIFIERS) })),
});
const COLUMN_DESCRIPTION = struct({
  columnName: required(1, STRING),
  typeDesc: required(2, struct({ types: required(1, list(TYPE_ENTRY)) })),
  position: required(3, I32),
  comment: optional(4, STRING),
});
export const TABLE_SCHEMA = struct({ columns: required(1, list(COLUMN_DESCRIPTION)) });
export type TableSchema = ValueOf<typeof TABLE_SCHEMA>;

/** A union. `nulls` has a bit for each row, from the lowest bit of the first byte on. */
const COLUMN = struct({
  boolVal: optional(1, struct({ values: required(1, list(BOOL)), nulls: required(2, BINARY) })),
  byteVal: optional(2, struct({ values: required(1, list(BYTE)), nulls: required(2, BINARY) })),
  i16Val: optional(3, struct({ values: required(1, list(I16)), nulls: required(2, BINARY) })),
  i32Val: optional(4, struct({ values: required(1, list(I32)), nulls: required(2, BINARY) })),
  i64Val: optional(5, struct({ values: required(1, list(I64)), nulls: required(2, BINARY) })),
  doubleVal: optional(6, struct({ values: required(1, list(DOUBLE)), nulls: required(2, BINARY) })),
  stringVal: optional(7, struct({ values: required(1, list(STRING)), nulls: required(2, BINARY) })),
  binaryVal: optional(8, struct({ values: required(1, list(BINARY)), nulls: required(2, BINARY) })),
});
export type WireColumn = ValueOf<typeof COLUMN>;

/** A union, for clients that take rows. A null has no `value`. */
const CELL = struct({
  boolVal: optional(1, struct({ value: optional(1, BOOL) })),
  byteVal: optional(2, struct({ value: optional(1, BYTE) })),
  i16Val: optional(3, struct({ value: optional(1, I16) })),
  i32Val: optional(4, struct({ value: optional(1, I32) })),
  i64Val: optional(5, struct({ value: optional(1, I64) })),
  doubleVal: optional(6, struct({ value: optional(1, DOUBLE) })),
  stringVal: optional(7, struct({ value: optional(1, STRING) })),
});
export type WireCell = ValueOf<typeof CELL>;

export const ROW_SET = struct({
  startRowOffset: required(1, I64),
  rows: required(2, list(struct({ colVals: required(1, list(CELL)) }))),
  columns: optional(3, list(COLUMN)),
});
export type RowSet = ValueOf<typeof ROW_SET>;

export const INFO_VALUE = struct({ stringValue: optional(1, STRING), lenValue: optional(6, I64) });
export type InfoValue = ValueOf<typeof INFO_VALUE>;
