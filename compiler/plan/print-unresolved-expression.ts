import { unreachable } from '../errors.js';
import { catalogString, quoteIfNeeded } from '../types/data-type.js';
import { printName } from './print-expression.js';
import { printList } from './print-tree.js';
import { printValue } from './print-value.js';
import type {
  Name,
  UnresolvedBound,
  UnresolvedCall,
  UnresolvedExpression,
  UnresolvedSortOrder,
  UnresolvedWindow,
} from './unresolved-expression.js';

/** As in Spark, a quote marks a name that is yet to be looked up. */
export function printUnresolved(node: UnresolvedExpression): string {
  switch (node.kind) {
    case 'literal':
      return printValue(node.value, node.type);
    case 'temporalLiteral':
      return `${node.type.toUpperCase()} '${printName(node.text)}'`;
    case 'intervalLiteral': {
      const parts = node.parts.map(
        ({ text, negated, unit }) => `${negated ? '-' : ''}'${printName(text)}' ${unit.toUpperCase()}`,
      );
      return `INTERVAL ${parts.join(' ')}${node.to ? ` TO ${node.to.toUpperCase()}` : ''}`;
    }
    case 'parameter':
      return node.positional ? '?' : `:${printName(node.name)}`;
    case 'name':
      return `'${printDotted(node.parts)}`;
    case 'star':
      return `${printQualifier(node.qualifier)}*${node.except ? ` EXCEPT (${printList(node.except, printDotted)})` : ''}`;
    case 'columnPattern':
      return `'${printQualifier(node.qualifier)}${printDotted([node.pattern])}`;
    case 'call':
      return printCall(node);
    case 'and':
    case 'or':
      return `(${node.args.map(printUnresolved).join(` ${node.kind.toUpperCase()} `)})`;
    case 'cast':
      return `${node.try ? 'try_cast' : 'cast'}(${printUnresolved(node.child)} as ${printName(catalogString(node.type))})`;
    case 'case': {
      const branches = node.branches.map(
        ({ when, then }) => `WHEN ${printUnresolved(when)} THEN ${printUnresolved(then)}`,
      );
      return `CASE ${branches.join(' ')}${node.otherwise ? ` ELSE ${printUnresolved(node.otherwise)}` : ''} END`;
    }
    case 'in':
      return `${printUnresolved(node.value)} IN (${printAll(node.list)})`;
    case 'extract':
      return `${printUnresolved(node.child)}[${printUnresolved(node.key)}]`;
    case 'struct':
      return `struct(${printAll(node.items)})`;
    case 'lambda':
      return `lambdafunction(${printUnresolved(node.body)}, ${printList(node.parameters, printName)})`;
    case 'window':
      return printWindow(node);
    case 'subquery':
      return node.mode === 'in' ? `(${printAll(node.values)}) IN (list)` : `${node.mode}-subquery`;
    case 'alias':
      return `${printUnresolved(node.child)} AS ${printList(node.names, printName)}`;
    default:
      return unreachable(node);
  }
}

export function printAll(nodes: readonly UnresolvedExpression[]): string {
  return printList(nodes, printUnresolved);
}

export function printOrders(orders: readonly UnresolvedSortOrder[]): string {
  return printList(
    orders,
    ({ expression, ascending, nullsFirst }) =>
      `${printUnresolved(expression)} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
  );
}

function printDotted(name: Name): string {
  return printName(name.map(quoteIfNeeded).join('.'));
}

function printQualifier(qualifier: Name): string {
  return qualifier.length > 0 ? `${printDotted(qualifier)}.` : '';
}

function printCall({ name, args, distinct, filter, ignoreNulls, withinGroup }: UnresolvedCall): string {
  if (args.length === 2 && /^\W+$/.test(name[0])) return `(${args.map(printUnresolved).join(` ${name[0]} `)})`;
  return [
    `'${printDotted(name)}(${distinct ? 'distinct ' : ''}${printAll(args)})`,
    ignoreNulls && 'IGNORE NULLS',
    withinGroup?.length && `WITHIN GROUP (ORDER BY ${printOrders(withinGroup)})`,
    filter && `FILTER (WHERE ${printUnresolved(filter)})`,
  ]
    .filter(Boolean)
    .join(' ');
}

function printWindow({ function: call, partitionBy, orderBy, frame }: UnresolvedWindow): string {
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${printAll(partitionBy)}`,
    orderBy.length > 0 && `ORDER BY ${printOrders(orderBy)}`,
    frame && `${frame.unit.toUpperCase()} BETWEEN ${printBound(frame.start)} AND ${printBound(frame.end)}`,
  ];
  return `${printUnresolved(call)} OVER (${clauses.filter(Boolean).join(' ')})`;
}

const PLAIN_BOUNDS = {
  unboundedPreceding: 'UNBOUNDED PRECEDING',
  unboundedFollowing: 'UNBOUNDED FOLLOWING',
  current: 'CURRENT ROW',
};

function printBound(bound: UnresolvedBound): string {
  return 'offset' in bound ? `${printUnresolved(bound.offset)} ${bound.kind.toUpperCase()}` : PLAIN_BOUNDS[bound.kind];
}
