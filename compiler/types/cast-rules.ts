import type { CastMode } from '../plan/expression.js';
import { isFloating, isIntegral, isNested, isNumeric, sameType, type DataType } from './data-type.js';
import type { AnsiIntervalType } from './interval-text.js';
import { decimalFormOf, decimalHolds, wholeDigits } from './decimal-rules.js';

type Kind = DataType['kind'];
type Rule = (from: DataType, to: DataType) => boolean;

const INTEGRAL: readonly Kind[] = ['byte', 'short', 'int', 'long'];
const EXACT: readonly Kind[] = [...INTEGRAL, 'decimal'];
const NUMERIC: readonly Kind[] = [...EXACT, 'float', 'double'];
const DATETIME: readonly Kind[] = ['date', 'timestamp', 'timestampNtz'];
const INTERVAL: readonly Kind[] = ['yearMonthInterval', 'dayTimeInterval'];

/** From narrow to wide. */
export const NUMERIC_PRECEDENCE: readonly Kind[] = [...INTEGRAL, 'float', 'double'];

type CastTable = readonly (readonly [from: readonly Kind[], to: readonly Kind[]])[];

const ANSI_CASTS: CastTable = [
  [['string'], [...NUMERIC, ...DATETIME, ...INTERVAL, 'calendarInterval', 'boolean', 'binary']],
  [NUMERIC, [...NUMERIC, 'boolean', 'timestamp']],
  [['boolean', 'timestamp'], NUMERIC],
  [DATETIME, DATETIME],
  [EXACT, INTERVAL],
  [INTERVAL, EXACT],
];

const LEGACY_CASTS: CastTable = [
  ...ANSI_CASTS,
  [INTEGRAL, ['binary']],
  [['date'], [...NUMERIC, 'boolean']],
  [['timestamp'], ['boolean']],
  [['boolean'], ['timestamp']],
];

export function isDatetime(type: DataType): boolean {
  return DATETIME.includes(type.kind);
}

/** A year-month or day-time interval, and not a calendar interval. */
export function isAnsiInterval(type: DataType): type is AnsiIntervalType {
  return INTERVAL.includes(type.kind);
}

/** A date, a timestamp or any interval. */
export function isTemporal(type: DataType): boolean {
  return isDatetime(type) || isAnsiInterval(type) || type.kind === 'calendarInterval';
}

export function isAtomic(type: DataType): boolean {
  return !isNested(type) && type.kind !== 'null' && type.kind !== 'calendarInterval';
}

export function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === 'null' || to.kind === 'string') return true;
  if (isNested(from)) {
    const addsNull: Rule = mode === 'ansi' ? () => false : castMayGiveNull;
    return partsConvert(from, to, (part, target) => canCast(part, target, mode === 'try' ? 'legacy' : mode), addsNull);
  }
  const table = mode === 'legacy' ? LEGACY_CASTS : ANSI_CASTS;
  return (
    from.kind === to.kind ||
    table.some(([sources, targets]) => sources.includes(from.kind) && targets.includes(to.kind))
  );
}

/** Whether INSERT may convert the value for a column, under the default ANSI store assignment policy. */
export function canStoreAssign(from: DataType, to: DataType): boolean {
  if (from.kind === 'null') return true;
  if (isNested(from)) return partsConvert(from, to, canStoreAssign, () => false);
  return (
    from.kind === to.kind ||
    to.kind === 'string' ||
    (isNumeric(from) && isNumeric(to)) ||
    (isDatetime(from) && isDatetime(to))
  );
}

/** Whether the cast only widens, so that it cannot fail. */
export function canUpCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'null') return true;
  if (isNested(from)) return partsConvert(from, to, canUpCast, () => false);
  if (from.kind === 'decimal' || to.kind === 'decimal') return to.kind === 'string' || widensExactly(from, to);
  if (from.kind === to.kind || to.kind === 'string') return true;
  if (isDatetime(from) && isDatetime(to)) return to.kind !== 'date';
  if (from.kind === 'timestamp') return to.kind === 'long';
  if (to.kind === 'timestamp') return from.kind === 'long';
  return isNumeric(from) && NUMERIC_PRECEDENCE.indexOf(from.kind) < NUMERIC_PRECEDENCE.indexOf(to.kind);
}

function widensExactly(from: DataType, to: DataType): boolean {
  if (!EXACT.includes(from.kind) || !EXACT.includes(to.kind)) return false;
  const [source, target] = [decimalFormOf(from), decimalFormOf(to)];
  if (to.kind === 'decimal') return decimalHolds(target, source);
  return source.scale === 0 && source.precision < Math.min(target.precision, 19);
}

function partsConvert(from: DataType, to: DataType, converts: Rule, addsNull: Rule): boolean {
  const fits = (part: DataType, nullable: boolean, target: DataType, targetNullable: boolean): boolean =>
    converts(part, target) && (targetNullable || !(nullable || addsNull(part, target)));
  if (from.kind === 'array' && to.kind === 'array') {
    return fits(from.element, from.containsNull, to.element, to.containsNull);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    return (
      fits(from.key, false, to.key, false) && fits(from.value, from.valueContainsNull, to.value, to.valueContainsNull)
    );
  }
  if (from.kind !== 'struct' || to.kind !== 'struct' || from.fields.length !== to.fields.length) return false;
  return from.fields.every(({ type, nullable }, at) =>
    fits(type, nullable, to.fields[at].type, to.fields[at].nullable),
  );
}

/** Whether Spark's schemas allow for a null from a value that is present. They do so in ANSI mode too. */
export function castMayGiveNull(from: DataType, to: DataType): boolean {
  if (from.kind === 'null' || to.kind === 'string' || sameType(from, to)) return false;
  if (from.kind === 'string') return to.kind !== 'binary';
  if (from.kind === 'date') return to.kind !== 'timestamp';
  if (to.kind === 'date') return from.kind !== 'timestamp';
  if (to.kind === 'decimal') return !alwaysFitsDecimal(from, to);
  if (from.kind === 'timestamp') return isIntegral(to) && to.kind !== 'long';
  if (isFloating(from) && to.kind === 'timestamp') return true;
  return (isFloating(from) || from.kind === 'decimal') && isIntegral(to);
}

function alwaysFitsDecimal(from: DataType, to: Extract<DataType, { kind: 'decimal' }>): boolean {
  if (from.kind !== 'boolean' && !EXACT.includes(from.kind)) return false;
  const source = decimalFormOf(from);
  // Rounding a fraction away can add one whole digit.
  return decimalHolds(to, source) || wholeDigits(to) > wholeDigits(source);
}

export function castIsNullable(from: DataType, to: DataType, mode: CastMode): boolean {
  if (mode !== 'try') return castMayGiveNull(from, to);
  return !canUpCast(from, to) && !(from.kind === 'string' && to.kind === 'binary');
}
