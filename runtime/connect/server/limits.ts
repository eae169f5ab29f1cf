// The server's limits, which its operator sets under Spark's keys.
import { fail } from '../../../compiler/errors.js';
import { LONGEST_TIMER_MILLISECONDS, parseByteSize, parseDuration } from '../../../compiler/settings.js';
import type { RuntimeConfig } from '../../api/conf.js';
import { MAX_MESSAGE_BYTES } from '../protocol/service.js';

export interface Limits {
  readonly messageBytes: number;
  /** A plan, once it is decompressed. */
  readonly planBytes: number;
  /** All the local data that one session has uploaded. */
  readonly uploadBytes: number;
  readonly idleMilliseconds: number;
  /** How long an operation waits for its client to come back. */
  readonly detachedMilliseconds: number;
}

export function limitsOf(conf: RuntimeConfig): Limits {
  const read = (key: string, fallback: string, parse: (text: string) => number | undefined): number => {
    const text = conf.get(key, fallback);
    const value = parse(text) ?? 0;
    if (value > 0) return value;
    return fail('INVALID_CONF_VALUE', `${JSON.stringify(text)} is no value for ${key}. Its default is ${fallback}.`);
  };
  return {
    messageBytes: read('spark.connect.grpc.maxInboundMessageSize', String(MAX_MESSAGE_BYTES), parseByteSize),
    planBytes: read('spark.connect.maxPlanSize', '512m', parseByteSize),
    uploadBytes: read('spark.sql.session.localRelationSizeLimit', '3g', parseByteSize),
    idleMilliseconds: read('spark.connect.session.manager.defaultSessionTimeout', '60m', timerLength),
    detachedMilliseconds: read('spark.connect.execute.manager.detachedTimeout', '5m', timerLength),
  };
}

/** Reads a time such as `500ms` or `60m`. A bare number counts milliseconds, and -1 is as long as a timer runs. */
function timerLength(text: string): number {
  if (text.trim() === '-1') return LONGEST_TIMER_MILLISECONDS;
  return Math.min(LONGEST_TIMER_MILLISECONDS, parseDuration(text, 'ms') ?? 0);
}
