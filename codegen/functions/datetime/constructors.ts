// The make_ functions, which build dates, timestamps and intervals from their fields.
import { fail } from '../../../compiler/errors.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import type { BindContext, ParameterDetails } from '../../../compiler/plan/signature.js';
import {
  CALENDAR_INTERVAL,
  DATE,
  DAY_TIME_INTERVAL,
  decimalType,
  INT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  YEAR_MONTH_INTERVAL,
  type DataType,
} from '../../../compiler/types/data-type.js';
import { defaultTimestampType } from '../../../compiler/types/timestamp-type.js';
import type { CalendarInterval, Wide } from '../../../compiler/types/value.js';
import { daysFromCivil, isValidDate } from '../../support/datetime/calendar.js';
import { checkedCount, checkedDuration } from '../../support/datetime/interval-math.js';
import {
  checkedDays,
  checkedMicros,
  clockMicros,
  fitsInt,
  joinMicros,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
} from '../../support/datetime/micros.js';
import { zoneFor, zoneOf } from '../../support/datetime/zone.js';
import { castToAccepted, optionalInt } from '../arguments.js';
import { scalar, type CallSite, type Example, type Implementation, type ScalarRecord } from '../record.js';
import { addWide, fitsLong, multiplyWide } from '../../support/integer.js';

const MAX_YEAR = 999_999_999;
const OPTIONAL_COUNT = optionalInt(0);
const OPTIONAL_SECONDS: ParameterDetails = { accepts: decimalType(18, 6), default: literal(0, decimalType(18, 6)) };

type Refusal = (errorClass: string, reason: string) => null;

/** Bad fields are an error in ANSI mode, unless the function is a try_ form. */
function refusalFor({ name, settings }: CallSite): Refusal {
  return settings.ansi && !name.startsWith('try_') ? fail : () => null;
}

function makeDate(year: number, month: number, day: number, refuse: Refusal): number | null {
  if (Math.abs(year) <= MAX_YEAR && isValidDate(year, month, day)) return checkedDays(daysFromCivil(year, month, day));
  return refuse('DATETIME_FIELD_OUT_OF_BOUNDS', `The calendar has no day ${day} in month ${month} of ${year}.`);
}

/** Second 60 is the start of the next minute. */
function makeTime(hour: number, minute: number, micros: Wide, refuse: Refusal): number | null {
  if (micros > MICROS_PER_MINUTE && micros < MICROS_PER_MINUTE + MICROS_PER_SECOND) {
    return refuse('INVALID_FRACTION_OF_SECOND', 'Second 60 cannot have a fraction.');
  }
  if (hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && micros >= 0 && micros <= MICROS_PER_MINUTE) {
    return clockMicros(hour, minute, 0) + Number(micros);
  }
  const clock = `${hour}:${minute}:${Number(micros) / MICROS_PER_SECOND}`;
  return refuse('DATETIME_FIELD_OUT_OF_BOUNDS', `The clock has no time ${clock}.`);
}

function prepareMakeTimestamp(site: CallSite): Implementation {
  const refuse = refusalFor(site);
  const defaultZone = zoneFor(site.type, site.settings);
  return (year: number, month: number, day: number, hour: number, minute: number, micros: Wide, zoneId?: string) => {
    const zone = zoneId === undefined ? defaultZone : zoneOf(zoneId);
    const time = makeTime(hour, minute, micros, refuse);
    const days = makeDate(year, month, day, refuse);
    if (time === null || days === null) return null;
    const local = joinMicros(days, time);
    return checkedMicros(site.type.kind === 'timestampNtz' ? local : zone.toInstant(local));
  };
}

/** The forms that start with a date. Their second argument is a TIME, so only NULL can stand there. */
function rewriteFromDate([date, time]: readonly Expression[], type: DataType, context: BindContext): Expression {
  if (!['date', 'null'].includes(date.type.kind) || (time && time.type.kind !== 'null')) {
    context.mismatch(`With fewer than six arguments, ${context.name} takes a DATE and a TIME.`);
  }
  return time ? literal(null, type) : context.cast(date, type);
}

/** Spark names the columns of two try_ forms irregularly. */
function timestampDisplay(name: string, names: readonly string[]): string {
  const shown = name === 'try_make_timestamp_ltz' && names.length < 6 ? 'make_timestamp' : name;
  return `${shown}(${names.slice(0, name === 'try_make_timestamp' ? 6 : 7).join(', ')})`;
}

function timestampMakers(name: string, summary: string, fixedType?: DataType): ScalarRecord[] {
  const zoned = fixedType?.kind !== 'timestampNtz';
  const counts = !fixedType ? [1, 2, 3, 6, 7] : zoned ? [2, 3, 6, 7] : [2, 6];
  const fieldTypes = [INT, INT, INT, INT, INT, decimalType(16, 6), STRING];
  return [name, `try_${name}`].map((own) =>
    scalar(own, {
      summary: own === name ? summary : `The same as ${name}, with NULL for fields that are out of range.`,
      example:
        own === name
          ? [`${own}(2024, 8, 15, 18, 30, 1.5)`, '2024-08-15 18:30:01.5']
          : [`${own}(2024, 8, 15, 25, 0, 0)`, 'NULL'],
      parameters: [{ accepts: 'any', repeats: true }],
      coerce: (args, context) => {
        if (!counts.includes(args.length)) {
          fail('WRONG_NUM_ARGS', `${own} takes ${counts.join(' or ')} arguments, and was given ${args.length}.`);
        }
        return args.length < 6 ? args : args.map((arg, position) => castToAccepted(arg, fieldTypes[position], context));
      },
      display: (names) => timestampDisplay(own, names),
      rewrite: (args, context) =>
        args.length < 6 ? rewriteFromDate(args, fixedType ?? TIMESTAMP, context) : undefined,
      returns: (_args, { settings }) => fixedType ?? defaultTimestampType(settings),
      nulls: 'propagateOrNull',
      prepare: prepareMakeTimestamp,
    }),
  );
}

function durationOf(hours: number, minutes: number, micros: Wide): Wide {
  return addWide(multiplyWide(hours * 60 + minutes, MICROS_PER_MINUTE), micros);
}

function intervalMaker(name: string, summary: string, example: Example): ScalarRecord {
  return scalar(name, {
    summary,
    example,
    parameters: [...Array<ParameterDetails>(6).fill(OPTIONAL_COUNT), OPTIONAL_SECONDS],
    returns: CALENDAR_INTERVAL,
    nulls: 'propagateOrNull',
    prepare: (site) => {
      const refuse = refusalFor(site);
      return (
        years: number,
        months: number,
        weeks: number,
        days: number,
        hours: number,
        minutes: number,
        micros: Wide,
      ) => {
        const interval: CalendarInterval = [years * 12 + months, weeks * 7 + days, durationOf(hours, minutes, micros)];
        if (fitsInt(interval[0]) && fitsInt(interval[1]) && fitsLong(interval[2])) return interval;
        return refuse('ARITHMETIC_OVERFLOW', 'The fields are too large for an interval. try_make_interval gives NULL.');
      };
    },
  });
}

export const CONSTRUCTORS: readonly ScalarRecord[] = [
  scalar('make_date', {
    summary: 'The date with a year, a month and a day.',
    example: ['make_date(2024, 8, 15)', '2024-08-15'],
    parameters: [INT, INT, INT],
    returns: DATE,
    nulls: 'propagateOrNull',
    prepare: (site) => {
      const refuse = refusalFor(site);
      return (year: number, month: number, day: number) => makeDate(year, month, day, refuse);
    },
  }),
  ...timestampMakers(
    'make_timestamp',
    'The timestamp with a year, month, day, hour, minute, second and optional zone.',
  ),
  ...timestampMakers('make_timestamp_ltz', 'The same as make_timestamp, always as an instant.', TIMESTAMP),
  ...timestampMakers('make_timestamp_ntz', 'The same as make_timestamp, always without a time zone.', TIMESTAMP_NTZ),
  intervalMaker('make_interval', 'A calendar interval of years, months, weeks, days, hours, minutes and seconds.', [
    'make_interval(0, 14, 1)',
    '1 years 2 months 7 days',
  ]),
  intervalMaker('try_make_interval', 'The same as make_interval, with NULL for an overflow.', [
    'try_make_interval(200000000)',
    'NULL',
  ]),
  scalar('make_dt_interval', {
    summary: 'A day-time interval of days, hours, minutes and seconds.',
    example: ['make_dt_interval(1, 25)', '2 01:00:00.000000000'],
    parameters: [OPTIONAL_COUNT, OPTIONAL_COUNT, OPTIONAL_COUNT, OPTIONAL_SECONDS],
    returns: DAY_TIME_INTERVAL,
    call: (days: number, hours: number, minutes: number, micros: Wide) =>
      checkedDuration(durationOf(days * 24 + hours, minutes, micros)),
  }),
  scalar('make_ym_interval', {
    summary: 'A year-month interval of years and months.',
    example: ['make_ym_interval(1, 14)', '2-2'],
    parameters: [OPTIONAL_COUNT, OPTIONAL_COUNT],
    returns: YEAR_MONTH_INTERVAL,
    call: (years: number, months: number) => checkedCount(years * 12 + months),
  }),
];
