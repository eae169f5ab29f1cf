import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import {
  arrayType,
  type DataType,
  INT,
  isIntegral,
  LONG,
  STRING,
  structField,
  structType,
} from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { insert, repeated, slice } from '../../support/collection/positions.js';
import { integerSequence } from '../../support/collection/sequence.js';
import { temporalSequence } from '../../support/datetime/sequence.js';
import { addWide, wrapLong } from '../../support/integer.js';
import { MersenneTwister } from '../../support/mersenne-twister.js';
import { anyNullable, firstIsNullable, rejectType, requireAccepted, typeOfFirst } from '../arguments.js';
import { type CallSite, scalar, type ScalarDefinition, type TaskFacts } from '../record.js';
import { arrayAndItem, arrayFieldOf, arrayOf, castToPosition, type List, ownName, requireArray } from './shared.js';

const STEP_KINDS = ['calendarInterval', 'yearMonthInterval', 'dayTimeInterval'];

const withNulls = ([array]: readonly Expression[]): DataType => arrayType(arrayOf(array).element);

const ADDS_ITEM = {
  parameters: ['any', 'any'],
  coerce: arrayAndItem,
  returns: withNulls,
  nulls: 'handle',
  nullable: firstIsNullable,
} satisfies Partial<ScalarDefinition>;

function sequenceBounds(args: readonly Expression[], context: BindContext): Expression[] {
  const interval = args.slice(2).filter(({ type }) => STEP_KINDS.includes(type.kind));
  const bounds = context.unify(args.slice(0, args.length - interval.length));
  const { type } = bounds[0];
  const fits = isDatetime(type) ? bounds.length === 2 : isIntegral(type) && interval.length === 0;
  return fits
    ? [...bounds, ...interval]
    : rejectType(bounds[0], 'integers, or dates or timestamps and an interval,', context);
}

function flattenedType([array]: readonly Expression[], context: BindContext): DataType {
  const { element } = requireArray(array, context);
  return element.kind === 'array' ? element : rejectType(array, 'an array of arrays', context);
}

function zippedType(arrays: readonly Expression[]): DataType {
  const nameOf = (array: Expression): string | undefined =>
    array.kind === 'call' && array.name === 'get_array_field' ? arrayFieldOf(array.args).name : ownName(array);
  const fields = arrays.map((array, position) => structField(nameOf(array) ?? `${position}`, arrayOf(array).element));
  return arrayType(structType(fields), false);
}

function zip(...arrays: List[]): List {
  const length = Math.max(0, ...arrays.map((items) => items.length));
  return Array.from({ length }, (_, index) => arrays.map((items) => items[index] ?? null));
}

function prepareShuffle({ constants: [, given] }: CallSite, { partitionIndex }: TaskFacts) {
  const seed = (given as Wide | undefined) ?? Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
  const random = new MersenneTwister(wrapLong(addWide(seed, partitionIndex)));
  return (items: List): List => {
    const shuffled = [...items];
    items.forEach((item, index) => {
      const other = random.nextBelow(index + 1);
      shuffled[index] = shuffled[other];
      shuffled[other] = item;
    });
    return shuffled;
  };
}

function join(items: List, separator: string, forNull?: string): string {
  return (forNull === undefined ? items.filter((item) => item !== null) : items.map((item) => item ?? forNull)).join(
    separator,
  );
}

export const ARRAY_BUILDING_FUNCTIONS = [
  scalar('sequence', {
    summary: 'The integers, dates or timestamps from a start to a stop, both included, by an optional step.',
    example: ['sequence(2, 10, 4)', '[2,6,10]'],
    parameters: ['any', 'any', { accepts: 'any', optional: true }],
    coerce: sequenceBounds,
    returns: ([start]) => arrayType(start.type, false),
    prepare: ({ argumentTypes: [type, , step], settings }) =>
      isIntegral(type) ? integerSequence : temporalSequence(type, step, settings),
  }),
  scalar('array_repeat', {
    summary: 'An array that holds a value so many times.',
    example: ['array_repeat(7, 3)', '[7,7,7]'],
    parameters: ['any', 'any'],
    coerce: ([item, count], context) => [item, requireAccepted(count, INT, context)],
    returns: ([item]) => arrayType(item.type, item.nullable),
    nulls: 'handle',
    nullable: ([, count]) => count.nullable,
    call: (item: Value, count: number | null) => (count === null ? null : repeated(item, count, 'array_repeat')),
  }),
  scalar('array_append', {
    summary: 'The array with one more element at its end.',
    example: ['array_append(array(4, 5), 6)', '[4,5,6]'],
    ...ADDS_ITEM,
    call: (items: List | null, item: Value) => items && [...items, item],
  }),
  scalar('array_prepend', {
    summary: 'The array with one more element at its start.',
    example: ['array_prepend(array(4, 5), 3)', '[3,4,5]'],
    ...ADDS_ITEM,
    call: (items: List | null, item: Value) => items && [item, ...items],
  }),
  scalar('array_insert', {
    summary: 'The array with one more element at a position that counts from 1, or from -1 at the end.',
    example: ['array_insert(array(4, 6), 2, 5)', '[4,5,6]'],
    parameters: ['any', 'any', 'any'],
    coerce([array, position, item], context) {
      const [alikeArray, alikeItem] = arrayAndItem([array, item], context);
      return [alikeArray, castToPosition(position, context), alikeItem];
    },
    returns: withNulls,
    nulls: 'handle',
    nullable: (args) => anyNullable(args.slice(0, 2)),
    call: insert,
  }),
  scalar('array_compact', {
    summary: 'The array without its nulls.',
    example: ['array_compact(array(4, NULL, 5))', '[4,5]'],
    parameters: ['array'],
    returns: ([array]) => arrayType(arrayOf(array).element, false),
    call: (items: List) => items.filter((item) => item !== null),
  }),
  scalar('slice', {
    summary: 'So many elements from a position that counts from 1, or from -1 at the end.',
    example: ['slice(array(4, 5, 6, 7), 2, 2)', '[5,6]'],
    parameters: ['array', INT, INT],
    returns: typeOfFirst,
    call: slice,
  }),
  scalar('flatten', {
    summary: 'Joins the arrays in an array end to end. A null among them gives null.',
    example: ['flatten(array(array(4), array(5, 6)))', '[4,5,6]'],
    parameters: ['any'],
    returns: flattenedType,
    nulls: 'propagateOrNull',
    nullable: ([array]) => array.nullable || arrayOf(array).containsNull,
    call: (arrays: readonly (Value[] | null)[]) => (arrays.includes(null) ? null : arrays.flat()),
  }),
  scalar('arrays_zip', {
    summary: 'An array whose nth struct holds the nth element of each argument. Nulls fill up the shorter ones.',
    example: ["arrays_zip(array(4, 5), array('a'))", '[{"0":4,"1":"a"},{"0":5,"1":null}]'],
    parameters: [{ accepts: 'array', optional: true, repeats: true }],
    returns: zippedType,
    call: zip,
  }),
  scalar('shuffle', {
    summary: 'The elements in a random order. A seed makes it repeatable.',
    example: ['shuffle(array(1, 2, 3, 4, 5), 7)', '[1,2,5,3,4]'],
    parameters: ['array', { accepts: LONG, optional: true, constant: true }],
    display: ([array]) => `shuffle(${array})`,
    returns: typeOfFirst,
    deterministic: false,
    prepare: prepareShuffle,
  }),
  scalar('array_join', {
    summary: 'Joins the elements as strings with a separator. Nulls are skipped, unless a text for them is given.',
    example: ["array_join(array('oak', NULL, 'elm'), '-', '?')", 'oak-?-elm'],
    parameters: [arrayType(STRING), 'any', { accepts: 'any', optional: true }],
    coerce: ([array, ...texts], context) => [array, ...texts.map((text) => requireAccepted(text, STRING, context))],
    returns: STRING,
    call: join,
  }),
];
