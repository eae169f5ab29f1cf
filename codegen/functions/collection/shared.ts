import { fail } from '../../../compiler/errors.js';
import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext, ParameterDetails } from '../../../compiler/plan/signature.js';
import {
  type ArrayType,
  containsType,
  type DataType,
  isOrderable,
  type MapType,
  type StructType,
  typeSql,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { CallSite } from '../record.js';

export type List = readonly Value[];

export const ANY_ARGUMENTS: ParameterDetails = { accepts: 'any', optional: true, repeats: true };

/** The type of an argument that `parameters` has already checked. */
export const arrayOf = ({ type }: Expression): ArrayType => type as ArrayType;
export const mapOf = ({ type }: Expression): MapType => type as MapType;

export const elementTypeAt = (site: CallSite): DataType => (site.argumentTypes[0] as ArrayType).element;
export const keyTypeAt = (site: CallSite): DataType => (site.argumentTypes[0] as MapType).key;

export const anyNullable = (args: readonly Expression[]): boolean => args.some((arg) => arg.nullable);
export const evenItems = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => index % 2 === 0);
export const oddItems = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => index % 2 === 1);

export function requirePairs(args: readonly Expression[], { name }: BindContext): void {
  if (args.length % 2 === 0) return;
  fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `${name} takes its arguments in pairs, but it was given ${args.length}.`);
}

export function requireOrderable(type: DataType, context: BindContext): DataType {
  return isOrderable(type) ? type : context.mismatch(`values of type ${typeSql(type)} cannot be compared`);
}

export function requireKeyType(type: DataType, context: BindContext): DataType {
  const holdsMap = containsType(type, ({ kind }) => kind === 'map');
  return holdsMap ? context.mismatch(`a key cannot be or hold a map, as ${typeSql(type)} does`) : type;
}

export function requireStructElements({ type }: Expression, context: BindContext): StructType {
  if (type.kind === 'array' && type.element.kind === 'struct') return type.element;
  return context.mismatch(`it needs an array of structs, not ${typeSql(type)}`);
}
