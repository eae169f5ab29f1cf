// `df.na` and `df.stat`, whose methods take JavaScript values.
import { decimalToDouble } from '../../../../codegen/support/decimal.js';
import { fail } from '../../../../compiler/errors.js';
import { isNumeric, typeSql } from '../../../../compiler/types/data-type.js';
import { toWide, type Wide } from '../../../../compiler/types/value.js';
import { Column } from '../../../api/column/column.js';
import type { DataFrame } from '../../../api/dataframe.js';
import { literalFromProto } from '../../protocol/literals.js';
import type * as proto from '../../protocol/messages.js';
import { malformed, required } from '../../protocol/wire.js';
import { expressionOf } from './expressions.js';
import type { Translation } from './translation.js';

type Scalar = string | number | bigint | boolean;

function scalarOf(given: proto.Expression_Literal | undefined): Scalar | null {
  const { type, value } = literalFromProto(given);
  if (value === null) return null;
  if (type.kind === 'decimal') return decimalToDouble(value as Wide, type.scale);
  if (isNumeric(type) || type.kind === 'string' || type.kind === 'boolean') return value as Scalar;
  return fail('INVALID_PARAMETER_VALUE', `na takes numbers, strings and booleans, but got ${typeSql(type)}.`);
}

function presentScalarOf(given: proto.Expression_Literal | undefined): Scalar {
  return (
    scalarOf(given) ?? fail('INVALID_PARAMETER_VALUE', 'na takes a number, a string or a boolean here, but got NULL.')
  );
}

function orAll(names: string[]): string[] | undefined {
  return names.length > 0 ? names : undefined;
}

export function fillMissing({ cols, values: given }: proto.NAFill, input: DataFrame): DataFrame {
  const values = given.map((value) => new Column(literalFromProto(value)));
  if (values.length <= 1) return input.na.fill(required(values.at(0), 'a value to fill in'), orAll(cols));
  if (values.length !== cols.length) malformed(`There are ${values.length} values to fill ${cols.length} columns.`);
  return input.na.fill(new Map(cols.map((name, position) => [name, values[position]])));
}

export function dropMissing({ cols, minNonNulls }: proto.NADrop, input: DataFrame): DataFrame {
  return input.na.drop(minNonNulls ?? 'any', orAll(cols));
}

export function replaceValues({ cols, replacements }: proto.NAReplace, input: DataFrame): DataFrame {
  const pairs = replacements.map(({ oldValue, newValue }) => [presentScalarOf(oldValue), scalarOf(newValue)] as const);
  return input.na.replace(orAll(cols) ?? '*', new Map(pairs));
}

export function sampleBy(
  { col, fractions, seed }: proto.StatSampleBy,
  input: DataFrame,
  translation: Translation,
): DataFrame {
  const shares = new Map(fractions.map(({ stratum, fraction }) => [new Column(literalFromProto(stratum)), fraction]));
  const column = new Column(expressionOf(col, translation));
  return input.stat.sampleBy(column, shares, seed === undefined ? undefined : toWide(seed));
}
