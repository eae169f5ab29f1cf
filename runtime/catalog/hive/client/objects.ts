// The metastore's objects, by the field numbers of its Thrift interface. Some fields are here only so that an object
// which is read, changed and written back keeps them.
import { BOOL, I32, list, map, optional, required, STRING, struct, type ValueOf } from '../../../wire/thrift/index.js';

export const NAMES = list(STRING);
export const PARAMETERS = map(STRING, STRING);

const COLUMN = struct({ name: required(1, STRING), type: required(2, STRING), comment: optional(3, STRING) });

const STORAGE = struct({
  columns: optional(1, list(COLUMN)),
  location: optional(2, STRING),
  inputFormat: optional(3, STRING),
  outputFormat: optional(4, STRING),
  compressed: optional(5, BOOL),
  bucketCount: optional(6, I32),
  serde: optional(
    7,
    struct({ name: optional(1, STRING), library: optional(2, STRING), parameters: optional(3, PARAMETERS) }),
  ),
  bucketColumns: optional(8, NAMES),
  sortColumns: optional(9, list(struct({ name: required(1, STRING), order: required(2, I32) }))),
  parameters: optional(10, PARAMETERS),
  skew: optional(
    11,
    struct({ names: optional(1, NAMES), values: optional(2, list(NAMES)), locations: optional(3, map(NAMES, STRING)) }),
  ),
  storedAsSubfolders: optional(12, BOOL),
});

export const DATABASE = struct({
  name: required(1, STRING),
  description: optional(2, STRING),
  location: optional(3, STRING),
  parameters: optional(4, PARAMETERS),
  owner: optional(6, STRING),
  ownerType: optional(7, I32),
  catalog: optional(8, STRING),
});

export const TABLE = struct({
  name: required(1, STRING),
  database: required(2, STRING),
  owner: optional(3, STRING),
  createTime: optional(4, I32),
  lastAccessTime: optional(5, I32),
  retention: optional(6, I32),
  storage: optional(7, STORAGE),
  partitionKeys: optional(8, list(COLUMN)),
  parameters: optional(9, PARAMETERS),
  originalText: optional(10, STRING),
  expandedText: optional(11, STRING),
  type: optional(12, STRING),
  rewriteEnabled: optional(15, BOOL),
  catalog: optional(17, STRING),
  ownerType: optional(18, I32),
});

export const PARTITION = struct({
  values: required(1, NAMES),
  database: required(2, STRING),
  table: required(3, STRING),
  createTime: optional(4, I32),
  lastAccessTime: optional(5, I32),
  storage: optional(6, STORAGE),
  parameters: optional(7, PARAMETERS),
  catalog: optional(9, STRING),
});

export const FUNCTION = struct({
  name: required(1, STRING),
  database: required(2, STRING),
  className: required(3, STRING),
  owner: optional(4, STRING),
  ownerType: optional(5, I32),
  createTime: optional(6, I32),
  type: optional(7, I32),
  resources: optional(8, list(struct({ type: required(1, I32), uri: required(2, STRING) }))),
});

/** The `ownerType` of a user, as opposed to a role or a group. */
export const USER = 1;

export type HiveColumn = ValueOf<typeof COLUMN>;
export type HiveStorage = ValueOf<typeof STORAGE>;
export type HiveDatabase = ValueOf<typeof DATABASE>;
export type HiveTable = ValueOf<typeof TABLE>;
export type HivePartition = ValueOf<typeof PARTITION>;
export type HiveFunction = ValueOf<typeof FUNCTION>;
