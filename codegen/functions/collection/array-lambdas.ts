import { LAMBDA_PARAMETER_DISPLAY } from '../../../compiler/analyzer/display.js';
import { fail } from '../../../compiler/errors.js';
import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { allNullable, sameShape } from '../../../compiler/types/coercion.js';
import { arrayType, BOOLEAN, INT, typeSql } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { comparatorFor } from '../../support/ordering.js';
import { anyNullable, rejectType, typeOfFirst } from '../arguments.js';
import { type CallSite, scalar, type ScalarDefinition } from '../record.js';
import { type Lambda, type LambdaParameter, orNull, requirePredicate } from './lambdas.js';
import { elementTypeAt, type List, requireArray, requireOrderable } from './shared.js';

function elementOf(array: Expression, context: BindContext): LambdaParameter {
  const { element, containsNull } = requireArray(array, context);
  return { type: element, nullable: containsNull };
}

const WITH_OPTIONAL_INDEX = {
  parameters: ['any', 'lambda'],
  lambdaParameters: ([array], _, count, context) =>
    count === 2 ? [elementOf(array, context), { type: INT, nullable: false }] : [elementOf(array, context)],
} satisfies Partial<ScalarDefinition>;

/** `decisive` is the answer of one element that settles the whole: true for `exists`, false for `forall`. */
function quantifier(decisive: boolean): Omit<ScalarDefinition, 'summary'> {
  return {
    parameters: ['any', 'lambda'],
    lambdaParameters: ([array], _position, _count, context) => [elementOf(array, context)],
    coerce: requirePredicate,
    returns: BOOLEAN,
    nulls: 'propagateOrNull',
    nullable: anyNullable,
    call(items: List, test: Lambda) {
      let sawNull = false;
      for (const item of items) {
        const answer = test(item);
        if (answer === decisive) return decisive;
        sawNull ||= answer === null;
      }
      return sawNull ? null : !decisive;
    },
  };
}

function checkFold(args: readonly Expression[], context: BindContext): readonly Expression[] {
  const [, start, merge] = args;
  if (merge.type.kind === 'null' || sameShape(start.type, merge.type)) return args;
  return rejectType(merge, `a lambda that gives the type of the start value, ${typeSql(start.type)},`, context);
}

function fold(items: List | null, start: Value, merge: Lambda, finish?: Lambda): Value {
  if (items === null) return null;
  const total = items.reduce((partial, item) => merge(partial, item), start);
  return finish ? finish(total) : total;
}

function checkSort(args: readonly Expression[], context: BindContext): readonly Expression[] {
  const [array, comparator] = args;
  if (!comparator) requireOrderable(requireArray(array, context).element, context);
  else if (comparator.type.kind !== 'int') rejectType(comparator, 'a lambda that gives an INT', context);
  return args;
}

function prepareSort(site: CallSite) {
  if (site.argumentTypes.length > 1) {
    const missing = (): never =>
      fail(
        'COMPARATOR_RETURNS_NULL',
        'The lambda of array_sort gave null. It must give an INT, for null elements too.',
      );
    return (items: List, compare: Lambda) =>
      items.toSorted((left, right) => (compare(left, right) as number) ?? missing());
  }
  const compare = comparatorFor(elementTypeAt(site));
  const nullsLast = (left: Value, right: Value): number =>
    left === null || right === null ? compare(right, left) : compare(left, right);
  return (items: List) => items.toSorted(nullsLast);
}

/** A column's name spells out the lambda that Spark supplies where the call has none. Each x is a parameter. */
function displayWithDefault(count: number, body: string): ScalarDefinition['display'] {
  return (names, _, { name }) => {
    const supplied = `lambdafunction(${body.replaceAll('x', LAMBDA_PARAMETER_DISPLAY)})`;
    return `${name}(${[...names, supplied].slice(0, count).join(', ')})`;
  };
}

export const ARRAY_LAMBDA_FUNCTIONS = [
  scalar('transform', {
    summary: 'Applies a lambda to each element, and to its index from 0 if the lambda takes two parameters.',
    example: ['transform(array(4, 5), (x, i) -> x * 10 + i)', '[40,51]'],
    ...WITH_OPTIONAL_INDEX,
    returns: ([, change]) => arrayType(change.type, change.nullable),
    call: (items: List, change: Lambda) => items.map((item, index) => change(item, index)),
  }),
  scalar('filter', {
    summary: 'The elements for which a lambda is true. It may take the index from 0 as a second parameter.',
    example: ['filter(array(4, 5, 6), x -> x <> 5)', '[4,6]'],
    ...WITH_OPTIONAL_INDEX,
    coerce: requirePredicate,
    returns: typeOfFirst,
    call: (items: List, test: Lambda) => items.filter((item, index) => test(item, index)),
  }),
  scalar('exists', {
    summary: 'Whether a lambda is true for some element. Null if it is for none, but is null for one.',
    example: ['exists(array(4, 5), x -> x > 4)', 'true'],
    ...quantifier(true),
  }),
  scalar('forall', {
    summary: 'Whether a lambda is true for every element. Null if it is false for none, but is null for one.',
    example: ['forall(array(4, 5), x -> x > 4)', 'false'],
    ...quantifier(false),
  }),
  scalar('aggregate', {
    aliases: ['reduce'],
    summary: 'Folds the elements into a start value with a lambda. A second lambda may turn the total into the result.',
    example: ['aggregate(array(4, 5), 1, (product, x) -> product * x)', '20'],
    parameters: ['any', 'any', 'lambda', { accepts: 'lambda', optional: true }],
    lambdaParameters([array, start], position, _, context) {
      const total = orNull(allNullable(start.type));
      return position === 2 ? [total, elementOf(array, context)] : [total];
    },
    coerce: checkFold,
    display: displayWithDefault(4, 'x, x'),
    returns: ([, start, , finish]) => finish?.type ?? allNullable(start.type),
    nulls: 'handle',
    call: fold,
  }),
  scalar('zip_with', {
    summary: 'Applies a lambda to the elements of two arrays, pair by pair. Nulls fill up the shorter one.',
    example: ['zip_with(array(4, 5), array(10, 20), (x, y) -> x + y)', '[14,25]'],
    parameters: ['any', 'any', 'lambda'],
    lambdaParameters: (arrays, _position, _count, context) =>
      arrays.map((array) => orNull(requireArray(array, context).element)),
    returns: ([, , combine]) => arrayType(combine.type, combine.nullable),
    call: (left: List, right: List, combine: Lambda) =>
      (left.length < right.length ? right : left).map((_, index) => combine(left[index] ?? null, right[index] ?? null)),
  }),
  scalar('array_sort', {
    summary: 'The array in ascending order with nulls last, or in the order of a lambda that gives -1, 0 or 1.',
    example: ["array_sort(array('ccc', 'a', 'bb'), (x, y) -> length(y) - length(x))", '["ccc","bb","a"]'],
    parameters: ['any', { accepts: 'lambda', optional: true }],
    lambdaParameters: ([array], _position, _count, context) => [elementOf(array, context), elementOf(array, context)],
    coerce: checkSort,
    display: displayWithDefault(
      2,
      '(IF(((x IS NULL) AND (x IS NULL)), 0, (IF((x IS NULL), 1, (IF((x IS NULL), -1, ' +
        '(IF((x < x), -1, (IF((x > x), 1, 0)))))))))), x, x',
    ),
    returns: typeOfFirst,
    prepare: prepareSort,
  }),
];
