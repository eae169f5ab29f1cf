import {
  DAY_TIME_INTERVAL,
  typeSql,
  YEAR_MONTH_INTERVAL,
  type DayTimeIntervalType,
  type YearMonthIntervalType,
} from '../../../compiler/types/data-type.js';
import { fieldsOf, INTERVAL_FIELDS, type AnsiIntervalType } from '../../../compiler/types/interval-text.js';
import type { CalendarInterval, Wide } from '../../../compiler/types/value.js';
import { quotientWide } from '../integer.js';
import { MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND, partialUnit } from './micros.js';
import { formatFraction, twoDigits } from './print.js';

/** `ansi` is a literal, as a cast gives it. `hive` is all the fields alone, as the `spark-sql` shell prints them. */
type IntervalStyle = 'ansi' | 'hive';

function formatFields(value: Wide, type: AnsiIntervalType): string {
  let rest = value < 0 ? -value : value;
  let text = value < 0 ? '-' : '';
  for (const field of fieldsOf(type)) {
    const { size, separator } = INTERVAL_FIELDS[field];
    const count = quotientWide(rest, size);
    if (field !== type.start) text += separator;
    text += field === 'day' || type.kind === 'yearMonthInterval' ? count : twoDigits(count);
    rest = partialUnit(rest, size);
  }
  return text;
}

function asLiteral(fields: string, type: AnsiIntervalType): string {
  return typeSql(type).replace(' ', ` '${fields}' `);
}

export function formatYearMonthInterval(
  months: number,
  type: YearMonthIntervalType,
  style: IntervalStyle = 'ansi',
): string {
  return style === 'hive' ? formatFields(months, YEAR_MONTH_INTERVAL) : asLiteral(formatFields(months, type), type);
}

export function formatDayTimeInterval(micros: Wide, type: DayTimeIntervalType, style: IntervalStyle = 'ansi'): string {
  const fraction = Math.abs(partialUnit(micros, MICROS_PER_SECOND));
  if (style === 'hive') return `${formatFields(micros, DAY_TIME_INTERVAL)}.${String(fraction).padStart(6, '0')}000`;
  return asLiteral(formatFields(micros, type) + (type.end === 'second' ? formatFraction(fraction) : ''), type);
}

export function formatCalendarInterval([months, days, micros]: CalendarInterval): string {
  const counts: [Wide, string][] = [
    [quotientWide(months, 12), 'years'],
    [partialUnit(months, 12), 'months'],
    [days, 'days'],
    [quotientWide(micros, MICROS_PER_HOUR), 'hours'],
    [quotientWide(partialUnit(micros, MICROS_PER_HOUR), MICROS_PER_MINUTE), 'minutes'],
  ];
  const parts = counts.filter(([count]) => count !== 0).map(([count, unit]) => `${count} ${unit}`);
  const rest = Math.abs(partialUnit(micros, MICROS_PER_MINUTE));
  if (rest !== 0 || parts.length === 0) {
    const seconds = `${quotientWide(rest, MICROS_PER_SECOND)}${formatFraction(rest % MICROS_PER_SECOND)}`;
    parts.push(`${micros < 0 ? '-' : ''}${seconds} seconds`);
  }
  return parts.join(' ');
}
