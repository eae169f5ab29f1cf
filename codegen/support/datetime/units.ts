// The units of timestampadd and timestampdiff.
import { fail } from '../../../compiler/errors.js';
import type { Wide } from '../../../compiler/types/value.js';
import { addWide, multiplyWide, quotientWide, subtractWide } from '../integer.js';
import {
  checkedMicros,
  fitsInt,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MILLISECOND,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
} from './micros.js';
import { shiftTimestamp, wholeMonthsBetween } from './shift.js';
import type { Zone } from './zone.js';

type Unit = readonly [part: 'months' | 'days' | 'micros', size: number];

const UNITS = new Map<string, Unit>([
  ['YEAR', ['months', 12]],
  ['QUARTER', ['months', 3]],
  ['MONTH', ['months', 1]],
  ['WEEK', ['days', 7]],
  ['DAY', ['days', 1]],
  ['HOUR', ['micros', MICROS_PER_HOUR]],
  ['MINUTE', ['micros', MICROS_PER_MINUTE]],
  ['SECOND', ['micros', MICROS_PER_SECOND]],
  ['MILLISECOND', ['micros', MICROS_PER_MILLISECOND]],
  ['MICROSECOND', ['micros', 1]],
]);

function unitNamed(name: string): Unit {
  return (
    UNITS.get(name.toUpperCase()) ??
    fail('INVALID_PARAMETER_VALUE.DATETIME_UNIT', `${name} is not among the units ${[...UNITS.keys()].join(', ')}.`)
  );
}

export function unitAdder(name: string, zone: Zone): (instant: Wide, count: Wide) => Wide {
  const [part, size] = unitNamed(name.toUpperCase() === 'DAYOFYEAR' ? 'DAY' : name);
  if (part === 'micros') return (instant, count) => checkedMicros(addWide(instant, multiplyWide(count, size)));
  return (instant, count) => {
    const amount = multiplyWide(count, size);
    if (!fitsInt(amount)) fail('DATETIME_OVERFLOW', `No timestamp lies ${count} times ${name} from another.`);
    return shiftTimestamp(instant, part === 'months' ? amount : 0, part === 'days' ? amount : 0, 0, zone);
  };
}

/** Counts the whole units between two local times. */
export function unitCounter(name: string): (start: Wide, end: Wide) => Wide {
  const [part, size] = unitNamed(name);
  if (part === 'months') return (start, end) => quotientWide(wholeMonthsBetween(start, end), size);
  const micros = part === 'days' ? size * MICROS_PER_DAY : size;
  return (start, end) => checkedMicros(quotientWide(subtractWide(end, start), micros));
}
