// The values that JSON and CSV both hold as text: dates, timestamps, intervals and decimals.
import { STRING, type DataType, type DecimalType } from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { prepareTemporalCast } from '../cast/temporal.js';
import { dayOf, joinMicros } from '../datetime/micros.js';
import { castTextReader, readFromString, readTimestampNtz, type DatetimeReader } from '../datetime/parse.js';
import { patternParser } from '../datetime/pattern/parser.js';
import { patternFormatter } from '../datetime/pattern/printer.js';
import { formatDate } from '../datetime/print.js';
import { UTC, zoneOf } from '../datetime/zone.js';
import { parseDecimal } from '../decimal.js';
import type { TextFormatOptions } from './options.js';

/** Unlike a cast, a file gives no TIMESTAMP_NTZ for text with a zone. */
function castReader(type: DataType, { timeZone }: TextFormatOptions): DatetimeReader {
  if (type.kind === 'timestampNtz') return (bytes, start, end) => readTimestampNtz(bytes, start, end, false);
  return castTextReader(type, timeZone);
}

function patternFor({ kind }: DataType, options: TextFormatOptions): string | undefined {
  if (kind === 'date') return options.dateFormat;
  return kind === 'timestamp' ? options.timestampFormat : options.timestampNtzFormat;
}

function patternReader(type: DataType, pattern: string, { timeZone }: TextFormatOptions): DatetimeReader {
  if (type.kind !== 'date') return patternParser(pattern, type.kind === 'timestamp' ? zoneOf(timeZone) : undefined);
  const parse = patternParser(pattern, UTC, false);
  return (bytes, start, end) => {
    const local = parse(bytes, start, end);
    return local === null ? null : dayOf(local);
  };
}

/** Reads a DATE, a TIMESTAMP or a TIMESTAMP_NTZ from bytes. Bad text gives null. */
export function datetimeReader(type: DataType, options: TextFormatOptions): DatetimeReader {
  const pattern = patternFor(type, options);
  if (pattern === undefined) return castReader(type, options);
  const read = patternReader(type, pattern, options);
  if (!options.datetimeFallback) return read;
  const fallback = castReader(type, options);
  return (bytes, start, end) => read(bytes, start, end) ?? fallback(bytes, start, end);
}

export function datetimeParser(type: DataType, options: TextFormatOptions): (text: string) => Wide | null {
  const read = datetimeReader(type, options);
  return (text) => readFromString(read, text);
}

export function datetimeFormatter(type: DataType, options: TextFormatOptions): (value: never) => string {
  const pattern = patternFor(type, options);
  if (type.kind === 'timestamp') {
    return patternFormatter(pattern ?? "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX", zoneOf(options.timeZone));
  }
  if (type.kind === 'timestampNtz') return patternFormatter(pattern ?? "yyyy-MM-dd'T'HH:mm:ss.SSS", undefined);
  if (pattern === undefined) return formatDate;
  const format = patternFormatter(pattern, undefined);
  return (days: number) => format(joinMicros(days, 0));
}

/** Bad text gives null. */
export function intervalParser(type: DataType, { settings }: TextFormatOptions): (text: string) => Value {
  return prepareTemporalCast(STRING, type, 'try', settings);
}

/** Commas may group the digits. Bad text gives null. */
export function parseGroupedDecimal(text: string, type: DecimalType): Wide | null {
  return parseDecimal(text.replaceAll(',', ''), type);
}
