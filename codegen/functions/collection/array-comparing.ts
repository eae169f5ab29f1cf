import { type Expression, TRUE } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { arrayType, BOOLEAN, LONG } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { searcherFor } from '../../support/collection/equality.js';
import { distinct, except, intersect, overlap } from '../../support/collection/sets.js';
import { comparatorFor } from '../../support/ordering.js';
import { anyNullable, rejectArguments, requireAccepted, typeOfFirst } from '../arguments.js';
import { scalar, type ScalarDefinition } from '../record.js';
import {
  arrayAndItem,
  arrayOf,
  castElements,
  elementTypeAt,
  type List,
  meetingType,
  requireArray,
  requireOrderable,
  widerType,
} from './shared.js';

const holdsNulls = (array: Expression): boolean => arrayOf(array).containsNull;

function comparable(args: readonly Expression[], context: BindContext): readonly Expression[] {
  requireOrderable(arrayOf(args[0]).element, context);
  return args;
}

const ARRAY_AND_ITEM = {
  parameters: ['any', 'any'],
  coerce: (args, context) => comparable(arrayAndItem(args, context), context),
} satisfies Partial<ScalarDefinition>;

const TWO_ARRAYS = {
  parameters: ['any', 'any'],
  coerce(arrays, context) {
    const [left, right] = arrays.map((array) => requireArray(array, context).element);
    const element = requireOrderable(meetingType(left, right, context), context);
    return arrays.map((array) => castElements(array, element, context));
  },
} satisfies Partial<ScalarDefinition>;

/** `direction` is 1 for the greatest element and -1 for the least. */
function extreme(direction: number): Omit<ScalarDefinition, 'summary'> {
  return {
    parameters: ['array'],
    coerce: comparable,
    returns: ([array]) => arrayOf(array).element,
    nulls: 'propagateOrNull',
    prepare({ type }) {
      const compare = comparatorFor(type);
      const better = (best: Value, item: Value): Value =>
        best === null || (item !== null && direction * compare(item, best) > 0) ? item : best;
      return (items: List) => items.reduce(better, null);
    },
  };
}

export const ARRAY_COMPARING_FUNCTIONS = [
  scalar('array_contains', {
    summary: 'Whether the array holds the value. Null if it does not but holds a null.',
    example: ['array_contains(array(4, 5), 5)', 'true'],
    parameters: ['any', 'any'],
    coerce(args, context) {
      if (args[1].type.kind === 'null')
        rejectArguments(context, 'NULL equals nothing. Use exists(array, x -> x IS NULL)');
      return comparable(arrayAndItem(args, context, widerType), context);
    },
    returns: BOOLEAN,
    nulls: 'propagateOrNull',
    nullable: (args) => anyNullable(args) || holdsNulls(args[0]),
    prepare(site) {
      const search = searcherFor(elementTypeAt(site));
      return (items: List, item: Value) => search(items, item) >= 0 || (items.includes(null) ? null : false);
    },
  }),
  scalar('array_position', {
    summary: 'Where the value first occurs in the array. Counts from 1, and 0 is nowhere.',
    example: ['array_position(array(4, 5, 5), 5)', '2'],
    ...ARRAY_AND_ITEM,
    returns: LONG,
    prepare(site) {
      const search = searcherFor(elementTypeAt(site));
      return (items: List, item: Value) => search(items, item) + 1;
    },
  }),
  scalar('array_remove', {
    summary: 'The array without the elements that equal the value.',
    example: ['array_remove(array(5, 4, 5), 5)', '[4]'],
    ...ARRAY_AND_ITEM,
    returns: typeOfFirst,
    prepare(site) {
      const compare = comparatorFor(elementTypeAt(site));
      return (items: List, unwanted: Value) => items.filter((item) => compare(item, unwanted) !== 0);
    },
  }),
  scalar('array_distinct', {
    summary: 'The array without repeated elements.',
    example: ['array_distinct(array(5, 4, 5))', '[5,4]'],
    parameters: ['array'],
    coerce: comparable,
    returns: typeOfFirst,
    call: distinct,
  }),
  scalar('array_union', {
    summary: 'The elements of either array, each once.',
    example: ['array_union(array(4, 5), array(5, 6))', '[4,5,6]'],
    ...TWO_ARRAYS,
    returns: (arrays) => arrayType(arrayOf(arrays[0]).element, arrays.some(holdsNulls)),
    call: (left: List, right: List) => distinct(left.concat(right)),
  }),
  scalar('array_intersect', {
    summary: 'The elements that both arrays hold, each once.',
    example: ['array_intersect(array(4, 5), array(5, 6))', '[5]'],
    ...TWO_ARRAYS,
    returns: (arrays) => arrayType(arrayOf(arrays[0]).element, arrays.every(holdsNulls)),
    call: intersect,
  }),
  scalar('array_except', {
    summary: 'The elements of the first array that the second lacks, each once.',
    example: ['array_except(array(4, 5), array(5, 6))', '[4]'],
    ...TWO_ARRAYS,
    returns: typeOfFirst,
    call: except,
  }),
  scalar('arrays_overlap', {
    summary: 'Whether the arrays share an element. Null if they do not, neither is empty and one holds a null.',
    example: ['arrays_overlap(array(4, 5), array(5, 6))', 'true'],
    ...TWO_ARRAYS,
    returns: BOOLEAN,
    nulls: 'propagateOrNull',
    nullable: (arrays) => anyNullable(arrays) || arrays.some(holdsNulls),
    call: overlap,
  }),
  scalar('array_max', {
    summary: 'The greatest element. Nulls are skipped, and NaN exceeds every number.',
    example: ['array_max(array(4, NULL, 6))', '6'],
    ...extreme(1),
  }),
  scalar('array_min', {
    summary: 'The least element. Nulls are skipped.',
    example: ['array_min(array(4, NULL, 6))', '4'],
    ...extreme(-1),
  }),
  scalar('sort_array', {
    summary: 'The array in ascending order with nulls first or, given false, in descending order with nulls last.',
    example: ['sort_array(array(5, NULL, 6), false)', '[6,5,null]'],
    parameters: ['array', { accepts: 'any', constant: true, default: TRUE }],
    coerce: ([array, ascending], context) => comparable([array, requireAccepted(ascending, BOOLEAN, context)], context),
    returns: typeOfFirst,
    prepare(site) {
      const compare = comparatorFor(elementTypeAt(site));
      const descending = (left: Value, right: Value): number => compare(right, left);
      return (items: List, ascending: boolean) => items.toSorted(ascending ? compare : descending);
    },
  }),
];
