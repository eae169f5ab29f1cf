// The parsed plan of EXPLAIN EXTENDED. As in Spark, a leading quote marks what is not resolved yet.
import { catalogString } from '../types/data-type.js';
import { printName } from './print-expression.js';
import { drawTree, printList } from './print-tree.js';
import { printValue } from './print-value.js';
import {
  mapUnresolvedExpressionChildren,
  type UnresolvedExpression,
  type UnresolvedSortOrder,
} from './unresolved-expression.js';
import { mapUnresolvedChildren } from './unresolved-tree.js';
import type { UnresolvedPlan } from './unresolved.js';

export function printUnresolvedPlan(plan: UnresolvedPlan): string {
  return drawTree(shown(plan), (node) => printName(`'${label(node)}`), children);
}

/** Skips the nodes that only carry a scope. */
function shown(plan: UnresolvedPlan): UnresolvedPlan {
  return plan.kind === 'scoped' || plan.kind === 'identified' ? shown(plan.child) : plan;
}

function children(plan: UnresolvedPlan): UnresolvedPlan[] {
  const found: UnresolvedPlan[] = [];
  mapUnresolvedChildren(plan, (child) => (found.push(shown(child)), child));
  return found;
}

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);
const list = (items: readonly UnresolvedExpression[]): string => printList(items, print);

function label(plan: UnresolvedPlan): string {
  switch (plan.kind) {
    case 'oneRow':
      return 'OneRowRelation';
    case 'relation':
      return `UnresolvedRelation [${plan.name.join(', ')}]`;
    case 'files':
      return `UnresolvedDataSource ${plan.format} [${printList(plan.paths, String)}]`;
    case 'source':
      return `Relation ${plan.table.name}`;
    case 'values':
      return `UnresolvedInlineTable ${printList(plan.rows, (row) => `[${list(row)}]`)}`;
    case 'tableFunction':
      return `UnresolvedTableValuedFunction ${print(plan.call)}`;
    case 'project':
      return `Project [${list(plan.items)}]`;
    case 'filter':
    case 'having':
      return `${plan.kind === 'filter' ? 'Filter' : 'UnresolvedHaving'} ${print(plan.condition)}`;
    case 'aggregate': {
      const keys = printList(plan.groupBy, (key) =>
        key.kind === 'groupingSets' ? `groupingsets(${list(key.keys)})` : print(key),
      );
      return `Aggregate [${keys}], [${list(plan.items)}]`;
    }
    case 'join': {
      const criterion = plan.condition ? print(plan.condition) : plan.using && `using [${plan.using.join(', ')}]`;
      return `Join ${plan.natural ? 'Natural ' : ''}${capitalized(plan.type)}${criterion ? `, ${criterion}` : ''}`;
    }
    case 'sort':
      return `Sort [${printList(plan.orders, printOrder)}], ${plan.global}`;
    case 'limit':
    case 'offset':
      return `${capitalized(plan.kind)} ${plan.count ? print(plan.count) : 'ALL'}`;
    case 'setOperation':
      return `${capitalized(plan.operator)} ${plan.all ? 'All' : 'Distinct'}`;
    case 'alias':
      return `SubqueryAlias ${plan.name}`;
    case 'with':
      return `CTE [${printList(plan.tables, (table) => table.name)}]`;
    case 'lateralView':
      return `Generate ${print(plan.generator)}, ${plan.outer}`;
    case 'hint':
      return `UnresolvedHint ${plan.name}, [${list(plan.parameters)}]`;
    default:
      return capitalized(plan.kind);
  }
}

function printOrder({ expression, ascending, nullsFirst }: UnresolvedSortOrder): string {
  return `${print(expression)} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

function print(node: UnresolvedExpression): string {
  switch (node.kind) {
    case 'literal':
      return printValue(node.value, node.type);
    case 'name':
      return `'${node.parts.join('.')}`;
    case 'star':
      return [...node.qualifier, '*'].join('.');
    case 'parameter':
      return node.positional ? '?' : `:${node.name}`;
    case 'alias':
      return `${print(node.child)} AS ${node.names.join(', ')}`;
    case 'cast':
      return `${node.try ? 'try_cast' : 'cast'}(${print(node.child)} as ${catalogString(node.type)})`;
    case 'and':
    case 'or':
      return `(${node.args.map(print).join(` ${node.kind.toUpperCase()} `)})`;
    case 'call': {
      const name = node.name.join('.');
      if (node.args.length === 2 && /^\W+$/.test(name)) return `(${node.args.map(print).join(` ${name} `)})`;
      return `'${name}(${node.distinct ? 'distinct ' : ''}${list(node.args)})`;
    }
    default:
      return printAsWritten(node);
  }
}

function printAsWritten(node: UnresolvedExpression): string {
  if (node.origin) return node.origin.sql.slice(node.origin.start, node.origin.end).replace(/\s+/g, ' ');
  const operands: UnresolvedExpression[] = [];
  mapUnresolvedExpressionChildren(node, (operand) => (operands.push(operand), operand));
  return `${node.kind}(${list(operands)})`;
}
