import { fail } from '../../../compiler/errors.js';
import { type Expression, literal } from '../../../compiler/plan/expression.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { BindContext, CallModifiers } from '../../../compiler/plan/signature.js';
import {
  arrayType,
  BOOLEAN,
  type DataType,
  INT,
  LONG,
  structField,
  structType,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { Murmur3 } from '../../support/hash/murmur3.js';
import { scalaHashFor } from '../../support/hash/set-order.js';
import { type Comparator, comparatorFor, type SetKey, setKeyOf } from '../../support/ordering.js';
import { typeOfFirst } from '../arguments.js';
import { aggregate, type AggregateRecord, type CallSite, type ObjectAccumulator } from '../record.js';
import { checkArgumentCount, failWithinGroup, onlyOrder, over, refuseIgnoreNulls } from './shared.js';

type Entry = [item: Value, count: number];
type Tally = Map<SetKey, Entry>;

/** The first size of the hash table in which Spark counts. */
const SPARK_TABLE_SIZE = 64;

function entriesType(item: DataType): DataType {
  return arrayType(structType([structField('item', item), structField('count', LONG, false)]), false);
}

function tallying(type: DataType, finish: (entries: Entry[]) => Value): ObjectAccumulator<Tally> {
  const add = (tally: Tally, item: Value, count: number): Tally => {
    const key = setKeyOf(item);
    const entry = tally.get(key);
    if (!entry) return tally.set(key, [item, count]);
    entry[1] += count;
    return tally;
  };
  const entriesOf = (tally: Tally): Entry[] => Array.from(tally.values(), ([item, count]) => [item, count]);
  const addAll = (tally: Tally, entries: Entry[]): Tally => entries.reduce((sum, entry) => add(sum, ...entry), tally);
  return {
    kind: 'object',
    create: () => new Map(),
    update: (tally, item: Value) => add(tally, item, 1),
    merge: (tally, other) => addAll(tally, [...other.values()]),
    finish: (tally) => finish(entriesOf(tally)),
    savedType: entriesType(type),
    save: entriesOf,
    load: (saved) => addAll(new Map(), saved as Entry[]),
  };
}

/** Gives the value, and if ties are to be settled, whether the least wins. */
function modeArguments(args: readonly Expression[], modifiers: CallModifiers, context: BindContext): Expression[] {
  refuseIgnoreNulls(modifiers, context);
  checkArgumentCount(args, 0, 2, context);
  if (args.length === 0 || modifiers.distinct) {
    const { expression, ascending } = onlyOrder(modifiers, context);
    return [expression, literal(ascending, BOOLEAN)];
  }
  if (modifiers.withinGroup?.length) failWithinGroup('mode takes either an argument or WITHIN GROUP.');
  const [value, flag] = args;
  return flag && isTrue(flag, context) ? [value, flag] : [value];
}

function isTrue(flag: Expression, context: BindContext): boolean {
  const reason = 'The second argument of mode must be a constant TRUE or FALSE.';
  if (!isConstant(flag)) fail('NON_FOLDABLE_ARGUMENT', reason);
  const value = context.evaluate(flag) ?? context.mismatch(reason);
  return typeof value === 'boolean' ? value : fail('UNEXPECTED_INPUT_TYPE', reason);
}

/** With no order asked for, Spark takes the first in its hash table. */
function tieBreaker({ type, constants }: CallSite): Comparator {
  if (constants.length > 1) {
    const compare = comparatorFor(type);
    return constants[1] ? compare : (left, right) => compare(right, left);
  }
  const hashOf = scalaHashFor(type) as (value: Value) => number;
  const hasher = new Murmur3();
  const slotOf = (value: Value): number => {
    hasher.reset(0);
    hasher.addInt(hashOf(value));
    return hasher.result() & (SPARK_TABLE_SIZE - 1);
  };
  return (left, right) => slotOf(left) - slotOf(right);
}

function mostFrequent(site: CallSite): ObjectAccumulator<Tally> {
  const breakTie = tieBreaker(site);
  const better = (best: Entry, entry: Entry): Entry =>
    (entry[1] - best[1] || breakTie(best[0], entry[0])) > 0 ? entry : best;
  return tallying(site.type, (entries) => (entries.length === 0 ? null : entries.reduce(better)[0]));
}

export const FREQUENCIES: readonly AggregateRecord[] = [
  aggregate('mode', {
    summary:
      'The most frequent value. With true as the second argument, or WITHIN GROUP, the first in order wins a tie.',
    example: over('(4), (8), (8)', 'mode(x)', '8'),
    modifiers: modeArguments,
    parameters: ['any', { accepts: BOOLEAN, optional: true, constant: true }],
    // Spark's name for the column shows the opposite direction.
    display: ([value], [, leastWins], context) =>
      leastWins
        ? `mode() WITHIN GROUP (ORDER BY ${value}${context.evaluate(leastWins) ? ' DESC' : ''})`
        : `mode(${value})`,
    returns: typeOfFirst,
    accumulator: mostFrequent,
  }),
  aggregate('approx_top_k', {
    summary: 'The k most frequent values with their counts. The counts are exact, whatever the third argument.',
    example: over('(4), (8), (8)', 'approx_top_k(x, 1)', '[{"item":8,"count":2}]'),
    parameters: [
      'any',
      { accepts: INT, default: literal(5, INT), constant: true },
      { accepts: INT, default: literal(10000, INT), constant: true },
    ],
    coerce: (args, context) => {
      const [k, tracked] = args.slice(1).map((arg) => Number(context.evaluate(arg)));
      if (k <= 0) fail('APPROX_TOP_K_NON_POSITIVE_ARG', 'The k of approx_top_k must be at least 1.');
      if (tracked < k) fail('APPROX_TOP_K_MAX_ITEMS_TRACKED_LESS_THAN_K', 'approx_top_k must track at least k items.');
      return args;
    },
    returns: ([value]) => entriesType(value.type),
    nulls: 'never',
    nullable: false,
    accumulator: ({ argumentTypes, constants }) =>
      tallying(argumentTypes[0], (entries) =>
        entries
          .sort((left, right) => right[1] - left[1] || Number(left[0] === null) - Number(right[0] === null))
          .slice(0, Number(constants[1])),
      ),
  }),
];
