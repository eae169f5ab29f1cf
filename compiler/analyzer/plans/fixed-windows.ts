import { fail } from '../../errors.js';
import { type Call, type Expression, literal, newAttribute } from '../../plan/expression.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { CompileContext } from '../../plan/signature.js';
import type { UnresolvedCall } from '../../plan/unresolved-expression.js';
import { CALENDAR_INTERVAL, type DataType, LONG, TIMESTAMP } from '../../types/data-type.js';
import type { CalendarInterval } from '../../types/value.js';
import { bindCast } from '../bind-cast.js';
import { bindCall } from '../bind.js';
import { displayOf } from '../display.js';
import { generate } from './generators.js';
import { type WindowedRows, withTime, withWindow } from './timed-rows.js';

const MICROS_PER_DAY = 86_400_000_000;

/** Gives a row once for each window that holds its time. */
export function fixedWindows(
  child: LogicalPlan,
  { origin }: UnresolvedCall,
  args: readonly Expression[],
  context: CompileContext,
): WindowedRows {
  if (args.length < 2 || args.length > 4) {
    fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `window takes 2 to 4 arguments, not ${args.length}.`, origin);
  }
  const [length, slide = length, offset = 0] = args.slice(1).map((arg) => durationOf(arg, context));
  if (length <= 0 || slide <= 0 || slide > length || Math.abs(offset) >= slide) {
    const reason = "A window's slide must be positive, no longer than its duration, and longer than its start offset.";
    fail('DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION', reason, origin);
  }
  const long = (operand: Expression | number) => (typeof operand === 'number' ? literal(operand, LONG) : operand);
  const call = (name: string, ...operands: (Expression | number)[]) => bindCall(name, operands.map(long), context);
  const { plan: timed, column: time } = withTime(child, args[0], context);
  const micros = toMicros(time, context);
  const latestStart = call('-', micros, call('pmod', call('-', micros, offset), slide));
  const startingAt = (plan: LogicalPlan, start: Expression): WindowedRows => {
    const [from, to] = [start, call('+', start, length)].map((bound) => fromMicros(bound, time.type, context));
    return withWindow(plan, 'window', from, to, context);
  };
  if (slide === length) return startingAt(timed, latestStart);
  const earliestStart = call('+', call('-', micros, length), 1);
  const starts = call('explode', call('sequence', latestStart, earliestStart, -slide)) as Call;
  const start = newAttribute('start', LONG, false);
  return startingAt(generate(timed, { call: starts, outer: false }, [start]), start);
}

/** In UTC, a cast between the two timestamp types leaves the number as it is. */
function inUtc({ settings }: CompileContext): Pick<CompileContext, 'settings'> {
  return { settings: { ...settings, timeZone: 'UTC' } };
}

function toMicros(time: Expression, context: CompileContext): Expression {
  return bindCall('unix_micros', [bindCast(time, TIMESTAMP, 'implicit', inUtc(context))], context);
}

function fromMicros(micros: Expression, type: DataType, context: CompileContext): Expression {
  return bindCast(bindCall('timestamp_micros', [micros], context), type, 'implicit', inUtc(context));
}

function durationOf(arg: Expression, context: CompileContext): number {
  const refuse = (): never => {
    const reason = `${displayOf(arg)} is not a duration. Write a constant such as '10 minutes', without months or years.`;
    return fail('CANNOT_PARSE_INTERVAL', reason, arg.origin);
  };
  if (!isConstant(arg)) refuse();
  const { kind } = arg.type;
  if (kind === 'int' || kind === 'long' || kind === 'dayTimeInterval') {
    return Number(context.functions.evaluate(arg) ?? refuse());
  }
  if (kind !== 'string') refuse();
  const interval = context.functions.evaluate(bindCast(arg, CALENDAR_INTERVAL, 'try', context)) ?? refuse();
  const [months, days, micros] = interval as CalendarInterval;
  return months === 0 ? days * MICROS_PER_DAY + Number(micros) : refuse();
}
