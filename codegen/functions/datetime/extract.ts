// EXTRACT and date_part: a field that is chosen by name, of a date, a timestamp or an interval.
import { fail } from '../../../compiler/errors.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { isAnsiInterval } from '../../../compiler/types/cast-rules.js';
import {
  BYTE,
  DATE,
  decimalType,
  DOUBLE,
  INT,
  STRING,
  typeSql,
  type DataType,
} from '../../../compiler/types/data-type.js';
import { fieldsOf, INTERVAL_FIELDS, type IntervalField } from '../../../compiler/types/interval-text.js';
import type { CalendarInterval, Wide } from '../../../compiler/types/value.js';
import { isoWeekYearOf } from '../../support/datetime/calendar.js';
import { MICROS_PER_DAY, MICROS_PER_MINUTE, partialUnit, sinceUnit } from '../../support/datetime/micros.js';
import { scalar, type CallSite, type Implementation, type ScalarDefinition, type ScalarRecord } from '../record.js';
import { quotientWide } from '../../support/integer.js';
import { argumentZone } from './shared.js';

const SECONDS = decimalType(8, 6);

/** The spellings of each field. Its key is the function that computes it, unless `datetimePart` says otherwise. */
const SPELLINGS: Readonly<Record<string, string>> = {
  year: 'year y years yr yrs',
  year_of_week: 'yearofweek',
  quarter: 'quarter qtr',
  month: 'month mon mons months',
  weekofyear: 'week w weeks',
  day: 'day d days',
  dayofweek: 'dayofweek dow',
  weekday: 'dayofweek_iso dow_iso',
  dayofyear: 'doy',
  hour: 'hour h hours hr hrs',
  minute: 'minute m min mins minutes',
  second: 'second s sec seconds secs',
};

function datetimePart(field: string, source: Expression, context: BindContext): Expression {
  if (field === 'weekday') return context.call('+', context.call(field, source), literal(1, INT));
  return context.call(field === 'second' ? 'second_with_fraction' : field, source);
}

function hasField(type: DataType, field: string): boolean {
  if (isAnsiInterval(type)) return fieldsOf(type).some((own) => own === field);
  return type.kind !== 'calendarInterval' || Object.hasOwn(INTERVAL_FIELDS, field);
}

function rewriteExtract([name, source]: readonly Expression[], context: BindContext): Expression {
  if (!isConstant(name)) fail('NON_FOLDABLE_ARGUMENT', `The field of ${context.name} must be a constant string.`);
  const written = context.evaluate(context.cast(name, STRING));
  if (typeof written !== 'string') return literal(null, DOUBLE);
  const field = Object.keys(SPELLINGS).find((key) => SPELLINGS[key].split(' ').includes(written.toLowerCase()));
  if (field === undefined || !hasField(source.type, field)) {
    fail('INVALID_EXTRACT_FIELD', `${typeSql(source.type)} has no field '${written}'.`);
  }
  return isAnsiInterval(source.type) || source.type.kind === 'calendarInterval'
    ? context.call('interval_part', source, literal(field, STRING))
    : datetimePart(field, source, context);
}

function prepareIntervalPart({ argumentTypes: [type], constants }: CallSite): Implementation {
  const field = constants[1] as IntervalField;
  const { size, limit } = INTERVAL_FIELDS[field];
  const part = (interval: Wide): Wide => {
    const rest = limit === Infinity ? interval : partialUnit(interval, size * limit);
    return field === 'second' ? rest : quotientWide(rest, size);
  };
  if (type.kind !== 'calendarInterval') return part;
  return ([months, days, micros]: CalendarInterval) => {
    if (field === 'day') return (days + Number(quotientWide(micros, MICROS_PER_DAY))) | 0;
    return part(field === 'year' || field === 'month' ? months : micros);
  };
}

const EXTRACTION = {
  parameters: ['any', 'any'],
  rewrite: rewriteExtract,
} satisfies Partial<ScalarDefinition>;

export const EXTRACT_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('extract', {
    ...EXTRACTION,
    summary:
      'A field of a date, a timestamp or an interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, ' +
      'DAYOFWEEK_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction.',
    example: ["extract(QUARTER FROM DATE'2024-08-15')", '3'],
    aliases: ['datepart'],
    display: ([field, source], _args, { name }) => `${name}(${field} FROM ${source})`,
  }),
  scalar('date_part', {
    ...EXTRACTION,
    summary: 'The same as extract, with the field as a string.',
    example: ["date_part('doy', DATE'2024-02-01')", '32'],
  }),
  scalar('year_of_week', {
    summary: 'The year to which the ISO week belongs.',
    internal: true,
    parameters: [DATE],
    returns: INT,
    call: isoWeekYearOf,
  }),
  scalar('second_with_fraction', {
    summary: 'The second on the clock, to the microsecond.',
    internal: true,
    parameters: ['anyTimestamp'],
    returns: SECONDS,
    prepare: (site) => {
      const zone = argumentZone(site);
      return (instant: Wide) => sinceUnit(zone.toLocal(instant), MICROS_PER_MINUTE);
    },
  }),
  scalar('interval_part', {
    summary: 'A field of an interval.',
    internal: true,
    parameters: ['any', STRING],
    returns: ([, name], context) => {
      const field = context.evaluate(name);
      if (field === 'second') return SECONDS;
      return field === 'year' || field === 'day' ? INT : BYTE;
    },
    prepare: prepareIntervalPart,
  }),
];
