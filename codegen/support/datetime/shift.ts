// Moving timestamps and measuring between them. Months and days count on the local calendar, and time as it elapses.
import type { Wide } from '../../../compiler/types/value.js';
import { addWide, quotientWide, subtractWide } from '../integer.js';
import { addMonths, dayOfMonth, lastDayOfMonth, monthNumberOf } from './calendar.js';
import {
  checkedMicros,
  dayOf,
  joinMicros,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  partialUnit,
  secondOf,
  SECONDS_PER_DAY,
  timeOfDay,
} from './micros.js';
import type { Zone } from './zone.js';

export function shiftTimestamp(instant: Wide, months: number, days: number, micros: Wide, zone: Zone): Wide {
  const afterMonths = months === 0 ? instant : shiftDate(instant, months, 0, zone);
  const afterDays = days === 0 ? afterMonths : shiftDate(afterMonths, 0, days, zone);
  return checkedMicros(addWide(afterDays, micros));
}

function shiftDate(instant: Wide, months: number, days: number, zone: Zone): Wide {
  const offset = zone.offsetAt(instant);
  const local = addWide(instant, offset * MICROS_PER_SECOND);
  const date = months === 0 ? dayOf(local) : addMonths(dayOf(local), months);
  return zone.toInstant(joinMicros(date + days, timeOfDay(local)), offset);
}

/** The whole days of a day-time interval are calendar days, so they keep the time on the clock. */
export function addDuration(instant: Wide, duration: Wide, zone: Zone): Wide {
  const days = Number(quotientWide(duration, MICROS_PER_DAY));
  return shiftTimestamp(instant, 0, days, partialUnit(duration, MICROS_PER_DAY), zone);
}

/** The difference between the clock readings, which ignores changes of offset. */
export function localDifference(end: Wide, start: Wide, zone: Zone): Wide {
  return subtractWide(zone.toLocal(end), zone.toLocal(start));
}

/** The months that have fully passed between two local times. */
export function wholeMonthsBetween(start: Wide, end: Wide): number {
  const startDay = dayOf(start);
  let endDay = dayOf(end);
  if (endDay > startDay && timeOfDay(end) < timeOfDay(start)) endDay--;
  else if (endDay < startDay && timeOfDay(end) > timeOfDay(start)) endDay++;
  const months = monthNumberOf(endDay) - monthNumberOf(startDay);
  return Math.trunc((months * 32 + dayOfMonth(endDay) - dayOfMonth(startDay)) / 32) + 0;
}

/** Whole for equal days of the month and for two last days. Otherwise the rest counts in months of 31 days. */
export function fractionalMonthsBetween(end: Wide, start: Wide, zone: Zone): number {
  const endDay = zone.dateAt(end);
  const startDay = zone.dateAt(start);
  const months = monthNumberOf(endDay) - monthNumberOf(startDay);
  const days = dayOfMonth(endDay) - dayOfMonth(startDay);
  if (days === 0 || (endDay === lastDayOfMonth(endDay) && startDay === lastDayOfMonth(startDay))) return months;
  const seconds =
    secondOf(subtractWide(end, zone.startOfDay(endDay))) - secondOf(subtractWide(start, zone.startOfDay(startDay)));
  return months + (days * SECONDS_PER_DAY + seconds) / (31 * SECONDS_PER_DAY);
}
