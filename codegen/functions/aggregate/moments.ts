// Statistics of one variable, by the one-pass updates of Welford and Terriberry.
import { DOUBLE } from '../../../compiler/types/data-type.js';
import { aggregate, type AggregateDefinition, type AggregateRecord } from '../record.js';
import { over } from './shared.js';

// Positions in the state. M2, M3 and M4 are the sums of those powers of the deviations from the mean.
const [COUNT, MEAN, M2, M3, M4] = [0, 1, 2, 3, 4];

function addToVariance(state: Float64Array, at: number, value: number): void {
  const delta = value - state[at + MEAN];
  const step = delta / ++state[at + COUNT];
  state[at + MEAN] += step;
  state[at + M2] += delta * (delta - step);
}

function addToShape(state: Float64Array, at: number, value: number): void {
  const delta = value - state[at + MEAN];
  addToVariance(state, at, value);
  const step = delta / state[at + COUNT];
  const [delta2, step2, m2] = [delta * delta, step * step, state[at + M2]];
  const m3 = state[at + M3] - 3 * step * m2 + delta * (delta2 - step2);
  state[at + M3] = m3;
  state[at + M4] = state[at + M4] - 4 * step * m3 - 6 * step2 * m2 + delta * (delta * delta2 - step * step2);
}

function mergeVariance(state: Float64Array, at: number, other: Float64Array, otherAt: number): void {
  const left = state[at + COUNT];
  const right = other[otherAt + COUNT];
  if (right === 0) return;
  const delta = other[otherAt + MEAN] - state[at + MEAN];
  const step = delta / (left + right);
  state[at + COUNT] = left + right;
  state[at + MEAN] += step * right;
  state[at + M2] = state[at + M2] + other[otherAt + M2] + (left === 0 ? 0 : delta * step * left * right);
}

function mergeShape(state: Float64Array, at: number, other: Float64Array, otherAt: number): void {
  const [left, leftMean, left2, left3, left4] = state.subarray(at, at + M4 + 1);
  const [right, rightMean, right2, right3, right4] = other.subarray(otherAt, otherAt + M4 + 1);
  if (right === 0) return;
  const delta = rightMean - leftMean;
  const step = delta / (left + right);
  mergeVariance(state, at, other, otherAt);
  state[at + M3] =
    left3 + right3 + step * step * delta * left * right * (left - right) + 3 * step * (left * right2 - right * left2);
  state[at + M4] =
    left4 +
    right4 +
    step * step * step * delta * left * right * (left * left - left * right + right * right) +
    6 * step * step * (left * left * right2 + right * right * left2) +
    4 * step * (left * right3 - right * left3);
}

/** A sample loses one degree of freedom, and a population none. */
function spread(
  lostFreedom: 0 | 1,
  fromVariance = (variance: number) => variance,
): Omit<AggregateDefinition, 'summary'> {
  return {
    parameters: [DOUBLE],
    returns: DOUBLE,
    accumulator: () => ({
      kind: 'numbers',
      width: M2 + 1,
      update: addToVariance,
      merge: mergeVariance,
      finish: (state, at) => {
        const freedom = state[at + COUNT] - lostFreedom;
        return freedom > 0 ? fromVariance(state[at + M2] / freedom) : null;
      },
    }),
  };
}

function shape(
  measure: (count: number, m2: number, m3: number, m4: number) => number,
): Omit<AggregateDefinition, 'summary'> {
  return {
    parameters: [DOUBLE],
    returns: DOUBLE,
    accumulator: () => ({
      kind: 'numbers',
      width: M4 + 1,
      update: addToShape,
      merge: mergeShape,
      finish: (state, at) =>
        state[at + M2] === 0 ? null : measure(state[at + COUNT], state[at + M2], state[at + M3], state[at + M4]),
    }),
  };
}

export const MOMENTS: readonly AggregateRecord[] = [
  aggregate('var_samp', {
    aliases: ['variance'],
    summary: 'The variance of a sample.',
    example: over('(2), (4), (6)', 'var_samp(x)', '4.0'),
    ...spread(1),
  }),
  aggregate('var_pop', {
    summary: 'The variance of a whole population.',
    example: over('(2), (6)', 'var_pop(x)', '4.0'),
    ...spread(0),
  }),
  aggregate('stddev_samp', {
    aliases: ['stddev', 'std'],
    summary: 'The standard deviation of a sample.',
    example: over('(2), (4), (6)', 'stddev_samp(x)', '2.0'),
    ...spread(1, Math.sqrt),
  }),
  aggregate('stddev_pop', {
    summary: 'The standard deviation of a whole population.',
    example: over('(2), (6)', 'stddev_pop(x)', '2.0'),
    ...spread(0, Math.sqrt),
  }),
  aggregate('skewness', {
    summary: 'How lopsided the values are: positive when the longer tail is above the mean.',
    example: over('(2), (4), (6)', 'skewness(x)', '0.0'),
    ...shape((count, m2, m3) => (Math.sqrt(count) * m3) / Math.sqrt(m2 * m2 * m2)),
  }),
  aggregate('kurtosis', {
    summary: 'How heavy the tails are, compared with a normal distribution, which gives 0.',
    example: over('(2), (6)', 'kurtosis(x)', '-2.0'),
    ...shape((count, m2, _m3, m4) => (count * m4) / (m2 * m2) - 3),
  }),
];
