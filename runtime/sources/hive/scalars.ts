// Hive reads numbers and times with Java's parsers, which take less than a cast does, and in places more.
import { prepareCast } from '../../../codegen/support/cast/index.js';
import type { Settings } from '../../../compiler/settings.js';
import { type DataType, isFloating, isIntegral, STRING, type StringType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { HiveDialect } from './options.js';

const WHOLE_NUMBER = /^[+-]?(\d+(?:\.\d*)?|\.\d+)$/;
const DECIMAL = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const FLOATING = /^\s*[+-]?(NaN|Infinity|(\d+(?:\.\d*)?|\.\d+)([eE][+-]?\d+)?[dDfF]?)\s*$/;
const DATE = /^(\d{4})-(\d\d?)-(\d\d?)$/;
const TIMESTAMP = /^\s*(\d{4})-(\d\d?)-(\d\d?) (\d+):(\d+):(\d+)(\.\d{1,9})?\s*$/;

/** Text that does not fit gives NULL. */
export function scalarParser(type: DataType, dialect: HiveDialect, settings: Settings): (text: string) => Value {
  if (type.kind === 'string') return stringParser(type);
  if (type.kind === 'binary') {
    return (text) => new Uint8Array(Buffer.from(text, /^[\w+/=-]*$/.test(text) ? 'base64' : 'utf8'));
  }
  if (type.kind === 'boolean') {
    const [yes, no] = dialect.hasShortBooleans ? [/^(true|t|1)$/i, /^(false|f|0)$/i] : [/^true$/i, /^false$/i];
    return (text) => (yes.test(text) ? true : no.test(text) ? false : null);
  }
  const cast = prepareCast(STRING, type, 'legacy', settings);
  if (type.kind === 'date' || type.kind === 'timestamp' || type.kind === 'timestampNtz') {
    const pattern = type.kind === 'date' ? DATE : TIMESTAMP;
    return (text) => {
      const parts = pattern.exec(text);
      return parts && (cast(text) ?? carried(parts, cast));
    };
  }
  const pattern = isIntegral(type) ? WHOLE_NUMBER : isFloating(type) ? FLOATING : DECIMAL;
  return (text) => (pattern.test(text) ? cast(text) : null);
}

/** Hive cuts a text that is too long for its column. */
function stringParser({ limit }: StringType): (text: string) => string {
  if (!limit) return (text) => text;
  return (text) => (text.length <= limit.length ? text : [...text].slice(0, limit.length).join(''));
}

/** Java carries what is too much over: the 30th of February is a day in March. */
function carried(parts: RegExpExecArray, cast: (text: string) => Value): Value {
  const [year, month, day, hour = 0, minute = 0, second = 0] = parts.slice(1, 7).map(Number);
  if (month < 1 || month > 12 || day < 1 || day > 31) return null;
  const time = new Date(0);
  time.setUTCFullYear(year, month - 1, day);
  time.setUTCHours(hour, minute, second);
  return Number.isNaN(time.getTime()) ? null : cast(time.toISOString().slice(0, -'.000Z'.length) + (parts[7] ?? ''));
}
