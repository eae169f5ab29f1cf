import { fail } from '../../../compiler/errors.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { toWide, type CalendarInterval, type Wide } from '../../../compiler/types/value.js';
import { MAX_SAFE } from '../../layout/wide.js';
import { addWide, divideHalfUp, doubleToLong, fitsLong, multiplyWide, powerOfTen } from '../integer.js';
import { fitsInt, MICROS_PER_DAY } from './micros.js';

function overflow(): never {
  return fail(
    'INTERVAL_ARITHMETIC_OVERFLOW',
    'The result is too long for an interval. The try_ functions, such as try_add, give NULL instead.',
  );
}

export function dividedByZero(): never {
  return fail('INTERVAL_DIVIDED_BY_ZERO', 'An interval was divided by zero. try_divide gives NULL instead.');
}

/** For the months and the days of an interval. */
export function checkedCount(count: Wide): number {
  return fitsInt(count) ? count : overflow();
}

export function checkedDuration(micros: Wide): Wide {
  return fitsLong(micros) ? micros : overflow();
}

export function rangeCheckFor(type: DataType): (value: Wide) => Wide {
  return type.kind === 'yearMonthInterval' ? checkedCount : checkedDuration;
}

function roundedDouble(value: number): Wide {
  if (!Number.isFinite(value)) overflow();
  const rounded = Math.sign(value) * Math.round(Math.abs(value)) + 0;
  return Math.abs(rounded) <= MAX_SAFE ? rounded : BigInt(rounded);
}

type Scaling = (interval: Wide, factor: Wide) => Wide;

/** Multiplies months or microseconds by a number of the given type. The range is left to the caller. */
export function intervalMultiplier(factorType: DataType): Scaling {
  if (factorType.kind === 'float' || factorType.kind === 'double') {
    return (interval, factor) => roundedDouble(Number(interval) * Number(factor));
  }
  if (factorType.kind !== 'decimal') return multiplyWide;
  const one = powerOfTen(factorType.scale);
  return (interval, factor) => divideHalfUp(multiplyWide(interval, factor), one);
}

export function intervalDivider(divisorType: DataType): Scaling {
  if (divisorType.kind === 'float' || divisorType.kind === 'double') {
    return (interval, divisor) => (divisor === 0 ? dividedByZero() : roundedDouble(Number(interval) / Number(divisor)));
  }
  const one = powerOfTen(divisorType.kind === 'decimal' ? divisorType.scale : 0);
  return (interval, divisor) => (divisor === 0 ? dividedByZero() : divideHalfUp(multiplyWide(interval, one), divisor));
}

/** Outside ANSI mode, a part that overflows wraps around. */
export function addCalendarIntervals(
  left: CalendarInterval,
  right: CalendarInterval,
  sign: number,
  ansi: boolean,
): CalendarInterval {
  const [months, days, micros] = left.map((part, index) => addWide(part, multiplyWide(right[index], sign)));
  if (ansi) return [checkedCount(months), checkedCount(days), checkedDuration(micros)];
  return [Number(months) | 0, Number(days) | 0, toWide(BigInt.asIntN(64, BigInt(micros)))];
}

/** A fraction of a month is dropped, and that of a day moves to the time. Outside ANSI mode, parts saturate. */
export function scaleCalendarInterval(
  interval: CalendarInterval,
  scale: (part: number) => number,
  ansi: boolean,
): CalendarInterval {
  const [months, days, micros] = interval.map((part) => scale(Number(part)));
  const [wholeMonths, wholeDays] = [months, days].map((count) =>
    ansi ? checkedCount(Math.trunc(count) || 0) : Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, count)) | 0,
  );
  const time = Math.round(micros + MICROS_PER_DAY * (days - wholeDays)) || 0;
  return [wholeMonths, wholeDays, doubleToLong(time)];
}
