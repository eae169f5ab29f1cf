// How to reach the metastore, under Hive's names for the settings.
import { fail, unsupported } from '../../../../compiler/errors.js';
import { LONGEST_TIMER_MILLISECONDS } from '../../../../compiler/settings.js';
import type { HadoopConfiguration } from '../../../sources/hadoop-configuration.js';
import { loginName } from '../../../sources/login-name.js';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
  readonly uri: string;
}

export interface MetastoreOptions {
  /** Tried in this order. */
  readonly endpoints: readonly Endpoint[];
  readonly framed: boolean;
  readonly connectMilliseconds: number;
  readonly callMilliseconds: number;
  /** How often the endpoints are gone through for a connection, and how often a call is made again. */
  readonly connectRounds: number;
  readonly retries: number;
  readonly pauseMilliseconds: number;
  /** How many partitions one call reads or changes. */
  readonly batchSize: number;
  readonly user: string;
  /** Whether the server is told to make folders as that user. */
  readonly setsUser: boolean;
}

const USUAL_PORT = 9083;
const LONGEST_CONNECT_MILLISECONDS = 10_000;
/** A limit travels in 16 bits. */
const LARGEST_BATCH = 32_000;
const UNITS: Readonly<Record<string, number | undefined>> = { ms: 1, '': 1000, s: 1000, m: 60_000, h: 3_600_000 };

/** For each setting, what it would ask for. */
const REFUSED: Readonly<Record<string, readonly [value: RegExp, feature: string]>> = {
  'hive.metastore.sasl.enabled': [/^true$/i, 'Kerberos'],
  'hive.metastore.use.SSL': [/^true$/i, 'TLS'],
  'hive.metastore.thrift.compact.protocol.enabled': [/^true$/i, "Thrift's compact protocol"],
  'hive.metastore.client.thrift.transport.mode': [/^http$/i, 'Thrift over HTTP'],
  'hive.metastore.client.auth.mode': [/^(plain|jwt)$/i, 'passwords and tokens'],
  'hive.metastore.service.discovery.mode': [/^zookeeper$/i, 'discovery through ZooKeeper'],
};

export function metastoreOptions(uris: string, configuration: HadoopConfiguration): MetastoreOptions {
  const text = (key: string): string | undefined => configuration.get(key)?.trim();
  for (const [key, [value, feature]] of Object.entries(REFUSED)) {
    if (value.test(text(key) ?? '')) unsupported(`${feature} for the Hive metastore, which ${key} asks for`);
  }
  const count = (key: string, fallback: number): number => {
    const given = text(key) ?? String(fallback);
    return /^\d+$/.test(given) ? Number(given) : invalid(key, given, 'a whole number');
  };
  const duration = (key: string, fallback: string): number => {
    const given = text(key) ?? fallback;
    const [, amount, unit] = /^(\d+)\s*(ms|s|m|h|)(?:ec|in|our|ond|ute)*s?$/i.exec(given) ?? [];
    const scale = UNITS[unit?.toLowerCase()] ?? invalid(key, given, 'a time such as 500ms, 30s or 10m');
    return Math.min(Number(amount) * scale, LONGEST_TIMER_MILLISECONDS);
  };
  const callMilliseconds = duration('hive.metastore.client.socket.timeout', '600s') || LONGEST_TIMER_MILLISECONDS;
  return {
    endpoints: uris.split(',').map((uri) => endpointOf(uri.trim())),
    framed: text('hive.metastore.thrift.framed.transport.enabled')?.toLowerCase() === 'true',
    connectMilliseconds: Math.min(callMilliseconds, LONGEST_CONNECT_MILLISECONDS),
    callMilliseconds,
    connectRounds: Math.max(1, count('hive.metastore.connect.retries', 3)),
    retries: count('hive.metastore.failure.retries', 2),
    pauseMilliseconds: duration('hive.metastore.client.connect.retry.delay', '1s'),
    batchSize: Math.min(Math.max(1, count('hive.metastore.batch.retrieve.max', 300)), LARGEST_BATCH),
    user: process.env.HADOOP_USER_NAME || process.env.SPARK_USER || loginName() || 'unknown',
    setsUser: text('hive.metastore.execute.setugi')?.toLowerCase() !== 'false',
  };
}

function endpointOf(uri: string): Endpoint {
  const [, bracketed, host = bracketed, port = USUAL_PORT] =
    /^thrift:\/\/(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d+))?\/?$/i.exec(uri) ?? [];
  if (host !== undefined && Number(port) > 0 && Number(port) < 2 ** 16) return { host, port: Number(port), uri };
  const shown = uri.replace(/\/\/.*@/, '//');
  return invalid('hive.metastore.uris', shown, 'addresses such as thrift://host:9083, with commas between them');
}

function invalid(key: string, given: string, wanted: string): never {
  return fail('INVALID_CONF_VALUE', `${JSON.stringify(given)} is no value for ${key}. It takes ${wanted}.`);
}
