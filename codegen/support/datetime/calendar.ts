// The proleptic Gregorian calendar, on days since 1970-01-01. Years are counted from March inside the formulas, which
// puts the leap day last.

interface CivilDate {
  year: number;
  month: number;
  day: number;
}

/** The calendar repeats after 400 years, weekdays included. */
export const DAYS_PER_CYCLE = 146_097;
const DAYS_FROM_YEAR_ZERO = 719_468;

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return 30 + ((month + (month >> 3)) & 1);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month <= 2 ? year - 1 : year;
  const cycle = Math.floor(marchYear / 400);
  const yearOfCycle = (marchYear - cycle * 400) | 0;
  const dayOfMarchYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  const dayOfCycle = yearOfCycle * 365 + (yearOfCycle >> 2) - ((yearOfCycle / 100) | 0) + dayOfMarchYear;
  return cycle * DAYS_PER_CYCLE + dayOfCycle - DAYS_FROM_YEAR_ZERO;
}

const civil: CivilDate = { year: 0, month: 0, day: 0 };

/** The result is reused: take its fields before the next call. */
export function civilOf(days: number): Readonly<CivilDate> {
  const cycle = Math.floor((days + DAYS_FROM_YEAR_ZERO) / DAYS_PER_CYCLE) | 0;
  const dayOfCycle = (days + DAYS_FROM_YEAR_ZERO - cycle * DAYS_PER_CYCLE) | 0;
  const century = ((4 * dayOfCycle + 3) / DAYS_PER_CYCLE) | 0;
  const dayOfCentury = dayOfCycle - ((century * DAYS_PER_CYCLE) >> 2);
  const yearOfCentury = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfMarchYear = dayOfCentury - ((yearOfCentury * 1461) >> 2);
  const marchMonth = ((5 * dayOfMarchYear + 2) / 153) | 0;
  civil.year = cycle * 400 + century * 100 + yearOfCentury + (marchMonth >= 10 ? 1 : 0);
  civil.month = marchMonth < 10 ? marchMonth + 3 : marchMonth - 9;
  civil.day = dayOfMarchYear - (((153 * marchMonth + 2) / 5) | 0) + 1;
  return civil;
}

export function yearOf(days: number): number {
  return civilOf(days).year;
}

export function monthOf(days: number): number {
  return civilOf(days).month;
}

export function dayOfMonth(days: number): number {
  return civilOf(days).day;
}

export function quarterOf(days: number): number {
  return ((monthOf(days) + 2) / 3) | 0;
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(yearOf(days), 1, 1) + 1;
}

/** Monday is 0. */
export function weekdayOf(days: number): number {
  return ((days % 7) + 10) % 7;
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOfWeek(days: number): number {
  return days - weekdayOf(days) + 3;
}

export function isoWeekOf(days: number): number {
  return ((dayOfYear(thursdayOfWeek(days)) + 6) / 7) | 0;
}

export function isoWeekYearOf(days: number): number {
  return yearOf(thursdayOfWeek(days));
}

export function lastDayOfMonth(days: number): number {
  const { year, month, day } = civilOf(days);
  return days - day + daysInMonth(year, month);
}

/** Months since the start of year zero. */
export function monthNumberOf(days: number): number {
  const { year, month } = civilOf(days);
  return year * 12 + month - 1;
}

/** A day that the target month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilOf(days);
  const monthNumber = year * 12 + month - 1 + months;
  const targetYear = Math.floor(monthNumber / 12);
  const targetMonth = monthNumber - targetYear * 12 + 1;
  return daysFromCivil(targetYear, targetMonth, Math.min(day, daysInMonth(targetYear, targetMonth)));
}
