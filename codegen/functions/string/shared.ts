import { type Expression, literal } from '../../../compiler/plan/expression.js';
import type { BindContext, ParameterDetails } from '../../../compiler/plan/signature.js';
import { BINARY, type DataType, INT, isNested, STRING, typeSql } from '../../../compiler/types/data-type.js';
import { BYTES, CHARACTERS, type Units } from '../../support/text/characters.js';
import type { CallSite } from '../record.js';

export const STRING_OR_BINARY = [STRING, BINARY];

export const typeOfFirst = ([first]: readonly Expression[]): DataType => first.type;

export function optionalInt(value: number): ParameterDetails {
  return { accepts: INT, default: literal(value, INT) };
}

export function optionalString(value: string | null): ParameterDetails {
  return { accepts: STRING, default: literal(value, STRING) };
}

export function unitsOf(site: CallSite): Units {
  return site.argumentTypes[0].kind === 'binary' ? BYTES : CHARACTERS;
}

export function castToString(arg: Expression, context: BindContext): Expression {
  if (isNested(arg.type) || arg.type.kind === 'calendarInterval') {
    context.mismatch(`it needs a string here, and ${typeSql(arg.type)} does not become one without a CAST`);
  }
  return context.cast(arg, STRING);
}

/** Binary arguments stay so only if all are. Otherwise all become strings. */
export function allBinaryOrAllStrings(args: readonly Expression[], context: BindContext): readonly Expression[] {
  return args.every(({ type }) => type.kind === 'binary') ? args : args.map((arg) => castToString(arg, context));
}
