import { fail } from '../../../compiler/errors.js';
import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { commonTypeWithoutStrings, tightestType } from '../../../compiler/types/coercion.js';
import {
  type ArrayType,
  containsType,
  type DataType,
  INT,
  isOrderable,
  type MapType,
  type StructField,
  type StructType,
  typeSql,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { constantOf, rejectArguments, rejectType } from '../arguments.js';
import type { CallSite } from '../record.js';

export type List = readonly Value[];

/** The type of an argument that `parameters` has already checked. */
export const arrayOf = ({ type }: Expression): ArrayType => type as ArrayType;
export const mapOf = ({ type }: Expression): MapType => type as MapType;

export const elementTypeAt = (site: CallSite): DataType => (site.argumentTypes[0] as ArrayType).element;
export const keyTypeAt = (site: CallSite): DataType => (site.argumentTypes[0] as MapType).key;

export const evenItems = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => index % 2 === 0);
export const oddItems = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => index % 2 === 1);

export function requirePairs(args: readonly Expression[], { name }: BindContext): void {
  if (args.length % 2 === 0) return;
  fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `${name} takes its arguments in pairs, but it was given ${args.length}.`);
}

export function requireOrderable(type: DataType, context: BindContext): DataType {
  return isOrderable(type) ? type : rejectArguments(context, `values of type ${typeSql(type)} cannot be compared`);
}

export function requireKeyType(type: DataType, context: BindContext): DataType {
  const holdsMap = containsType(type, ({ kind }) => kind === 'map');
  return holdsMap ? rejectArguments(context, `a key cannot be or hold a map, as ${typeSql(type)} does`) : type;
}

export function requireStructElements(arg: Expression, context: BindContext): StructType {
  const { type } = arg;
  if (type.kind === 'array' && type.element.kind === 'struct') return type.element;
  return rejectType(arg, 'an array of structs', context);
}

/** Unlike the parameter `array`, this rejects a bare NULL, as Spark does for some functions. */
export function requireArray(arg: Expression, context: BindContext): ArrayType {
  return arg.type.kind === 'array' ? arg.type : rejectType(arg, 'an array', context);
}

export function requireMap(arg: Expression, context: BindContext): MapType {
  return arg.type.kind === 'map' ? arg.type : rejectType(arg, 'a map', context);
}

/** The type in which a collection's items meet another value. By default it neither rounds nor turns to strings. */
export function meetingType(
  item: DataType,
  other: DataType,
  context: BindContext,
  join: typeof tightestType = tightestType,
): DataType {
  return (
    join(item, other, context.settings) ??
    rejectArguments(context, `${typeSql(item)} and ${typeSql(other)} do not go together. Cast one to the other`)
  );
}

export const widerType: typeof tightestType = (left, right, settings) =>
  commonTypeWithoutStrings([left, right], settings);

export function castElements(array: Expression, element: DataType, context: BindContext): Expression {
  return context.cast(array, { ...arrayOf(array), element });
}

export function castKeys(map: Expression, key: DataType, context: BindContext): Expression {
  return context.cast(map, { ...mapOf(map), key });
}

/** Casts an array's elements and one more value to one type. */
export function arrayAndItem(
  [array, item]: readonly Expression[],
  context: BindContext,
  join?: typeof tightestType,
): [array: Expression, item: Expression] {
  const type = meetingType(requireArray(array, context).element, item.type, context, join);
  return [castElements(array, type, context), context.cast(item, type)];
}

/** The name that an argument gives to a struct's field, if it is a column or a field. */
export function ownName(arg: Expression): string | undefined {
  if (arg.kind === 'column') return arg.name;
  return arg.kind === 'field' ? (arg.child.type as StructType).fields[arg.ordinal].name : undefined;
}

/** The field that `get_array_field` reads. */
export function arrayFieldOf([array, ordinal]: readonly Expression[]): StructField {
  return (arrayOf(array).element as StructType).fields[constantOf(ordinal) as number];
}

/** A BIGINT is no position, since it might not fit. */
export function castToPosition(arg: Expression, context: BindContext): Expression {
  return ['byte', 'short', 'int'].includes(arg.type.kind) ? context.cast(arg, INT) : rejectType(arg, 'an INT', context);
}
