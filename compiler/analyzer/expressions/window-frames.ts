import { fail, type Origin } from '../../errors.js';
import { type Expression, literal, type SortOrder, type WindowFrame } from '../../plan/expression.js';
import { isConstant, mapOrders } from '../../plan/expression-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import type { UnresolvedBound, UnresolvedFrame, UnresolvedWindow } from '../../plan/unresolved-expression.js';
import { canCast } from '../../types/cast-rules.js';
import {
  type DataType,
  decimalType,
  INT,
  isNumeric,
  MAX_DECIMAL_PRECISION,
  sameType,
  typeSql,
} from '../../types/data-type.js';
import { bindCast } from '../bind-cast.js';
import { bindCall } from '../bind.js';
import { displayOf } from '../display.js';
import { resolve } from './resolve.js';
import type { Site } from './site.js';

export const WHOLE_PARTITION: WindowFrame = { unit: 'rows', start: 'unbounded', end: 'unbounded' };
export const UP_TO_PEERS: WindowFrame = { unit: 'range', start: 'unbounded', end: 'current' };
const UP_TO_ROW: WindowFrame = { unit: 'rows', start: 'unbounded', end: 'current' };

/** The frame that Spark gives to a ranking or offset function. Only the column's name depends on it. */
export function fixedFrame(name: string, call: Expression, { frame, origin }: UnresolvedWindow): WindowFrame {
  const readsOtherRow = name === 'lead' || name === 'lag';
  const own = name === 'cume_dist' ? UP_TO_PEERS : UP_TO_ROW;
  const isOwn = frame?.unit === own.unit && frame.start.kind === 'unboundedPreceding' && frame.end.kind === 'current';
  if (frame && (readsOtherRow || !isOwn)) {
    fail('WINDOW_FUNCTION_AND_FRAME_MISMATCH', `${name} has a frame of its own. Leave out ROWS or RANGE.`, origin);
  }
  if (!readsOtherRow) return own;
  const distance = call.kind === 'call' && call.args[1]?.kind === 'literal' ? Number(call.args[1].value) : 1;
  const rows = name === 'lag' ? 0 - distance : distance;
  const bound = { ...literal(rows, INT), display: `${rows} FOLLOWING` };
  return { unit: 'rows', start: bound, end: bound };
}

interface Offset {
  /** A constant, as written. */
  readonly size: Expression;
  readonly preceding: boolean;
}

type Bound = 'unbounded' | 'current' | Offset;

/** A RANGE frame may need its order key in a wider type, so the order comes back too. */
interface OrderedFrame {
  readonly frame: WindowFrame;
  readonly orderBy: readonly SortOrder[];
}

export function resolveFrame(
  { frame, origin }: UnresolvedWindow,
  orderBy: readonly SortOrder[],
  site: Site,
): OrderedFrame {
  if (!frame) return { frame: orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION, orderBy };
  const { context } = site.environment;
  checkDirection(frame, origin);
  const bounds = [frame.start, frame.end].map((bound) => resolveBound(bound, site));
  if (frame.unit === 'range') return rangeFrame(bounds, orderBy, context, origin);
  checkOffsetOrder(bounds.filter(isOffset), context, origin);
  const [start, end] = bounds.map((bound) => (isOffset(bound) ? rowOffset(bound, context) : bound));
  return { frame: { unit: 'rows', start, end }, orderBy };
}

function isOffset(bound: Bound): bound is Offset {
  return typeof bound !== 'string';
}

function rangeFrame(
  bounds: readonly Bound[],
  given: readonly SortOrder[],
  context: CompileContext,
  origin: Origin | undefined,
): OrderedFrame {
  const offsets = bounds.filter(isOffset);
  if (given.length === 0 && bounds.some((bound) => bound !== 'unbounded')) {
    mismatch('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs an ORDER BY in its window.', origin);
  }
  if (given.length > 1 && offsets.length > 0) {
    mismatch('RANGE_FRAME_MULTI_ORDER', 'A RANGE frame with an offset needs exactly one ORDER BY key.', origin);
  }
  const keyType = given[0]?.expression.type;
  const steps = offsets.map((offset) => ({ ...offset, size: stepOf(offset.size, keyType, context) }));
  const types = steps.map(({ size }) => size.type);
  if (types.length === 2 && !sameType(types[0], types[1])) {
    const reason = `Both offsets of a frame must have one type, not ${types.map(typeSql).join(' and ')}.`;
    mismatch('SPECIFIED_WINDOW_FRAME_DIFF_TYPES', reason, origin);
  }
  checkOffsetOrder(steps, context, origin);
  const orderBy = offsets.length === 0 ? given : mapOrders(given, (key) => withRoomForOffset(key, context));
  const [start, end] = bounds.map((bound) =>
    isOffset(bound) ? rangeBound(bound, keyType, orderBy[0], context) : bound,
  );
  return { frame: { unit: 'range', start, end }, orderBy };
}

function mismatch(cause: string, reason: string, origin: Origin | undefined): never {
  return fail(`DATATYPE_MISMATCH.${cause}`, reason, origin);
}

function checkDirection({ start, end }: UnresolvedFrame, origin: Origin | undefined): void {
  if (start.kind !== 'unboundedFollowing' && end.kind !== 'unboundedPreceding') return;
  const reason = 'A frame can neither start at UNBOUNDED FOLLOWING nor end at UNBOUNDED PRECEDING.';
  mismatch('SPECIFIED_WINDOW_FRAME_INVALID_BOUND', reason, origin);
}

function resolveBound(bound: UnresolvedBound, site: Site): Bound {
  if (!('offset' in bound)) return bound.kind === 'current' ? 'current' : 'unbounded';
  const size = resolve(bound.offset, site);
  if (!isConstant(size)) {
    mismatch('SPECIFIED_WINDOW_FRAME_WITHOUT_FOLDABLE', "A frame's offset must be a constant.", bound.offset.origin);
  }
  return { size, preceding: bound.kind === 'preceding' };
}

function signed({ size, preceding }: Offset, context: CompileContext): Expression {
  return preceding ? bindCall('negative', [size], context, { origin: size.origin }) : size;
}

function checkOffsetOrder(offsets: readonly Offset[], context: CompileContext, origin: Origin | undefined): void {
  if (offsets.length < 2 || offsets.some(({ size }) => size.type.kind === 'calendarInterval')) return;
  const isBackward = bindCall(
    '>',
    offsets.map((offset) => signed(offset, context)),
    context,
    { origin },
  );
  if (context.functions.evaluate(isBackward) !== true) return;
  mismatch('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', 'The frame starts after its end. Swap the bounds.', origin);
}

function offsetDisplay({ size, preceding }: Offset): string {
  return `${displayOf(size)} ${preceding ? 'PRECEDING' : 'FOLLOWING'}`;
}

function rowOffset(offset: Offset, context: CompileContext): Expression {
  const { type, origin } = offset.size;
  const rows = type.kind === 'int' ? context.functions.evaluate(signed(offset, context)) : null;
  if (rows === null) {
    mismatch('SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', 'The offset of a ROWS frame must be an INT.', origin);
  }
  return { ...literal(rows, INT), display: offsetDisplay(offset) };
}

/** One more digit, so that a decimal key plus an offset of its own type cannot overflow. */
function withRoomForOffset(key: Expression, context: CompileContext): Expression {
  if (key.type.kind !== 'decimal' || key.type.precision === MAX_DECIMAL_PRECISION) return key;
  return bindCast(key, decimalType(key.type.precision + 1, key.type.scale), 'implicit', context);
}

function stepOf(size: Expression, keyType: DataType, context: CompileContext): Expression {
  const takesKeyType = !isTemporal(keyType) && canCast(size.type, keyType, 'legacy');
  const step = takesKeyType ? bindCast(size, keyType, 'implicit', context) : size;
  if (isStepFor(step.type, keyType)) return step;
  const reason = `A key of type ${typeSql(keyType)} cannot have a RANGE offset of type ${typeSql(size.type)}.`;
  return mismatch('RANGE_FRAME_INVALID_TYPE', reason, size.origin);
}

function rangeBound(offset: Offset, keyType: DataType, order: SortOrder, context: CompileContext): Expression {
  const { size, preceding } = offset;
  const step = stepOf(size, keyType, context);
  const key = order.expression;
  const moved = bindCall(preceding === order.ascending ? '-' : '+', [key, step], context, { origin: size.origin });
  // Spark names a bound by its expression, in which a cast hides the minus sign that stands for PRECEDING.
  const display = step !== size && preceding ? `(- ${displayOf(size)}) FOLLOWING` : offsetDisplay(offset);
  return { ...bindCast(moved, key.type, 'implicit', context), display };
}

function isTemporal({ kind }: DataType): boolean {
  return kind === 'date' || kind === 'timestamp' || kind === 'timestampNtz';
}

function isStepFor(step: DataType, key: DataType): boolean {
  const isInterval = step.kind === 'yearMonthInterval' || step.kind === 'dayTimeInterval';
  if (key.kind === 'date') {
    return (
      step.kind === 'int' ||
      step.kind === 'yearMonthInterval' ||
      (step.kind === 'dayTimeInterval' && step.end === 'day')
    );
  }
  if (isTemporal(key)) return isInterval || step.kind === 'calendarInterval';
  return sameType(step, key) && (isNumeric(step) || isInterval);
}
