// `spark.conf`. Clients read some of their own settings from the server, so it knows Spark's defaults for those too.
import { fail, FiresteelError } from '../../../../compiler/errors.js';
import { isOperatorKey } from '../../../../compiler/policy.js';
import type { RuntimeConfig } from '../../../api/conf.js';
import { KNOWN_SETTINGS } from '../../../api/session/known-settings.js';
import type { ConfigRequest_Operation, KeyValue } from '../../protocol/messages.js';
import { malformed, required } from '../../protocol/wire.js';

const CLIENT_DEFAULTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'spark.connect.session.planCompression.defaultAlgorithm': 'ZSTD',
    'spark.connect.session.planCompression.threshold': '10485760',
    'spark.python.sql.dataFrameDebugging.enabled': 'true',
    // There is no JVM stack to show.
    'spark.sql.connect.serverStacktrace.enabled': 'false',
    'spark.sql.execution.arrow.maxRecordsPerBatch': '10000',
    'spark.sql.execution.arrow.pyspark.enabled': 'false',
    'spark.sql.execution.arrow.pyspark.fallback.enabled': 'true',
    'spark.sql.execution.arrow.pyspark.selfDestruct.enabled': 'false',
    'spark.sql.execution.arrow.useLargeVarTypes': 'false',
    'spark.sql.execution.pandas.convertToArrowArraySafely': 'true',
    'spark.sql.execution.pandas.inferPandasDictAsMap': 'false',
    'spark.sql.execution.pandas.structHandlingMode': 'legacy',
    'spark.sql.execution.pyspark.binaryAsBytes': 'true',
    'spark.sql.execution.pythonUDF.arrow.enabled': 'false',
    'spark.sql.execution.pythonUDTF.arrow.enabled': 'false',
    'spark.sql.pivotMaxValues': '10000',
    'spark.sql.pyspark.inferNestedDictAsStruct.enabled': 'false',
    'spark.sql.pyspark.jvmStacktrace.enabled': 'false',
    'spark.sql.pyspark.legacy.inferArrayTypeFromFirstElement.enabled': 'false',
    'spark.sql.pyspark.legacy.inferMapTypeFromFirstPair.enabled': 'false',
    'spark.sql.repl.eagerEval.enabled': 'false',
    'spark.sql.repl.eagerEval.maxNumRows': '20',
    'spark.sql.repl.eagerEval.truncate': '20',
    'spark.sql.retainGroupColumns': 'true',
    'spark.sql.session.localRelationBatchOfChunksSizeBytes': '1073741824',
    'spark.sql.session.localRelationCacheThreshold': '1048576',
    'spark.sql.session.localRelationChunkSizeBytes': '16777216',
    'spark.sql.session.localRelationChunkSizeRows': '10000',
    'spark.sql.stackTracesInDataFrameContext': '1',
    'spark.sql.transposeMaxValues': '500',
  }),
);

interface Answer {
  readonly pairs?: Pick<KeyValue, 'key' | 'value'>[];
  readonly warnings?: string[];
}

export function configure(operation: ConfigRequest_Operation | undefined, conf: RuntimeConfig): Answer {
  const { opType: asked } = required(operation, 'ConfigRequest.operation');
  const find = (key: string): string | undefined => conf.getOption(key) ?? CLIENT_DEFAULTS.get(key);
  const forEach = (keys: readonly string[], valueOf: (key: string) => string | undefined): Answer => ({
    pairs: keys.map((key) => ({ key, value: valueOf(key) })),
  });
  switch (asked.case) {
    case 'set':
      return { warnings: asked.value.pairs.flatMap((pair) => set(pair, asked.value.silent === true, conf)) };
    case 'unset':
      for (const key of asked.value.keys) conf.unset(key);
      return {};
    case 'get':
      return forEach(asked.value.keys, (key) => find(key) ?? conf.get(key));
    case 'getOption':
      return forEach(asked.value.keys, find);
    case 'getWithDefault': {
      const values = new Map(Object.entries(conf.getAll()));
      return { pairs: asked.value.pairs.map(({ key, value }) => ({ key, value: values.get(key) ?? value })) };
    }
    case 'getAll': {
      const { prefix = '' } = asked.value;
      const entries = Object.entries(conf.getAll()).filter(([key]) => key.startsWith(prefix));
      return { pairs: entries.map(([key, value]) => ({ key: key.slice(prefix.length), value })) };
    }
    case 'isModifiable':
      return forEach(asked.value.keys, (key) =>
        String((KNOWN_SETTINGS.has(key) || CLIENT_DEFAULTS.has(key)) && !isOperatorKey(key)),
      );
    case undefined:
      return malformed('The message does not say what to do with the settings.');
  }
}

/** A builder sends its settings silently, since it may name some that only a new server could take. */
function set({ key, value }: KeyValue, isSilent: boolean, conf: RuntimeConfig): string[] {
  try {
    conf.set(key, value ?? fail('INVALID_CONF_VALUE', `${key} needs a value.`));
    return [];
  } catch (error) {
    if (isSilent && error instanceof FiresteelError) return [`${key} was not set. ${error.message}`];
    throw error;
  }
}
