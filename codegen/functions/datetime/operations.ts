// The internal functions behind the arithmetic operators on dates, timestamps and intervals.
import { fail } from '../../../compiler/errors.js';
import { DATE, DAY_TIME_INTERVAL, INT, YEAR_MONTH_INTERVAL } from '../../../compiler/types/data-type.js';
import type { CalendarInterval, Value, Wide } from '../../../compiler/types/value.js';
import { nullOnError } from '../../support/cast/temporal.js';
import { addMonths } from '../../support/datetime/calendar.js';
import {
  addCalendarIntervals,
  checkedDuration,
  dividedByZero,
  intervalDivider,
  intervalMultiplier,
  rangeCheckFor,
  scaleCalendarInterval,
} from '../../support/datetime/interval-math.js';
import { checkedDays, MICROS_PER_DAY } from '../../support/datetime/micros.js';
import { addDuration, localDifference, shiftTimestamp } from '../../support/datetime/shift.js';
import { typeOfFirst } from '../arguments.js';
import { scalar, type CallSite, type Implementation, type ScalarDefinition, type ScalarRecord } from '../record.js';
import { addWide, multiplyWide } from '../../support/integer.js';
import { argumentZone, sessionZone } from './shared.js';

type Operation = Pick<ScalarDefinition, 'summary' | 'parameters' | 'returns' | 'nulls'> & {
  readonly prepare: (site: CallSite) => Implementation;
};

function withTryTwin(name: string, operation: Operation): ScalarRecord[] {
  const prepare = (site: CallSite): Implementation<Value> =>
    nullOnError(operation.prepare({ ...site, settings: { ...site.settings, ansi: true } }));
  return [
    scalar(name, { ...operation, internal: true }),
    scalar(`try_${name}`, { ...operation, internal: true, nulls: 'propagateOrNull', prepare }),
  ];
}

function prepareDateShift(site: CallSite): Implementation {
  const { kind } = site.argumentTypes[1];
  if (kind === 'yearMonthInterval') {
    return (date: number, months: number, sign: number) => checkedDays(addMonths(date, sign * months));
  }
  if (kind === 'dayTimeInterval') {
    return (date: number, micros: Wide, sign: number) =>
      (date + sign * Math.round(Number(micros) / MICROS_PER_DAY)) | 0;
  }
  const zone = sessionZone(site);
  return (date: number, [months, days, micros]: CalendarInterval, sign: number) => {
    if (micros === 0) return checkedDays(addMonths(date, sign * months) + sign * days);
    if (site.settings.ansi) {
      fail('INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION', 'A date moves by whole days. Cast it to TIMESTAMP first.');
    }
    return zone.dateAt(
      shiftTimestamp(zone.startOfDay(date), sign * months, sign * days, multiplyWide(micros, sign), zone),
    );
  };
}

function prepareTimestampShift(site: CallSite): Implementation {
  const zone = argumentZone(site);
  switch (site.argumentTypes[1].kind) {
    case 'yearMonthInterval':
      return (instant: Wide, months: number, sign: number) => shiftTimestamp(instant, sign * months, 0, 0, zone);
    case 'dayTimeInterval':
      return (instant: Wide, micros: Wide, sign: number) => addDuration(instant, multiplyWide(micros, sign), zone);
    default:
      return (instant: Wide, [months, days, micros]: CalendarInterval, sign: number) =>
        shiftTimestamp(instant, sign * months, sign * days, multiplyWide(micros, sign), zone);
  }
}

function prepareIntervalSum({ type, settings }: CallSite): Implementation {
  if (type.kind === 'calendarInterval') {
    return (left: CalendarInterval, right: CalendarInterval, sign: number) =>
      addCalendarIntervals(left, right, sign, settings.ansi);
  }
  const check = rangeCheckFor(type);
  return (left: Wide, right: Wide, sign: number) => check(addWide(left, multiplyWide(right, sign)));
}

function prepareCalendarScaling(
  { argumentTypes: [, type], settings: { ansi } }: CallSite,
  divides: boolean,
): Implementation {
  const one = type.kind === 'decimal' ? 10 ** type.scale : 1;
  return (interval: CalendarInterval, unscaled: Wide) => {
    const factor = Number(unscaled) / one;
    if (divides && factor === 0) return ansi ? dividedByZero() : null;
    return scaleCalendarInterval(interval, (part) => (divides ? part / factor : part * factor), ansi);
  };
}

function scaling(summary: string, divides: boolean): Operation {
  return {
    summary,
    parameters: ['any', 'numeric'],
    returns: ([{ type }]) => {
      if (type.kind === 'calendarInterval') return type;
      return type.kind === 'yearMonthInterval' ? YEAR_MONTH_INTERVAL : DAY_TIME_INTERVAL;
    },
    nulls: divides ? 'propagateOrNull' : 'propagate',
    prepare: (site) => {
      if (site.type.kind === 'calendarInterval') return prepareCalendarScaling(site, divides);
      const check = rangeCheckFor(site.type);
      const scale = (divides ? intervalDivider : intervalMultiplier)(site.argumentTypes[1]);
      return (interval: Wide, factor: Wide) => check(scale(interval, factor));
    },
  };
}

export const OPERATIONS: readonly ScalarRecord[] = [
  withTryTwin('shift_date', {
    summary: 'A date plus an interval times a sign.',
    parameters: [DATE, 'any', INT],
    returns: DATE,
    prepare: prepareDateShift,
  }),
  withTryTwin('shift_timestamp', {
    summary: 'A timestamp plus an interval times a sign.',
    parameters: ['anyTimestamp', 'any', INT],
    returns: typeOfFirst,
    prepare: prepareTimestampShift,
  }),
  withTryTwin('add_intervals', {
    summary: 'An interval plus another times a sign.',
    parameters: ['any', 'any', INT],
    returns: typeOfFirst,
    prepare: prepareIntervalSum,
  }),
  withTryTwin('subtract_dates', {
    summary: 'The days from the second date to the first, as an interval.',
    parameters: [DATE, DATE],
    returns: { kind: 'dayTimeInterval', start: 'day', end: 'day' },
    prepare: () => (end: number, start: number) => checkedDuration(multiplyWide(end - start, MICROS_PER_DAY)),
  }),
  withTryTwin('subtract_timestamps', {
    summary: 'The interval from the second timestamp to the first, on the local clock.',
    parameters: ['anyTimestamp', 'anyTimestamp'],
    returns: DAY_TIME_INTERVAL,
    prepare: (site) => {
      const zone = argumentZone(site);
      return (end: Wide, start: Wide) => checkedDuration(localDifference(end, start, zone));
    },
  }),
  withTryTwin('multiply_interval', scaling('An interval times a number.', false)),
  withTryTwin('divide_interval', scaling('An interval divided by a number.', true)),
].flat();
