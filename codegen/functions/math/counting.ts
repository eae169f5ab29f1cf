import { DOUBLE, INT, LONG } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { addWide, doubleToLong, MAX_LONG, multiplyWide } from '../../support/integer.js';
import { scalar, type ScalarRecord } from '../record.js';

const LARGEST_FACTORIAL = 20;
const MEASURE = [DOUBLE, 'yearMonthInterval', 'dayTimeInterval'] as const;

function factorial(count: number): Wide {
  return count === 0 ? 1 : multiplyWide(count, factorial(count - 1));
}

function bucketOf(value: number, from: number, to: number, count: Wide): Wide | null {
  const isValid = count > 0 && count < MAX_LONG && !Number.isNaN(value) && Number.isFinite(from) && Number.isFinite(to);
  if (!isValid || from === to) return null;
  const ascends = from < to;
  if (ascends ? value < from : value > from) return 0;
  if (ascends ? value >= to : value <= to) return addWide(count, 1);
  return addWide(doubleToLong((Number(count) * (value - from)) / (to - from)), 1);
}

export const COUNTING_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('factorial', {
    summary: `The product of the integers from 1 to n, or NULL unless n is from 0 to ${LARGEST_FACTORIAL}.`,
    example: ['factorial(6)', '720'],
    parameters: [INT],
    returns: LONG,
    nulls: 'propagateOrNull',
    call: (count: number) => (count < 0 || count > LARGEST_FACTORIAL ? null : factorial(count)),
  }),
  scalar('width_bucket', {
    summary: 'Which of n equal buckets between two bounds holds the value: 0 before the first, n + 1 after the last.',
    example: ['width_bucket(42, 0, 100, 10)', '5'],
    parameters: [MEASURE, MEASURE, MEASURE, LONG],
    coerce: (args, context) =>
      args.slice(1, 3).every(({ type }) => type.kind === args[0].type.kind)
        ? args
        : context.mismatch(
            'The value and the bounds of width_bucket must be all numbers, or all intervals of one kind.',
          ),
    returns: LONG,
    nulls: 'propagateOrNull',
    call: (value: Wide, from: Wide, to: Wide, count: Wide) => bucketOf(Number(value), Number(from), Number(to), count),
  }),
];
