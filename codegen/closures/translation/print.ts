// The SQL text of a translated function. It has only the kinds of node that the translation makes.
import { fail } from '../../../compiler/errors.js';
import { quoteIfNeeded, typeSql } from '../../../compiler/types/data-type.js';
import type { Sql } from './terms.js';

export function printSql(node: Sql): string {
  switch (node.kind) {
    case 'literal':
      if (typeof node.value === 'string') return printText(node.value);
      return node.type.kind === 'double'
        ? `CAST('${Object.is(node.value, -0) ? '-0.0' : node.value}' AS DOUBLE)`
        : String(node.value);
    case 'name':
      return node.parts.map(quoteIfNeeded).join('.');
    case 'call': {
      const [name] = node.name;
      const args = node.args.map(printSql);
      if (name === 'not') return `(NOT ${args[0]})`;
      return /^\w+$/.test(name) ? `${name}(${args.join(', ')})` : `(${args.join(` ${name} `)})`;
    }
    case 'and':
    case 'or':
      return `(${node.args.map(printSql).join(` ${node.kind.toUpperCase()} `)})`;
    case 'in':
      return `(${printSql(node.value)} IN (${node.list.map(printSql).join(', ')}))`;
    case 'cast':
      return `CAST(${printSql(node.child)} AS ${typeSql(node.type)})`;
    case 'case': {
      const branches = node.branches.map(({ when, then }) => `WHEN ${printSql(when)} THEN ${printSql(then)}`);
      return `CASE ${branches.join(' ')}${node.otherwise ? ` ELSE ${printSql(node.otherwise)}` : ''} END`;
    }
    case 'extract':
      return `${printSql(node.child)}[${printSql(node.key)}]`;
    case 'lambda':
      return `(${node.parameters.map(quoteIfNeeded).join(', ')}) -> ${printSql(node.body)}`;
    default:
      return fail('INTERNAL_ERROR', `A translated function holds a node of the kind ${node.kind}.`);
  }
}

/** Settings change what quotes, backslashes and `${` mean in a literal, so text that has any goes as bytes. */
function printText(text: string): string {
  return /^[\w .,:;?!^[\]()+-]*$/.test(text) ? `'${text}'` : `CAST(X'${Buffer.from(text).toString('hex')}' AS STRING)`;
}
