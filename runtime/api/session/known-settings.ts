// The settings that have a meaning here: their defaults, and the values that they take.
import { resolve } from 'node:path';
import { findZone } from '../../../codegen/support/datetime/zone.js';
import { fail } from '../../../compiler/errors.js';
import { MAX_PARTITION_COUNT } from '../../../compiler/limits.js';
import {
  parseByteSize,
  parseDuration,
  readableValues,
  type Settings,
  systemTimeZone,
} from '../../../compiler/settings.js';
import { BINARY_STYLES } from '../text/binary.js';

interface KnownSetting {
  readonly fallback?: () => string;
  readonly accepts: (text: string) => boolean;
  /** Ends the sentence "It takes …". */
  readonly wanted: string;
}

function oneOf(choices: readonly string[], fallback?: string): KnownSetting {
  return {
    fallback: fallback === undefined ? undefined : () => fallback,
    accepts: (text) => choices.some((choice) => choice.toLowerCase() === text.toLowerCase()),
    wanted: `one of ${choices.join(', ')}`,
  };
}

function flag(fallback: boolean): KnownSetting {
  return { ...oneOf(['true', 'false'], String(fallback)), wanted: 'true or false' };
}

function integer(fallback: number, least: number, most = Infinity): KnownSetting {
  return {
    fallback: () => String(fallback),
    accepts: (text) => /^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most,
    wanted: `a whole number ${most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`}`,
  };
}

function size(fallback: string | undefined, least: number): KnownSetting {
  return {
    fallback: fallback === undefined ? undefined : () => fallback,
    accepts: (text) => (parseByteSize(text) ?? -Infinity) >= least,
    wanted: 'a size such as 512m or 2g',
  };
}

function duration(fallback: string): KnownSetting {
  return {
    fallback: () => fallback,
    accepts: (text) => parseDuration(text, 's') !== undefined,
    wanted: 'a time such as 90s or 4h',
  };
}

function text(fallback: () => string): KnownSetting {
  return { fallback, accepts: (value) => value !== '', wanted: 'text that is not empty' };
}

export const KNOWN_SETTINGS: ReadonlyMap<string, KnownSetting> = new Map(
  Object.entries({
    'firesteel.files.detect': flag(true),
    'firesteel.files.targetSize': size('128m', 1),
    'firesteel.hdfs.delegationToken': { accepts: () => true, wanted: 'a token' },
    'firesteel.hdfs.user': { accepts: () => true, wanted: 'a name' },
    'firesteel.join.strategy': oneOf(['auto', 'broadcast', 'shuffleHash', 'merge', 'nestedLoop', 'cartesian'], 'auto'),
    'firesteel.memory.limit': size(undefined, 1),
    'firesteel.optimizer.enabled': flag(true),
    'firesteel.pool.always': flag(false),
    'firesteel.shell.maxRows': integer(1000, 1),
    'firesteel.remote.caFile': { accepts: (path: string) => path !== '', wanted: 'the path of a PEM file' },
    'firesteel.remote.maxRetries': integer(15, 0),
    'firesteel.spill.always': flag(false),
    'spark.port.maxRetries': integer(16, 0),
    'hive.server2.idle.session.timeout': duration('4h'),
    'spark.shuffle.compress': flag(false),
    'spark.sql.adaptive.enabled': flag(true),
    'spark.sql.ansi.doubleQuotedIdentifiers': flag(false),
    'spark.sql.ansi.enabled': flag(true),
    'spark.sql.ansi.enforceReservedKeywords': flag(false),
    'spark.sql.ansi.relationPrecedence': flag(false),
    'spark.sql.autoBroadcastJoinThreshold': size('10485760b', -Infinity),
    'spark.sql.binaryOutputStyle': oneOf(Object.keys(BINARY_STYLES)),
    'spark.sql.caseSensitive': flag(false),
    'spark.sql.charAsVarchar': flag(false),
    'spark.sql.cli.print.header': flag(false),
    'spark.sql.catalogImplementation': oneOf(['in-memory', 'hive'], 'in-memory'),
    'spark.sql.codegen.wholeStage': flag(true),
    'spark.sql.crossJoin.enabled': flag(true),
    'spark.sql.cteRecursionLevelLimit': integer(100, -1),
    'spark.sql.cteRecursionRowLimit': integer(1_000_000, -1),
    'spark.sql.decimalOperations.allowPrecisionLoss': flag(true),
    'spark.sql.files.maxPartitionBytes': size('128MB', 1),
    'spark.sql.files.maxRecordsPerFile': integer(0, -Infinity),
    'spark.sql.files.openCostInBytes': size('4MB', 0),
    'spark.sql.groupByAliases': flag(true),
    'spark.sql.groupByOrdinal': flag(true),
    'spark.sql.join.preferSortMergeJoin': flag(true),
    'spark.sql.jsonGenerator.ignoreNullFields': flag(true),
    'spark.sql.legacy.allowHashOnMapType': flag(false),
    'spark.sql.legacy.literal.pickMinimumPrecision': flag(true),
    'spark.sql.legacy.nullInEmptyListBehavior': oneOf(['true', 'false']),
    'spark.sql.legacy.parquet.nanosAsLong': flag(false),
    'spark.sql.legacy.sizeOfNull': flag(true),
    'spark.sql.legacy.timeParserPolicy': oneOf(['CORRECTED', 'EXCEPTION', 'LEGACY'], 'CORRECTED'),
    'spark.sql.mapKeyDedupPolicy': oneOf(['EXCEPTION', 'LAST_WIN'], 'EXCEPTION'),
    'spark.sql.orderByOrdinal': flag(true),
    'spark.sql.parquet.binaryAsString': flag(false),
    'spark.sql.parser.escapedStringLiterals': flag(false),
    'spark.sql.parser.quotedRegexColumnNames': flag(false),
    'spark.sql.readSideCharPadding': flag(true),
    'spark.sql.session.timeZone': {
      fallback: systemTimeZone,
      accepts: (id: string) => findZone(id) !== undefined,
      wanted: 'a region such as Europe/Paris, or an offset such as +02:00',
    },
    'spark.sql.shuffle.partitions': integer(200, 1, MAX_PARTITION_COUNT),
    'spark.sql.sources.default': text(() => 'parquet'),
    'spark.sql.sources.partitionOverwriteMode': oneOf(['STATIC', 'DYNAMIC'], 'STATIC'),
    'spark.sql.storeAssignmentPolicy': oneOf(['ANSI', 'LEGACY', 'STRICT'], 'ANSI'),
    'spark.sql.thriftServer.queryTimeout': duration('0'),
    'spark.sql.timestampType': oneOf(['TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'], 'TIMESTAMP_LTZ'),
    'spark.sql.ui.retainedExecutions': integer(200, 0),
    'spark.sql.variable.substitute': flag(true),
    'spark.sql.view.maxNestedViewDepth': integer(100, 1),
    'spark.sql.warehouse.dir': text(() => resolve('spark-warehouse')),
    'spark.ui.enabled': flag(false),
    'spark.ui.port': integer(4040, 0),
  }),
);

/** The value as it is to be kept. Any key that is not known takes any text. */
export function checkSetting(key: string, value: string): string {
  const known = KNOWN_SETTINGS.get(key);
  if (!known) return value;
  if (!known.accepts(value.trim())) {
    fail('INVALID_CONF_VALUE', `${JSON.stringify(value)} is no value for ${key}. It takes ${known.wanted}.`);
  }
  return value.trim();
}

/** What the user set, or else the default. */
export function settingValue(settings: Settings, key: string): string | undefined {
  return readableValues(settings).get(key) ?? KNOWN_SETTINGS.get(key)?.fallback?.();
}
