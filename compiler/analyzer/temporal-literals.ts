// DATE, TIMESTAMP and INTERVAL literals. Dates and timestamps are read by evaluating the cast from their text.
import { fail, FiresteelError, locate } from '../errors.js';
import { literal, type Expression, type Literal } from '../plan/expression.js';
import { isConstant } from '../plan/expression-tree.js';
import type { CompileContext } from '../plan/signature.js';
import type { IntervalLiteral, IntervalPart, TemporalLiteral } from '../plan/unresolved-expression.js';
import { isDatetime } from '../types/cast-rules.js';
import { DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ, typeSql, type DataType } from '../types/data-type.js';
import {
  ansiIntervalParser,
  INTERVAL_FIELD_ORDER,
  INTERVAL_FIELDS,
  parseUnitList,
  type AnsiIntervalType,
  type IntervalField,
} from '../types/interval-text.js';
import { defaultTimestampType } from '../types/timestamp-type.js';
import { toWide, type Value } from '../types/value.js';
import { castNode } from './bind-cast.js';
import { displayOf } from './display.js';

const DAYS_FROM_TODAY = new Map([
  ['yesterday', -1],
  ['today', 0],
  ['tomorrow', 1],
]);
const ZONE_AFTER_SECONDS = /:\d\d?:\d\d?(?:\.\d*)?\s*[^\d.\s]/;

function convert(value: Value, from: DataType, to: DataType, context: CompileContext): Value {
  return context.functions.evaluate(castNode(literal(value, from), to, 'try', context.settings));
}

/** The value of `epoch`, `now`, `today`, `yesterday` or `tomorrow`, which only constant text may hold. */
function specialTemporalValue(text: string, type: DataType, context: CompileContext): Value | undefined {
  const [, written, zone] = /^(epoch|now|today|yesterday|tomorrow)(?![a-z])\s*(.*)$/i.exec(text.trim()) ?? [];
  if (written === undefined) return undefined;
  const word = written.toLowerCase();
  if (zone !== '' && (word === 'now' || convert(`1970-01-01 0:0:0 ${zone}`, STRING, TIMESTAMP, context) === null)) {
    return undefined;
  }
  if (word === 'epoch') return 0;
  const days = DAYS_FROM_TODAY.get(word);
  if (days === undefined) return convert(context.session.now(), TIMESTAMP, type, context);
  return convert(Number(convert(context.session.now(), TIMESTAMP, DATE, context)) + days, DATE, type, context);
}

/** Gives a cast of constant text such as 'today' its value. Any other expression is returned as it is. */
export function withSpecialTemporalValue(node: Expression, context: CompileContext): Expression {
  if (node.kind !== 'cast' || !isDatetime(node.type)) return node;
  const { child } = node;
  if (child.type.kind !== 'string' || !isConstant(child)) return node;
  const text = child.kind === 'literal' ? child.value : context.functions.evaluate(child);
  const value = typeof text === 'string' ? specialTemporalValue(text, node.type, context) : undefined;
  return value === undefined ? node : { ...literal(value, node.type), display: displayOf(node), origin: node.origin };
}

function literalType({ type, text }: TemporalLiteral, context: CompileContext): DataType {
  if (type === 'date') return DATE;
  if (type === 'timestamp_ntz') return TIMESTAMP_NTZ;
  return type === 'timestamp_ltz' || ZONE_AFTER_SECONDS.test(text) ? TIMESTAMP : defaultTimestampType(context.settings);
}

function datetimeLiteral(node: TemporalLiteral, context: CompileContext): Literal {
  const type = literalType(node, context);
  const value = specialTemporalValue(node.text, type, context) ?? convert(node.text, STRING, type, context);
  if (value !== null) return literal(value, type);
  const sample = type.kind === 'date' ? '2024-03-31' : '2024-03-31 18:30:00';
  return fail('INVALID_TYPED_LITERAL', `'${node.text}' is not a valid ${typeSql(type)}. Write one like '${sample}'.`);
}

function isYearMonth(field: string): boolean {
  return field === 'year' || field === 'month';
}

function intervalType(start: IntervalField, end: IntervalField): AnsiIntervalType {
  return { kind: isYearMonth(start) ? 'yearMonthInterval' : 'dayTimeInterval', start, end } as AnsiIntervalType;
}

/** The type spans the units that the text names. */
function unitListLiteral({ value: [months, days, micros], fields }: ReturnType<typeof parseUnitList>): Literal {
  const used = INTERVAL_FIELD_ORDER.filter((field) => fields.includes(field));
  const type = intervalType(used[0], used[used.length - 1]);
  if (isYearMonth(type.start) !== isYearMonth(type.end)) {
    fail('INVALID_INTERVAL_FORMAT', 'One literal cannot mix years or months with shorter units. Use make_interval.');
  }
  if (type.kind === 'yearMonthInterval') return literal(months, type);
  const total = BigInt(days) * BigInt(INTERVAL_FIELDS.day.size) + BigInt(micros);
  if (BigInt.asIntN(64, total) !== total) fail('INTERVAL_ARITHMETIC_OVERFLOW', 'An interval ends at 106751991 days.');
  return literal(toWide(total), type);
}

function quotedUnitList(text: string): ReturnType<typeof parseUnitList> {
  try {
    return parseUnitList(text);
  } catch (error) {
    throw error instanceof FiresteelError ? new FiresteelError('INVALID_TYPED_LITERAL', error.reason) : error;
  }
}

export function bindTemporalLiteral(node: TemporalLiteral, context: CompileContext): Literal {
  try {
    return node.type === 'interval' ? unitListLiteral(quotedUnitList(node.text)) : datetimeLiteral(node, context);
  } catch (error) {
    throw locate(error, node.origin);
  }
}

function signedText({ text, negated }: IntervalPart): string {
  if (/[a-z]/i.test(text)) fail('INVALID_INTERVAL_FORMAT', `Before a unit, '${text}' must be a number.`);
  if (!negated) return text;
  return text.startsWith('-') ? text.slice(1) : `-${text.replace(/^\+/, '')}`;
}

function rangeLiteral(part: IntervalPart, to: string): Literal {
  const [start, end] = [part.unit, to].map((unit) => INTERVAL_FIELD_ORDER.find((field) => field === unit));
  if (
    !start ||
    !end ||
    isYearMonth(start) !== isYearMonth(end) ||
    INTERVAL_FIELDS[start].size <= INTERVAL_FIELDS[end].size
  ) {
    fail('INVALID_INTERVAL_FORMAT', `There is no interval from ${part.unit} to ${to}.`);
  }
  const type = intervalType(start, end);
  return literal(ansiIntervalParser(type)(signedText(part)), type);
}

export function bindIntervalLiteral({ parts, to, origin }: IntervalLiteral): Literal {
  try {
    if (to) return rangeLiteral(parts[0], to);
    return unitListLiteral(parseUnitList(parts.map((part) => `${signedText(part)} ${part.unit}`).join(' ')));
  } catch (error) {
    throw locate(error, origin);
  }
}
