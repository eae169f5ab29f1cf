import { fail } from '../../../compiler/errors.js';
import type { Expression, SortOrder } from '../../../compiler/plan/expression.js';
import type { BindContext, CallModifiers, TypeFamily } from '../../../compiler/plan/signature.js';
import { arrayType, type DataType } from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { decimalToDouble, doubleToDecimal } from '../../support/decimal.js';
import { doubleToLong } from '../../support/integer.js';
import type { ObjectAccumulator } from '../record.js';

export const NUMBER_OR_INTERVAL: readonly TypeFamily[] = ['numeric', 'yearMonthInterval', 'dayTimeInterval'];

/** An example that aggregates rows, given as the text after VALUES. Their columns are x, and y if there are two. */
export function over(rows: string, call: string, result: string): readonly [string, string] {
  const columns = /^\([^)]*,/.test(rows) ? 'x, y' : 'x';
  return [`SELECT ${call} FROM VALUES ${rows} AS t(${columns})`, result];
}

/** For functions whose `modifiers` hook adds arguments that a query cannot give. */
export function checkArgumentCount(
  args: readonly Expression[],
  least: number,
  most: number,
  context: BindContext,
): void {
  if (args.length >= least && args.length <= most) return;
  const wanted = least === most ? `${least}` : `${least} to ${most}`;
  fail(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `${context.name} takes ${wanted} arguments, but the call has ${args.length}.`,
  );
}

function refuse(clause: string, { name }: BindContext): never {
  return fail('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', `${name} cannot be used with ${clause}.`);
}

export function refuseWithinGroup({ withinGroup }: CallModifiers, context: BindContext): void {
  if (withinGroup?.length) refuse('WITHIN GROUP', context);
}

export function refuseIgnoreNulls({ ignoreNulls }: CallModifiers, context: BindContext): void {
  if (ignoreNulls) refuse('IGNORE NULLS', context);
}

export function failWithinGroup(reason: string): never {
  return fail('INVALID_WITHIN_GROUP_EXPRESSION', reason);
}

/** Percentiles and histograms work on doubles, whatever the type of their numbers, dates or intervals. */
export function toDoubleFor(type: DataType): (value: Wide) => number {
  return type.kind === 'decimal' ? (value) => decimalToDouble(value, type.scale) : Number;
}

export function fromDoubleFor(type: DataType): (value: number) => Value {
  if (type.kind === 'decimal') return (value) => doubleToDecimal(value, type);
  if (type.kind === 'float') return Math.fround;
  return type.kind === 'double' ? Number : doubleToLong;
}

/** Keeps the first argument of every row. */
export function listOf<Item extends Value>(
  itemType: DataType,
  finish: (items: readonly Item[]) => Value,
): ObjectAccumulator<Item[]> {
  const add = (items: Item[], item: Item): Item[] => {
    items.push(item);
    return items;
  };
  return {
    kind: 'object',
    create: () => [],
    update: add,
    merge: (items, other) => other.reduce(add, items),
    finish,
    savedType: arrayType(itemType),
    save: (items) => [...items],
    load: (saved) => [...(saved as Item[])],
  };
}

/** The key of `WITHIN GROUP (ORDER BY key)`, for the functions that take exactly one. */
export function onlyOrder({ withinGroup = [], distinct }: CallModifiers, { name }: BindContext): SortOrder {
  if (distinct) failWithinGroup(`${name} cannot be used with DISTINCT.`);
  if (withinGroup.length !== 1) failWithinGroup(`${name} needs WITHIN GROUP (ORDER BY key), with exactly one key.`);
  return withinGroup[0];
}
