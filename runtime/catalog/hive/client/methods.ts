// The metastore's methods that Firesteel calls.
import {
  BOOL,
  type Fields,
  I16,
  I32,
  list,
  optional,
  required,
  STRING,
  struct,
  type StructValue,
  type ThriftType,
} from '../../../wire/thrift/index.js';
import { DATABASE, FUNCTION, NAMES, PARAMETERS, PARTITION, TABLE } from './objects.js';

/** What a declared exception says: an object is missing or exists already, or anything else. */
export type RefusalKind = 'missing' | 'exists' | 'other';

interface Thrown {
  readonly message?: string;
}

export interface Method<Request, Result> {
  readonly name: string;
  readonly request: ThriftType<Request>;
  readonly reply: ThriftType<{ readonly result?: Result } & { readonly [Id in 1 | 2 | 3 | 4]?: Thrown }>;
  /** The meaning of the reply's exceptions, by their field numbers. */
  readonly exceptions: Readonly<Record<number, RefusalKind | undefined>>;
}

const THROWN = struct({ message: optional(1, STRING) });
/** For a method without a result, or whose result is of no use. */
const NOTHING = struct({});

function method<Declared extends Fields, Result>(
  name: string,
  parameters: Declared,
  result: ThriftType<Result>,
  exceptions: Method<never, never>['exceptions'] = {},
): Method<StructValue<Declared>, Result> {
  const thrown = { 1: optional(1, THROWN), 2: optional(2, THROWN), 3: optional(3, THROWN), 4: optional(4, THROWN) };
  const reply = struct({ result: optional<unknown>(0, result), ...thrown }) as Method<never, Result>['reply'];
  return { name, request: struct(parameters), reply, exceptions };
}

const database = required(1, STRING);
/** Names a table or a function. */
const named = { database, name: required(2, STRING) };
const PARTITIONS = list(PARTITION);
const CONTEXT = struct({ properties: required(1, PARAMETERS) });

/** Otherwise the metastore lists the files itself, while a commit is under way, and stores figures of its own. */
export const KEEP_STATISTICS = { properties: new Map([['DO_NOT_UPDATE_STATS', 'true']]) };

export const SET_USER = method('set_ugi', { user: required(1, STRING), groups: required(2, NAMES) }, NAMES);

export const LIST_DATABASES = method('get_all_databases', {}, NAMES);
export const GET_DATABASE = method('get_database', { database }, DATABASE, { 1: 'missing' });
export const CREATE_DATABASE = method('create_database', { created: required(1, DATABASE) }, NOTHING, { 1: 'exists' });
export const ALTER_DATABASE = method('alter_database', { database, altered: required(2, DATABASE) }, NOTHING, {
  2: 'missing',
});
export const DROP_DATABASE = method(
  'drop_database',
  { database, deleteData: required(2, BOOL), cascade: required(3, BOOL) },
  NOTHING,
  { 1: 'missing' },
);

export const LIST_TABLES = method('get_all_tables', { database }, NAMES);
export const LIST_TABLES_OF_TYPE = method(
  'get_tables_by_type',
  { database, pattern: required(2, STRING), type: required(3, STRING) },
  NAMES,
);
/** Hive has it from 2.3 on. */
export const GET_TABLE = method(
  'get_table_req',
  { request: required(1, struct(named)) },
  struct({ table: required(1, TABLE) }),
  { 2: 'missing' },
);
/** Hive has it up to 4.0.0. */
export const GET_TABLE_OF_OLD = method('get_table', named, TABLE, { 2: 'missing' });
export const CREATE_TABLE = method('create_table', { created: required(1, TABLE) }, NOTHING, { 1: 'exists' });
export const ALTER_TABLE = method(
  'alter_table_with_environment_context',
  { ...named, altered: required(3, TABLE), context: required(4, CONTEXT) },
  NOTHING,
);
export const DROP_TABLE = method('drop_table', { ...named, deleteData: required(3, BOOL) }, NOTHING, { 1: 'missing' });

export const LIST_PARTITION_NAMES = method('get_partition_names', { ...named, limit: required(3, I16) }, NAMES);
export const COUNT_PARTITIONS = method('get_num_partitions_by_filter', { ...named, filter: required(3, STRING) }, I32);
export const GET_FIRST_PARTITIONS = method('get_partitions', { ...named, limit: required(3, I16) }, PARTITIONS);
export const GET_NAMED_PARTITIONS = method(
  'get_partitions_by_names',
  { ...named, names: required(3, NAMES) },
  PARTITIONS,
);
export const GET_FILTERED_PARTITIONS = method(
  'get_partitions_by_filter',
  { ...named, filter: required(3, STRING), limit: required(4, I16) },
  PARTITIONS,
);
const ADDITION = struct({
  ...named,
  partitions: required(3, PARTITIONS),
  ifNotExists: required(4, BOOL),
  needsResult: required(5, BOOL),
});
export const ADD_PARTITIONS = method('add_partitions_req', { request: required(1, ADDITION) }, NOTHING);
export const ALTER_PARTITIONS = method(
  'alter_partitions_with_environment_context',
  { ...named, partitions: required(3, PARTITIONS), context: required(4, CONTEXT) },
  NOTHING,
);
const REMOVAL = struct({
  ...named,
  partitions: required(3, struct({ names: required(1, NAMES) })),
  deleteData: required(4, BOOL),
  ifExists: required(5, BOOL),
  needsResult: required(8, BOOL),
});
export const DROP_PARTITIONS = method('drop_partitions_req', { request: required(1, REMOVAL) }, NOTHING);

export const LIST_FUNCTIONS = method('get_functions', { database, pattern: required(2, STRING) }, NAMES);
export const GET_FUNCTION = method('get_function', named, FUNCTION, { 2: 'missing' });
export const CREATE_FUNCTION = method('create_function', { created: required(1, FUNCTION) }, NOTHING, { 1: 'exists' });
export const ALTER_FUNCTION = method('alter_function', { ...named, altered: required(3, FUNCTION) }, NOTHING);
export const DROP_FUNCTION = method('drop_function', named, NOTHING, { 1: 'missing' });
