// What JSON and CSV share in inferring a schema and in reporting records that do not fit one.
import { fail } from '../../../compiler/errors.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import {
  decimalType,
  DOUBLE,
  isNumeric,
  LONG,
  MAX_DECIMAL_PRECISION,
  sameType,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
  type StructType,
} from '../../../compiler/types/data-type.js';
import { decimalFormOf, wholeDigits } from '../../../compiler/types/decimal-rules.js';
import { digitCount, parseScaled } from '../decimal.js';
import type { TextFormatOptions } from './options.js';

/** The decimal type that holds the number exactly, if there is one. */
export function decimalTypeOfText(text: string): DataType | undefined {
  const number = parseScaled(text);
  if (!number || number.scale < 0) return undefined;
  const precision = Math.max(digitCount(number.unscaled), number.scale, 1);
  return precision <= MAX_DECIMAL_PRECISION ? decimalType(precision, number.scale) : undefined;
}

function mergeNumbers(left: DataType, right: DataType): DataType {
  const kinds = [left.kind, right.kind];
  if (kinds.includes('double')) return DOUBLE;
  if (!kinds.includes('decimal')) return LONG;
  const decimals = [left, right].map(decimalFormOf);
  const scale = Math.max(...decimals.map((decimal) => decimal.scale));
  const precision = Math.max(...decimals.map(wholeDigits)) + scale;
  return precision <= MAX_DECIMAL_PRECISION ? decimalType(precision, scale) : DOUBLE;
}

/** The type for the values of two inferred types. STRING holds whatever nothing else does. */
export function mergeInferredTypes(left: DataType, right: DataType): DataType {
  if (left.kind === 'null') return right;
  if (right.kind === 'null' || sameType(left, right)) return left;
  if (isNumeric(left) && isNumeric(right)) return mergeNumbers(left, right);
  if (!isDatetime(left) || !isDatetime(right)) return STRING;
  return left.kind === 'timestamp' || right.kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
}

/** The position of the column for the text of malformed records, or -1. */
export function corruptColumnOf(schema: StructType, { corruptColumn }: TextFormatOptions): number {
  const position = schema.fields.findIndex(({ name }) => name === corruptColumn);
  if (position >= 0 && schema.fields[position].type.kind !== 'string') {
    fail('INVALID_CORRUPT_RECORD_TYPE', `The column ${corruptColumn} receives malformed text, so it must be a STRING.`);
  }
  return position;
}

const EXCERPT_LENGTH = 200;

export function malformedRecord(record: string, problem: string): never {
  const excerpt = record.length > EXCERPT_LENGTH ? `${record.slice(0, EXCERPT_LENGTH)}...` : record;
  return fail(
    'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
    `The record '${excerpt}' is malformed: ${problem}. The mode PERMISSIVE gives NULL instead.`,
  );
}
