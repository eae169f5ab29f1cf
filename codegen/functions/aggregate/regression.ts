// Statistics of two variables, over the rows in which both are present.
import { fail } from '../../../compiler/errors.js';
import { DOUBLE } from '../../../compiler/types/data-type.js';
import { aggregate, type AggregateDefinition, type AggregateRecord, type CallSite } from '../record.js';
import { over } from './shared.js';
import { onlyWhere } from './totals.js';

// Positions in the state: the means, and the sums of the products and squares of the deviations from them.
const [COUNT, MEAN_X, MEAN_Y, SUM_XY, SUM_XX, SUM_YY, WIDTH] = [0, 1, 2, 3, 4, 5, 6];

interface Sums {
  readonly count: number;
  readonly meanX: number;
  readonly meanY: number;
  readonly xy: number;
  readonly xx: number;
  readonly yy: number;
}

type Update = (state: Float64Array, at: number, first: number, second: number) => void;

const addPair: Update = (state, at, x, y) => {
  const count = ++state[at + COUNT];
  const deltaX = x - state[at + MEAN_X];
  const deltaY = y - state[at + MEAN_Y];
  const meanX = (state[at + MEAN_X] += deltaX / count);
  const meanY = (state[at + MEAN_Y] += deltaY / count);
  state[at + SUM_XY] += deltaX * (y - meanY);
  state[at + SUM_XX] += deltaX * (x - meanX);
  state[at + SUM_YY] += deltaY * (y - meanY);
};

/** The regression functions take y first, and Spark rounds their squares as it does a variance's. */
const addObservation: Update = (state, at, y, x) => {
  const count = ++state[at + COUNT];
  const deltaX = x - state[at + MEAN_X];
  const deltaY = y - state[at + MEAN_Y];
  state[at + MEAN_X] += deltaX / count;
  state[at + MEAN_Y] += deltaY / count;
  state[at + SUM_XY] += deltaX * (y - state[at + MEAN_Y]);
  state[at + SUM_XX] += deltaX * (deltaX - deltaX / count);
  state[at + SUM_YY] += deltaY * (deltaY - deltaY / count);
};

function merge(state: Float64Array, at: number, other: Float64Array, otherAt: number): void {
  const left = state[at + COUNT];
  const right = other[otherAt + COUNT];
  if (right === 0) return;
  const count = left + right;
  const deltaX = other[otherAt + MEAN_X] - state[at + MEAN_X];
  const deltaY = other[otherAt + MEAN_Y] - state[at + MEAN_Y];
  const join = (sum: number, delta: number, otherDelta: number): void => {
    const correction = left === 0 ? 0 : delta * (otherDelta / count) * left * right;
    state[at + sum] = state[at + sum] + other[otherAt + sum] + correction;
  };
  join(SUM_XY, deltaX, deltaY);
  join(SUM_XX, deltaX, deltaX);
  join(SUM_YY, deltaY, deltaY);
  state[at + COUNT] = count;
  state[at + MEAN_X] += (deltaX / count) * right;
  state[at + MEAN_Y] += (deltaY / count) * right;
}

function paired(
  update: Update,
  measure: (sums: Sums, site: CallSite) => number | null,
): Omit<AggregateDefinition, 'summary'> {
  return {
    parameters: [DOUBLE, DOUBLE],
    returns: DOUBLE,
    accumulator: (site) => ({
      kind: 'numbers',
      width: WIDTH,
      update,
      merge,
      finish: (state, at) => {
        const [count, meanX, meanY, xy, xx, yy] = state.subarray(at, at + WIDTH);
        return count === 0 ? null : measure({ count, meanX, meanY, xy, xx, yy }, site);
      },
    }),
  };
}

function correlation({ count, xy, xx, yy }: Sums, { settings }: CallSite): number | null {
  const divisor = Math.sqrt(xx * yy);
  if (count === 1 || (divisor === 0 && !settings.ansi)) return null;
  if (divisor === 0) fail('DIVIDE_BY_ZERO', 'corr divides by zero, since one of its arguments never varies.');
  return xy / divisor;
}

function determination({ xy, xx, yy }: Sums): number | null {
  if (xx === 0) return null;
  const coefficient = xy / Math.sqrt(xx * yy);
  return yy === 0 ? 1 : coefficient * coefficient;
}

function pairedAverage(position: 0 | 1): Omit<AggregateDefinition, 'summary'> {
  return {
    parameters: ['numeric', 'numeric'],
    rewrite: (args, context) =>
      context.call('avg', onlyWhere(context.call('isnotnull', args[1 - position]), args[position])),
  };
}

const POINTS = '(0, 1), (2, 5)';

export const REGRESSION: readonly AggregateRecord[] = [
  aggregate('covar_pop', {
    summary: 'The covariance of a whole population of pairs.',
    example: over(POINTS, 'covar_pop(x, y)', '2.0'),
    ...paired(addPair, ({ count, xy }) => xy / count),
  }),
  aggregate('covar_samp', {
    summary: 'The covariance of a sample of pairs.',
    example: over(POINTS, 'covar_samp(x, y)', '4.0'),
    ...paired(addPair, ({ count, xy }) => (count === 1 ? null : xy / (count - 1))),
  }),
  aggregate('corr', {
    summary: "Pearson's correlation of the pairs, from -1 to 1.",
    example: over(POINTS, 'corr(x, y)', '1.0'),
    ...paired(addPair, correlation),
  }),
  aggregate('regr_count', {
    summary: 'The number of pairs (y, x) in which neither is null.',
    example: over(POINTS, 'regr_count(y, x)', '2'),
    parameters: ['numeric', 'numeric'],
    rewrite: (args, context) => context.call('count', ...args),
  }),
  aggregate('regr_avgx', {
    summary: 'The mean of x in the complete pairs (y, x).',
    example: over(POINTS, 'regr_avgx(y, x)', '1.0'),
    ...pairedAverage(1),
  }),
  aggregate('regr_avgy', {
    summary: 'The mean of y in the complete pairs (y, x).',
    example: over(POINTS, 'regr_avgy(y, x)', '3.0'),
    ...pairedAverage(0),
  }),
  aggregate('regr_sxx', {
    summary: 'The sum of the squared deviations of x in the complete pairs (y, x).',
    example: over(POINTS, 'regr_sxx(y, x)', '2.0'),
    ...paired(addObservation, ({ xx }) => xx),
  }),
  aggregate('regr_syy', {
    summary: 'The sum of the squared deviations of y in the complete pairs (y, x).',
    example: over(POINTS, 'regr_syy(y, x)', '8.0'),
    ...paired(addObservation, ({ yy }) => yy),
  }),
  aggregate('regr_sxy', {
    summary: 'The sum of the products of the deviations in the complete pairs (y, x).',
    example: over(POINTS, 'regr_sxy(y, x)', '4.0'),
    ...paired(addPair, ({ xy }) => xy),
  }),
  aggregate('regr_slope', {
    summary: 'The slope of the least-squares line through the pairs (y, x).',
    example: over(POINTS, 'regr_slope(y, x)', '2.0'),
    ...paired(addObservation, ({ xy, xx }) => (xx === 0 ? null : xy / xx)),
  }),
  aggregate('regr_intercept', {
    summary: 'The y at which the least-squares line through the pairs (y, x) meets x = 0.',
    example: over(POINTS, 'regr_intercept(y, x)', '1.0'),
    ...paired(addObservation, ({ meanX, meanY, xy, xx }) => (xx === 0 ? null : meanY - (xy / xx) * meanX)),
  }),
  aggregate('regr_r2', {
    summary: 'The share of the variance of y that the least-squares line through the pairs (y, x) explains.',
    example: over(POINTS, 'regr_r2(y, x)', '1.0'),
    ...paired(addPair, determination),
  }),
];
