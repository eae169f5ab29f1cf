// Calculations on the calendar: adding, measuring and cutting.
import { fail } from '../../../compiler/errors.js';
import { literal, TRUE, type Expression } from '../../../compiler/plan/expression.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { BOOLEAN, BYTE, DATE, DOUBLE, INT, LONG, SHORT, STRING, TIMESTAMP } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { addMonths, lastDayOfMonth, WEEKDAY_NAMES, weekdayOf } from '../../support/datetime/calendar.js';
import { checkedDays } from '../../support/datetime/micros.js';
import { fractionalMonthsBetween } from '../../support/datetime/shift.js';
import { dateTruncator, timestampTruncator } from '../../support/datetime/truncate.js';
import { unitAdder, unitCounter } from '../../support/datetime/units.js';
import { remembering } from '../../support/remember.js';
import { scalar, type ScalarRecord } from '../record.js';
import { requireAccepted } from '../arguments.js';
import { argumentZone, sessionZone } from './shared.js';

/** Outside ANSI mode, only constant text may give the number of days, and it must hold one. */
function coerceDays([date, days]: readonly Expression[], context: BindContext): Expression[] {
  if (days.type.kind === 'string' && context.settings.ansi) return [date, context.cast(days, INT)];
  if (days.type.kind === 'string' && isConstant(days)) {
    const count = context.evaluate(context.cast(days, INT, 'try'));
    if (count === null && context.evaluate(days) !== null) {
      fail('SECOND_FUNCTION_ARGUMENT_NOT_INTEGER', `${context.name} needs a whole number of days.`);
    }
    return [date, literal(count, INT)];
  }
  return [date, context.cast(requireAccepted(days, [INT, SHORT, BYTE], context), INT)];
}

/** A weekday goes by its name, or by the first two or three letters of it. */
function weekdayNamed(name: string): number {
  const wanted = name.toUpperCase();
  return WEEKDAY_NAMES.findIndex((day) =>
    [2, 3, day.length].some((size) => day.slice(0, size).toUpperCase() === wanted),
  );
}

export const DATE_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('date_add', {
    summary: 'The date a number of days later.',
    example: ["date_add(DATE'2024-02-28', 2)", '2024-03-01'],
    aliases: ['dateadd'],
    parameters: [DATE, 'any'],
    coerce: coerceDays,
    display: (names) => `date_add(${names.join(', ')})`,
    returns: DATE,
    call: (date: number, days: number) => (date + days) | 0,
  }),
  scalar('date_sub', {
    summary: 'The date a number of days earlier.',
    example: ["date_sub(DATE'2024-03-01', 1)", '2024-02-29'],
    parameters: [DATE, 'any'],
    coerce: coerceDays,
    returns: DATE,
    call: (date: number, days: number) => (date - days) | 0,
  }),
  scalar('datediff', {
    summary: 'The number of days from the second date to the first.',
    example: ["datediff(DATE'2024-03-01', DATE'2024-02-01')", '29'],
    aliases: ['date_diff'],
    parameters: [DATE, DATE],
    returns: INT,
    call: (end: number, start: number) => (end - start) | 0,
  }),
  scalar('add_months', {
    summary: 'The date a number of months later, or the last day of that month if it is too short.',
    example: ["add_months(DATE'2024-01-31', 1)", '2024-02-29'],
    parameters: [DATE, INT],
    returns: DATE,
    call: (date: number, months: number) => checkedDays(addMonths(date, months)),
  }),
  scalar('last_day', {
    summary: 'The last day of the month that holds the date.',
    example: ["last_day(DATE'2024-02-10')", '2024-02-29'],
    parameters: [DATE],
    returns: DATE,
    call: (date: number) => checkedDays(lastDayOfMonth(date)),
  }),
  scalar('next_day', {
    summary: 'The first later date that falls on the named weekday.',
    example: ["next_day(DATE'2024-08-15', 'Mon')", '2024-08-19'],
    parameters: [DATE, STRING],
    returns: DATE,
    nulls: 'propagateOrNull',
    prepare: ({ settings }) => {
      const weekdayFor = remembering(weekdayNamed);
      return (date: number, name: string) => {
        const weekday = weekdayFor(name);
        if (weekday >= 0) return (date + 7 - weekdayOf(date - weekday)) | 0;
        return settings.ansi ? fail('ILLEGAL_DAY_OF_WEEK', `'${name}' is not a weekday such as 'Mon'.`) : null;
      };
    },
  }),
  scalar('months_between', {
    summary: 'The months from the second timestamp to the first. Days count as 1/31, rounded to 8 digits by default.',
    example: ["months_between(DATE'2024-03-20', DATE'2024-01-10')", '2.32258065'],
    parameters: [TIMESTAMP, TIMESTAMP, { accepts: BOOLEAN, default: TRUE }],
    returns: DOUBLE,
    prepare: (site) => {
      const zone = sessionZone(site);
      return (end: Wide, start: Wide, rounded: boolean) => {
        const months = fractionalMonthsBetween(end, start, zone);
        return rounded ? (Math.round(months * 1e8) + 0) / 1e8 : months;
      };
    },
  }),
  scalar('trunc', {
    summary: 'The first day of the YEAR, QUARTER, MONTH or WEEK that holds the date. Another unit gives NULL.',
    example: ["trunc(DATE'2024-08-15', 'quarter')", '2024-07-01'],
    parameters: [DATE, STRING],
    returns: DATE,
    nulls: 'propagateOrNull',
    prepare: () => {
      const truncatorFor = remembering(dateTruncator);
      return (date: number, unit: string) => truncatorFor(unit)?.(date) ?? null;
    },
  }),
  scalar('date_trunc', {
    summary: 'The start of the unit, from YEAR down to MICROSECOND, that holds the timestamp. Another unit gives NULL.',
    example: ["date_trunc('hour', TIMESTAMP'2024-08-15 18:30:45')", '2024-08-15 18:00:00'],
    parameters: [STRING, TIMESTAMP],
    returns: TIMESTAMP,
    nulls: 'propagateOrNull',
    prepare: (site) => {
      const truncatorFor = remembering((unit) => timestampTruncator(unit, sessionZone(site)));
      return (unit: string, instant: Wide) => truncatorFor(unit)?.(instant) ?? null;
    },
  }),
  scalar('timestampadd', {
    summary: 'The timestamp a number of units later. The unit is a bare word, from YEAR down to MICROSECOND.',
    example: ["timestampadd(WEEK, 2, TIMESTAMP'2024-08-15 18:30:00')", '2024-08-29 18:30:00'],
    parameters: [{ accepts: STRING, constant: true }, LONG, 'anyTimestamp'],
    returns: (args) => args[2].type,
    prepare: (site) => {
      const add = unitAdder(String(site.constants[0]), argumentZone(site, 2));
      return (_unit: string, count: Wide, instant: Wide) => add(instant, count);
    },
  }),
  scalar('timestampdiff', {
    summary: 'The whole units from the first timestamp to the second, on the local clock. The unit is a bare word.',
    example: ["timestampdiff(MONTH, DATE'2024-01-31', DATE'2024-03-30')", '1'],
    parameters: [{ accepts: STRING, constant: true }, TIMESTAMP, TIMESTAMP],
    returns: LONG,
    prepare: (site) => {
      const zone = sessionZone(site);
      const count = unitCounter(String(site.constants[0]));
      return (_unit: string, start: Wide, end: Wide) => count(zone.toLocal(start), zone.toLocal(end));
    },
  }),
];
