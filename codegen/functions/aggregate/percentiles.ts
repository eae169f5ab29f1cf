import { fail } from '../../../compiler/errors.js';
import { type Expression, literal } from '../../../compiler/plan/expression.js';
import type { BindContext, ParameterDetails } from '../../../compiler/plan/signature.js';
import {
  arrayType,
  BOOLEAN,
  type DataType,
  DATE,
  DAY_TIME_INTERVAL,
  DOUBLE,
  INT,
  LONG,
  structField,
  structType,
  YEAR_MONTH_INTERVAL,
} from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { compareDoubles } from '../../support/ordering.js';
import { QuantileSummary, type Sample } from '../../support/sketches/quantiles.js';
import { firstPassing } from '../../support/sketches/search.js';
import {
  aggregate,
  type AggregateDefinition,
  type AggregateRecord,
  type CallSite,
  type ObjectAccumulator,
} from '../record.js';
import {
  checkArgumentCount,
  fromDoubleFor,
  listOf,
  NUMBER_OR_INTERVAL,
  onlyOrder,
  over,
  refuseIgnoreNulls,
  toDoubleFor,
} from './shared.js';

/** Sorted values, by a rank that counts from zero. */
interface Ranking {
  readonly size: number;
  at(rank: number): number;
}

type Picker = (ranking: Ranking, fraction: number) => number;
type Weighted = readonly [value: number, weight: number];

const FRACTIONS: ParameterDetails = { accepts: [DOUBLE, arrayType(DOUBLE)], constant: true };
const MAX_ACCURACY = 2 ** 31 - 1;

const interpolated: Picker = ({ size, at }, fraction) => {
  const position = (size - 1) * fraction;
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  return at(below) === at(above) ? at(below) : (above - position) * at(below) + (position - below) * at(above);
};

const discrete: Picker = ({ size, at }, fraction) => at(Math.max(0, Math.ceil(size * fraction) - 1));

function checkFractions(args: readonly Expression[], context: BindContext): readonly Expression[] {
  const fractions = [context.evaluate(args[1])].flat();
  const isValid = fractions.every((fraction) => typeof fraction === 'number' && fraction >= 0 && fraction <= 1);
  return isValid ? args : context.mismatch(`The percentage of ${context.name} must lie between 0 and 1.`);
}

/** An array of fractions gives an array of results. */
function resultFor(fractions: Expression | undefined, element: DataType): DataType {
  return fractions?.type.kind === 'array' ? arrayType(element, false) : element;
}

function exactType([{ type }, fractions]: readonly Expression[]): DataType {
  if (type.kind === 'yearMonthInterval') return resultFor(fractions, YEAR_MONTH_INTERVAL);
  return resultFor(fractions, type.kind === 'dayTimeInterval' ? DAY_TIME_INTERVAL : DOUBLE);
}

/** Gives a function that asks for the values at the call's fractions, and shapes them as its result. */
function answering({ type, constants }: CallSite): (ask: (fractions: number[]) => number[] | undefined) => Value {
  const fractions = [constants[1] ?? 0.5].flat() as number[];
  const convert = fromDoubleFor(type.kind === 'array' ? type.element : type);
  return (ask) => {
    const values = ask(fractions)?.map((value) => convert(value));
    return !values?.length ? null : type.kind === 'array' ? values : values[0];
  };
}

function exact(site: CallSite, pick: Picker, descending = false): ObjectAccumulator<number[]> {
  const [answer, toDouble] = [answering(site), toDoubleFor(site.argumentTypes[0])];
  const list = listOf<number>(DOUBLE, (values) => {
    const sorted = Float64Array.from(values).sort();
    if (descending) sorted.reverse();
    const ranking: Ranking = { size: sorted.length, at: (rank) => sorted[rank] };
    return answer((fractions) => (ranking.size > 0 ? fractions.map((fraction) => pick(ranking, fraction)) : undefined));
  });
  const update = (values: number[], value: Wide): number[] => {
    values.push(toDouble(value));
    return values;
  };
  return { ...list, update };
}

function weightedRanking(entries: readonly Weighted[]): Ranking {
  const sorted = entries.toSorted(([left], [right]) => compareDoubles(left, right));
  let size = 0;
  const ends = sorted.map(([, weight]) => (size += weight));
  return { size, at: (rank) => sorted[firstPassing(ends.length, (index) => ends[index] > rank)][0] };
}

function weighted(site: CallSite): ObjectAccumulator<Weighted[]> {
  const [answer, toDouble] = [answering(site), toDoubleFor(site.argumentTypes[0])];
  const entryType = structType([structField('value', DOUBLE), structField('weight', DOUBLE)]);
  const list = listOf<Weighted>(entryType, (entries) => {
    const ranking = weightedRanking(entries);
    return answer((fractions) =>
      ranking.size > 0 ? fractions.map((fraction) => interpolated(ranking, fraction)) : undefined,
    );
  });
  const update = (entries: Weighted[], value: Wide, _fractions: Value, weight: Wide): Weighted[] => {
    if (weight < 0) fail('NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION', `A frequency cannot be negative, as ${weight} is.`);
    entries.push([toDouble(value), Number(weight)]);
    return entries;
  };
  return { ...list, update };
}

function approximate(site: CallSite): ObjectAccumulator<QuantileSummary> {
  const [answer, toDouble] = [answering(site), toDoubleFor(site.argumentTypes[0])];
  const error = 1 / Number(site.constants[2]);
  return {
    kind: 'object',
    create: () => new QuantileSummary(error),
    update: (summary, value: Wide) => summary.add(toDouble(value)),
    merge: (summary, other) => summary.merge(other),
    finish: (summary) => answer((fractions) => summary.quantiles(fractions)),
    savedType: arrayType(structType(['value', 'gap', 'slack'].map((name) => structField(name, DOUBLE)))),
    save: (summary) => summary.compressed(),
    load: (saved) => new QuantileSummary(error, saved as Sample[]),
  };
}

function withinGroup(pick: Picker): Omit<AggregateDefinition, 'summary'> {
  return {
    modifiers: (args, modifiers, context) => {
      refuseIgnoreNulls(modifiers, context);
      checkArgumentCount(args, 1, 1, context);
      const { expression, ascending } = onlyOrder(modifiers, context);
      return [expression, args[0], literal(!ascending, BOOLEAN)];
    },
    parameters: [NUMBER_OR_INTERVAL, FRACTIONS, BOOLEAN],
    coerce: checkFractions,
    display: ([key, fractions], args, context) =>
      `${context.name}(${fractions}) WITHIN GROUP (ORDER BY ${key}${context.evaluate(args[2]) ? ' DESC' : ''})`,
    returns: exactType,
    wholeWindow: () => true,
    accumulator: (site) => exact(site, pick, site.constants[2] === true),
  };
}

const SCORES = '(10), (20), (50)';

export const PERCENTILES: readonly AggregateRecord[] = [
  aggregate('percentile', {
    summary:
      'The exact percentile at a fraction, or at each of an array of them, interpolated between values. ' +
      'A third argument says how often each row counts.',
    example: over(SCORES, 'percentile(x, 0.75)', '35.0'),
    parameters: [NUMBER_OR_INTERVAL, FRACTIONS, { accepts: 'integral', default: literal(1, LONG) }],
    coerce: checkFractions,
    returns: exactType,
    accumulator: (site) => (site.constants[2] === 1 ? exact(site, interpolated) : weighted(site)),
  }),
  aggregate('median', {
    summary: 'The middle value, or the mean of the two middle ones.',
    example: over(SCORES, 'median(x)', '20.0'),
    parameters: [NUMBER_OR_INTERVAL],
    returns: exactType,
    wholeWindow: () => true,
    accumulator: (site) => exact(site, interpolated),
  }),
  aggregate('percentile_cont', {
    summary: 'The percentile of the key of WITHIN GROUP, interpolated between values.',
    example: over(SCORES, 'percentile_cont(0.75) WITHIN GROUP (ORDER BY x)', '35.0'),
    ...withinGroup(interpolated),
  }),
  aggregate('percentile_disc', {
    summary: 'The first key of WITHIN GROUP up to which there lies at least this fraction of the rows.',
    example: over(SCORES, 'percentile_disc(0.75) WITHIN GROUP (ORDER BY x)', '50.0'),
    ...withinGroup(discrete),
  }),
  aggregate('percentile_approx', {
    aliases: ['approx_percentile'],
    summary: "A value whose rank is near the percentile's: within the number of rows divided by the accuracy.",
    example: over(SCORES, 'percentile_approx(x, 0.5)', '20'),
    parameters: [
      [...NUMBER_OR_INTERVAL, DATE, 'anyTimestamp'],
      FRACTIONS,
      { accepts: 'integral', default: literal(10000, INT), constant: true },
    ],
    coerce: (args, context) => {
      const accuracy = Number(context.evaluate(args[2]));
      if (accuracy < 1 || accuracy > MAX_ACCURACY)
        context.mismatch(`The accuracy must lie between 1 and ${MAX_ACCURACY}.`);
      return checkFractions(args, context);
    },
    returns: ([value, fractions]) => resultFor(fractions, value.type),
    accumulator: approximate,
  }),
];
