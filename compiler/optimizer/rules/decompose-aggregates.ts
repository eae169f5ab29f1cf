import { bindContextOf } from '../../analyzer/bind.js';
import type { AggregateCall, Expression, WindowCall } from '../../plan/expression.js';
import { replaceExpressions } from '../../plan/expression-tree.js';
import { type Aggregate, type Definition, type LogicalPlan, passThrough, type Window } from '../../plan/logical.js';
import { columnsOf, outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { DefinitionList } from '../aggregates.js';
import { isStable } from '../analysis/expressions.js';
import { define, extend, project } from '../build.js';
import { nodeRule, required } from '../rule.js';

/**
 * Replaces `avg(x)` by `sum(x) / count(x)`, and so on for each function with `decompose`.
 * Outside windows a DISTINCT call waits for RewriteDistinctAggregates, so that its parts see the same values.
 */
export const decomposeAggregates = required(
  nodeRule('DecomposeAggregates', ['aggregate', 'window'], (plan, context) =>
    plan.kind === 'aggregate' ? decomposeInAggregate(plan, context) : decomposeInWindow(plan, context),
  ),
);

function decomposeInAggregate(plan: Aggregate, context: CompileContext): LogicalPlan | undefined {
  const isReady = (call: AggregateCall): boolean => !call.distinct && isComposite(call, context);
  if (!plan.aggregates.some(({ expression }) => isReady(expression))) return undefined;
  const parts = new DefinitionList<AggregateCall>();
  const draws: Definition[] = [];
  const results = plan.aggregates.map(({ column, expression }) => ({
    column,
    expression: isReady(expression)
      ? decompose(drawOnce(expression, draws), (part) => parts.add(part), context)
      : parts.add(expression, column),
  }));
  const aggregate: Aggregate = { ...plan, child: extend(plan.child, draws), aggregates: parts.items };
  return project(aggregate, [...columnsOf(plan.keys).map(passThrough), ...results]);
}

function decomposeInWindow(plan: Window, context: CompileContext): LogicalPlan | undefined {
  if (!plan.functions.some(({ expression }) => isComposite(expression.function, context))) return undefined;
  const parts = new DefinitionList<WindowCall>();
  const draws: Definition[] = [];
  const results = plan.functions.map(({ column, expression: window }) => {
    const call = window.function;
    if (call.kind !== 'aggregate' || !isComposite(call, context))
      return { column, expression: parts.add(window, column) };
    const place = (part: AggregateCall): Expression =>
      parts.add({ ...window, function: part, type: part.type, nullable: part.nullable });
    return { column, expression: decompose(drawOnce(call, draws), place, context) };
  });
  const window: Window = { ...plan, child: extend(plan.child, draws), functions: parts.items };
  return project(window, [...outputOf(plan.child).map(passThrough), ...results]);
}

function isComposite(call: WindowCall['function'], { functions }: CompileContext): boolean {
  return call.kind === 'aggregate' && functions.lookup(call.name)?.decompose !== undefined;
}

/** All parts must see the same value of an argument such as `rand()`. */
function drawOnce(call: AggregateCall, draws: Definition[]): AggregateCall {
  if (isStable(call)) return call;
  const args = call.args.map((arg) => {
    if (isStable(arg)) return arg;
    const draw = define('draw', arg);
    draws.push(draw);
    return draw.column;
  });
  return { ...call, args };
}

function decompose(
  call: AggregateCall,
  place: (part: AggregateCall) => Expression,
  context: CompileContext,
): Expression {
  const definition = context.functions.lookup(call.name)?.decompose;
  if (!definition) return place(call);
  const modifiers = { distinct: call.distinct, filter: call.filter };
  const binder = bindContextOf(call.name, { ...context, settings: call.settings }, { origin: call.origin, modifiers });
  return replaceExpressions(definition(call, binder.call, binder), (part) =>
    part.kind === 'aggregate' ? decompose(part, place, context) : undefined,
  );
}
