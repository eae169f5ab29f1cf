import { unreachable } from '../errors.js';
import { estimate } from '../optimizer/statistics.js';
import type { Expression, Subquery } from './expression.js';
import { expressionChildren } from './expression-tree.js';
import type { Definition, Join, JoinType, Limit, LogicalPlan, Repartition } from './logical.js';
import { planChildren, planExpressions } from './logical-tree.js';
import {
  printDefinition,
  printExpression,
  printExpressions,
  printName,
  printSortOrder,
  subqueryLabel,
} from './print-expression.js';
import { drawTree, printList } from './print-tree.js';

export const JOIN_TYPE_NAMES: Readonly<Record<JoinType, string>> = {
  inner: 'Inner',
  left: 'LeftOuter',
  right: 'RightOuter',
  full: 'FullOuter',
  semi: 'LeftSemi',
  anti: 'LeftAnti',
  mark: 'ExistenceJoin',
  single: 'LeftSingle',
};

/** A resolved plan with Spark's operator names. `costs` adds each node's estimated size. */
export function printLogicalPlan(plan: LogicalPlan, { costs = false }: { readonly costs?: boolean } = {}): string {
  return drawTree<LogicalPlan | Subquery>(
    plan,
    (node) => {
      if (node.kind === 'subquery') return `Subquery ${subqueryLabel(node)}`;
      return costs ? `${describe(node)}, ${describeCost(node)}` : describe(node);
    },
    (node) =>
      node.kind === 'subquery' ? [node.plan] : [...planExpressions(node).flatMap(subqueriesIn), ...planChildren(node)],
  );
}

function subqueriesIn(node: Expression): Subquery[] {
  const below = expressionChildren(node).flatMap(subqueriesIn);
  return node.kind === 'subquery' ? [...below, node] : below;
}

function describe(plan: LogicalPlan): string {
  switch (plan.kind) {
    case 'scan':
      return `Relation ${printName(plan.table.name)}[${printExpressions(plan.output)}] ${plan.table.format}`;
    case 'local':
      if (plan.rows.length === 1 && plan.output.length === 0) return 'OneRowRelation';
      return `LocalRelation ${plan.rows.length === 0 ? '<empty>, ' : ''}[${printExpressions(plan.output)}]`;
    case 'range':
      return `Range (${plan.start}, ${plan.end}, step=${plan.step}), [${printExpressions(plan.output)}]`;
    case 'project':
      return `Project ${describeDefinitions(plan.items)}`;
    case 'filter':
      return `Filter ${printExpression(plan.condition)}`;
    case 'join':
      return describeJoin(plan);
    case 'aggregate':
      return `Aggregate ${describeDefinitions(plan.keys)}, ${describeDefinitions(plan.aggregates)}`;
    case 'expand':
      return `Expand [${printList(plan.projections, (row) => `[${printExpressions(row)}]`)}], [${printExpressions(plan.output)}]`;
    case 'window':
      return `Window ${describeDefinitions(plan.functions)}${option('rankLimit', plan.rankLimit)}`;
    case 'generate':
      return `Generate ${printExpression(plan.generator)}, ${plan.outer}, [${printExpressions(plan.generated)}]`;
    case 'sort':
      return `Sort [${printList(plan.orders, printSortOrder)}], ${plan.global}`;
    case 'limit':
      return describeLimit(plan);
    case 'union':
      return `Union [${printExpressions(plan.output)}]`;
    case 'setOperation':
      return `${plan.operator === 'intersect' ? 'Intersect' : 'Except'}${plan.all ? ' All' : ''}`;
    case 'sample':
      return `Sample ${plan.lower}, ${plan.upper}, ${plan.withReplacement}, ${plan.seed}`;
    case 'repartition':
      return describeRepartition(plan);
    case 'hint':
      return `ResolvedHint (strategy=${plan.hint})`;
    case 'with':
      return `WithCTE ${printName(plan.name)}, ${plan.id}`;
    case 'cteScan':
      return `CTERelationRef ${printName(plan.name)}, ${plan.id}, [${printExpressions(plan.output)}]`;
    case 'recursion':
      return `UnionLoop ${plan.id}, [${printExpressions(plan.output)}]${option('limit', plan.enoughRows)}`;
    default:
      return unreachable(plan);
  }
}

function option(name: string, value: string | number | undefined): string {
  return value === undefined ? '' : `, ${name}=${value}`;
}

function describeDefinitions(definitions: readonly Definition[]): string {
  return `[${printList(definitions, printDefinition)}]`;
}

function describeJoin({ type, mark, lateral, condition, leftHint, rightHint }: Join): string {
  return [
    `${lateral ? 'LateralJoin' : 'Join'} ${JOIN_TYPE_NAMES[type]}`,
    mark ? `(${printExpression(mark)})` : '',
    condition ? `, ${printExpression(condition)}` : '',
    option('leftHint', leftHint),
    option('rightHint', rightHint),
  ].join('');
}

function describeLimit({ limit, offset }: Limit): string {
  return limit === Infinity ? `Offset ${offset}` : `GlobalLimit ${limit}${option('offset', offset || undefined)}`;
}

function describeRepartition({ method, partitions, keys }: Repartition): string {
  if (method === 'roundRobin' || method === 'coalesce') return `Repartition ${partitions}, ${method === 'roundRobin'}`;
  const printed = printList(keys, (key) =>
    method === 'range' ? printSortOrder(key) : printExpression(key.expression),
  );
  const name = method === 'rebalance' ? 'RebalancePartitions' : 'RepartitionByExpression';
  return `${name} [${printed}]${partitions === undefined ? '' : `, ${partitions}`}`;
}

const SIZE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];

function describeCost(plan: LogicalPlan): string {
  const { rowCount, sizeInBytes } = estimate(plan);
  const unit = Math.min(SIZE_UNITS.length - 1, Math.floor(Math.log2(Math.max(1, sizeInBytes)) / 10));
  const size = `${(sizeInBytes / 1024 ** unit).toFixed(1)} ${SIZE_UNITS[unit]}`;
  return `Statistics(sizeInBytes=${size}, rowCount=${Math.round(rowCount)})`;
}
