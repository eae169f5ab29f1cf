// Chooses the operation behind `+ - * /` on dates, timestamps and intervals, and the name that Spark gives its column.
import { displayOf } from '../../../compiler/analyzer/display.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { isAnsiInterval, isDatetime, isTemporal } from '../../../compiler/types/cast-rules.js';
import {
  DATE,
  DAY_TIME_INTERVAL,
  INT,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  typeSql,
  type DataType,
} from '../../../compiler/types/data-type.js';

type Operator = '+' | '-' | '*' | '/';

function isInterval(type: DataType): boolean {
  return isAnsiInterval(type) || type.kind === 'calendarInterval';
}

function refuse(operator: Operator, left: Expression, right: Expression, context: BindContext): never {
  return context.mismatch(`There is no ${typeSql(left.type)} ${operator} ${typeSql(right.type)}. Cast an operand.`);
}

/** Inside `try_add` and its kin, each operation has a twin that gives null for an error. */
function operation(name: string, context: BindContext, ...args: Expression[]): Expression {
  return context.call(context.name.startsWith('try_') ? `try_${name}` : name, ...args);
}

function infix(result: Expression, left: Expression, operator: Operator, right: Expression): Expression {
  return { ...result, display: `(${displayOf(left)} ${operator} ${displayOf(right)})` };
}

function signOf(operator: Operator): Expression {
  return literal(operator === '-' ? -1 : 1, INT);
}

/** A date, a timestamp or text that holds one, moved by an interval. */
function shift(operator: Operator, point: Expression, interval: Expression, context: BindContext): Expression {
  const { type } = interval;
  const onDate = point.type.kind === 'date';
  if (!isDatetime(point.type) && (type.kind === 'yearMonthInterval' || point.type.kind !== 'string')) {
    refuse(operator, point, interval, context);
  }
  const keepsDate = onDate && (type.kind !== 'dayTimeInterval' || type.end === 'day');
  const start = onDate && !keepsDate ? context.cast(point, TIMESTAMP) : point;
  const shifted = operation(keepsDate ? 'shift_date' : 'shift_timestamp', context, start, interval, signOf(operator));
  const result = point.type.kind === 'string' ? context.cast(shifted, point.type) : shifted;
  if (!keepsDate || type.kind !== 'dayTimeInterval') {
    return { ...result, display: `${displayOf(point)} ${operator} ${displayOf(interval)}` };
  }
  const days = `extractansiintervaldays(${displayOf(interval)})`;
  return { ...result, display: `date_add(${displayOf(point)}, ${operator === '-' ? `(- ${days})` : days})` };
}

function combineIntervals(operator: Operator, left: Expression, right: Expression, context: BindContext): Expression {
  return infix(
    operation('add_intervals', context, ...context.unify([left, right]), signOf(operator)),
    left,
    operator,
    right,
  );
}

function areIntervals(left: DataType, right: DataType): boolean {
  if (left.kind === 'null') return isAnsiInterval(right);
  return isInterval(left) && (left.kind === right.kind || right.kind === 'null');
}

function add(left: Expression, right: Expression, context: BindContext): Expression {
  if (areIntervals(left.type, right.type)) return combineIntervals('+', left, right, context);
  if (isInterval(right.type)) return shift('+', left, right, context);
  if (isInterval(left.type)) return shift('+', right, left, context);
  const [point, amount] = isDatetime(left.type) ? [left, right] : [right, left];
  if (amount.type.kind === 'null') return shift('+', point, context.cast(amount, DAY_TIME_INTERVAL), context);
  if (point.type.kind !== 'date' || amount.type.kind === 'string') refuse('+', left, right, context);
  return context.call('date_add', point, amount);
}

/** Where two points in time are subtracted, NULL may stand for one, and in ANSI mode so may text. */
function isPoint({ type }: Expression, { settings }: BindContext): boolean {
  return isDatetime(type) || type.kind === 'null' || (type.kind === 'string' && settings.ansi);
}

function subtract(left: Expression, right: Expression, context: BindContext): Expression {
  if (areIntervals(left.type, right.type)) return combineIntervals('-', left, right, context);
  if (isInterval(right.type)) return shift('-', left, right, context);
  const operands = [left, right];
  const isTextMinusDate = left.type.kind === 'string' && right.type.kind === 'date';
  if (isTextMinusDate || operands.every((operand) => isPoint(operand, context))) {
    const type = [TIMESTAMP_NTZ, TIMESTAMP].find(({ kind }) => left.type.kind === kind || right.type.kind === kind);
    const points = operands.map((operand) => context.cast(operand, type ?? DATE));
    return infix(operation(type ? 'subtract_timestamps' : 'subtract_dates', context, ...points), left, '-', right);
  }
  if (left.type.kind !== 'date' || right.type.kind === 'string') refuse('-', left, right, context);
  return context.call('date_sub', left, right);
}

function scale(operator: Operator, left: Expression, right: Expression, context: BindContext): Expression {
  const [interval, factor] = operator === '*' && !isInterval(left.type) ? [right, left] : [left, right];
  if (!isInterval(interval.type) || isTemporal(factor.type)) refuse(operator, left, right, context);
  const name = operator === '*' ? 'multiply_interval' : 'divide_interval';
  const result = operation(name, context, interval, factor);
  return isAnsiInterval(interval.type) ? infix(result, interval, operator, factor) : result;
}

/** Takes the operands as they were written. Undefined if neither is a date, a timestamp or an interval. */
export function rewriteTemporalArithmetic(
  operator: Operator,
  [left, right]: readonly Expression[],
  context: BindContext,
): Expression | undefined {
  if (!isTemporal(left.type) && !isTemporal(right.type)) return undefined;
  if (operator === '+') return add(left, right, context);
  return operator === '-' ? subtract(left, right, context) : scale(operator, left, right, context);
}
