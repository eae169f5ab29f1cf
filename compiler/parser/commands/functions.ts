import type { Command, ExternalFunction, SqlFunction } from '../../plan/command.js';
import { commentOf, dataTypeOf } from '../data-types.js';
import { stringOf } from '../literals.js';
import { identifierOf } from '../names.js';
import { queryOf } from '../queries.js';
import type { Syntax } from '../syntax.js';
import { columnsOf, type CommandBuilders, targetOf, writtenExpressionOf } from './clauses.js';

export const FUNCTION_COMMANDS: CommandBuilders = {
  createFunction: createFunctionOf,
  dropFunction: (node) => ({ kind: 'dropFunction', ...identityOf(node), ifExists: node.has('ifExists') }),
};

function identityOf(node: Syntax): { name: readonly string[]; temporary: boolean } {
  const identity = { name: targetOf(node), temporary: node.has('temporary') };
  if (identity.temporary && identity.name.length > 1) node.reject('A temporary function belongs to no database.');
  return identity;
}

function createFunctionOf(node: Syntax): Command {
  if (node.has('ifNotExists') && (node.has('orReplace') || node.has('temporary'))) {
    node.reject('IF NOT EXISTS goes with neither OR REPLACE nor TEMPORARY.');
  }
  return {
    kind: 'createFunction',
    ...identityOf(node),
    ifNotExists: node.has('ifNotExists'),
    replace: node.has('orReplace'),
    definition: node.maybe('sqlFunction', sqlFunctionOf) ?? externalFunctionOf(node.last),
  };
}

function externalFunctionOf(node: Syntax): ExternalFunction {
  const resources = node
    .all('resource')
    .map(({ first, last }) => ({ type: identifierOf(first).toLowerCase(), path: stringOf(last) }));
  return { kind: 'external', className: stringOf(node.get('string')), resources };
}

function sqlFunctionOf(node: Syntax): SqlFunction {
  const table = node.find('returnsTable');
  const { last: body } = node;
  const mode = table ? 'table' : 'scalar';
  return {
    kind: 'sql',
    parameters: columnsOf(node),
    returns: table
      ? { kind: 'table', columns: table.maybe('columnList', columnsOf) ?? [] }
      : node.maybe('dataType', dataTypeOf),
    comment: commentOf(node),
    body:
      body.rule === 'query'
        ? { node: { kind: 'subquery', mode, plan: queryOf(body), values: [], origin: body.origin }, text: body.text }
        : writtenExpressionOf(body),
  };
}
