import { unreachable } from '../errors.js';
import { catalogString } from '../types/data-type.js';
import type { Call, Expression, FrameBound, GetField, SortOrder, Subquery, WindowCall } from './expression.js';
import type { Definition } from './logical.js';
import { outputOf } from './logical-tree.js';
import { printList } from './print-tree.js';
import { printValue } from './print-value.js';

/** An expression on one line, as Spark's plans show it: `(price#3 > 10)`. */
export function printExpression(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return printValue(node.value, node.type);
    case 'column':
      return `${printName(node.name)}#${node.id}`;
    case 'parameter':
      return `:${printName(node.name)}`;
    case 'call':
      return printCall(node);
    case 'cast':
      return `${node.mode === 'try' ? 'try_cast' : 'cast'}(${printExpression(node.child)} as ${printName(catalogString(node.type))})`;
    case 'and':
    case 'or':
      return `(${node.args.map(printExpression).join(` ${node.kind.toUpperCase()} `)})`;
    case 'coalesce':
      return `coalesce(${printExpressions(node.args)})`;
    case 'case': {
      const branches = node.branches.map(
        ({ when, then }) => `WHEN ${printExpression(when)} THEN ${printExpression(then)}`,
      );
      return `CASE ${branches.join(' ')} ELSE ${printExpression(node.otherwise)} END`;
    }
    case 'in':
      return `${printExpression(node.value)} IN (${printExpressions(node.list)})`;
    case 'field':
      return printField(node);
    case 'lambda':
      return `lambdafunction(${printExpressions([node.body, ...node.parameters])})`;
    case 'aggregate': {
      const filter = node.filter ? ` FILTER (WHERE ${printExpression(node.filter)})` : '';
      return `${node.name}(${node.distinct ? 'distinct ' : ''}${printExpressions(node.args)})${filter}`;
    }
    case 'window':
      return printWindow(node);
    case 'subquery':
      return printSubquery(node);
    default:
      return unreachable(node);
  }
}

export function printExpressions(nodes: readonly Expression[]): string {
  return printList(nodes, printExpression);
}

export function printDefinition({ column, expression }: Definition): string {
  const isPassedOn = expression.kind === 'column' && expression.id === column.id;
  return isPassedOn ? printExpression(column) : `${printExpression(expression)} AS ${printExpression(column)}`;
}

export function printSortOrder({ expression, ascending, nullsFirst }: SortOrder): string {
  return `${printExpression(expression)} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

/** Keeps a user's name from breaking the line. */
export function printName(name: string): string {
  return name.replace(/[\n\r\u2028\u2029]/g, ' ');
}

/** Names a subquery by its first column, so that a reader can match an expression with the plan drawn below it. */
export function subqueryLabel({ mode, plan }: Subquery): string {
  const name = mode === 'scalar' ? 'scalar-subquery' : mode === 'in' ? 'list' : 'exists';
  const [first] = outputOf(plan);
  return first ? `${name}#${first.id}` : name;
}

function printCall({ name, args }: Call): string {
  if (name === 'not') return `NOT ${printExpression(args[0])}`;
  if (name === 'negative') return `-${printExpression(args[0])}`;
  const isInfix = args.length === 2 && (name === 'div' || !/^\w/.test(name));
  return isInfix ? `(${args.map(printExpression).join(` ${name} `)})` : `${name}(${printExpressions(args)})`;
}

function printField({ child, ordinal }: GetField): string {
  const name = child.type.kind === 'struct' ? child.type.fields[ordinal].name : String(ordinal);
  return `${printExpression(child)}.${printName(name)}`;
}

function printWindow({ function: call, partitionBy, orderBy, frame }: WindowCall): string {
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${printExpressions(partitionBy)}`,
    orderBy.length > 0 && `ORDER BY ${printList(orderBy, printSortOrder)}`,
    `${frame.unit.toUpperCase()} BETWEEN ${printBound(frame.start, 'PRECEDING')} AND ${printBound(frame.end, 'FOLLOWING')}`,
  ];
  return `${printExpression(call)} OVER (${clauses.filter(Boolean).join(' ')})`;
}

function printBound(bound: FrameBound, direction: string): string {
  if (bound === 'unbounded') return `UNBOUNDED ${direction}`;
  return bound === 'current' ? 'CURRENT ROW' : printExpression(bound);
}

function printSubquery(node: Subquery): string {
  return node.mode === 'in' ? `(${printExpressions(node.values)}) IN (${subqueryLabel(node)})` : subqueryLabel(node);
}
