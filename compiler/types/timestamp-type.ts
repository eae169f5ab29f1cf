import type { Settings } from '../settings.js';
import { TIMESTAMP, TIMESTAMP_NTZ, type DataType } from './data-type.js';

/** The type that the plain word TIMESTAMP stands for. */
export function defaultTimestampType(settings: Settings): DataType {
  const choice = settings.values.get('spark.sql.timestampType');
  return choice?.trim().toUpperCase() === 'TIMESTAMP_NTZ' ? TIMESTAMP_NTZ : TIMESTAMP;
}
