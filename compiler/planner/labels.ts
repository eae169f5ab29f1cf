// Physical operators under Spark's names.
import { unreachable } from '../errors.js';
import type { Expression } from '../plan/expression.js';
import {
  printDefinition,
  printExpression,
  printExpressions,
  printName,
  printSortOrder,
} from '../plan/print-expression.js';
import { JOIN_TYPE_NAMES } from '../plan/print-logical.js';
import { printList } from '../plan/print-tree.js';
import type { ColumnOrder, Distribution, Grouping, JoinExec, PhysicalPlan, ScanExec } from './physical.js';

export interface Label {
  readonly name: string;
  readonly details: string;
}

const list = (items: readonly Expression[]): string => `[${printExpressions(items)}]`;
const orders = (items: readonly ColumnOrder[]): string => `[${printList(items, printSortOrder)}]`;

export function labelOf(plan: PhysicalPlan): Label {
  switch (plan.kind) {
    case 'scan':
      return scanLabel(plan);
    case 'local':
      return { name: 'LocalTableScan', details: list(plan.output) };
    case 'range':
      return { name: 'Range', details: `(${plan.start}, ${plan.end}, step=${plan.step})` };
    case 'filter':
      return { name: 'Filter', details: printExpression(plan.condition) };
    case 'project':
      return { name: 'Project', details: `[${printList(plan.items, printDefinition)}]` };
    case 'expand':
      return { name: 'Expand', details: `[${printList(plan.projections, list)}], ${list(plan.output)}` };
    case 'generate':
      return {
        name: 'Generate',
        details: `${printExpression(plan.generator)}, ${plan.outer}, ${list(plan.generated)}`,
      };
    case 'sample':
      return { name: 'Sample', details: Object.values(plan.sampling).join(', ') };
    case 'join':
      return joinLabel(plan);
    case 'aggregate':
      return aggregateLabel(plan.grouping);
    case 'sort':
      return plan.limit === Infinity
        ? { name: 'Sort', details: orders(plan.ordering) }
        : { name: 'TakeOrderedAndProject', details: `(limit=${plan.limit}, orderBy=${orders(plan.ordering)})` };
    case 'window':
      return { name: 'Window', details: list(plan.functions) };
    case 'groupLimit':
      return {
        name: 'WindowGroupLimit',
        details: `${list(plan.partitionBy)}, ${orders(plan.orderBy)}, ${plan.ranking}(), ${plan.limit}`,
      };
    case 'limit':
      return {
        name: plan.partitioning.kind === 'single' ? 'GlobalLimit' : 'LocalLimit',
        details: `${plan.limit === Infinity ? -1 : plan.limit}, ${plan.offset}`,
      };
    case 'union':
      return { name: 'Union', details: '' };
    case 'exchange':
      return { name: 'Exchange', details: distributionText(plan.distribution) };
    case 'reuse':
      return {
        name: plan.source.kind === 'feedback' ? 'UnionLoopRef' : 'ReusedExchange',
        details: `${printName(plan.name)} ${list(plan.output)}`,
      };
    case 'recursion':
      return { name: 'UnionLoop', details: list(plan.output) };
    default:
      return unreachable(plan);
  }
}

function scanLabel({ table, columns, filters, keyFilters }: ScanExec): Label {
  const runtime = keyFilters.length === 0 ? '' : `, RuntimeFilters: ${list(keyFilters.map((filter) => filter.column))}`;
  const name = table.format === 'memory' ? 'InMemoryTableScan' : `FileScan ${table.format}`;
  return { name, details: `${printName(table.name)} ${list(columns)} PushedFilters: ${list(filters)}${runtime}` };
}

function joinName({ method, table, type }: JoinExec): string {
  if (method === 'merge') return 'SortMergeJoin';
  if (method === 'hash') return table === 'partition' ? 'ShuffledHashJoin' : 'BroadcastHashJoin';
  return table === 'whole' && type === 'inner' ? 'CartesianProduct' : 'BroadcastNestedLoopJoin';
}

function joinLabel(join: JoinExec): Label {
  const { keys, buildSide, condition } = join;
  const sides = [list(keys.map((key) => key.stream)), list(keys.map((key) => key.build))];
  const parts = [
    ...(keys.length === 0 ? [] : buildSide === 'left' ? sides.reverse() : sides),
    JOIN_TYPE_NAMES[join.type],
    buildSide === 'left' ? 'BuildLeft' : 'BuildRight',
    ...(condition ? [printExpression(condition)] : []),
  ];
  return { name: joinName(join), details: parts.join(', ') };
}

export function aggregateLabel({ mode, keys, calls }: Grouping): Label {
  const functions = printList(calls, ({ call }) => `${mode === 'partial' ? 'partial_' : ''}${printExpression(call)}`);
  return { name: 'HashAggregate', details: `(keys=${list(keys)}, functions=[${functions}])` };
}

function distributionText(distribution: Distribution): string {
  switch (distribution.kind) {
    case 'any':
      return 'UnknownPartitioning';
    case 'single':
      return 'SinglePartition';
    case 'coalesce':
      return `Coalesce(${distribution.partitions})`;
    case 'roundRobin':
      return `RoundRobinPartitioning(${distribution.partitions})`;
    case 'hash':
      return `hashpartitioning(${printExpressions(distribution.keys)})`;
    case 'assigned':
      return `hashpartitioning(${printExpressions(distribution.keys)}, ${distribution.partitions})`;
    case 'range':
      return `rangepartitioning(${printList(distribution.orders, printSortOrder)}${distribution.partitions ? `, ${distribution.partitions}` : ''})`;
  }
}

export function labelText({ name, details }: Label): string {
  return details === '' || (details.startsWith('(') && name !== 'Filter' && name !== 'Range')
    ? name + details
    : `${name} ${details}`;
}
