// Exact arithmetic on microseconds. Results may pass 64 bits on the way: `checkedMicros` guards the final one.
import { fail } from '../../../compiler/errors.js';
import { toWide, type Wide } from '../../../compiler/types/value.js';
import { addWide, fitsLong, multiplyWide } from '../integer.js';

export const MICROS_PER_MILLISECOND = 1000;
export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60_000_000;
export const MICROS_PER_HOUR = 3_600_000_000;
export const MICROS_PER_DAY = 86_400_000_000;
export const SECONDS_PER_DAY = 86_400;

/** What `quotientWide` leaves, with the sign of the value. */
export function partialUnit(value: Wide, unit: number): number {
  return typeof value === 'number' ? value - Math.trunc(value / unit) * unit + 0 : Number(value % BigInt(unit));
}

/** Rounds toward the past. */
export function floorUnits(value: Wide, unit: number): Wide {
  if (typeof value === 'number') return Math.floor(value / unit);
  return toWide((value - BigInt(sinceUnit(value, unit))) / BigInt(unit));
}

/** What `floorUnits` leaves, never negative. */
export function sinceUnit(value: Wide, unit: number): number {
  if (typeof value === 'number') return value - Math.floor(value / unit) * unit;
  return (Number(value % BigInt(unit)) + unit) % unit;
}

export function dayOf(micros: Wide): number {
  return Number(floorUnits(micros, MICROS_PER_DAY));
}

export function secondOf(micros: Wide): number {
  return Number(floorUnits(micros, MICROS_PER_SECOND));
}

export function timeOfDay(micros: Wide): number {
  return sinceUnit(micros, MICROS_PER_DAY);
}

export function joinMicros(days: number, microsOfDay: number): Wide {
  return addWide(multiplyWide(days, MICROS_PER_DAY), microsOfDay);
}

export function clockMicros(hour: number, minute: number, second: number): number {
  return ((hour * 60 + minute) * 60 + second) * MICROS_PER_SECOND;
}

export function fitsInt(value: Wide): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

export function checkedMicros(micros: Wide): Wide {
  if (fitsLong(micros)) return micros;
  return fail('DATETIME_OVERFLOW', 'The result lies outside the years -290308 to 294247 that a timestamp can hold.');
}

export function checkedDays(days: number): number {
  if (fitsInt(days)) return days;
  return fail('ARITHMETIC_OVERFLOW', 'The result lies outside the years -5877641 to 5881580 that a date can hold.');
}
