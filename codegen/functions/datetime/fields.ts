// Functions that give one field of a date or a timestamp.
import { DATE, INT, STRING } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import {
  dayOfMonth,
  dayOfYear,
  isoWeekOf,
  MONTH_NAMES,
  monthOf,
  quarterOf,
  WEEKDAY_NAMES,
  weekdayOf,
  yearOf,
} from '../../support/datetime/calendar.js';
import { MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND, sinceUnit } from '../../support/datetime/micros.js';
import { namesOfWidth } from '../../support/datetime/pattern/printer.js';
import { scalar, type ScalarRecord } from '../record.js';
import { argumentZone } from './shared.js';

function dateField(name: string, summary: string, sample: number, call: (days: number) => number): ScalarRecord {
  return scalar(name, {
    summary,
    example: [`${name}(DATE'2024-08-15')`, `${sample}`],
    parameters: [DATE],
    returns: INT,
    call,
  });
}

function dateName(
  name: string,
  summary: string,
  sample: string,
  names: readonly string[],
  position: (days: number) => number,
): ScalarRecord {
  const short = namesOfWidth(names, 3);
  return scalar(name, {
    summary,
    example: [`${name}(DATE'2024-08-15')`, sample],
    parameters: [DATE],
    returns: STRING,
    call: (days: number) => short[position(days)],
  });
}

function clockField(name: string, sample: number, unit: number, count: number): ScalarRecord {
  return scalar(name, {
    summary: `The ${name} on the clock, from 0 to ${count - 1}.`,
    example: [`${name}(TIMESTAMP'2024-08-15 18:30:45')`, `${sample}`],
    parameters: ['anyTimestamp'],
    returns: INT,
    prepare: (site) => {
      const zone = argumentZone(site);
      return (instant: Wide) => (sinceUnit(zone.toLocal(instant), unit * count) / unit) | 0;
    },
  });
}

export const FIELD_FUNCTIONS: readonly ScalarRecord[] = [
  dateField('year', 'The year of a date.', 2024, yearOf),
  dateField('quarter', 'The quarter of the year, from 1 to 4.', 3, quarterOf),
  dateField('month', 'The month, from 1 to 12.', 8, monthOf),
  { ...dateField('day', 'The day of the month, from 1.', 15, dayOfMonth), aliases: ['dayofmonth'] },
  dateField('dayofyear', 'The day of the year, from 1.', 228, dayOfYear),
  dateField('dayofweek', 'The day of the week, from 1 for Sunday to 7.', 5, (days) => weekdayOf(days + 1) + 1),
  dateField('weekday', 'The day of the week, from 0 for Monday to 6.', 3, weekdayOf),
  dateField(
    'weekofyear',
    "The ISO week: weeks start on Monday, and week 1 holds the year's first Thursday.",
    33,
    isoWeekOf,
  ),
  dateName('dayname', "The first three letters of the weekday's English name.", 'Thu', WEEKDAY_NAMES, weekdayOf),
  dateName(
    'monthname',
    "The first three letters of the month's English name.",
    'Aug',
    MONTH_NAMES,
    (days) => monthOf(days) - 1,
  ),
  clockField('hour', 18, MICROS_PER_HOUR, 24),
  clockField('minute', 30, MICROS_PER_MINUTE, 60),
  clockField('second', 45, MICROS_PER_SECOND, 60),
];
