// What the operator of a server lets its callers do. It travels in the settings, which reach every layer and thread.

export interface Policy {
  /** Real local paths, and prefixes of URLs. Absent where callers are not confined. */
  readonly allowedPaths?: readonly string[];
  readonly allowsModules: boolean;
  /** The settings whose values no caller may learn. */
  readonly secretKeys: readonly string[];
}

/** The setting that holds the policy as JSON, so that every copy of the settings' values carries it. */
export const POLICY_KEY = 'firesteel.server.policy';

/** Folders, limits, endpoints and credentials. An entry that ends with a dot is a prefix. */
const OPERATOR_KEYS = [
  'dfs.',
  'firesteel.hdfs.',
  'firesteel.hdfs.',
  'firesteel.memory.limit',
  'firesteel.server.',
  'fs.',
  'hive.metastore.',
  'hive.server2.idle.',
  'spark.connect.execute.manager.',
  'spark.connect.grpc.',
  'spark.connect.maxPlanSize',
  'spark.connect.session.manager.',
  'spark.hadoop.',
  'spark.hive.metastore.',
  'spark.local.dir',
  'spark.master',
  'spark.redaction.',
  'spark.sql.catalogImplementation',
  'spark.sql.hive.metastore.',
  'spark.sql.redaction.',
  'spark.sql.session.localRelationSizeLimit',
  'spark.sql.warehouse.dir',
  'spark.ui.',
];

/** Whether a setting describes the installation, and not the meaning of a query. */
export function isOperatorKey(key: string): boolean {
  return OPERATOR_KEYS.some((entry) => (entry.endsWith('.') ? key.startsWith(entry) : key === entry));
}

export function policyOf(values: ReadonlyMap<string, string>): Policy | undefined {
  const text = values.get(POLICY_KEY);
  return text === undefined ? undefined : (JSON.parse(text) as Policy);
}
