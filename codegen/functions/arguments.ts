/** Checks of arguments that a record's `parameters` cannot express. */
import { type Expression, literal } from '../../compiler/plan/expression.js';
import type { Accepted, BindContext, ParameterDetails } from '../../compiler/plan/signature.js';
import { type DataType, INT, STRING, typeSql } from '../../compiler/types/data-type.js';
import { acceptedType, describeAccepted } from '../../compiler/types/implicit-cast.js';
import type { Value } from '../../compiler/types/value.js';

export const ANY_ARGUMENTS: ParameterDetails = { accepts: 'any', optional: true, repeats: true };

export const typeOfFirst = ([first]: readonly Expression[]): DataType => first.type;
export const firstIsNullable = ([first]: readonly Expression[]): boolean => first.nullable;
export const anyNullable = (args: readonly Expression[]): boolean => args.some((arg) => arg.nullable);

/** The value of an argument whose parameter is `constant`. */
export const constantOf = (arg: Expression): Value => (arg.kind === 'literal' ? arg.value : null);

export function optionalInt(value: number): ParameterDetails {
  return { accepts: INT, default: literal(value, INT) };
}

export function optionalString(value: string | null): ParameterDetails {
  return { accepts: STRING, default: literal(value, STRING) };
}

export function rejectArguments(context: BindContext, reason: string): never {
  return context.mismatch(`${context.name} cannot take these arguments: ${reason}.`);
}

export function rejectType({ type }: Expression, wanted: string, context: BindContext): never {
  return rejectArguments(context, `it needs ${wanted} where the call has ${typeSql(type)}`);
}

/** Casts as a parameter that accepts these types would. */
export function castToAccepted(arg: Expression, accepted: Accepted, context: BindContext): Expression {
  const type = acceptedType(arg.type, accepted, context.settings);
  return type ? context.cast(arg, type) : rejectType(arg, describeAccepted(accepted), context);
}

/** For the parameters to which Spark casts nothing but NULL. */
export function requireAccepted(arg: Expression, accepted: Accepted, context: BindContext): Expression {
  const fits = arg.type.kind === 'null' || acceptedType(arg.type, accepted, context.settings) === arg.type;
  return fits ? castToAccepted(arg, accepted, context) : rejectType(arg, describeAccepted(accepted), context);
}
