import { fail } from '../../errors.js';
import type { AggregateCall, Call, Expression, WindowCall } from '../../plan/expression.js';
import { replaceExpressions } from '../../plan/expression-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import type { UnresolvedWindow } from '../../plan/unresolved-expression.js';
import { isOrderable, typeSql } from '../../types/data-type.js';
import { displayOf } from '../display.js';
import { applyFunction, signatureOf } from './calls.js';
import { resolve, resolveOrders } from './resolve.js';
import type { Site } from './site.js';
import { fixedFrame, resolveFrame } from './window-frames.js';

export function resolveWindow(node: UnresolvedWindow, site: Site): Expression {
  const { context } = site.environment;
  const { function: written, origin } = node;
  const signature = written.kind === 'call' ? signatureOf(written, context) : undefined;
  if (written.kind !== 'call' || (signature?.kind !== 'aggregate' && signature?.kind !== 'window')) {
    const reason = `OVER needs an aggregate or a window function, not ${displayOf(resolve(written, site))}.`;
    fail('UNSUPPORTED_EXPR_FOR_WINDOW', reason, origin);
  }
  const bound = applyFunction(written, signature, site);
  const partitionBy = node.partitionBy.map((key) => resolve(key, site));
  const unordered = partitionBy.find(({ type }) => !isOrderable(type));
  if (unordered) {
    const reason = `A window cannot be partitioned by values of type ${typeSql(unordered.type)}, which have no order.`;
    fail('EXPRESSION_TYPE_IS_NOT_ORDERABLE', reason, unordered.origin);
  }
  const orders = resolveOrders(node.orderBy, site);
  if (written.filter) {
    const reason = 'A window function takes no FILTER. Put the condition in a CASE around its argument.';
    fail('UNSUPPORTED_EXPR_FOR_WINDOW', reason, origin);
  }
  if (written.distinct) {
    const reason = 'A window function takes no DISTINCT. To count distinct values, write size(collect_set(x) OVER …).';
    fail('DISTINCT_WINDOW_FUNCTION_UNSUPPORTED', reason, origin);
  }
  if (signature.kind === 'window' && orders.length === 0) {
    fail('WINDOW_FUNCTION_REQUIRES_ORDER', `${written.name.join('.')} needs an ORDER BY in its window.`, origin);
  }
  const { frame, orderBy } = signature.fixedFrame
    ? { frame: fixedFrame(signature.name, bound, node), orderBy: orders }
    : resolveFrame(node, orders, site);
  const isWhole = orders.length === 0 && frame.start === 'unbounded' && frame.end === 'unbounded';
  if (!isWhole && bound.kind === 'aggregate' && signature.wholeWindow?.(bound.args)) {
    const reason = `The window of ${signature.name} takes PARTITION BY alone.`;
    fail('INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC', reason, origin);
  }
  const over = (call: AggregateCall | Call): WindowCall => {
    const { type, nullable } = call;
    return { kind: 'window', function: call, partitionBy, orderBy, frame, type, nullable, origin };
  };
  // A function that is defined by others, as `count_if` may be, gives an expression around their calls.
  let first: WindowCall | undefined;
  const windowed = replaceExpressions(bound, (part) => {
    if (!takesWindow(part, context)) return undefined;
    first ??= over({ ...part, display: displayOf(bound) });
    return over(part);
  });
  return { ...windowed, display: displayOf(first ?? bound), origin };
}

function takesWindow(node: Expression, { functions }: CompileContext): node is AggregateCall | Call {
  return node.kind === 'aggregate' || (node.kind === 'call' && functions.lookup(node.name)?.kind === 'window');
}
