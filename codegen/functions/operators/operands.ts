// The casts that bring the two sides of an operator together.
import { displayOf } from '../../../compiler/analyzer/display.js';
import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext, FunctionSignature } from '../../../compiler/plan/signature.js';
import { booleanSetting } from '../../../compiler/settings.js';
import { isAnsiInterval, isAtomic } from '../../../compiler/types/cast-rules.js';
import { ansiTypeBesideString, sameShape, tightestType } from '../../../compiler/types/coercion.js';
import {
  decimalType,
  DOUBLE,
  isFloating,
  isIntegral,
  isNumeric,
  isOrderable,
  typeSql,
  type DataType,
} from '../../../compiler/types/data-type.js';
import { decimalFormOf, widerDecimal } from '../../../compiler/types/decimal-rules.js';
import type { Wide } from '../../../compiler/types/value.js';
import { digitCount } from '../../support/decimal.js';

export type Operands = readonly Expression[];

export function infix(symbol: string): NonNullable<FunctionSignature['display']> {
  return ([left, right]) => `(${left} ${symbol} ${right})`;
}

export function castBoth(operands: Operands, type: DataType, context: BindContext): Operands {
  return operands.map((operand) => context.cast(operand, type));
}

/** Strings become numbers, and the numbers one type. Two decimals keep their own types. */
export function numericOperands(operands: Operands, context: BindContext): Operands {
  const promoted = decimalOperands(stringsAsNumbers(operands, context), context);
  if (promoted.every(({ type }) => type.kind === 'decimal')) return promoted;
  const type = tightestType(promoted[0].type, promoted[1].type, context.settings);
  if (!type || !(isNumeric(type) || type.kind === 'null')) return refuseOperands(operands, 'two numbers', context);
  return castBoth(promoted, type.kind === 'null' ? DOUBLE : type, context);
}

/** Both sides become integers of one type. `whenNull` is the type for two NULLs. */
export function integralOperands(operands: Operands, whenNull: DataType, context: BindContext): Operands {
  const [left, right] = stringsAsNumbers(operands, context);
  const type = tightestType(left.type, right.type, context.settings);
  if (!type || !(isIntegral(type) || type.kind === 'null')) return refuseOperands(operands, 'two integers', context);
  return castBoth([left, right], type.kind === 'null' ? whenNull : type, context);
}

export function comparedOperands(operands: Operands, isEquality: boolean, context: BindContext): Operands {
  const [left, right] = decimalOperands(operands, context).map(({ type }) => type);
  const type = comparedType(left, right, isEquality, context);
  if (!isOrderable(type ?? left) || !(type ?? sameShape(left, right))) {
    return refuseOperands(operands, 'two values that can be compared', context);
  }
  return type ? castBoth(operands, type, context) : operands;
}

export function refuseOperands(operands: Operands, wanted: string, context: BindContext): never {
  const found = operands.map((operand) => `${displayOf(operand)} is ${typeSql(operand.type)}`).join(' and ');
  return context.mismatch(`${context.name} needs ${wanted}, but ${found}.`);
}

function comparedType(
  left: DataType,
  right: DataType,
  isEquality: boolean,
  { settings }: BindContext,
): DataType | undefined {
  if (left.kind === 'decimal' && right.kind === 'decimal') return widerDecimal(left, right);
  const tightest = tightestType(left, right, settings);
  if (tightest) return tightest;
  if (left.kind === 'string' || right.kind === 'string') {
    const other = left.kind === 'string' ? right : left;
    if (settings.ansi) return ansiTypeBesideString(other);
    if (other.kind === 'decimal' && other.scale > 0) return DOUBLE;
    return isAtomic(other) && !isAnsiInterval(other) ? other : undefined;
  }
  const besideBoolean = left.kind === 'boolean' ? right : right.kind === 'boolean' ? left : undefined;
  return isEquality && !settings.ansi && besideBoolean && isNumeric(besideBoolean) ? besideBoolean : undefined;
}

function stringsAsNumbers(operands: Operands, context: BindContext): Operands {
  return operands.map((operand, side) => {
    if (operand.type.kind !== 'string') return operand;
    const type = context.settings.ansi ? ansiTypeBesideString(operands[1 - side].type) : DOUBLE;
    return type ? context.cast(operand, type) : operand;
  });
}

/** Beside a decimal, an integer becomes a decimal. Beside a FLOAT or DOUBLE, a decimal becomes a DOUBLE. */
function decimalOperands(operands: Operands, context: BindContext): Operands {
  return operands.map((operand, side) => {
    const other = operands[1 - side].type;
    if (operand.type.kind === 'decimal' && isFloating(other)) return context.cast(operand, DOUBLE);
    const becomesDecimal = other.kind === 'decimal' && isIntegral(operand.type);
    return becomesDecimal ? context.cast(operand, decimalTypeOfInteger(operand, context)) : operand;
  });
}

/** A literal takes only the digits that it has, which spares the result's fraction. */
function decimalTypeOfInteger(operand: Expression, { settings }: BindContext): DataType {
  const takesLeast =
    operand.kind === 'literal' &&
    operand.value !== null &&
    operand.type.kind !== 'byte' &&
    booleanSetting(settings, 'spark.sql.legacy.literal.pickMinimumPrecision', true);
  return takesLeast ? decimalType(digitCount(operand.value as Wide), 0) : decimalFormOf(operand.type);
}
