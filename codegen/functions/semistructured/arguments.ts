// The schema and options arguments of the JSON, CSV and XML functions.
import { displayOf } from '../../../compiler/analyzer/display.js';
import { fail } from '../../../compiler/errors.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { BindContext, ParameterDetails } from '../../../compiler/plan/signature.js';
import { allNullable } from '../../../compiler/types/coercion.js';
import { containsType, mapType, STRING, type DataType } from '../../../compiler/types/data-type.js';
import { typeFromJson } from '../../../compiler/types/json-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { parseDataType, parseTypeOrSchema } from '../../../compiler/parser/index.js';
import type { FormatOptions, TextFormatOptions } from '../../support/text-format/options.js';
import { requireAccepted } from '../arguments.js';

export const OPTIONS: ParameterDetails = { accepts: 'any', optional: true };

/** The schema and the options do not show in the column's name. */
export function displayFirstOnly(
  [first]: readonly string[],
  _args: readonly Expression[],
  { name }: BindContext,
): string {
  return `${name}(${first})`;
}

export function constantOptions(arg: Expression | undefined, context: BindContext): Expression {
  const type = mapType(STRING, STRING);
  if (!arg) return literal({ keys: [], values: [] }, type);
  if (arg.type.kind === 'map' && isConstant(arg)) {
    const map = context.evaluate(arg) as MapValue | null;
    if (map && [...map.keys, ...map.values].every((item) => typeof item === 'string')) return literal(map, type);
  }
  return fail(
    'INVALID_OPTIONS',
    `The options of ${context.name} must be a constant map of strings: map('name', 'value').`,
  );
}

/** Takes the value that `constantOptions` made. */
export function formatOptionsOf(value: Value | undefined): FormatOptions {
  const { keys, values } = value as MapValue;
  return new Map(keys.map((key, at) => [String(key).toLowerCase(), String(values[at])]));
}

/** For a function that works while it is bound, as those that infer a schema do. */
export function optionsArgument(arg: Expression | undefined, context: BindContext): FormatOptions {
  return formatOptionsOf(context.evaluate(constantOptions(arg, context)));
}

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return fail('INVALID_SCHEMA.PARSE_ERROR', `The schema is not valid JSON: ${(error as Error).message}.`);
  }
}

/** The type that a schema argument names, in DDL or in JSON. Any part of it may be null. */
export function schemaArgument(arg: Expression, context: BindContext): DataType {
  const text = isConstant(arg) ? context.evaluate(arg) : null;
  if (typeof text !== 'string') {
    fail('INVALID_SCHEMA.NON_STRING_LITERAL', `The schema must be a constant string, and ${displayOf(arg)} is not.`);
  }
  const type = text.trimStart().startsWith('{')
    ? typeFromJson(parsedJson(text), (name) => parseDataType(name, context.settings))
    : parseTypeOrSchema(text, context.settings);
  if (containsType(type, (part) => part.kind === 'string' && part.limit !== undefined)) {
    fail('UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING', `The schema of ${context.name} takes STRING, not CHAR or VARCHAR.`);
  }
  return allNullable(type);
}

export function coerceParsing([text, schema, options]: readonly Expression[], context: BindContext): Expression[] {
  return [requireAccepted(text, STRING, context), schema, constantOptions(options, context)];
}

/** The text from which a schema is inferred. */
export function sampleArgument(arg: Expression, context: BindContext): string {
  const text = isConstant(arg) ? context.evaluate(arg) : null;
  return typeof text === 'string'
    ? text
    : context.mismatch(`${context.name} needs a constant string that is not NULL.`);
}

/** A function has no way to drop a row. */
export function checkMode({ mode }: TextFormatOptions, name: string): void {
  if (mode === 'DROPMALFORMED') fail('PARSE_MODE_UNSUPPORTED', `${name} takes the mode PERMISSIVE or FAILFAST.`);
}
