// How the graph names and colours a physical operator.
import { printExpression, printExpressions, printSortOrder } from '../../compiler/plan/print-expression.js';
import { labelOf } from '../../compiler/planner/labels.js';
import type { AggregateExec, ExchangeExec, JoinExec, PhysicalPlan } from '../../compiler/planner/physical.js';
import type { OperatorKind } from './model.js';

export const OPERATOR_KINDS: Readonly<Record<PhysicalPlan['kind'], OperatorKind>> = {
  scan: 'source',
  local: 'source',
  range: 'source',
  reuse: 'source',
  join: 'join',
  union: 'join',
  recursion: 'join',
  aggregate: 'aggregate',
  window: 'aggregate',
  sort: 'order',
  limit: 'order',
  groupLimit: 'order',
  exchange: 'exchange',
  filter: 'row',
  project: 'row',
  expand: 'row',
  generate: 'row',
  sample: 'row',
};

/** What tells the operator from others of its name. */
export function summaryOf(plan: PhysicalPlan): string {
  return fullSummaryOf(plan).replace(/#\d+/g, '');
}

function fullSummaryOf(plan: PhysicalPlan): string {
  switch (plan.kind) {
    case 'scan':
      return plan.table.name.includes('?') ? plan.table.name : plan.table.name.replace(/^.*[/\\](?=[^*]+$)/, '');
    case 'project':
    case 'local':
      return printExpressions(plan.output);
    case 'join':
      return joinSummary(plan);
    case 'aggregate':
      return aggregateSummary(plan);
    case 'sort':
      return `${plan.limit < Infinity ? `first ${plan.limit} ` : ''}by ${plan.ordering.map(printSortOrder).join(', ')}`;
    case 'limit':
      return `${plan.limit < Infinity ? `first ${plan.limit}` : 'all'}${plan.offset > 0 ? ` after ${plan.offset}` : ''}`;
    case 'exchange':
      return exchangeSummary(plan);
    case 'reuse':
      return plan.source.kind === 'finished' ? 'from the earlier plan' : plan.name;
    default:
      return labelOf(plan).details;
  }
}

function joinSummary({ type, keys, condition }: JoinExec): string {
  const tests = keys.map(({ stream, build }) => `${printExpression(stream)} = ${printExpression(build)}`);
  if (condition) tests.push(printExpression(condition));
  return `${type === 'inner' ? '' : `${type}: `}${tests.join(', ') || 'all pairs'}`;
}

function aggregateSummary({ grouping: { mode, keys, calls } }: AggregateExec): string {
  const what = keys.length > 0 ? `by ${printExpressions(keys)}` : printExpressions(calls.map(({ call }) => call));
  return mode === 'complete' ? what : `${mode}, ${what}`;
}

function exchangeSummary(plan: ExchangeExec): string {
  const { distribution } = plan;
  if ('keys' in distribution) return `by ${printExpressions(distribution.keys)}`;
  if (distribution.kind === 'range') return `by ranges of ${distribution.orders.map(printSortOrder).join(', ')}`;
  if ('partitions' in distribution) return `into ${distribution.partitions} partitions`;
  return distribution.kind === 'single' ? 'into one partition' : 'for any task to read';
}
