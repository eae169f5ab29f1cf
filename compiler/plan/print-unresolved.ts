import { unreachable } from '../errors.js';
import { printName } from './print-expression.js';
import { JOIN_TYPE_NAMES } from './print-logical.js';
import { drawTree, printList } from './print-tree.js';
import { printAll, printOrders, printUnresolved } from './print-unresolved-expression.js';
import type { GroupingSets, UnresolvedJoin, UnresolvedPlan } from './unresolved.js';
import { mapUnresolvedExpressionChildren, type UnresolvedExpression } from './unresolved-expression.js';
import { mapUnresolvedChildren } from './unresolved-tree.js';

/** A plan as it was parsed, with Spark's operator names. */
export function printUnresolvedPlan(plan: UnresolvedPlan): string {
  return drawTree(visible(plan), describe, (node) => inputsOf(node).map(visible));
}

type Wrapper = Extract<UnresolvedPlan, { kind: 'scoped' | 'identified' | 'pipeBoundary' }>;
type VisiblePlan = Exclude<UnresolvedPlan, Wrapper>;

/** Skips the nodes that only steer name resolution. */
function visible(plan: UnresolvedPlan): VisiblePlan {
  return plan.kind === 'scoped' || plan.kind === 'identified' || plan.kind === 'pipeBoundary'
    ? visible(plan.child)
    : plan;
}

/** The plans of the subqueries in a node's items or condition, then its children. */
function inputsOf(plan: UnresolvedPlan): UnresolvedPlan[] {
  const inputs: UnresolvedPlan[] = [];
  const search = (node: UnresolvedExpression): UnresolvedExpression => {
    if (node.kind === 'subquery') inputs.push(node.plan);
    return mapUnresolvedExpressionChildren(node, search);
  };
  if ('items' in plan) plan.items.forEach(search);
  if ('condition' in plan && plan.condition) search(plan.condition);
  mapUnresolvedChildren(plan, (child) => (inputs.push(child), child));
  return inputs;
}

const SET_OPERATORS = { union: 'Union', intersect: 'Intersect', except: 'Except' };

function describe(plan: VisiblePlan): string {
  switch (plan.kind) {
    case 'oneRow':
      return 'OneRowRelation';
    case 'relation':
      return `'UnresolvedRelation ${names(plan.name)}`;
    case 'files':
      return `'UnresolvedDataSource ${printName(plan.format)}, ${names(plan.paths)}`;
    case 'source':
      return `Relation ${printName(plan.table.name)} ${plan.table.format}`;
    case 'sqlText':
      return 'RemoteQuery';
    case 'values':
      return `'UnresolvedInlineTable [${printList(plan.rows, (row) => `[${printAll(row)}]`)}]`;
    case 'tableFunction':
      return `'UnresolvedTableValuedFunction ${printUnresolved(plan.call)}`;
    case 'project':
      return `'Project [${printAll(plan.items)}]`;
    case 'filter':
      return `'Filter ${printUnresolved(plan.condition)}`;
    case 'having':
      return `'UnresolvedHaving ${printUnresolved(plan.condition)}`;
    case 'aggregate':
      return `'Aggregate [${printList(plan.groupBy, describeGrouping)}], [${printAll(plan.items)}]`;
    case 'join':
      return describeJoin(plan);
    case 'sort':
      return `'Sort [${printOrders(plan.orders)}], ${plan.global}`;
    case 'limit':
    case 'offset':
      return `'${plan.kind === 'limit' ? 'GlobalLimit' : 'Offset'} ${plan.count ? printUnresolved(plan.count) : 'ALL'}`;
    case 'distinct':
      return plan.columns ? `'Deduplicate ${names(plan.columns)}` : "'Distinct";
    case 'setOperation':
      return `'${SET_OPERATORS[plan.operator]}${plan.all ? ' All' : ''}${plan.byName ? ', byName' : ''}`;
    case 'alias':
      return `'SubqueryAlias ${printName(plan.name)}${plan.columns ? `, ${names(plan.columns)}` : ''}`;
    case 'with':
      return `CTE ${plan.recursive ? 'RECURSIVE ' : ''}${names(plan.tables.map(({ name }) => name))}`;
    case 'lateralView':
      return `'Generate ${printUnresolved(plan.generator)}, ${plan.outer}, ${names(plan.columns)}`;
    case 'pivot':
      return `'Pivot ${printUnresolved(plan.column)}, [${printAll(plan.values)}], [${printAll(plan.aggregates)}]`;
    case 'unpivot':
      return `'Unpivot [${printList(plan.groups ?? [], ({ columns }) => `[${printAll(columns)}]`)}], ${names([plan.nameColumn, ...plan.valueColumns])}`;
    case 'hint':
      return `'UnresolvedHint ${printName(plan.name)}, [${printAll(plan.parameters)}]`;
    case 'sample':
      return `'Sample ${plan.lower}, ${plan.upper}, ${plan.withReplacement}`;
    case 'repartition':
      return `'Repartition ${plan.method}, [${printOrders(plan.keys)}]${plan.partitions ? `, ${plan.partitions}` : ''}`;
    case 'withColumns':
      return `'WithColumns [${printList(plan.columns, ({ name, expression }) => `${printUnresolved(expression)} AS ${printName(name)}`)}]`;
    case 'drop':
      return `'DropColumns [${printList(plan.columns, (column) => (typeof column === 'string' ? printName(column) : printUnresolved(column)))}]`;
    case 'rename':
      return `'RenameColumns ${names(plan.renames.map(([from, to]) => `${from} AS ${to}`))}`;
    case 'deferred':
      return `'${plan.label}`;
    case 'toDF':
      return `'UnresolvedSubqueryColumnAliases ${names(plan.columns)}`;
    default:
      return unreachable(plan);
  }
}

function names(list: readonly string[]): string {
  return `[${printList(list, printName)}]`;
}

function describeGrouping(key: UnresolvedExpression | GroupingSets): string {
  return key.kind === 'groupingSets'
    ? `groupingsets(${printList(key.sets, (set) => `[${printAll(set)}]`)})`
    : printUnresolved(key);
}

function describeJoin({ type, lateral, natural, using, condition }: UnresolvedJoin): string {
  const typeName = type === 'cross' ? 'Cross' : JOIN_TYPE_NAMES[type];
  const kind = natural ? `NaturalJoin(${typeName})` : using ? `UsingJoin(${typeName}, ${names(using)})` : typeName;
  return `'${lateral ? 'LateralJoin' : 'Join'} ${kind}${condition ? `, ${printUnresolved(condition)}` : ''}`;
}
