// Dates and timestamps as a cast to STRING spells them.
import type { Wide } from '../../../compiler/types/value.js';
import { civilOf } from './calendar.js';
import { dayOf, MICROS_PER_SECOND, timeOfDay } from './micros.js';
import type { Zone } from './zone.js';

export function twoDigits(value: Wide): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** The point and the digits of a fraction of a second, without trailing zeros. Empty for none. */
export function formatFraction(micros: number): string {
  return micros === 0 ? '' : `.${String(micros).padStart(6, '0').replace(/0+$/, '')}`;
}

function formatYear(year: number): string {
  if (year >= 1000) return year > 9999 ? `+${year}` : `${year}`;
  return (year < 0 ? '-' : '') + String(Math.abs(year)).padStart(4, '0');
}

export function formatDate(days: number): string {
  const { year, month, day } = civilOf(days);
  return `${formatYear(year)}-${twoDigits(month)}-${twoDigits(day)}`;
}

export function formatTimestamp(micros: Wide, zone: Zone): string {
  const local = zone.toLocal(micros);
  const time = timeOfDay(local);
  const seconds = Math.floor(time / MICROS_PER_SECOND);
  const minutes = Math.floor(seconds / 60);
  const clock = `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}:${twoDigits(seconds % 60)}`;
  return `${formatDate(dayOf(local))} ${clock}${formatFraction(time - seconds * MICROS_PER_SECOND)}`;
}
