// Hive and Spark before 3.0 counted days before October 1582 in the Julian calendar, and knew no local mean times.
// Rebasing keeps the date and time that the writer saw.
import { daysFromCivil } from '../../../codegen/support/datetime/calendar.js';
import { dayOf, joinMicros, timeOfDay } from '../../../codegen/support/datetime/micros.js';
import type { Zone } from '../../../codegen/support/datetime/zone.js';
import { addWide, subtractWide } from '../../../codegen/support/integer.js';
import type { Wide } from '../../../compiler/types/value.js';

/** 1582-10-15 */
export const FIRST_GREGORIAN_DAY = -141427;
/** 1900-01-01 00:00 UTC */
export const FIRST_AGREED_MICROS = -2208988800e6;
/** From 1 March of the year 0 in the Julian calendar to 1970-01-01. */
const JULIAN_EPOCH_DAYS = 719470;

export function rebaseJulianDays(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const sinceMarch = days + JULIAN_EPOCH_DAYS;
  const year = Math.floor((4 * sinceMarch + 3) / 1461);
  const dayOfYear = sinceMarch - Math.floor((1461 * year) / 4);
  return daysFromCivil(year, 3, 1) + dayOfYear;
}

export function rebaseJulianMicros(micros: Wide, zone: Zone): Wide {
  if (micros >= FIRST_AGREED_MICROS) return micros;
  const local = addWide(micros, legacyOffset(zone, micros));
  return zone.toInstant(joinMicros(rebaseJulianDays(dayOf(local)), timeOfDay(local)));
}

const WINTER_AND_SUMMER = [Date.UTC(2025, 0), Date.UTC(2025, 6)].map((milliseconds) => milliseconds * 1000);

/** The zone's offset in microseconds as Java's old calendar has it: before 1900, today's without daylight saving. */
export function legacyOffset(zone: Zone, instant: Wide): number {
  const offsetAt = (micros: Wide): number => Number(subtractWide(zone.toLocal(micros), micros));
  return instant >= FIRST_AGREED_MICROS ? offsetAt(instant) : Math.min(...WINTER_AND_SUMMER.map(offsetAt));
}
