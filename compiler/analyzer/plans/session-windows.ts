import { fail } from '../../errors.js';
import { type AggregateCall, type Expression, literal, type WindowFrame } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { CompileContext } from '../../plan/signature.js';
import type { UnresolvedCall } from '../../plan/unresolved-expression.js';
import { CALENDAR_INTERVAL, INT } from '../../types/data-type.js';
import { bindCast } from '../bind-cast.js';
import { bindCase } from '../bind-conditions.js';
import { bindCall } from '../bind.js';
import { UP_TO_PEERS, WHOLE_PARTITION } from '../expressions/window-frames.js';
import { define, extend } from './projection.js';
import { type WindowedRows, withTime, withWindow } from './timed-rows.js';
import { extractWindows } from './window-nodes.js';

const EARLIER_ROWS: WindowFrame = { unit: 'rows', start: 'unbounded', end: literal(-1, INT) };

/**
 * Each row opens a window as long as the gap. Under GROUP BY, which gives `otherKeys`, windows that touch merge:
 * a row starts a new session if no earlier row's window reaches it, and the running count of starts names the session.
 */
export function sessionWindows(
  child: LogicalPlan,
  { origin }: UnresolvedCall,
  args: readonly Expression[],
  otherKeys: readonly Expression[] | undefined,
  context: CompileContext,
): WindowedRows {
  if (args.length !== 2) {
    fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `session_window takes 2 arguments, not ${args.length}.`, origin);
  }
  const { plan: timed, column: time } = withTime(child, args[0], context);
  const gap = args[1].type.kind === 'string' ? bindCast(args[1], CALENDAR_INTERVAL, 'implicit', context) : args[1];
  const end = define('end', bindCall('+', [time, gap], context, { origin }));
  const condition = bindCall('>', [end.column, time], context);
  const rows: LogicalPlan = { kind: 'filter', child: extend(timed, [end]), condition };
  if (!otherKeys) return withWindow(rows, 'session_window', time, end.column, context);
  const over = (name: string, arg: Expression, partitionBy: readonly Expression[], frame: WindowFrame): Expression => {
    const call = bindCall(name, [arg], context) as AggregateCall;
    const orderBy = frame === WHOLE_PARTITION ? [] : [{ expression: time, ascending: true, nullsFirst: true }];
    return { kind: 'window', function: call, partitionBy, orderBy, frame, type: call.type, nullable: true };
  };
  const isReached = bindCall('<=', [time, over('max', end.column, otherKeys, EARLIER_ROWS)], context);
  const starts = bindCase([{ when: isReached, then: literal(0, INT) }], literal(1, INT), context);
  const session = [...otherKeys, over('sum', starts, otherKeys, UP_TO_PEERS)];
  const bounds = [over('min', time, session, WHOLE_PARTITION), over('max', end.column, session, WHOLE_PARTITION)];
  const { plan, expressions } = extractWindows(rows, bounds);
  return withWindow(plan, 'session_window', expressions[0], expressions[1], context);
}
