// Every cast from or to a date, a timestamp or an interval.
import { fail, FiresteelError } from '../../../compiler/errors.js';
import type { CastMode } from '../../../compiler/plan/expression.js';
import type { Settings } from '../../../compiler/settings.js';
import { isAnsiInterval } from '../../../compiler/types/cast-rules.js';
import { decimalType, DOUBLE, isFloating, LONG, typeSql, type DataType } from '../../../compiler/types/data-type.js';
import {
  ansiIntervalParser,
  INTERVAL_FIELDS,
  parseUnitList,
  type AnsiIntervalType,
} from '../../../compiler/types/interval-text.js';
import { toWide, type Value, type Wide } from '../../../compiler/types/value.js';
import { formatCalendarInterval, formatDayTimeInterval, formatYearMonthInterval } from '../datetime/interval-print.js';
import { checkedMicros, fitsInt, MICROS_PER_SECOND, secondOf } from '../datetime/micros.js';
import { castTextReader, readFromString } from '../datetime/parse.js';
import { formatDate, formatTimestamp } from '../datetime/print.js';
import { zoneFor } from '../datetime/zone.js';
import { divideHalfUp, doubleToLong, fitsLong, multiplyWide, powerOfTen, quotientWide } from '../integer.js';
import { prepareCast } from './index.js';

type Conversion = (value: never) => Value;

interface CastSite {
  readonly from: DataType;
  readonly to: DataType;
  readonly mode: CastMode;
  readonly settings: Settings;
}

/** Turns the errors that bad values cause into null. */
export function nullOnError<Args extends unknown[]>(compute: (...args: Args) => Value): (...args: Args) => Value {
  return (...args) => {
    try {
      return compute(...args);
    } catch (error) {
      if (error instanceof FiresteelError) return null;
      throw error;
    }
  };
}

function isTimestamp({ kind }: DataType): boolean {
  return kind === 'timestamp' || kind === 'timestampNtz';
}

export function invalidCastInput(value: Value, to: DataType): never {
  return fail('CAST_INVALID_INPUT', `'${String(value)}' is not a valid ${typeSql(to)}. try_cast gives NULL instead.`);
}

function malformed(value: Value, { to, mode }: CastSite): null {
  return mode === 'ansi' ? invalidCastInput(value, to) : null;
}

function overflow({ from, to }: CastSite): never {
  return fail('CAST_OVERFLOW', `The ${typeSql(from)} value does not fit ${typeSql(to)}. try_cast gives NULL instead.`);
}

function toText({ from, settings }: CastSite): Conversion {
  if (from.kind === 'date') return formatDate;
  if (from.kind === 'calendarInterval') return formatCalendarInterval;
  if (from.kind === 'yearMonthInterval') return (months: number) => formatYearMonthInterval(months, from);
  if (from.kind === 'dayTimeInterval') return (micros: Wide) => formatDayTimeInterval(micros, from);
  const zone = zoneFor(from, settings);
  return (micros: Wide) => formatTimestamp(micros, zone);
}

function fromText(site: CastSite): Conversion {
  const { to, settings } = site;
  if (isAnsiInterval(to)) return ansiIntervalParser(to);
  if (to.kind === 'calendarInterval') return nullOnError((text: string) => parseUnitList(text).value);
  const read = castTextReader(to, settings.timeZone);
  return (text: string) => readFromString(read, text) ?? malformed(text, site);
}

function betweenDatetimes({ from, to, settings }: CastSite): Conversion {
  if (from.kind === 'date') {
    const zone = zoneFor(to, settings);
    return (days: number) => checkedMicros(zone.startOfDay(days));
  }
  const source = zoneFor(from, settings);
  if (to.kind === 'date') return (micros: Wide) => source.dateAt(micros);
  const target = zoneFor(to, settings);
  return (micros: Wide) => checkedMicros(target.toInstant(source.toLocal(micros)));
}

/** A timestamp as a number counts seconds. */
function timestampToNumber({ to, mode, settings }: CastSite): Conversion {
  if (to.kind === 'boolean') return (micros: Wide) => micros !== 0;
  if (isFloating(to) || to.kind === 'decimal') {
    const fromDouble = prepareCast(DOUBLE, to, mode, settings);
    return (micros: Wide) => fromDouble(Number(micros) / MICROS_PER_SECOND);
  }
  const fromLong = prepareCast(LONG, to, mode === 'ansi' ? 'ansi' : 'try', settings);
  return (micros: Wide) => fromLong(secondOf(micros));
}

function numberToTimestamp(site: CastSite): Conversion {
  const { from, mode } = site;
  if (from.kind === 'boolean') return (value: boolean) => Number(value);
  if (from.kind === 'decimal') {
    const one = 10n ** BigInt(from.scale);
    return (seconds: Wide) => toWide(BigInt.asIntN(64, BigInt(multiplyWide(seconds, MICROS_PER_SECOND)) / one));
  }
  if (isFloating(from)) {
    return (seconds: number) => {
      if (!Number.isFinite(seconds)) return malformed(seconds, site);
      const micros = seconds * MICROS_PER_SECOND;
      return mode !== 'legacy' && Math.abs(micros) > 2 ** 63 ? overflow(site) : doubleToLong(micros);
    };
  }
  return (seconds: Wide) => {
    const micros = multiplyWide(seconds, MICROS_PER_SECOND);
    return fitsLong(micros) ? micros : doubleToLong(Number(micros));
  };
}

/** An interval as a number counts its last field. Overflow is an error outside ANSI mode too. */
function intervalToNumber({ end }: AnsiIntervalType, { to, settings }: CastSite): Conversion {
  if (to.kind === 'decimal' && end === 'second') return prepareCast(decimalType(19, 6), to, 'ansi', settings);
  const fromLong = prepareCast(LONG, to, 'ansi', settings);
  return (interval: Wide) => fromLong(quotientWide(interval, INTERVAL_FIELDS[end].size));
}

function toInterval(to: AnsiIntervalType, site: CastSite): Conversion {
  const { from } = site;
  const { size } = INTERVAL_FIELDS[to.end];
  const cut = (interval: Wide): Wide =>
    to.end === 'second' ? interval : multiplyWide(quotientWide(interval, size), size);
  if (isAnsiInterval(from)) return cut;
  const fits = to.kind === 'yearMonthInterval' ? fitsInt : fitsLong;
  const one = powerOfTen(from.kind === 'decimal' ? from.scale : 0);
  return (count: Wide) => {
    const interval = one === 1 ? multiplyWide(count, size) : divideHalfUp(multiplyWide(count, size), one);
    return fits(interval) ? cut(interval) : overflow(site);
  };
}

function conversionFor(site: CastSite): Conversion {
  const { from, to } = site;
  if (to.kind === 'string') return toText(site);
  if (from.kind === 'string') return fromText(site);
  if (isAnsiInterval(to)) return toInterval(to, site);
  if (isAnsiInterval(from)) return intervalToNumber(from, site);
  if (from.kind === to.kind) return (value: Value) => value;
  if (from.kind === 'date') return isTimestamp(to) ? betweenDatetimes(site) : () => null;
  if (!isTimestamp(from)) return numberToTimestamp(site);
  return isTimestamp(to) || to.kind === 'date' ? betweenDatetimes(site) : timestampToNumber(site);
}

export function prepareTemporalCast(
  from: DataType,
  to: DataType,
  mode: CastMode,
  settings: Settings,
): (value: Value) => Value {
  const convert = conversionFor({ from, to, mode, settings }) as (value: Value) => Value;
  return mode === 'try' ? nullOnError(convert) : convert;
}
