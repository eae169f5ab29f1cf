import type { Wide } from '../../../compiler/types/value.js';
import { addWide, subtractWide } from '../integer.js';
import { civilOf, dayOfMonth, daysFromCivil, weekdayOf, yearOf } from './calendar.js';
import {
  checkedMicros,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MILLISECOND,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  sinceUnit,
} from './micros.js';
import type { Zone } from './zone.js';

function startOfQuarter(days: number): number {
  const { year, month } = civilOf(days);
  return daysFromCivil(year, month - ((month - 1) % 3), 1);
}

/** Undefined for a unit that a date cannot be cut to. */
export function dateTruncator(unit: string): ((days: number) => number) | undefined {
  switch (unit.toUpperCase()) {
    case 'YEAR':
    case 'YYYY':
    case 'YY':
      return (days) => daysFromCivil(yearOf(days), 1, 1);
    case 'QUARTER':
      return startOfQuarter;
    case 'MONTH':
    case 'MON':
    case 'MM':
      return (days) => days - dayOfMonth(days) + 1;
    case 'WEEK':
      return (days) => days - weekdayOf(days);
    default:
      return undefined;
  }
}

const CLOCK_UNITS = new Map([
  ['MICROSECOND', 1],
  ['MILLISECOND', MICROS_PER_MILLISECOND],
  ['SECOND', MICROS_PER_SECOND],
  ['MINUTE', MICROS_PER_MINUTE],
  ['HOUR', MICROS_PER_HOUR],
  ['DAY', MICROS_PER_DAY],
  ['DD', MICROS_PER_DAY],
]);

export function timestampTruncator(unit: string, zone: Zone): ((instant: Wide) => Wide) | undefined {
  const size = CLOCK_UNITS.get(unit.toUpperCase());
  if (size === undefined) {
    const truncate = dateTruncator(unit);
    return truncate && ((instant) => checkedMicros(zone.startOfDay(truncate(zone.dateAt(instant)))));
  }
  return (instant) => {
    const offset = zone.offsetAt(instant);
    const local = addWide(instant, offset * MICROS_PER_SECOND);
    return checkedMicros(zone.toInstant(subtractWide(local, sinceUnit(local, size)), offset));
  };
}
