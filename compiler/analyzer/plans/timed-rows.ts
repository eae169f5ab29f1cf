// The first and the last step of every kind of time window.
import { fail } from '../../errors.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { CompileContext } from '../../plan/signature.js';
import { TIMESTAMP, typeSql } from '../../types/data-type.js';
import { bindCast } from '../bind-cast.js';
import { bindCall } from '../bind.js';
import { displayOf } from '../display.js';
import { namedStruct } from '../expressions/extraction.js';
import { define, extend } from './projection.js';

/** A plan, and the column that it has just added. */
export interface WindowedRows {
  readonly plan: LogicalPlan;
  readonly column: Attribute;
}

/** The time of a row, as a TIMESTAMP or a TIMESTAMP_NTZ. That of a row which is itself a window is its last moment. */
function eventTime(time: Expression, context: CompileContext): Expression {
  const { type } = time;
  if (type.kind === 'timestamp' || type.kind === 'timestampNtz') return time;
  if (type.kind === 'struct') return bindCall('window_time', [time], context, { origin: time.origin });
  if (['string', 'date', 'null'].includes(type.kind)) return bindCast(time, TIMESTAMP, 'implicit', context);
  const reason = `A time window needs a timestamp, and ${displayOf(time)} is of type ${typeSql(type)}.`;
  return fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', reason, time.origin);
}

/** Drops the rows that have no time. */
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
