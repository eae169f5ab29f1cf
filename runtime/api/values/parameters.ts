// The values of `:name` and `?`.
import { fail, FiresteelError } from '../../../compiler/errors.js';
import { type Literal, literal } from '../../../compiler/plan/expression.js';
import type { Settings } from '../../../compiler/settings.js';
import {
  arrayType,
  type DataType,
  decimalType,
  INT,
  MAX_DECIMAL_PRECISION,
} from '../../../compiler/types/data-type.js';
import { Decimal } from '../../../codegen/values/decimal.js';
import { encoderFor } from '../../../codegen/values/from-javascript.js';
import { inferType } from './infer.js';
import { describeValue } from '../../../codegen/values/properties.js';

/** An object for `:name`, or an array for `?`. */
export type QueryParameters = Readonly<Record<string, unknown>> | readonly unknown[] | ReadonlyMap<string, unknown>;

export function parameterLiterals(parameters: QueryParameters | undefined, settings: Settings): Map<string, Literal> {
  if (parameters === undefined) return new Map();
  if (typeof parameters !== 'object' || parameters === null) {
    fail(
      'INVALID_SQL_ARG',
      `Parameters are an object for :name or an array for ?, but got ${describeValue(parameters)}.`,
    );
  }
  const entries: [string, unknown][] = parameters instanceof Map ? [...parameters] : Object.entries(parameters);
  return new Map(entries.map(([name, value]) => [name, parameterLiteral(name, value, settings)]));
}

function parameterLiteral(name: string, value: unknown, settings: Settings): Literal {
  if (value === undefined) fail('INVALID_SQL_ARG', `The parameter ${name} is undefined. Pass null for NULL.`);
  try {
    return valueLiteral(value, settings);
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    return fail('INVALID_SQL_ARG', `The parameter ${name} cannot be used: ${error.reason}`);
  }
}

export function valueLiteral(value: unknown, settings: Settings): Literal {
  const type = literalType(value);
  return literal(encoderFor(type, true, settings)(value), type);
}

/** The type that the value would have if it were written in the query. */
function literalType(value: unknown): DataType {
  if (isInt(value)) return INT;
  if (Array.isArray(value) && value.length > 0 && value.every(isInt)) return arrayType(INT);
  if (!(value instanceof Decimal)) return inferType([value], 'it');
  const digits = Math.max(String(value.unscaled).replace('-', '').length, value.scale);
  return digits > MAX_DECIMAL_PRECISION ? inferType([value], 'it') : decimalType(digits, value.scale);
}

function isInt(value: unknown): boolean {
  return typeof value === 'number' && (value | 0) === value;
}
