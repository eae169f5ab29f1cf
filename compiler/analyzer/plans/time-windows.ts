// `window(...)` and `session_window(...)` add a struct column to the input, which the whole clause can then name.
import { fail } from '../../errors.js';
import { type Attribute, type Call, type Expression, literal, newAttribute } from '../../plan/expression.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { CompileContext } from '../../plan/signature.js';
import {
  mapUnresolvedExpressionChildren,
  type UnresolvedCall,
  type UnresolvedExpression,
} from '../../plan/unresolved-expression.js';
import { CALENDAR_INTERVAL, type DataType, LONG, TIMESTAMP, typeSql } from '../../types/data-type.js';
import type { CalendarInterval } from '../../types/value.js';
import { bindCall, bindCast } from '../bind.js';
import { displayOf } from '../display.js';
import type { Environment } from '../environment.js';
import { functionName } from '../expressions/calls.js';
import { namedStruct } from '../expressions/extraction.js';
import { resolvePlain } from '../expressions/placement.js';
import { semanticKey } from '../expressions/semantic-key.js';
import { type Site, siteOf } from '../expressions/site.js';
import type { Scope } from '../scope.js';
import { generate } from './generators.js';
import { define, extend } from './projection.js';
import { withoutAliases } from './select-list.js';
import { sessionWindows } from './session-windows.js';

export interface WindowedRows {
  readonly plan: LogicalPlan;
  readonly column: Attribute;
}

export function addTimeWindows(
  input: Scope,
  items: readonly UnresolvedExpression[],
  keys: readonly UnresolvedExpression[],
  environment: Environment,
): { input: Scope; site: Site } {
  const site = siteOf(input, environment);
  const calls = [...keys, ...items].flatMap(timeWindowCalls);
  if (calls.length === 0) return { input, site };
  const resolveAll = (nodes: readonly UnresolvedExpression[]): Expression[] =>
    nodes.map((node) => resolvePlain(withoutAliases(node), site, 'a time window'));
  const identities = calls.map((call) => `${functionName(call)} ${resolveAll(call.args).map(semanticKey).join()}`);
  const other = calls.find((_, position) => identities[position] !== identities[0]);
  if (other) fail('MULTIPLE_TIME_WINDOWS', 'One clause can use only one time window. Use a subquery.', other.origin);
  const [call] = calls;
  const otherKeys = (): Expression[] =>
    resolveAll(keys.filter((key) => key.kind !== 'literal' && timeWindowCalls(key).length === 0));
  const { plan, column } =
    functionName(call) === 'window'
      ? fixedWindows(input.plan, call, resolveAll(call.args), environment.context)
      : sessionWindows(
          input.plan,
          call,
          resolveAll(call.args),
          keys.length > 0 ? otherKeys() : undefined,
          environment.context,
        );
  const extended = { plan, columns: input.columns, hidden: [...input.hidden, { attribute: column, qualifier: [] }] };
  const timeWindows = new Map(calls.map((written) => [written, column]));
  return { input: extended, site: { ...siteOf(extended, environment), timeWindows } };
}

function timeWindowCalls(node: UnresolvedExpression): UnresolvedCall[] {
  if (node.kind === 'call' && ['window', 'session_window'].includes(functionName(node))) return [node];
  const found: UnresolvedCall[] = [];
  mapUnresolvedExpressionChildren(node, (child) => (found.push(...timeWindowCalls(child)), child));
  return found;
}

/** The time of a row, as a TIMESTAMP or a TIMESTAMP_NTZ. That of a row which is itself a window is its last moment. */
function eventTime(time: Expression, context: CompileContext): Expression {
  const { type } = time;
  if (type.kind === 'timestamp' || type.kind === 'timestampNtz') return time;
  if (type.kind === 'struct') return bindCall('window_time', [time], context, { origin: time.origin });
  if (type.kind === 'string' || type.kind === 'date' || type.kind === 'null')
    return bindCast(time, TIMESTAMP, 'implicit', context);
  const reason = `A time window needs a timestamp, and ${displayOf(time)} is of type ${typeSql(type)}.`;
  return fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', reason, time.origin);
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

export function withTime(child: LogicalPlan, time: Expression, context: CompileContext): WindowedRows {
  const definition = define('time', eventTime(time, context));
  const condition = bindCall('isnotnull', [definition.column], context);
  return { plan: { kind: 'filter', child: extend(child, [definition]), condition }, column: definition.column };
}

export function withWindow(
  child: LogicalPlan,
  name: string,
  start: Expression,
  end: Expression,
  context: CompileContext,
): WindowedRows {
  const fields = [
    { name: 'start', expression: start },
    { name: 'end', expression: end },
  ];
  const definition = define(name, namedStruct(fields, context));
  return { plan: extend(child, [definition]), column: definition.column };
}

/** Gives a row once for each window that holds its time. */
function fixedWindows(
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
  const call = (name: string, ...operands: (Expression | number)[]): Expression =>
    bindCall(
      name,
      operands.map((operand) => (typeof operand === 'number' ? literal(operand, LONG) : operand)),
      context,
    );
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

const MICROS_PER_DAY = 86_400_000_000;

function durationOf(arg: Expression, context: CompileContext): number {
  const refuse = (): never => {
    const reason = `${displayOf(arg)} is not a duration. Write a constant such as '10 minutes', without months or years.`;
    return fail('CANNOT_PARSE_INTERVAL', reason, arg.origin);
  };
  if (!isConstant(arg)) refuse();
  const { kind } = arg.type;
  if (kind === 'int' || kind === 'long' || kind === 'dayTimeInterval')
    return Number(context.functions.evaluate(arg) ?? refuse());
  if (kind !== 'string') refuse();
  const interval = context.functions.evaluate(bindCast(arg, CALENDAR_INTERVAL, 'try', context)) ?? refuse();
  const [months, days, micros] = interval as CalendarInterval;
  return months === 0 ? days * MICROS_PER_DAY + Number(micros) : refuse();
}
