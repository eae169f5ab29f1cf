import { type Expression, literal, type SortOrder } from '../../../compiler/plan/expression.js';
import { sameExpression } from '../../../compiler/plan/expression-tree.js';
import type { BindContext, CallModifiers } from '../../../compiler/plan/signature.js';
import {
  arrayType,
  BINARY,
  containsType,
  type DataType,
  NULL,
  STRING,
  structField,
  structType,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { prepareSetOrder } from '../../support/hash/set-order.js';
import { type Comparator, comparatorFor, type SetKey, setKeyOf } from '../../support/ordering.js';
import { NO_BYTES } from '../../support/utf8.js';
import { typeOfFirst } from '../arguments.js';
import { aggregate, type AggregateRecord, type CallSite, type ObjectAccumulator } from '../record.js';
import { checkArgumentCount, failWithinGroup, listOf, over, refuseIgnoreNulls } from './shared.js';

type Row = readonly Value[];

/** listagg takes its value, its delimiter, the directions of WITHIN GROUP as one string, and then the keys. */
const FIRST_KEY = 3;

const arrayOfFirst = ([value]: readonly Expression[]): DataType => arrayType(value.type, false);

function setOf(type: DataType): ObjectAccumulator<Map<SetKey, Value>> {
  const add = (set: Map<SetKey, Value>, value: Value): Map<SetKey, Value> => {
    // Of 0.0 and -0.0, the first stays.
    const key = setKeyOf(value);
    return set.has(key) ? set : set.set(key, value);
  };
  const inSparkOrder = prepareSetOrder(type);
  return {
    kind: 'object',
    create: () => new Map(),
    update: add,
    merge: (set, other) => [...other.values()].reduce(add, set),
    finish: (set) => inSparkOrder([...set.values()]),
    savedType: arrayType(type),
    save: (set) => [...set.values()],
    load: (saved) => (saved as Value[]).reduce(add, new Map()),
  };
}

function directionOf({ ascending, nullsFirst }: SortOrder): string {
  return `${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

function directionsIn(packed: Value | undefined): string[] {
  return packed ? String(packed).split(',') : [];
}

function listaggArguments(args: readonly Expression[], modifiers: CallModifiers, context: BindContext): Expression[] {
  refuseIgnoreNulls(modifiers, context);
  checkArgumentCount(args, 1, 2, context);
  const [value, delimiter = literal(null, NULL)] = args;
  const orders = modifiers.withinGroup ?? [];
  const keys = orders.map((order) => order.expression);
  if (modifiers.distinct && keys.some((key) => !sameExpression(key, value))) {
    failWithinGroup(`With DISTINCT, ${context.name} can be ordered only by the value that it joins.`);
  }
  return [value, delimiter, literal(orders.map(directionOf).join(), STRING), ...keys];
}

function rowOrder({ argumentTypes, constants }: CallSite): Comparator<Row> {
  const comparators = directionsIn(constants[FIRST_KEY - 1]).map((direction, position): Comparator<Row> => {
    const compare = comparatorFor(argumentTypes[FIRST_KEY + position]);
    const [valueSign, nullSign] = [direction.startsWith('ASC') ? 1 : -1, direction.endsWith('FIRST') ? 1 : -1];
    return ({ [position + 1]: left }, { [position + 1]: right }) =>
      compare(left, right) * (left === null || right === null ? nullSign : valueSign);
  });
  return (left, right) => comparators.reduce((order, compare) => order || compare(left, right), 0);
}

function joinBytes(pieces: readonly Uint8Array[], delimiter: Uint8Array): Uint8Array {
  const joined = new Uint8Array(
    pieces.reduce((total, piece) => total + piece.length + delimiter.length, -delimiter.length),
  );
  let at = 0;
  for (const piece of pieces.flatMap((piece, index) => (index === 0 ? [piece] : [delimiter, piece]))) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

function joining(site: CallSite): ObjectAccumulator<Row[]> {
  const { type, argumentTypes, constants } = site;
  const fields = [type, ...argumentTypes.slice(FIRST_KEY)].map((field, position) => structField(`${position}`, field));
  const compare = rowOrder(site);
  const list = listOf<Row>(structType(fields), (rows) => {
    if (rows.length === 0) return null;
    const pieces = rows.toSorted(compare).map(([value]) => value);
    return type.kind === 'string'
      ? pieces.join((constants[1] ?? '') as string)
      : joinBytes(pieces as Uint8Array[], (constants[1] ?? NO_BYTES) as Uint8Array);
  });
  const update = (rows: Row[], value: Value, _delimiter: Value, _directions: Value, ...keys: Value[]): Row[] => {
    if (value !== null) rows.push([value, ...keys]);
    return rows;
  };
  return { ...list, update };
}

export const LISTS: readonly AggregateRecord[] = [
  aggregate('collect_list', {
    aliases: ['array_agg'],
    summary: 'An array of the values that are not null.',
    example: over('(4), (NULL), (4)', 'collect_list(x)', '[4,4]'),
    parameters: ['any'],
    display: ([value]) => `collect_list(${value})`,
    returns: arrayOfFirst,
    nullable: false,
    accumulator: ({ argumentTypes }) => listOf<Value>(argumentTypes[0], (values) => [...values]),
  }),
  aggregate('collect_set', {
    summary: 'An array of the distinct values that are not null, in no particular order.',
    example: over('(4), (NULL), (4)', 'collect_set(x)', '[4]'),
    parameters: ['any'],
    coerce: (args, context) =>
      containsType(args[0].type, ({ kind }) => kind === 'map') ? context.mismatch('A set cannot hold maps.') : args,
    returns: arrayOfFirst,
    nullable: false,
    accumulator: ({ argumentTypes }) => setOf(argumentTypes[0]),
  }),
  aggregate('listagg', {
    aliases: ['string_agg'],
    summary: 'Joins the strings or binary values that are not null, with a delimiter, in the order of WITHIN GROUP.',
    example: over("('jam'), ('tea')", "listagg(x, '+') WITHIN GROUP (ORDER BY x DESC)", 'tea+jam'),
    modifiers: listaggArguments,
    parameters: [
      [STRING, BINARY],
      { accepts: [STRING, BINARY], constant: true },
      STRING,
      { accepts: 'orderable', optional: true, repeats: true },
    ],
    coerce: (args, context) =>
      args[0].type.kind === args[1].type.kind || context.evaluate(args[1]) === null
        ? args
        : context.mismatch(`The delimiter of ${context.name} must have the type of the values.`),
    display: (names, args, context) => {
      const orders = directionsIn(context.evaluate(args[FIRST_KEY - 1])).map(
        (direction, position) => `${names[FIRST_KEY + position]} ${direction}`,
      );
      const list = `(${names[0]}, ${names[1]})`;
      return orders.length === 0 ? context.name + list : `listagg${list} WITHIN GROUP (ORDER BY ${orders.join(', ')})`;
    },
    returns: typeOfFirst,
    nulls: 'handle',
    wholeWindow: (args) => args.length > FIRST_KEY,
    accumulator: joining,
  }),
];
