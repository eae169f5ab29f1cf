// What the arguments of a function in `functions` mean.
import { parameterDetails } from '../../../compiler/analyzer/bind-arguments.js';
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import { Column, operandNode } from '../column/column.js';
import { call, constant, named, reference } from '../column/nodes.js';

/** A string names a column, except for a parameter that must be a constant, and where Spark's API takes text. */
const TEXT_POSITIONS: Readonly<Record<string, readonly number[]>> = {
  array_append: [1],
  array_contains: [1],
  array_insert: [2],
  array_join: [1, 2],
  array_position: [1],
  array_prepend: [1],
  array_remove: [1],
  assert_true: [1],
  concat_ws: [0],
  date_format: [1],
  date_trunc: [0],
  decode: [1],
  element_at: [1],
  encode: [1],
  format_string: [0],
  from_unixtime: [1],
  from_utc_timestamp: [1],
  get_json_object: [1],
  instr: [1],
  lag: [2],
  lead: [2],
  listagg: [1],
  locate: [0],
  lpad: [2],
  map_contains_key: [1],
  next_day: [1],
  raise_error: [0],
  regexp_extract: [1],
  regexp_replace: [1, 2],
  rpad: [2],
  schema_of_csv: [0],
  schema_of_json: [0],
  schema_of_xml: [0],
  session_window: [1],
  split: [1],
  string_agg: [1],
  substring_index: [1],
  to_date: [1],
  to_timestamp: [1],
  to_utc_timestamp: [1],
  translate: [1, 2],
  trunc: [1],
  try_to_date: [1],
  unix_timestamp: [1],
  window: [1, 2, 3],
};

export function takesText(signature: FunctionSignature, name: string, position: number): boolean {
  const parameter = signature.parameters[position];
  if (parameter !== undefined && parameterDetails(parameter).constant) return true;
  return Object.hasOwn(TEXT_POSITIONS, name) && TEXT_POSITIONS[name].includes(position);
}

export function argumentNode(argument: unknown, isText = false): UnresolvedExpression {
  if (typeof argument === 'function') return lambdaNode(argument as (...parameters: Column[]) => unknown);
  if (typeof argument === 'string' && !isText) return reference(argument);
  return argument?.constructor === Object ? optionsNode(argument) : operandNode(argument);
}

let lambdaCount = 0;

/** The parameters' names are new each time, so that they hide neither a column nor an enclosing lambda's. */
function lambdaNode(body: (...parameters: Column[]) => unknown): UnresolvedExpression {
  lambdaCount++;
  const parameters = Array.from({ length: Math.max(body.length, 1) }, (_, at) => `lambda ${lambdaCount}:${at}`);
  return { kind: 'lambda', parameters, body: operandNode(body(...parameters.map((name) => new Column(named(name))))) };
}

function optionsNode(options: object): UnresolvedExpression {
  return call('map', ...Object.entries(options).flatMap(([key, value]) => [constant(key), constant(String(value))]));
}
