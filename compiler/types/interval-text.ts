// Reads the two spellings of intervals: `1 day 2 hours`, and the standard's `1 02:00` for a type with given fields.
import { fail } from '../errors.js';
import { typeSql, type DayTimeIntervalType, type YearMonthIntervalType } from './data-type.js';
import { toWide, type CalendarInterval, type Wide } from './value.js';

export type AnsiIntervalType = YearMonthIntervalType | DayTimeIntervalType;
export type IntervalField = AnsiIntervalType['start'];

interface FieldFacts {
  /** In months or in microseconds. */
  readonly size: number;
  /** What stands before the field, and the bound of its value, where it is not the first. */
  readonly separator: string;
  readonly limit: number;
}

export const INTERVAL_FIELDS: Readonly<Record<IntervalField, FieldFacts>> = {
  year: { size: 12, separator: '', limit: Infinity },
  month: { size: 1, separator: '-', limit: 12 },
  day: { size: 86_400_000_000, separator: '', limit: Infinity },
  hour: { size: 3_600_000_000, separator: ' ', limit: 24 },
  minute: { size: 60_000_000, separator: ':', limit: 60 },
  second: { size: 1_000_000, separator: ':', limit: 60 },
};

export const INTERVAL_FIELD_ORDER = Object.keys(INTERVAL_FIELDS) as IntervalField[];

export function fieldsOf({ start, end }: AnsiIntervalType): IntervalField[] {
  return INTERVAL_FIELD_ORDER.slice(INTERVAL_FIELD_ORDER.indexOf(start), INTERVAL_FIELD_ORDER.indexOf(end) + 1);
}

/** Which of a calendar interval's three parts a unit adds to, how much, and the field of the type that it implies. */
const UNITS = new Map<string, readonly [part: number, size: bigint, field: IntervalField]>([
  ['year', [0, 12n, 'year']],
  ['month', [0, 1n, 'month']],
  ['week', [1, 7n, 'day']],
  ['day', [1, 1n, 'day']],
  ['hour', [2, 3_600_000_000n, 'hour']],
  ['minute', [2, 60_000_000n, 'minute']],
  ['second', [2, 1_000_000n, 'second']],
  ['millisecond', [2, 1000n, 'second']],
  ['microsecond', [2, 1n, 'second']],
]);

function trimmed(text: string): string {
  // Without the look behind, the search would run through inner blanks once for each of them.
  return text.replace(/^[\0- ]+|(?<![\0- ])[\0- ]+$/g, '');
}

function invalid(text: string, reason: string): never {
  return fail('INVALID_INTERVAL_FORMAT', `'${text}' is not a valid interval: ${reason}.`);
}

function fractionMicros(digits = ''): bigint {
  return BigInt(digits.padEnd(6, '0').slice(0, 6));
}

/** Reads a list of amounts with units, such as `1 year -2.5 seconds`. */
export function parseUnitList(text: string): { value: CalendarInterval; fields: IntervalField[] } {
  const list = trimmed(text.toLowerCase()).replace(/^interval\s+/, '');
  const term = /([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d{0,9}))?\s+([a-z]+?)s?(?:\s+|$)/y;
  const parts = [0n, 0n, 0n];
  const fields: IntervalField[] = [];
  do {
    const [, sign, whole, fraction, unit] = term.exec(list) ?? invalid(text, 'each part needs a number and a unit');
    const [part, size, field] = UNITS.get(unit) ?? invalid(text, `use a unit among ${[...UNITS.keys()].join(', ')}`);
    if (fractionMicros(fraction) !== 0n && unit !== 'second') invalid(text, 'only seconds may have a fraction');
    parts[part] += (BigInt(whole) * size + fractionMicros(fraction)) * (sign === '-' ? -1n : 1n);
    if (BigInt.asIntN(part === 2 ? 64 : 32, parts[part]) !== parts[part]) invalid(text, 'it is too long');
    fields.push(field);
  } while (term.lastIndex < list.length);
  return { value: [Number(parts[0]), Number(parts[1]), toWide(parts[2])], fields };
}

/** Makes a reader of `-1 02:03` and of `INTERVAL '-1 02:03' DAY TO MINUTE`, which gives months or microseconds. */
export function ansiIntervalParser(type: AnsiIntervalType): (text: string) => Wide {
  const fields = fieldsOf(type);
  const later = fields.slice(1).map((field) => INTERVAL_FIELDS[field].separator);
  const laterDigits = type.kind === 'yearMonthInterval' ? '(\\d+)' : '(\\d{1,2})';
  const fraction = type.end === 'second' ? '(?:\\.(\\d{1,9}))?' : '';
  const bare = new RegExp(`^([+-]?)(\\d+)${later.map((separator) => separator + laterDigits).join('')}${fraction}$`);
  const qualifier = type.start === type.end ? type.start : `${type.start}\\s+to\\s+${type.end}`;
  const wrapped = new RegExp(`^interval\\s+([+-]?)'(.*)'\\s+${qualifier}$`, 'i');
  const shape = fields.map((field, index) => (index ? later[index - 1] : '') + field).join('');
  const bits = type.kind === 'yearMonthInterval' ? 32 : 64;

  return (text) => {
    const [, outerSign, body] = wrapped.exec(trimmed(text)) ?? ['', '', trimmed(text)];
    const [, sign, ...digits] = bare.exec(body) ?? invalid(text, `${typeSql(type)} is written as '${shape}'`);
    let total = fractionMicros(digits[fields.length]);
    fields.forEach((field, index) => {
      const { size, limit } = INTERVAL_FIELDS[field];
      if (index > 0 && Number(digits[index]) >= limit) invalid(text, `the ${field} must be below ${limit}`);
      total += BigInt(digits[index]) * BigInt(size);
    });
    if ((sign === '-') !== (outerSign === '-')) total = -total;
    return BigInt.asIntN(bits, total) === total ? toWide(total) : invalid(text, 'it is too long');
  };
}
